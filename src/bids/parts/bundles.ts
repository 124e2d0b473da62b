/** Schedules that are made before the bids, and handed out with the heaviest part to the lowest. */

import { compareIntegers } from "../../exact/integers.js";
import { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import { type Assignment, worksOf } from "../../model/workload.js";
import type { PublicData, Rule, Step } from "../model/mechanism.js";
import { rankOrder } from "../model/ranking.js";

/** Jobs split into one bundle for each machine, before it is known who gets which. */
export interface Bundles {
  /** The bundle of each job. */
  readonly bundleOf: Int32Array;
  /** Falling; an empty bundle weighs 0. */
  readonly weights: readonly bigint[];
}

/** Renumbers the parts of a partition from the heaviest down; equal parts keep their order. */
export function sortedBundles(sizes: readonly bigint[], parts: Assignment, count: number): Bundles {
  const weights = worksOf(sizes, parts, count);
  const order = indices(count).sort((a, b) => compareIntegers(weights[b], weights[a]) || a - b);
  const renumbered = new Int32Array(count);
  for (const [bundle, part] of order.entries()) renumbered[part] = bundle;
  return { bundleOf: handOut(parts, renumbered), weights: order.map((part) => weights[part]) };
}

/** Gives bundle k to machine `takers[k]`. */
export function handOut(bundleOf: Assignment, takers: ArrayLike<number>): Int32Array {
  const assignment = new Int32Array(bundleOf.length);
  for (let job = 0; job < bundleOf.length; job++) assignment[job] = takers[bundleOf[job]];
  return assignment;
}

/**
 * Hands out one partition of the jobs, the heaviest part to the lowest bidder. If the partition
 * ignores the bids this is monotone: a higher bid can only lose places in the ranking.
 */
export function fixedBundles(
  { workload, machineCount }: PublicData,
  parts: Assignment,
): Omit<Rule, "guarantee"> {
  const { bundleOf, weights } = sortedBundles(workload.sizes, parts, machineCount);
  return {
    allocate: (bids) => handOut(bundleOf, rankOrder(bids)),
    workCurves: (bids, ceiling) => {
      const order = rankOrder(bids);
      const ends = [...order.slice(1).map((machine) => bids[machine]), coverCeiling(ceiling)];
      const steps = weights.map((work, rank): Step => ({ upTo: ends[rank], work }));
      return (machine) => steps.slice(order.indexOf(machine));
    },
  };
}

/**
 * For fewer jobs than machines. Every schedule then has a cover of 0, and an optimum with ties by
 * position would give the work to one machine whatever it bids.
 */
export function allToLowestBidder(data: PublicData): Rule {
  const parts = new Int32Array(data.workload.sizes.length);
  return { ...fixedBundles(data, parts), guarantee: () => Rational.ONE };
}

export function everyCoverIsZero({ workload, machineCount, objective }: PublicData): boolean {
  return objective.kind === "cover" && workload.sizes.length < machineCount;
}

export function coverCeiling(ceiling: Rational | undefined): Rational {
  if (ceiling === undefined) throw new Error("A work curve for cover needs a ceiling.");
  return ceiling;
}
