/**
 * The best schedule of several ranges for makespan or cover, and its work curves. A range is a set
 * of schedules that ignores the bids. docs/blend.md proves that the choice is monotone.
 *
 * A curve is traced by sweeping one bid in the direction that worsens the machine's own load: from
 * its bid up for makespan, and from the ceiling down for cover. The sweep _advances_ to less work
 * for makespan, and to more for cover. The machine keeps its work until its load reaches the best
 * value that any range offers past that work.
 */

import TinyQueue from "tinyqueue";
import type { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import type { Assignment } from "../../model/workload.js";
import type { PublicData, Rule, Step } from "../model/mechanism.js";
import { type Bids, rankOrder } from "../model/ranking.js";
import { coverCeiling } from "./bundles.js";
import { bidReaching, type EstimatedBid, type Load, LoadOrder, loadOf } from "./level-search.js";

/** One range's best schedule, as one machine's bid moves. */
export interface Candidate {
  /** The machine's work. */
  readonly work: bigint;
  /** The schedule's value, for as long as the machine's own load is no worse. It never improves. */
  readonly level: Load;
  /** Where bundles go out by rank: the bid of the last rival that the machine passed. */
  readonly passed?: EstimatedBid;
  /** Moves on to the first schedule with a work past this one; false if none is left. */
  advancePast(work: bigint): boolean;
}

/** The bids between which a curve is traced. Only makespan may lack an end. */
export interface Sweep {
  readonly start: EstimatedBid;
  readonly end: EstimatedBid | undefined;
}

/** One set of bids, prepared for the searches. */
export interface RankedBids {
  readonly loadOrder: LoadOrder;
  /** In input order. */
  readonly bids: readonly EstimatedBid[];
  /** The machines from the lowest bid up, and their bids. */
  readonly ranked: readonly number[];
  readonly rising: readonly EstimatedBid[];
}

/** One of the ranges that are joined. Calling it searches it at one set of bids. */
export type Subrange = (bids: RankedBids) => SubrangeSearch;

export interface Optimum {
  readonly value: Load;
  assignment(): Assignment;
}

interface SubrangeSearch {
  best(): Optimum;
  /** At their best schedules for the start of the sweep. The earlier wins a tie. */
  candidates(machine: number, sweep: Sweep): Candidate[];
}

/** The earlier range wins a tie. */
export function joinedRule(
  { workload, objective }: PublicData,
  subranges: readonly Subrange[],
): Pick<Rule, "allocate" | "workCurves"> {
  const loadOrder = new LoadOrder(workload, objective.kind === "cover");
  const searchAll = (exact: Bids): { bids: EstimatedBid[]; searches: SubrangeSearch[] } => {
    const bids = exact.map((bid) => loadOrder.estimate(bid));
    const ranked = rankOrder(exact);
    const rankedBids = { loadOrder, bids, ranked, rising: ranked.map((machine) => bids[machine]) };
    return { bids, searches: subranges.map((subrange) => subrange(rankedBids)) };
  };
  return {
    allocate: (bids) =>
      searchAll(bids)
        .searches.map((search) => search.best())
        .reduce((best, next) => (loadOrder.compare(next.value, best.value) < 0 ? next : best))
        .assignment(),
    workCurves(exact: Bids, ceiling: Rational | undefined): (machine: number) => Step[] {
      const { bids, searches } = searchAll(exact);
      return (machine) => {
        const sweep =
          loadOrder.sign > 0
            ? { start: bids[machine], end: ceiling && loadOrder.estimate(ceiling) }
            : { start: loadOrder.estimate(coverCeiling(ceiling)), end: bids[machine] };
        const candidates = searches.flatMap((search) => search.candidates(machine, sweep));
        return joinedCurve(loadOrder, candidates, sweep);
      };
    },
  };
}

function joinedCurve(loadOrder: LoadOrder, candidates: readonly Candidate[], sweep: Sweep): Step[] {
  const waiting = new TinyQueue(
    indices(candidates.length),
    (a, b) => loadOrder.compare(candidates[a].level, candidates[b].level) || a - b,
  );
  const successor = (work: bigint): number | undefined => {
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      const offered = candidates[next].work;
      if (loadOrder.sign > 0 ? offered < work : offered > work) return next;
      if (candidates[next].advancePast(work)) waiting.push(next);
    }
    return undefined;
  };

  const steps: Step[] = [];
  let reached = sweep.start.exact;
  const hold = (work: bigint, until: Rational): void => {
    if (loadOrder.sign * until.compare(reached) <= 0) return;
    steps.push({ upTo: loadOrder.sign > 0 ? until : reached, work });
    reached = until;
  };

  for (let best = waiting.pop(); best !== undefined && candidates[best].work > 0n; ) {
    const current = candidates[best];
    const { work } = current;
    const goesOn = current.advancePast(work);
    let switchAt = goesOn && current.passed ? loadOf(work, current.passed) : undefined;
    // A machine that passes a rival before its load matters changes bundles, and nothing else.
    if (switchAt === undefined || loadOrder.compare(switchAt, current.level) >= 0) {
      if (goesOn) waiting.push(best);
      best = successor(work);
      switchAt = best === undefined ? undefined : candidates[best].level;
    }
    if (
      sweep.end &&
      (switchAt === undefined || loadOrder.compare(switchAt, loadOf(work, sweep.end)) >= 0)
    ) {
      hold(work, sweep.end.exact);
      break;
    }
    hold(work, bidReaching(switchAt as Load, work));
  }
  return loadOrder.sign > 0 ? steps : steps.reverse();
}
