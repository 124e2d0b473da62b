/**
 * Exact work curves for a monotone rule that can only be run, not looked into. The rule sees bids
 * rounded up to the rungs of a public ladder, so its curves step at rungs, and bisection finds
 * them.
 */

import { errorAt, quote, TruebidError } from "../../../errors.js";
import { Rational } from "../../../exact/rational.js";
import { forEachChange } from "../../../exact/search.js";
import { type Assignment, worksOf } from "../../../model/workload.js";
import { GRID_DIGITS, gridIndex, gridPoint } from "../../model/bid-grid.js";
import type { Step } from "../../model/mechanism.js";
import { type Bids, withBid } from "../../model/ranking.js";
import type { Phase } from "./phases.js";
import { slowestSpeed } from "./uniform.js";

/** Rising bids, numbered by consecutive integers. */
interface BidLadder {
  bid(rung: number): Rational;
  rungAtOrAbove(bid: Rational): number;
  /** Where a curve ends. Undefined if it goes on until the work is 0. */
  lastRung(ceiling: Rational | undefined): number | undefined;
}

/** Far above any bid of a round, and still within the range of a double. */
const ENDLESS_BID = Rational.of(10n).pow(300);

/** The numbers of so many significant digits, which are evenly spaced points of the bid grid. */
export function decimalLadder(digits: number): BidLadder {
  const stride = 10 ** (GRID_DIGITS - digits);
  const rungAtOrAbove = (bid: Rational): number => Math.ceil(gridIndex(bid) / stride);
  return {
    bid: (rung) => gridPoint(rung * stride),
    rungAtOrAbove,
    lastRung: (ceiling) => ceiling && rungAtOrAbove(ceiling),
  };
}

/** The bids 1/maxSpeed, ..., 1/2 and 1. */
export function wholeSpeedLadder(maxSpeed: number): BidLadder {
  return {
    bid: (rung) => Rational.of(1n, BigInt(-rung)),
    rungAtOrAbove: (bid) => -Math.min(maxSpeed, Number(bid.inverse().floor())),
    lastRung: (ceiling) => -Number(slowestSpeed(ceiling)),
  };
}

/** `unit` is only for messages. */
export function probedPhase(
  sizes: readonly bigint[],
  unit: Rational,
  ladder: BidLadder,
  schedule: (bids: Bids) => Assignment,
): Phase {
  const rounded = (bids: Bids): Bids => bids.map((bid) => ladder.bid(ladder.rungAtOrAbove(bid)));
  let repeatable = false;
  return {
    allocate(bids: Bids): Assignment {
      const machines = Int32Array.from(schedule(rounded(bids)));
      const again = repeatable ? machines : schedule(rounded(bids));
      repeatable = machines.every((machine, job) => machine === again[job]);
      if (repeatable) return machines;
      throw badPhase(
        "gave two schedules for the same bids. Make it depend on its arguments alone.",
      );
    },
    workCurves(bids: Bids, ceiling: Rational | undefined): (machine: number) => Step[] {
      const seen = rounded(bids);
      return (machine: number): Step[] => {
        const workAt = (bid: Rational): bigint =>
          worksOf(sizes, schedule(withBid(seen, machine, bid)), bids.length)[machine];
        const rises: Rises = (lower, higher) =>
          badPhase(
            `is not monotone, so lying could pay. Beside the bids ${listed(seen)}, the machine of ` +
              `bids[${machine}] gets work ${quote(unit.mul(lower.work))} at bid ${quote(lower.upTo)}, and ` +
              `${quote(unit.mul(higher.work))} at ${quote(higher.upTo)}. Give a rule under which ` +
              "a higher bid never gains work.",
          );
        return climb(ladder, seen[machine], ceiling, workAt, rises);
      };
    },
  };
}

type Rises = (lower: Step, higher: Step) => TruebidError;

function climb(
  ladder: BidLadder,
  from: Rational,
  ceiling: Rational | undefined,
  workAt: (bid: Rational) => bigint,
  rises: Rises,
): Step[] {
  // One probe stands for all that found its work, since `forEachChange` compares by identity.
  const probe = (rung: number, below?: Step, above?: Step): Step => {
    const upTo = ladder.bid(rung);
    const step = { upTo, work: workAt(upTo) };
    if (below && step.work > below.work) throw rises(below, step);
    if (above && step.work < above.work) throw rises(step, above);
    return [below, above].find((known) => known?.work === step.work) ?? step;
  };
  const end = ladder.lastRung(ceiling);
  const last = end ?? ladder.rungAtOrAbove(ENDLESS_BID);
  const steps: Step[] = [];
  let rung = ladder.rungAtOrAbove(from);
  let held = probe(rung);
  // Strides that double keep the bids near those of the round for as long as there is work.
  let stride = Math.max(
    1,
    end === undefined ? ladder.rungAtOrAbove(from.mul(2n)) - rung : end - rung,
  );
  for (; rung < last; stride *= 2) {
    const next = Math.min(last, rung + stride);
    const there = probe(next, held);
    forEachChange([rung, held], [next, there], probe, (at, { work }) => {
      steps.push({ upTo: ladder.bid(at), work });
    });
    [rung, held] = [next, there];
    if (held.work === 0n) break;
  }
  if (held.work === 0n) return steps;
  if (end !== undefined) return [...steps, { upTo: ladder.bid(end), work: held.work }];
  throw new TruebidError(
    "reserve-required",
    "Under the second phase, a machine keeps some work however high it bids, so a truthful " +
      "payment would be infinite. Set a reserve, the highest bid that you accept.",
    ["reserve"],
  );
}

function listed(bids: Bids): string {
  return bids.slice(0, 8).map(quote).join(", ") + (bids.length > 8 ? ", ..." : "");
}

function badPhase(problem: string): TruebidError {
  return errorAt("invalid-rule", ["mechanism"], `the second phase ${problem}`);
}
