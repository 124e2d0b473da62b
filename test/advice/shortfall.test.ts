import { expect, test } from "vitest";
import { related } from "../../src/bids/kind.js";
import { indices } from "../../src/exact/search.js";
import { toTable } from "../../src/formats/write/table.js";
import { allocate, clear, verify } from "../../src/index.js";

const repeated = (count, value) => new Array(count).fill(value);
const tableOf = (round, run = allocate) =>
  toTable(related.view(run(round), round)).replaceAll("\n", " ");

/** Round Robin at its worst: it covers 1 where 3 is possible. */
const UNEVEN = { jobs: [3, 3, 1, 1, 1], machines: [1, 1, 1], mechanism: "round-robin", reserve: 2 };

test("a poor result says so in its notes and in the table, once", () => {
  const said = /far from the best: its cover of 1 is 0\.333 times the bound\. .* reaches 3\./;
  for (const run of [allocate, clear]) {
    expect(run(UNEVEN).notes).toEqual([expect.stringMatching(said)]);
    expect(tableOf(UNEVEN, run).split("far from the best")).toHaveLength(2);
  }
  expect(clear(UNEVEN).notes[0]).toContain("The default mechanism, auto");
  expect(verify(UNEVEN, clear(UNEVEN)).verified).toBe(true);
});

test("in edition 1 only the table says so, and names a truthful mechanism with its real value", () => {
  const round = {
    jobs: [...indices(60).map((job) => 250 + ((job * 37) % 50)), ...repeated(15_000, 1)],
    machines: [...repeated(30, 1), ...repeated(490, 60)],
    mechanism: "quota",
    edition: 1,
  };
  expect(allocate(round).notes).toEqual([]);
  const { value } = allocate({ ...round, mechanism: "lpt-star" });
  expect(tableOf(round)).toContain(`lpt-star, which is truthful, reaches ${value}`);
});

test("a norm is held against a greedy schedule", () => {
  const jobs = indices(5000).map((job) => 1 + (job % 7));
  const onOne = () => ({ allocate: () => new Int32Array(jobs.length), guarantee: () => null });
  const mechanism = { name: "mine", objectives: ["norms"], truthfulness: "none", prepare: onOne };
  const { notes, bound } = allocate({ jobs, machines: [1, 1, 2, 3], objective: "l2", mechanism });
  const [, reached] = notes.at(-1).match(/l2 norm of .* could game, reaches ([\d.]+)\./);
  expect(reached / bound.toNumber()).toBeCloseTo(1, 3);
});

test("a cover is held against the greedy rule that counts half of the job", () => {
  const round = {
    jobs: [...repeated(426, 1620), ...repeated(88, 30)],
    machines: [...repeated(213, { speed: 27 }), ...repeated(22, { speed: 1 })],
    objective: "cover",
  };
  const result = allocate(round);
  expect(result.notes).toEqual([expect.stringMatching(/its cover of 60 .* reaches 120\./)]);
  expect(verify(round, { ...result, notes: [] }).verified).toBe(true);
});

test("nothing is said where the bound is weak", () => {
  const round = { jobs: repeated(5, 1), machines: repeated(3, 1), objective: "cover", reserve: 2 };
  const { value, bound, guarantee, notes } = clear(round);
  expect([bound.div(value).toString(), guarantee.toString(), notes]).toEqual(["5/3", "1", []]);
  expect(tableOf({ ...round, edition: 1 })).not.toContain("far from");
});

test("machines that took no part are no proof of a better schedule", () => {
  const round = { jobs: repeated(3, 1), machines: repeated(3, 1), objective: "cover", winners: 2 };
  expect(clear(round).notes).toEqual([]);
  expect(clear({ ...UNEVEN, machines: [1, 1, 1, 9, 9, 9] }).notes).toEqual(clear(UNEVEN).notes);
});
