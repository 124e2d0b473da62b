import { expect, test } from "vitest";
import { relatedMechanisms } from "../../src/bids/mechanisms/registry.js";
import { checkProperties } from "./properties.js";

/** Where a mechanism's own limits are narrower than the suite's usual rounds. */
const NARROWER = {
  // On rounds this small it is optimal. test/auto has its other branches.
  auto: { runs: 5 },
  "snc-two": { machineCounts: [2, 2] },
  ssnc: { machineCounts: [2, 2] },
  "monotone-fptas": { machineCounts: [2, 3] },
  "cover-fptas": { machineCounts: [2, 3] },
};

function truthfulFor(objective) {
  const listedAs = objective.startsWith("l") ? "norms" : objective;
  return relatedMechanisms
    .filter(
      ({ truthfulness, objectives }) => truthfulness !== "none" && objectives.includes(listedAs),
    )
    .map(({ name }) => name);
}

/** One test for each truthful mechanism in the registry that serves the objective. */
export function testRegistry(objective, shape = {}) {
  const title = `%s has every property for ${objective}${shape.winners ? " with winners" : ""}`;
  test.each(truthfulFor(objective))(title, (mechanism) => {
    const results = checkProperties({ mechanism, objective }, { ...shape, ...NARROWER[mechanism] });
    expect(results.some(({ totalPayment, totalCost }) => totalPayment.gt(totalCost))).toBe(true);
  });
}
