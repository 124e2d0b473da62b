/**
 * Monotone-Black-Box: makes any c-approximation monotone. The algorithm never sees the bids. It is
 * run on every profile of powers of a base, and its schedules form a range. The bids, rounded up to
 * powers, then select the best of that range, and such a selection is monotone.
 *
 * The ratio is c x base: the range holds a c-approximation for the rounded bids, and rounding moves
 * every load, of that schedule and of the best, up by a factor between 1 and the base.
 *
 * Capping the exponents changes no selection. With W the total work, a capped machine with a job
 * has a load above W. For cover it is then not the least loaded, since the fastest has at most W.
 * For makespan it loses to giving the fastest everything, which is always in the range.
 *
 * O(cap^(m - 1)) runs of the algorithm, where base^cap is about W over the smallest size.
 * Andelman, Azar and Sorani, section 5; for cover, Epstein and van Stee, section 4.2.
 */

import { errorAt, quote } from "../../../../../errors.js";
import { bitLength, powerOfTen } from "../../../../../exact/integers.js";
import { Rational } from "../../../../../exact/rational.js";
import { roundSignificant } from "../../../../../exact/significant.js";
import { LIMITS } from "../../../../../limits.js";
import type { Assignment } from "../../../../../model/workload.js";
import type { PublicData, Rule } from "../../../model/mechanism.js";
import type { Bids } from "../../../model/ranking.js";
import { type Bundles, sortedBundles } from "../../../parts/bundles.js";
import type { Effort } from "../../../parts/reach.js";
import { roundRobinParts } from "../cover/round-robin.js";
import { beats, type Goal, improved, valueFor } from "./goal.js";
import { profileRule } from "./profile-rule.js";
import { Profiles } from "./profiles.js";
import { selectionFrom } from "./selection.js";

/** Here a bid of 1e100 already rounds to a fraction with a hundred thousand digits above the line. */
const FINEST_STEP = Rational.of(1n, 200n);

const HIGHEST_BID = Rational.of(powerOfTen(LIMITS.exponent));

export interface BlackBox {
  readonly goal: Goal;
  readonly ratio: Rational;
  /** The bids are rising, from 1. */
  schedule(bids: Bids): Assignment;
}

/** The base 1 + k or 1 + 1/k that is nearest below 1 + step. Its powers are short fractions. */
export function baseWithin(step: Rational): Rational {
  return (step.ge(1n) ? Rational.of(step.floor()) : Rational.of(1n, step.inverse().ceil())).add(1n);
}

export function makeMonotone(
  data: PublicData,
  box: BlackBox,
  base: Rational,
  effort: Effort,
): Rule {
  effort.require(base.sub(1n).ge(FINEST_STEP));
  const profiles = new Profiles(data, base);
  effort.spend(profiles.count * stepsPerProfile(data, profiles));
  const range = rangeOf(data, box, profiles);
  effort.spend(stepsForPayments(data, profiles, range.length));
  return {
    ...profileRule(profiles, selectionFrom(range, box.goal, profiles)),
    parameters: {
      base: String(base),
      boxRatio: String(box.ratio),
      profiles: profiles.count,
      schedules: range.length,
    },
    guarantee: () => box.ratio.mul(base),
  };
}

/** For each machine, its share of a greedy pass and some arithmetic on reduced fractions. */
function stepsPerProfile({ workload, machineCount }: PublicData, profiles: Profiles): number {
  const length = (profiles.bits + bitLength(workload.total)) / 100;
  const greedy = workload.sizes.length * (3 + length / 10);
  const fractions = 100 * (1 + length / 2 + length ** 2 / 300);
  return machineCount * (greedy + fractions);
}

/**
 * A work curve selects up to twice the cap times, reading the whole range each time. It also steps
 * at grid points, which are charged for at the length that the most extreme bid would give them.
 */
function stepsForPayments(
  { machineCount }: PublicData,
  profiles: Profiles,
  schedules: number,
): number {
  const { grid, cap } = profiles;
  const longestPoint = grid.ceilExponent(HIGHEST_BID) * bitLength(grid.base.numerator);
  const selecting = (cap * schedules * machineCount) / 3;
  return machineCount * (selecting + Math.min(cap, schedules) * longestPoint);
}

function rangeOf(data: PublicData, box: BlackBox, profiles: Profiles): Bundles[] {
  const { sizes } = data.workload;
  const bundled = (parts: Assignment): Bundles => sortedBundles(sizes, parts, data.machineCount);
  const plain = bundled(
    box.goal === "makespan" ? new Int32Array(sizes.length) : roundRobinParts(data),
  );
  const range = new Map([[String(plain.weights), plain]]);
  for (const profile of profiles.all()) {
    const bids = profiles.bids(profile);
    const bundles = bundled(box.schedule(bids));
    checkRatio(box, bundles, plain, bids);
    if (!range.has(String(bundles.weights))) range.set(String(bundles.weights), bundles);
  }
  return [...range.values()];
}

/** A ratio cannot be verified, but one that a plain schedule refutes must not reach a result. */
function checkRatio({ goal, ratio }: BlackBox, found: Bundles, plain: Bundles, bids: Bids): void {
  const promised = improved(goal, valueFor(goal, found.weights, bids), ratio);
  if (!beats(goal, valueFor(goal, plain.weights, bids), promised)) return;
  const shown = bids.map((bid) => roundSignificant(bid, 4, "nearest")).join(", ");
  const rival = goal === "makespan" ? "giving every job to the fastest machine" : "round-robin";
  const problem =
    `the algorithm is not within its ratio of ${quote(ratio)}: on bids of about ${shown}, ` +
    `${rival} beats it by more than that. Correct the algorithm, or state a higher ratio.`;
  throw errorAt("invalid-rule", ["mechanism"], problem);
}
