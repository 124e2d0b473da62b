import { Rational } from "../../../exact/rational.js";
import type { Assignment } from "../../../model/workload.js";
import type { PublicData, Rule, Step } from "../model/mechanism.js";
import { rankOrder } from "../model/ranking.js";
import { handOut, sortedBundles } from "./bundles.js";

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
