import { describe, expect, it } from "vitest";
import { seededRandom } from "../../src/exact/random.js";
import { Rational } from "../../src/exact/rational.js";
import { indices } from "../../src/exact/search.js";
import { flipsToTry } from "../../src/two-value/audit/menu.js";
import { auditRule, auditTwoValue } from "../../src/two-value/audit/search.js";
import { minWork } from "../../src/two-value/mechanisms/min-work.js";
import { twoValueMechanisms } from "../../src/two-value/registry.js";
import { parseTwoValueRound } from "../../src/two-value/round.js";
import { alike, dice, refusal, roundOf, tuples } from "../two-value/support.js";

const asJson = (value) => JSON.parse(JSON.stringify(value));

/** min-work with its rent replaced. */
function auditWithRent(rent, profile) {
  const round = parseTwoValueRound(roundOf(alike(2, "0.5", 2), profile));
  const { run } = minWork.prepare(round.data);
  return asJson(
    auditRule(round, (reports) => ({ ...run(reports), rent: () => Rational.from(rent) }), {}),
  );
}

function optimalRule(times) {
  const makespan = (machineOf) =>
    Math.max(
      ...times.map((row, at) =>
        Rational.sum(row.filter((_, job) => machineOf[job] === at)).toNumber(),
      ),
    );
  return tuples([0, 1], times[0].length).reduce((best, next) =>
    makespan(next) < makespan(best) ? next : best,
  );
}

describe("auditTwoValue", () => {
  it.each(twoValueMechanisms.map(({ name }) => name))(
    "clears %s, on all reports or a sample",
    (mechanism) => {
      const small = auditTwoValue(roundOf(alike(5, 2, 5), "LLHHL/HLHLL/HHHHL", { mechanism }));
      expect(small).toMatchObject({
        violations: [],
        searched: { machines: 3, reports: 93, exhaustive: true },
      });
      const large = auditTwoValue(
        roundOf(alike(40, 2, 5), dice(1).profile(4, 40, 0.6), { mechanism }),
        { budget: 202 },
      );
      expect(large).toMatchObject({
        violations: [],
        searched: { machines: 4, reports: 202, exhaustive: false },
      });
    },
  );

  it("finds the smallest lie against payments that only cover the cost", () => {
    expect(auditWithRent(0, "LL/HH").violations).toEqual([
      {
        kind: "lie",
        machine: "m1",
        truth: ["j1", "j2"],
        report: ["j2"],
        honestProfit: "0",
        lyingProfit: "1.5",
      },
    ]);
  });

  it("puts an honest loss before a lie", () => {
    const { violations } = auditWithRent(-1, "LL/HH");
    expect(violations.map(({ kind, machine }) => `${kind} ${machine}`)).toEqual([
      "loss m1",
      "loss m2",
      "lie m1",
    ]);
  });

  it("shows by a negative cycle that no payments suit the optimal schedule", () => {
    const round = roundOf(alike(7, 2, 5), "LLLLLHH/LLLLLHH", { mechanism: optimalRule });
    const { mechanism, violations } = auditTwoValue(round);
    const { kind, steps, weight } = violations[0];
    expect([mechanism, kind, weight.lt(0)]).toEqual(["custom", "negative-cycle", true]);
    for (const [at, { truth, shares, honestCost, lyingCost }] of steps.entries()) {
      const cost = (held) => held.reduce((sum, { job }) => sum + (truth.includes(job) ? 2 : 5), 0);
      expect(honestCost.toNumber()).toBe(cost(shares));
      expect(lyingCost.toNumber()).toBe(cost(steps[(at + 1) % steps.length].shares));
    }
  });

  it("prefers the cycle with the fewest jobs misreported", () => {
    // The first machine loses the last job by reporting every job low.
    const spiteful = ([first]) => [0, 0, first.every((time) => time.equals(1)) ? 1 : 0];
    const [{ steps }] = auditTwoValue(
      roundOf(alike(3, 1, 2), "HHH/HHH", { mechanism: spiteful }),
    ).violations;
    expect(steps.map(({ truth }) => truth.join())).toEqual(["j1,j2", "j1,j2,j3"]);
  });

  it("finds no cycle in a monotone rule of the user's", () => {
    const fastest = ([first, second]) => first.map((time, job) => (time.le(second[job]) ? 0 : 1));
    expect(
      auditTwoValue(roundOf(alike(4, 1, 3), "LHLH/LLHH", { mechanism: fastest })).violations,
    ).toEqual([]);
  });

  it("says which machines a small budget reached, and refuses a budget of none", () => {
    const round = roundOf(alike(3, 1, 2), "LLH/HLL/HHH");
    expect(auditTwoValue(round, { budget: 2 }).searched).toEqual({
      machines: 2,
      reports: 2,
      exhaustive: false,
    });
    expect(refusal(() => auditTwoValue(round, { budget: 0 })).path).toEqual(["budget"]);
  });

  it("samples all-low, all-high, each single flip and then distinct subsets", () => {
    const isLow = indices(10).map((job) => job < 4);
    const tried = flipsToTry(isLow, 1022, seededRandom(0)).map(String);
    expect(new Set(tried).size).toBe(1022);
    const few = flipsToTry(isLow, 12, seededRandom(0)).map(String);
    expect(few).toEqual([...indices(10).map(String), "0,1,2,3", "4,5,6,7,8,9"]);
  });
});
