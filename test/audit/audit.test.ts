import { describe, expect, it } from "vitest";
import { logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import { audit } from "../../src/audit/audit.js";
import { defaultBudget } from "../../src/bids/audit/search.js";
import { Auction } from "../../src/bids/engine/auction.js";
import { allocate, clear } from "../../src/bids/engine/clear.js";
import { parseRound } from "../../src/bids/engine/round.js";
import { findMechanism, relatedMechanisms } from "../../src/bids/mechanisms/registry.js";
import { Rational } from "../../src/exact/rational.js";

const ROUND = { jobs: [3, 2, 2], machines: [4, 5] };
const plain = (value) => JSON.parse(JSON.stringify(value));

function replay(run, round, id, bid) {
  const index = Number(id.slice(1)) - 1;
  const machine = run({ ...round, machines: round.machines.with(index, bid) }).machines[index];
  return machine.expected ?? machine;
}

/** Checks every witness against the public functions, as its reader would. */
function expectRealViolations(round, options) {
  const { violations } = audit(round, options);
  expect(violations.length).toBeGreaterThan(0);
  for (const { kind, machine, bids, works, profits } of violations) {
    const outcomes = bids.map((bid) =>
      replay(kind === "rise" ? allocate : clear, round, machine, bid),
    );
    const [first, second] = works ?? profits;
    expect(first.lt(second)).toBe(true);
    if (kind === "rise") expect(bids[0].lt(bids[1])).toBe(true);
    expect(works ?? profits).toEqual(
      outcomes.map(({ work, payment }) => (works ? work : payment.sub(bids[0].mul(work)))),
    );
  }
  return violations;
}

/** The named mechanism, with part of its rule replaced. */
function tampered(name, change) {
  const mechanism = findMechanism(name);
  const prepare = (data) => {
    const rule = mechanism.prepare(data);
    return { ...rule, ...change(rule) };
  };
  return { ...mechanism, prepare };
}

const withSteps = (change) =>
  tampered("optimal", (rule) => ({
    workCurves: (bids, ceiling) => (machine) =>
      change(rule.workCurves(bids, ceiling)(machine), bids[machine]),
  }));

describe("an audit catches", () => {
  it("lpt, with a witness of few digits", () => {
    const [{ bids }] = expectRealViolations({ ...ROUND, mechanism: "lpt" });
    expect(bids.join("").length).toBeLessThanOrEqual(4);
  });

  it("lpt on a long list, where every rise is tiny", () => {
    const round = { jobs: logNormalSizes(1000, 1.5, 1), machines: machineSpeeds(6, 1) };
    expect(expectRealViolations({ ...round, mechanism: "lpt" }, { budget: 360 })).toHaveLength(6);
  });

  it.each(["1e-90", "1e90"])("lpt with bids near %s", (scale) => {
    const machines = ROUND.machines.map((bid) => Rational.from(scale).mul(bid));
    expectRealViolations({ ...ROUND, machines, mechanism: "lpt" }, { budget: 300 });
  });

  it("Monotone-RF as printed", () => {
    const round = { jobs: [12, 3, 2, 2], machines: [1, 1, 1, 2], mechanism: "monotone-rf-printed" };
    expect(plain(expectRealViolations(round)[0])).toEqual({
      kind: "rise",
      machine: "m2",
      bids: ["1", "2"],
      works: ["3", "4"],
    });
  });

  it.each([
    ["paying cost alone", () => []],
    [
      "paying a millionth too much",
      (steps) => steps.map((step) => ({ ...step, upTo: step.upTo.mul("1.000001") })),
    ],
    [
      "paying a millionth too little",
      (steps) => steps.map((step) => ({ ...step, upTo: step.upTo.mul("0.999999") })),
    ],
    ["forgetting the last step", (steps) => steps.slice(0, -1)],
    [
      "paying a margin on the bid",
      (steps, bid) => steps.slice(0, 1).map((step) => ({ ...step, upTo: bid.mul("1.2") })),
    ],
  ])("a mechanism that errs by %s", (_, change) => {
    const violations = expectRealViolations(
      { ...ROUND, mechanism: withSteps(change) },
      { budget: 1000 },
    );
    expect(violations.map(({ kind }) => kind)).toEqual(["lie", "lie"]);
  });

  it("a lottery whose expected payments are too high", () => {
    const mechanism = tampered("archer-tardos", ({ lottery }) => ({
      lottery: {
        ...lottery,
        expectedPayments: (bids, ceiling) => (machine) =>
          lottery.expectedPayments(bids, ceiling)(machine).mul("1.05"),
      },
    }));
    expectRealViolations({ ...ROUND, mechanism }, { budget: 400 });
  });

  it("a rule that goes wrong only on an exact tie", () => {
    const rule = (sizes, [first, second]) =>
      sizes.map((_, job) => (first === second ? 1 : job === 0 ? 0 : first < second ? 0 : 1));
    const { violations } = audit(
      { jobs: [3, 2], machines: ["1.37", "2.91"] },
      { rule, machines: ["m1"] },
    );
    expect(plain(violations)).toMatchObject([{ bids: ["2.91", "3"], works: ["0", "3"] }]);
  });
});

describe("an audit finds nothing", () => {
  const truthful = relatedMechanisms.filter(({ truthfulness }) => truthfulness !== "none");

  it.each(truthful.map(({ name }) => name))("in %s", (mechanism) => {
    const round = { jobs: [5, 3, 2, 2], machines: [1, "1.5"], mechanism, reserve: 6 };
    const { violations, searched } = audit(round, { budget: 120 });
    expect(violations).toEqual([]);
    expect(searched.payments).toBeGreaterThan(0);
  });

  it("in a norm, whose rule sees rounded bids", () => {
    expect(audit({ ...ROUND, objective: "l2" }, { budget: 300 }).violations).toEqual([]);
  });

  it("where payments would be infinite, comparing work alone", () => {
    for (const round of [
      { ...ROUND, objective: "cover" },
      { ...ROUND, machines: [1] },
    ]) {
      const report = audit(round, { budget: 100 });
      expect(report).toMatchObject({ violations: [], searched: { payments: 0 } });
      expect(report.searched.bids).toBeGreaterThan(20);
    }
  });

  it("where the mechanism refuses most bids, and counts those", () => {
    const round = { jobs: [5, 3, 2], machines: [1, "1/2"], mechanism: "uniform", maxSpeed: 4 };
    const { violations, searched } = audit(round);
    expect(violations).toEqual([]);
    expect(searched.bids).toBeGreaterThanOrEqual(8);
  });
});

describe("the search", () => {
  const round = {
    jobs: logNormalSizes(200, 1, 2),
    machines: machineSpeeds(20, 2),
    mechanism: "quota",
  };

  it("keeps to its budget by covering fewer machines, and repeats exactly", () => {
    const report = audit(round, { budget: 150 });
    expect(report.searched).toMatchObject({
      machines: 5,
      bids: expect.toSatisfy((bids) => bids <= 150),
    });
    expect(audit(round, { budget: 150 })).toEqual(report);
  });

  it("tries fewer bids where each run searches a large range, whatever the mechanism's name", () => {
    const budgetWith = (parameters) => {
      const mechanism = { ...tampered("lpt-star", () => ({ parameters })), name: "renamed" };
      const auction = new Auction(parseRound({ ...round, mechanism }));
      return defaultBudget(auction, auction.run().rule, 20);
    };
    for (const range of [{ states: 6000 }, { schedules: 120 }, { items: 12 }, { exactJobs: 12 }]) {
      expect(budgetWith(range)).toBeLessThan(budgetWith({}) / 2);
    }
  });

  it("passes on a refusal of the round itself, and refuses unknown options", () => {
    expect(() => audit({ ...ROUND, reserve: 1 })).toThrow(/every bid is above/);
    expect(() => audit(ROUND, { budgett: 1 })).toThrow(/Did you mean "budget"/);
    expect(() => audit(ROUND, { machines: ["m9"] })).toThrow(/no machine "m9"/);
  });
});

describe("a rule of the user's", () => {
  it("sees the sizes in input order, as numbers and exactly, in arrays that it may change", () => {
    const seen = new Set();
    const rule = (sizes, _, exact) => {
      seen.add(`${sizes} ${exact.sizes}`);
      return sizes.fill(0);
    };
    audit({ jobs: ["0.5", 0, "9/4"], machines: [1, 2] }, { rule, budget: 10 });
    expect([...seen]).toEqual(["0.5,0,2.25 0.5,0,2.25"]);
  });

  let calls = 0;
  it.each([
    ["returns nothing", () => {}, /returned undefined/],
    ["returns too few machines", () => [0], /1 entries for 3 jobs/],
    ["names a machine that does not exist", () => [0, 2, 0], /returned 2 at index 1/],
    ["sorts the sizes", (sizes) => sizes.sort().map(() => 0), /reordered its arguments/],
    ["sorts the bids", (sizes, bids) => bids.sort() && sizes.map(() => 0), /reordered/],
    ["expects a round", ({ jobs }) => jobs.map(() => 0), /called as rule\(sizes, bids\)/],
    ["is async", async () => [0, 0, 0], /promise/],
    ["is not repeatable", () => [calls++ % 2, 0, 0], /two different schedules/],
    [
      "fails only on a false bid",
      (_, bids) => (bids[0] === 4 ? [0, 0, 0] : null.x),
      /on the bids 8, 5.*TypeError/,
    ],
  ])("is refused if it %s", (_, rule, message) => {
    expect(() => audit(ROUND, { rule })).toThrow(
      expect.objectContaining({ code: "invalid-rule", message: expect.stringMatching(message) }),
    );
  });
});
