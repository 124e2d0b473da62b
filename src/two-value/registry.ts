/** Every mechanism for a two-value round, and the default that chooses among them. */

import { errorAt, quote, suggest } from "../errors.js";
import type { MechanismInfo } from "../model/mechanism-info.js";
import { LAVI_SWAMY, type Rule, type TwoValueMechanism } from "./mechanism.js";
import { equalRatio, equalRatioOptimal, twoValues } from "./mechanisms/common-ratio.js";
import { largeRatio } from "./mechanisms/large-ratio.js";
import { minWork } from "./mechanisms/min-work.js";
import { spread } from "./mechanisms/spread.js";
import { firstOtherPair, firstOtherRatio } from "./times.js";

/** The integral mechanism with the best guarantee that the public times allow. */
const auto: TwoValueMechanism = {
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

const MECHANISMS: readonly TwoValueMechanism[] = [
  auto,
  twoValues,
  spread,
  equalRatio,
  equalRatioOptimal,
  largeRatio,
  minWork,
];

/**
 * Every mechanism for a two-value round.
 *
 * @example
 * twoValueMechanisms.map(({ name, guarantee }) => `${name}: ${guarantee}`);
 */
export const twoValueMechanisms: readonly MechanismInfo[] = MECHANISMS.map(
  ({ name, prepare: _, ...description }) => ({
    name,
    model: "two-value",
    objectives: ["makespan"],
    truthful: true,
    ...description,
  }),
);

export function findTwoValueMechanism(wanted: string): TwoValueMechanism {
  const mechanism = MECHANISMS.find(({ name }) => name === wanted);
  if (mechanism !== undefined) return mechanism;
  const names = MECHANISMS.map(({ name }) => name);
  const problem = `${quote(wanted)} is not a mechanism for a two-value round. ${suggest(wanted, names)}`;
  throw errorAt("unknown-mechanism", ["mechanism"], problem);
}
