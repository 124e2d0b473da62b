import fc from "fast-check";
import { expect, test } from "vitest";
import { parseRound } from "../../src/bids/engine/round.js";
import { draftOf } from "../../src/explorer/draft.js";
import { fragmentOf, sceneIn } from "../../src/explorer/share.js";
import { draftFrom, formProblemOf, roundOf } from "../../src/explorer/worker/typed-round.js";
import { TRUTH } from "../../src/game/game.js";
import { kindOf } from "../../src/kinds/registry.js";
import { HOSTILE_NAMES } from "../support/hostile-names.js";

const draft = (given) => draftOf((field) => given[field]);

function problemIn(given) {
  try {
    return parseRound(roundOf(draft(given)));
  } catch (error) {
    return formProblemOf(error, draft(given));
  }
}

test("bare numbers are unnamed entries, however they are separated", () => {
  expect(roundOf(draft({ jobs: "3 2\n\n1/2, .5;1e3", machines: "1\t2" }))).toEqual({
    jobs: ["3", "2", "1/2", ".5", "1e3"].map((size) => ({ size })),
    machines: [{ bid: "1" }, { bid: "2" }],
  });
});

test("a heading allows numbers as names, and speeds in place of bids", () => {
  const given = {
    jobs: "job\tsize\r\n7\t2",
    machines: "Machine, Speed\nold laptop, 4",
    seed: " 3",
  };
  expect(roundOf(draft(given))).toEqual({
    jobs: [{ id: "7", size: "2" }],
    machines: [{ id: "old laptop", speed: "4" }],
    seed: "3",
  });
});

test("a refusal names the field and the line", () => {
  expect(problemIn({ jobs: "job, size\n\na, 1\nb, x", machines: "1" })).toEqual({
    field: "jobs",
    message: 'Line 4: "x" is not a number. Write it like 12.5, 1e-9 or 3/7.',
  });
  expect(problemIn({ jobs: "1", machines: "a, 1\na, 2" }).message).toMatch(/^Line 2.*line 1 has/);
  expect(problemIn({ jobs: "a, 1, 5", machines: "1" }).message).toMatch(/^Line 1.*"name, size"/);
  expect(problemIn({ jobs: "1", machines: "1", epsilon: "-1" }).field).toBe("epsilon");
});

test("any round survives being written as text, shared as a link and read back", () => {
  const id = fc.oneof(
    fc.constantFrom(...HOSTILE_NAMES, "size", "low", "12", " a ", "\n", '"', "\u2028"),
    fc.string({ minLength: 1, unit: "binary" }),
    fc.string({ minLength: 1 }),
  );
  const property = fc.property(fc.uniqueArray(id, { minLength: 1 }), (ids) => {
    const rounds = [
      {
        jobs: ids.map((id) => ({ id, size: "1.50" })),
        machines: ids.map((id) => ({ id, speed: "1/3" })),
        reserve: "7",
      },
      {
        jobs: ids.map((id) => ({ id, low: "1", high: "2" })),
        machines: ids.map((id, at) => ({ id, low: ids.slice(at + 1, at + 3) })),
      },
    ];
    for (const round of rounds) {
      const scene = { draft: draftFrom(round), owner: 1, lie: { percent: 130, flips: [0, 2] } };
      expect(sceneIn(fragmentOf(scene))).toEqual(scene);
      expect(roundOf(scene.draft)).toEqual(round);
    }
  });
  fc.assert(property, { seed: 1 });
});

test("nothing of a tender is lost when it is written as text, shared and read back", () => {
  const text = fc.oneof(
    fc.constantFrom(...HOSTILE_NAMES, "-", "a|b", "80 GB", " a ", "Speed: X", "__proto__", "\\"),
    fc.string({ minLength: 1, unit: "binary", maxLength: 4 }),
    fc.string({ minLength: 1, maxLength: 4 }),
  );
  const named = (value) =>
    fc.array(fc.tuple(text, value), { minLength: 1, maxLength: 2 }).map(Object.fromEntries);
  const traits = named(fc.oneof(text, fc.array(text, { maxLength: 3 })));
  const number = fc.constantFrom("0", "1.50", "7/3");
  const job = fc.record({ size: number, type: text, needs: traits }, { requiredKeys: ["size"] });
  const offer = fc.record(
    {
      owner: text,
      speed: number,
      price: fc.option(number),
      listPrice: number,
      count: number,
      available: fc.constant("1h 30min"),
      speeds: named(number),
      has: traits,
    },
    { requiredKeys: ["owner", "speed", "price"] },
  );
  const withIds = (entry) =>
    fc
      .array(entry, { minLength: 1, maxLength: 3 })
      .map((list) => list.map((fields, at) => ({ id: `x ${at}`, ...fields })));
  const tender = fc.record({
    jobs: withIds(job),
    machines: withIds(offer),
    deadline: fc.constant("4h"),
    baseSpeeds: named(number),
  });
  const property = fc.property(tender, (round) => {
    const link = fragmentOf({ draft: draftFrom(round), lie: TRUTH });
    expect(roundOf(sceneIn(link).draft)).toEqual(round);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a link keeps its edition, and one that names none is read as its release read it", () => {
  const [bids, tender] = ["1+2", "speed,price%0A1,1&deadline=1h"].map(
    (box) => `#jobs=3&machines=${box}`,
  );
  const editionOf = (link) => {
    const round = roundOf(sceneIn(link).draft);
    return kindOf(round).allocate(round).options.edition ?? 1;
  };
  const shared = (link) => fragmentOf(sceneIn(link));
  expect([bids, tender, shared(bids), shared(tender)].map(editionOf)).toEqual([2, 1, 2, 1]);
  for (const link of [bids, tender]) {
    const fresh = fragmentOf({ draft: { ...sceneIn(link).draft, edition: "" }, lie: TRUTH });
    expect([fresh, editionOf(fresh)]).toEqual([expect.stringContaining("edition=2"), 2]);
    expect(editionOf(shared(`${link}&edition=1`))).toBe(1);
  }
});

test("a column of a tender that is misspelt or repeated is refused", () => {
  const problem = (heading) => problemIn({ jobs: "1", machines: `${heading}\na, 1, 1, 1` }).message;
  expect(problem("machine, speed, price, cuont")).toContain('"cuont" is not a column');
  expect(problem("machine, speed, price, price")).toContain('two columns are "price"');
});

test("a name cannot reverse the line that it is written on", () => {
  const { jobs } = draftFrom({ jobs: [{ id: "a\u202eb", size: 12 }], machines: [1] });
  expect(jobs).toBe('job, size\n"a\\u202eb", 12');
});

test("a large round has no link, and a stray fragment is no scene", () => {
  const large = draft({ jobs: "1\n".repeat(2000), machines: "1" });
  expect(fragmentOf({ draft: large, owner: 0, lie: TRUTH })).toBeUndefined();
  expect(sceneIn("#%E0&bid=x")).toBeUndefined();
});
