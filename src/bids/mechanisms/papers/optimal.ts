/**
 * The exact optimum for makespan, cover or a norm. Among optimal schedules it takes the one whose
 * works, in the order of the machines, are lexicographically least, which makes it monotone.
 *
 * With d_i jobs of the i-th size, a layer has the product of (d_i + 1)(d_i + 2)/2 edges, at most
 * 3^n, and each payment visits each layer a few times. Two machines need only one path for each
 * distinct subset sum.
 *
 * Reference: Archer and Tardos for makespan, as in Figure 2 of Andelman, Azar and Sorani; Epstein
 * and van Stee, Figure 1, for cover.
 */

import { TruebidError } from "../../../errors.js";
import { Rational } from "../../../exact/rational.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../../model/mechanism.js";
import { allToLowestBidder, everyCoverIsZero } from "../../parts/bundles.js";
import {
  EDGE_LIMIT,
  EFFORT_LIMIT,
  effortOf,
  LOAD_LIMIT,
  QUICK_EFFORT,
  type RuleBuilder,
} from "../../parts/range/effort.js";
import type { RangeGraph } from "../../parts/range/graph.js";
import {
  allSchedules,
  allSplits,
  latticeSize,
  type Queue,
  type QueueItem,
  queuesOf,
  singleJobs,
} from "../../parts/range/lattice.js";
import { rangeRule } from "../../parts/range/rule.js";

export const optimal: Mechanism = {
  name: "optimal",
  objectives: ["makespan", "cover", "norms"],
  truthfulness: "deterministic",
  summary: "The best schedule, with a fixed order for ties.",
  guarantee: "1",
  reach: "about 15 distinct jobs on 4 machines; hundreds if there are only one or two sizes",
  citation: `${CITATIONS.archerTardos}; ${CITATIONS.epsteinVanStee}`,
  prepare: prepareOptimal,
};

export function prepareOptimal(data: PublicData): Rule {
  const plan = planOptimal(data, EFFORT_LIMIT);
  if (plan !== undefined) return plan();
  throw new TruebidError(
    "out-of-reach",
    `optimal cannot search all schedules of these ${data.workload.sizes.length} jobs on ` +
      `${data.machineCount} machines in reasonable time. Choose the mechanism "auto", or round ` +
      "the sizes so that more of them are equal.",
    ["mechanism"],
  );
}

/** True only if the schedule and all payments take about a second at most, whatever the bids. */
export function optimalIsQuick(data: PublicData): boolean {
  return planOptimal(data, QUICK_EFFORT) !== undefined;
}

/** The best schedule that keeps each of the items whole, if given. They must be falling. */
export function planOptimal(
  data: PublicData,
  effort: number,
  items?: readonly QueueItem[],
): RuleBuilder | undefined {
  if (everyCoverIsZero(data)) return () => allToLowestBidder(data);
  const build = planWithin(data, effort, items);
  return build && ((): Rule => rangeRule(build(), data, Rational.ONE));
}

/** How to build the range, unless clearing the round would take more than the given effort. */
function planWithin(
  data: PublicData,
  limit: number,
  items: readonly QueueItem[] | undefined,
): (() => RangeGraph) | undefined {
  const { workload, machineCount } = data;
  const jobs = workload.sizes.length;
  const itemCount = items?.length ?? jobs;
  const working = Math.min(itemCount, machineCount);
  const affordable = (works: number, edgeVisits: number): boolean =>
    effortOf({ works, layers: machineCount, edgeVisits, positions: working }, data) <= limit;
  // Each item adds a subset sum, so this refuses a long list before anything is made of it.
  if (!affordable(itemCount + 1, 0)) return undefined;

  const queues: Queue[] = queuesOf(
    items ?? singleJobs(workload.sizes),
    (first, next) => first === next,
  );
  if (machineCount === 2) {
    const range = allSplits(queues, jobs, (sums, steps) => affordable(sums, 40 * steps));
    return range && ((): RangeGraph => range);
  }
  const { doneSets, moves } = latticeSize(queues);
  if (moves > EDGE_LIMIT || doneSets * machineCount > LOAD_LIMIT) return undefined;
  const works = Math.min(doneSets, Number(workload.total) + 1);
  const visits = moves * (machineCount - 2) * (4 + working);
  if (!affordable(works, visits)) return undefined;
  return () => allSchedules(queues, jobs, machineCount);
}
