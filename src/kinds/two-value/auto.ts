import { LAVI_SWAMY, type Rule, type TwoValueMechanism } from "./mechanism.js";
import { twoValues } from "./ratio/mechanisms.js";
import { spread } from "./spread/spread.js";
import { firstOtherPair, firstOtherRatio } from "./times.js";

/** The integral mechanism with the best guarantee that the public times allow. */
export const auto: TwoValueMechanism = {
  name: "auto",
  truthfulness: "in expectation",
  summary: "two-values where all the jobs have the same two times, and otherwise spread.",
  guarantee: "2 or 3",
  reach: "that of the mechanism chosen",
  citation: LAVI_SWAMY,
  options: ["seed"],
  prepare(data): Rule {
    const alike = firstOtherPair(data.times) < 0 && firstOtherRatio(data.times) < 0;
    return (alike && data.algorithm === undefined ? twoValues : spread).prepare(data);
  },
};
