/**
 * The best of several ranges for makespan or cover, and its work curves. docs/blend.md has the proof.
 *
 * A curve is traced in the direction in which the machine's own load gets worse: from its bid up for
 * makespan, and from the ceiling down for cover. Along the way it _eases_: to less work for makespan,
 * and to more for cover. It keeps its work until its load reaches the best level that any range
 * offers with an easier one.
 */

import TinyQueue from "tinyqueue";
import type { Rational } from "../../../exact/rational.js";
import { indices } from "../../../exact/search.js";
import type { Assignment } from "../../../model/workload.js";
import type { PublicData, Rule, Step } from "../model/mechanism.js";
import type { Bids } from "../model/ranking.js";
import { coverCeiling } from "./fixed-bundles.js";
import { bidReaching, Gauge, type Load, loadOf, type Price } from "./loads.js";

/** One range's best schedule, as one machine's bid moves. */
export interface Contender {
  /** The machine's work. */
  readonly work: bigint;
  /** The schedule's value, for as long as the machine's own load is no worse. It never improves. */
  readonly level: Load;
  /** Where bundles go out by rank: the bid of the last rival that the machine passed. */
  readonly passed?: Price;
  /** Moves on to the first schedule with a work easier than this; false if none is left. */
  easeFrom(work: bigint): boolean;
}

/** The bids between which a curve is traced. Only makespan may lack an end. */
export interface Sweep {
  readonly start: Price;
  readonly end: Price | undefined;
}

/** A set of schedules that ignores the bids, searched at one set of them. */
export type Entrant = (gauge: Gauge, prices: readonly Price[]) => Entry;

export interface Best {
  readonly value: Load;
  assignment(): Assignment;
}

export interface Entry {
  best(): Best;
  /** At their best schedules for the start of the sweep. The earlier wins a tie. */
  contenders(machine: number, sweep: Sweep): Contender[];
}

/** The earlier entrant wins a tie. */
export function joinedRule(
  { workload, objective }: PublicData,
  entrants: readonly Entrant[],
): Pick<Rule, "allocate" | "workCurves"> {
  const gauge = new Gauge(workload, objective.kind === "cover");
  const enter = (prices: readonly Price[]): Entry[] =>
    entrants.map((entrant) => entrant(gauge, prices));
  return {
    allocate: (bids) =>
      enter(bids.map((bid) => gauge.price(bid)))
        .map((entry) => entry.best())
        .reduce((best, next) => (gauge.compare(next.value, best.value) < 0 ? next : best))
        .assignment(),
    workCurves(bids: Bids, ceiling: Rational | undefined): (machine: number) => Step[] {
      const prices = bids.map((bid) => gauge.price(bid));
      const entries = enter(prices);
      return (machine) => {
        const sweep =
          gauge.sign > 0
            ? { start: prices[machine], end: ceiling && gauge.price(ceiling) }
            : { start: gauge.price(coverCeiling(ceiling)), end: prices[machine] };
        const contenders = entries.flatMap((entry) => entry.contenders(machine, sweep));
        return joinedCurve(gauge, contenders, sweep);
      };
    },
  };
}

function joinedCurve(gauge: Gauge, contenders: readonly Contender[], sweep: Sweep): Step[] {
  const waiting = new TinyQueue(
    indices(contenders.length),
    (a, b) => gauge.compare(contenders[a].level, contenders[b].level) || a - b,
  );
  const successor = (work: bigint): number | undefined => {
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      const offer = contenders[next].work;
      if (gauge.sign > 0 ? offer < work : offer > work) return next;
      if (contenders[next].easeFrom(work)) waiting.push(next);
    }
    return undefined;
  };

  const steps: Step[] = [];
  let reached = sweep.start.bid;
  const hold = (work: bigint, until: Rational): void => {
    if (gauge.sign * until.compare(reached) <= 0) return;
    steps.push({ upTo: gauge.sign > 0 ? until : reached, work });
    reached = until;
  };

  for (let best = waiting.pop(); best !== undefined && contenders[best].work > 0n; ) {
    const holder = contenders[best];
    const { work } = holder;
    const goesOn = holder.easeFrom(work);
    let turn = goesOn && holder.passed ? loadOf(work, holder.passed) : undefined;
    // A machine that passes a rival before its load matters changes bundles, and nothing else.
    if (turn === undefined || gauge.compare(turn, holder.level) >= 0) {
      if (goesOn) waiting.push(best);
      best = successor(work);
      turn = best === undefined ? undefined : contenders[best].level;
    }
    if (sweep.end && (turn === undefined || gauge.compare(turn, loadOf(work, sweep.end)) >= 0)) {
      hold(work, sweep.end.bid);
      break;
    }
    hold(work, bidReaching(turn as Load, work));
  }
  return gauge.sign > 0 ? steps : steps.reverse();
}
