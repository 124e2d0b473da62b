import { expect, test } from "vitest";
import { relatedMechanisms } from "../../src/kinds/related/mechanisms/registry.js";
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

/** One test for each truthful mechanism in the registry that serves the objective. */
export function testRegistry(objective, shape = {}) {
  const listedAs = objective.startsWith("l") ? "norms" : objective;
  const names = relatedMechanisms
    .filter(
      ({ truthfulness, objectives }) => truthfulness !== "none" && objectives.includes(listedAs),
    )
    .map(({ name }) => name);
  test.each(names)(`%s has every property for ${objective}`, (mechanism) => {
    const results = checkProperties({ mechanism, objective }, { ...shape, ...NARROWER[mechanism] });
    expect(results.some(({ totalPayment, totalCost }) => totalPayment.gt(totalCost))).toBe(true);
  });
}
