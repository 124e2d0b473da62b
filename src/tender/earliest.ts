/** The earliest deadline at which a tender's range places every job. */

import { highest, lowest } from "../exact/extremes.js";
import { Rational } from "../exact/rational.js";
import { indices } from "../exact/search.js";
import { rootSignificant, roundSignificant } from "../exact/significant.js";
import { TenderAuction, timeOf } from "./auction.js";
import { cannotAllFit } from "./bound.js";
import type { Market } from "./market.js";
import { hasRow } from "./needs.js";
import type { ParsedTender } from "./round.js";

/** The search ends when a deadline that fails and one that works are this close. */
const CLOSE = "1.002";
const DIGITS = 4;

/**
 * Exact on a small tender. On a large one the range changes with the deadline, so this is a deadline
 * that works, just after one that does not. Undefined where the offers are too few or too brief.
 */
export function earliestDeadline(auction: TenderAuction): Rational | undefined {
  const tender: ParsedTender = { ...auction.tender, reserve: undefined };
  const rows = offeredRows(tender);
  const isRun = (_: unknown, jobClass: number): boolean => hasRow(tender, { rows }, jobClass);
  const at = (deadline: Rational): TenderAuction => new TenderAuction({ ...tender, deadline });
  const finishes = (deadline: Rational): boolean => canFinish(at(deadline));
  const latest = latestDeadline(auction);
  if (latest.isZero() || !tender.classes.every(isRun) || !finishes(latest)) return undefined;
  const pace = lowest(rows.flatMap((row) => pacesOf(auction, row)));
  const soonest = pace.mul(tender.jobs.workload.sizes[0]);
  // The bound is quick and the range is not, so the range starts where the bound ends.
  let [early, late] = narrow(soonest.div(2n), latest, (deadline) => !isHopeless(at(deadline)));
  for (let stride = Rational.from(CLOSE); !finishes(late); stride = rounded(stride.pow(4))) {
    [early, late] = [late, rounded(late.mul(stride)).min(latest)];
  }
  [, late] = narrow(early, late, finishes);
  return isEarliestProved(auction) ? exactly(at(late), rows) : late;
}

/** A later deadline brings more machines into play, so the tender's own does not tell. */
export function isEarliestProved(auction: TenderAuction): boolean {
  return new TenderAuction({ ...auction.tender, deadline: latestDeadline(auction) }).rule
    .exhaustive;
}

/** By then each machine could do everything alone, or has no more time to give. */
function latestDeadline(auction: TenderAuction): Rational {
  const { rows, jobs, margin } = auction.tender;
  const ends = offeredRows(auction.tender).map((row) => {
    const pace = highest([Rational.ZERO, ...pacesOf(auction, row)]);
    return timeOf(rows[row], pace.mul(jobs.workload.total).mul(margin.add(1n)));
  });
  return rounded(highest([Rational.ZERO, ...ends]));
}

function offeredRows({ prices }: ParsedTender): number[] {
  return indices(prices.length).filter((row) => prices[row] !== null);
}

/** The seconds for a unit of size, of each class that the row can run. */
function pacesOf({ data, tickSeconds }: TenderAuction, row: number): Rational[] {
  return data.fleets[row].ticks.flatMap((ticks) => (ticks > 0n ? tickSeconds[row].mul(ticks) : []));
}

/** Whether not even split jobs would fit. */
export function isHopeless(auction: TenderAuction): boolean {
  return cannotAllFit(auction.data, offered(auction));
}

function canFinish(auction: TenderAuction): boolean {
  return !isHopeless(auction) && auction.rule.canFinish(offered(auction));
}

function offered(auction: TenderAuction): Market {
  return auction.marketAt(auction.tender.prices);
}

function rounded(deadline: Rational): Rational {
  return roundSignificant(deadline, DIGITS, "up");
}

function narrow(
  fails: Rational,
  works: Rational,
  passes: (deadline: Rational) => boolean,
): [Rational, Rational] {
  let [early, late] = [fails, works];
  while (late.gt(early.mul(CLOSE))) {
    const middle = rounded(rootSignificant(early.mul(late), 2, DIGITS, "nearest"));
    if (middle.ge(late) || middle.le(early)) break;
    if (passes(middle)) late = middle;
    else early = middle;
  }
  return [early, late];
}

/** Asks for a schedule that ends strictly sooner, until there is none. */
function exactly(start: TenderAuction, rows: readonly number[]): Rational {
  const { tender, rowOf } = start;
  const paces = start.tickSeconds.map((tick) => tick.mul(tender.margin.add(1n)));
  const finishBy = (deadline: Rational): Rational | undefined => {
    const auction = new TenderAuction({ ...tender, deadline });
    const works = auction.rule.search(auction.marketAt(tender.prices)).best?.works;
    return works && highest([...works].map(([machine, work]) => paces[rowOf[machine]].mul(work)));
  };
  let finish = tender.deadline;
  for (let next = finishBy(finish); next !== undefined; ) {
    finish = next;
    next = finishBy(highest(rows.map((row) => paces[row].mul(finish.div(paces[row]).ceil() - 1n))));
  }
  return finish;
}
