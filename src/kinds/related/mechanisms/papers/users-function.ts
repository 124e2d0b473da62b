/** Checks shared by the mechanisms that are built around a function of the user's. */

import { errorAt, quote } from "../../../../errors.js";
import type { Rational } from "../../../../exact/rational.js";
import { checkAssignment } from "../../../../model/assignment-check.js";
import { readPositive } from "../../../../model/fields.js";
import type { Assignment } from "../../../../model/workload.js";
import type { Bids } from "../../model/ranking.js";

/** Returns, for each size, the index in `bids` of its machine. */
type UsersFunction = (sizes: readonly Rational[], bids: Bids) => unknown;

export function requireFunction(value: unknown, argument: string): void {
  if (typeof value === "function") return;
  const problem = `${quote(value)} is not a function. Give (sizes, bids) => a machine for each job.`;
  throw errorAt("invalid-rule", [argument], problem);
}

export function readRatio(value: unknown): Rational {
  const ratio = readPositive(value, ["ratio"]);
  if (ratio.ge(1n)) return ratio;
  const problem = `${quote(ratio)} is below 1. Give the worse value over the better, for cover too.`;
  throw errorAt("invalid-option", ["ratio"], problem);
}

export function readName(name: unknown): string {
  if (typeof name === "string" && name !== "") return name;
  throw errorAt("invalid-option", ["name"], `${quote(name)} is not a name. Give some text.`);
}

/** Runs the function, and checks what it returns. Messages call it by its `role`. */
export function scheduleBy(
  schedule: UsersFunction,
  role: string,
  sizes: readonly Rational[],
  bids: Bids,
): Assignment {
  const refuse = (what: string): Error => {
    const problem =
      `${role} returned ${what}. Return a list with a machine index, ` +
      `from 0 to ${bids.length - 1}, for each of the ${sizes.length} sizes.`;
    return errorAt("invalid-rule", ["mechanism"], problem);
  };
  // Copies, so that the function may sort or empty the lists that it is given.
  const returned = schedule([...sizes], [...bids]);
  return checkAssignment(returned, sizes.length, bids.length, {
    promise: () => refuse("a promise, but it cannot be async"),
    notAList: () => refuse(quote(returned)),
    length: (length) => refuse(`a list of length ${length}`),
    entry: (machine, job) =>
      refuse(`${quote(machine)}${typeof machine === "bigint" ? "n" : ""} for sizes[${job}]`),
  });
}
