import { errorAt, quote, suggest } from "../../errors.js";
import type { MechanismInfo } from "../../model/mechanism-info.js";
import { auto } from "./auto.js";
import { largeRatio } from "./large-ratio.js";
import type { TwoValueMechanism } from "./mechanism.js";
import { minWork } from "./min-work.js";
import { equalRatio, equalRatioOptimal, twoValues } from "./ratio/mechanisms.js";
import { spread } from "./spread/spread.js";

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
