import { expect, test } from "vitest";
import { mechanisms } from "../../src/index.js";
import { checkPlanted } from "../support/properties.js";

const SHAPES = [
  { machineCounts: [4, 6], pieces: [3, 5], runs: 3 },
  { machineCounts: [3, 4], pieces: [60, 120], runs: 2 },
];

/** Where a mechanism cannot reach those. */
const TWO = [{ machineCounts: [2, 2], pieces: [9, 10], runs: 3 }];
const NARROWER = {
  optimal: TWO,
  "unified-ptas": [{ machineCounts: [3, 3], pieces: [4, 4], runs: 2 }],
  "monotone-ptas": TWO,
  "monotone-fptas": TWO,
  "opt-gc": TWO,
  "cover-ptas": TWO,
  "cover-fptas": TWO,
  "snc-two": TWO,
  ssnc: TWO,
};

/** Only the bound is checked for these. */
const UNPROVED = ["portfolio l2", "blend l2", "uniform makespan"];

const cases = mechanisms
  .filter(({ truthful }) => truthful)
  .flatMap(({ name, objectives }) =>
    objectives
      .filter((objective) => objective !== "custom")
      .map((objective) => [name, objective === "norms" ? "l2" : objective]),
  );

test.each(cases)(
  "%s keeps its guarantee for %s against a planted optimum",
  (mechanism, objective) => {
    const schedules = (NARROWER[mechanism] ?? SHAPES).flatMap((shape) =>
      checkPlanted({ mechanism, objective }, shape),
    );
    const proved = schedules.some(({ guarantee }) => guarantee !== null);
    expect(proved).toBe(!UNPROVED.includes(`${mechanism} ${objective}`));
  },
);
