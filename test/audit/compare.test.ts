import { describe, expect, it } from "vitest";
import { compare, compareWith } from "../../src/audit/compare.js";
import { clear } from "../../src/bids/engine/clear.js";
import { relatedMechanisms } from "../../src/bids/mechanisms/registry.js";
import { twoValueMechanisms } from "../../src/two-value/registry.js";

const ROUND = { jobs: [3, 2, 2], machines: [4, 5] };
const PATIENT = { timeLimit: 1000 };
const namesIn = ({ results, skipped }) =>
  [...results, ...skipped].map(({ mechanism }) => mechanism).sort();

describe("compare", () => {
  it.each(["makespan", "cover"])("accounts for every mechanism that serves %s", (objective) => {
    const serving = relatedMechanisms.filter(({ objectives }) => objectives.includes(objective));
    const comparison = compare({ ...ROUND, objective, reserve: 9 }, PATIENT);
    expect(namesIn(comparison)).toEqual(serving.map(({ name }) => name).sort());
  });

  it("accounts for every two-value mechanism", () => {
    const round = {
      jobs: [
        { low: 1, high: 2 },
        { low: 1, high: 3 },
      ],
      machines: [{ low: ["j1"] }, { low: [] }],
    };
    expect(namesIn(compare(round, PATIENT))).toEqual(
      twoValueMechanisms.map(({ name }) => name).sort(),
    );
  });

  it("reports what clear does, and no payments for a baseline", () => {
    const [auto, lpt] = compare(ROUND, { ...PATIENT, only: ["lpt", "auto"] }).results;
    const { mechanism, value, bound, totalPayment, totalCost } = clear(ROUND);
    expect(auto).toMatchObject({
      chosen: mechanism,
      valueOverBound: value.div(bound),
      paymentOverCost: totalPayment.div(totalCost),
    });
    expect(lpt).toMatchObject({ mechanism: "lpt", truthful: false, totalPayment: null });
  });

  it("keeps a schedule whose payments need a reserve", () => {
    const { results } = compare(
      { ...ROUND, objective: "cover" },
      { ...PATIENT, only: ["optimal"] },
    );
    expect(results).toMatchObject([
      { paymentOverCost: null, unpaid: { code: "reserve-required" } },
    ]);
  });

  it("keeps a schedule whose payments run out of time, and goes on to the next", () => {
    const { results } = compare(ROUND, { timeLimit: "1e-50", only: ["optimal", "lpt"] });
    expect(results).toMatchObject([{ unpaid: { code: "time-limit" } }, { mechanism: "lpt" }]);
  });

  it("lists a mechanism that its host interrupted", () => {
    const { skipped } = compareWith(() => undefined, ROUND, { only: ["optimal"] });
    expect(skipped).toMatchObject([{ mechanism: "optimal", code: "time-limit" }]);
  });

  it("has no ratios where all sizes are 0", () => {
    const { results } = compare({ ...ROUND, jobs: [0] }, { ...PATIENT, only: ["auto"] });
    expect(results).toMatchObject([{ valueOverBound: null, paymentOverCost: null }]);
  });

  it("refuses a round that no mechanism could serve, and an unknown name", () => {
    expect(() => compare({ ...ROUND, reserve: 1 })).toThrow(/every bid is above/);
    expect(() => compare(ROUND, { only: ["qouta"] })).toThrow(/Did you mean "quota"/);
  });
});
