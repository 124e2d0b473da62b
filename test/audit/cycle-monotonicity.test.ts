import { describe, expect, it } from "vitest";
import { indices } from "../../src/exact/search.js";
import { checkCycleMonotonicity } from "../../src/model/cycle-monotonicity.js";
import { dice, refusal } from "../two-value/support.js";

const onCosts = (costs) =>
  checkCycleMonotonicity({
    types: indices(costs.length),
    rule: (report) => report,
    cost: (type, outcome) => costs[type][outcome],
  });

/** By Floyd and Warshall: the most that a chain of lies from one type to another gains. */
function bestChains(costs) {
  const gains = costs.map((row) => row.map((cost, report) => costs[report][report] - cost));
  for (const via of costs.keys()) {
    for (const row of gains) {
      for (const to of costs.keys()) row[to] = Math.max(row[to], row[via] + gains[via][to]);
    }
  }
  return gains;
}

describe("checkCycleMonotonicity", () => {
  it("pays the highest winning bid under a rule that buys from low bidders", () => {
    const verdict = checkCycleMonotonicity({
      types: [1, 2, 3, 4],
      rule: (bid) => (bid <= 3 ? 1 : 0),
      cost: (bid, work) => bid * work,
    });
    expect(verdict.payments.map(({ payment }) => String(payment))).toEqual(["3", "3", "3", "0"]);
  });

  it("finds a cycle of three steps where every pair is monotone", () => {
    const verdict = onCosts([
      [0, "-1/3", 2],
      [2, 0, "-1/3"],
      ["-1/3", 2, 0],
    ]);
    expect(verdict.cycle.map(({ type }) => type)).toEqual([0, 1, 2]);
    expect(String(verdict.weight)).toBe("-1");
  });

  it("returns the least truthful payments or a true negative cycle, on random costs", () => {
    const { roll } = dice(1);
    const lengths = new Set();
    for (let trial = 0; trial < 3000; trial++) {
      const types = indices(roll(1, 7));
      const own = types.map(() => roll(-5, 5));
      const costs = types.map((type) =>
        types.map((report) => own[type] + (type === report ? 0 : roll(-3, 14))),
      );
      const gains = bestChains(costs);
      const verdict = onCosts(costs);
      expect(verdict.monotone).toBe(gains.every((row, type) => row[type] <= 0));
      lengths.add(verdict.cycle?.length ?? 0);
      if (verdict.monotone) {
        expect(verdict.payments.map(({ profit }) => profit.toNumber())).toEqual(
          gains.map((row) => Math.max(...row)),
        );
      } else {
        const cycle = verdict.cycle.map(({ type }) => type);
        const extra = cycle.map(
          (type, at) => costs[type][cycle[(at + 1) % cycle.length]] - own[type],
        );
        expect(verdict.weight.toNumber()).toBe(extra.reduce((sum, each) => sum + each));
        expect(verdict.weight.lt(0)).toBe(true);
      }
    }
    expect([...lengths]).toEqual(expect.arrayContaining([0, 2, 3, 4]));
  });

  it.each([
    ["invalid-rule", /^types: /, { types: [] }],
    ["limit-exceeded", /1025 is more than the limit/, { types: indices(1025) }],
    ["invalid-rule", /^rule: undefined/, { rule: undefined }],
    ["invalid-rule", /^cost: for types\[0\], NaN is not a number/, { cost: () => Number.NaN }],
  ])("refuses with %s: %s", (code, message, change) => {
    const space = { types: [1], rule: () => 0, cost: () => 0, ...change };
    expect(refusal(() => checkCycleMonotonicity(space))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });
});
