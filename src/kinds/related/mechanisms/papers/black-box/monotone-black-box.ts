/** The public face of Monotone-Black-Box: checks on a user's algorithm and on what it returns. */

import { errorAt } from "../../../../../errors.js";
import type { Numeric, Rational } from "../../../../../exact/rational.js";
import { isFields, readChoice, rejectUnknownKeys } from "../../../../../model/fields.js";
import type { Assignment } from "../../../../../model/workload.js";
import { CITATIONS } from "../../../model/citations.js";
import type { Mechanism, Rule } from "../../../model/mechanism.js";
import type { Bids } from "../../../model/ranking.js";
import { allToLowestBidder, everyCoverIsZero } from "../../../parts/fixed-bundles.js";
import { DEFAULT_EPSILON, withinReach } from "../../../parts/reach.js";
import { readName, readRatio, requireFunction, scheduleBy } from "../users-function.js";
import type { Goal } from "./goal.js";
import { baseWithin, makeMonotone } from "./transformation.js";

/**
 * Returns, for each job, the index in `bids` of its machine. The sizes are positive and come
 * largest first. The bids are made up, not the owners', and rise from 1.
 */
export type SchedulingAlgorithm = (
  sizes: readonly Rational[],
  bids: readonly Rational[],
) => ArrayLike<number>;

export interface BlackBoxOptions {
  /** The proven worst ratio of the algorithm to the best: at least 1, for cover too. */
  readonly ratio: Numeric;
  /** What results call the mechanism. The default is "black-box". */
  readonly name?: string;
  /** The default is "makespan". */
  readonly objective?: "makespan" | "cover";
}

/**
 * Turns any approximation algorithm into a truthful mechanism for a few machines, within a factor
 * ratio x (1 + epsilon) of the best. Pass what it returns as the `mechanism` of a round.
 *
 * @param algorithm - From sizes and made-up bids to the index of a bid for each size.
 * @param options - Its proven `ratio`, and optionally a `name` and an `objective`.
 * @throws {TruebidError} "invalid-rule" or "invalid-option" for bad arguments. A round fails with
 * "invalid-rule" if an answer is malformed or breaks the ratio.
 * @example
 * const mechanism = monotoneBlackBox((sizes) => sizes.map(() => 0), { ratio: 2 });
 * clear({ jobs: [7, 5, 4], machines: [1, 2], mechanism });
 */
export function monotoneBlackBox(
  algorithm: SchedulingAlgorithm,
  options: BlackBoxOptions,
): Mechanism {
  requireFunction(algorithm, "algorithm");
  const { name, goal, ratio } = readBlackBoxOptions(options);
  return {
    name,
    objectives: [goal],
    truthfulness: "deterministic",
    summary: "Runs your algorithm on every set of rounded bids, and picks the best schedule.",
    guarantee: `${ratio} (1 + epsilon)`,
    reach: "a few machines",
    citation: goal === "makespan" ? CITATIONS.andelman : CITATIONS.epsteinVanStee,
    defaults: { epsilon: DEFAULT_EPSILON },
    prepare: (data): Rule => {
      if (everyCoverIsZero(data)) return allToLowestBidder(data);
      const sizes = data.workload.sizes.map((size) => data.unit.mul(size));
      const schedule = (bids: Bids): Assignment =>
        scheduleBy(algorithm, "the algorithm", sizes, bids);
      return withinReach(name, data, (epsilon, effort) =>
        makeMonotone(data, { goal, ratio, schedule }, baseWithin(epsilon), effort),
      );
    },
  };
}

function readBlackBoxOptions(options: unknown): { name: string; goal: Goal; ratio: Rational } {
  if (!isFields(options) || options.ratio === undefined) {
    const problem = "is missing. Give the algorithm's proven worst ratio, as in { ratio: 2 }.";
    throw errorAt("invalid-option", ["ratio"], problem);
  }
  rejectUnknownKeys(options, ["ratio", "name", "objective"], []);
  const ratio = readRatio(options.ratio);
  const name = readName(options.name ?? "black-box");
  const goal = readChoice(options.objective ?? "makespan", ["objective"], ["makespan", "cover"]);
  return { name, goal, ratio };
}
