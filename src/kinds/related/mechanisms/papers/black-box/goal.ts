/** The two objectives that are set by one machine's load, and that mirror each other. */

import type { Rational } from "../../../../../exact/rational.js";
import { objectiveScore } from "../../../model/objective.js";
import type { Bids } from "../../../model/ranking.js";

export type Goal = "makespan" | "cover";

export function valueFor(goal: Goal, works: readonly bigint[], bids: Bids): Rational {
  const loads = works.map((work, machine) => bids[machine].mul(work));
  return objectiveScore({ kind: goal }, loads);
}

/** Strictly. */
export function beats(goal: Goal, value: Rational, other: Rational): boolean {
  return goal === "makespan" ? value.lt(other) : value.gt(other);
}

/** The value that is `ratio` times better. */
export function improved(goal: Goal, value: Rational, ratio: Rational): Rational {
  return goal === "makespan" ? value.div(ratio) : value.mul(ratio);
}
