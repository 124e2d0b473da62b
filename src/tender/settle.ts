/** What each owner is due once the jobs have run. docs/settling.md proves what the charges deter. */

import { errorAt, quote } from "../errors.js";
import { lowest } from "../exact/extremes.js";
import { Rational } from "../exact/rational.js";
import { tidy } from "../formats/read/table.js";
import { positionFinder } from "../model/first-repeat.js";
import { listsByOwner } from "../model/jobs.js";
import type { RunOptions } from "../model/result.js";
import { checkedProgress } from "../model/signal.js";
import { workloadOf } from "../model/workload.js";
import { counted } from "../text/display.js";
import { TenderAuction, timeOf } from "./auction.js";
import { resultOf, run } from "./clear.js";
import { HOUR } from "./market.js";
import { fillCheapestFirst } from "./mechanisms/cheapest-first.js";
import type { PublicData } from "./public-data.js";
import type { TenderResult } from "./result.js";
import type { Row, Tender } from "./round.js";

/** One owner's part of a bill. */
export interface Statement {
  readonly id: string;
  /** The award's. */
  readonly payment: Rational;
  /** The jobs that it was awarded and that are not done, in input order. */
  readonly missed: readonly string[];
  readonly deduction: Rational;
  /** The payment less the deduction. It can be negative. */
  readonly due: Rational;
  /** Present where no reserve or list price covers the missed jobs, so the whole payment is deducted. */
  readonly forfeited?: true;
}

/** The result of `settleTender`. */
export interface Bill {
  /** All, in order of first appearance. */
  readonly owners: readonly Statement[];
  readonly totalDue: Rational;
  /** The jobs that are not done, the unplaced ones included, in input order. */
  readonly remaining: readonly string[];
}

/**
 * Clears a tender, and charges each owner for the jobs that it missed: at the reserve, or without
 * one at the list prices of other owners' machines that had time for them.
 *
 * @param tender - As it was cleared, with its edition if that is not the latest.
 * @param options - `done` has the ids of the jobs that finished in time. A repeat counts once.
 * @throws {TruebidError} "unknown-id" for an id that is no job's, "reserve-required" where jobs
 * were missed and the tender has neither a reserve nor list prices, and as `clearTender` does.
 * @example
 * const tender = { jobs: [3600, 1800], machines: [{ speed: 2, price: 1 }], deadline: "1h", reserve: 2 };
 * const { totalDue, remaining } = settleTender(tender, { done: ["j1"] }); // 2, ["j2"]
 */
export function settleTender(
  tender: Tender,
  options: RunOptions & { readonly done: Iterable<string> },
): Bill {
  const done = readDone(options?.done);
  const outcome = run(tender);
  const { auction } = outcome;
  const { rows } = auction.tender;
  const { ids, positions } = auction.tender.jobs;
  const positionOf = positionFinder(ids);
  const isDone = marked(done, ids, positionOf);
  const award = resultOf(outcome, { onProgress: checkedProgress(options) });
  const remaining = ids.filter((_, job) => !isDone[job]);
  // The owner that missed each job, or one past the last for the other jobs.
  const missedBy = new Int32Array(ids.length).fill(award.owners.length);
  for (const [row, { runs }] of remaining.length > 0 ? award.machines.entries() : []) {
    for (const { jobs } of runs) {
      for (const job of jobs.map(positionOf)) if (!isDone[job]) missedBy[job] = rows[row].owner;
    }
  }
  const { workload, classOf } = auction.data;
  const largestFirst = positions.subarray(0, classOf.length).map((job) => missedBy[job]);
  const groups = award.owners.length + 1;
  const missedIds = listsByOwner(ids, missedBy, groups);
  const missedSizes = listsByOwner(workload.sizes, largestFirst, groups);
  const missedClasses = listsByOwner(classOf, largestFirst, groups);
  const charge = chargeOf(auction, award);
  const owners = award.owners.map(({ id, payment }, owner): Statement => {
    const missed = missedIds[owner];
    if (missed.length > 0 && charge === undefined) {
      const problem = `${quote(id)} missed ${counted(missed.length, "job")}, and the tender has neither a reserve nor list prices to charge for that. Have every job finished, and give the next tender a reserve.`;
      throw errorAt("reserve-required", [], problem);
    }
    const part = {
      workload: workloadOf(missedSizes[owner]),
      classOf: new Int32Array(missedClasses[owner]),
    };
    const charged = missed.length === 0 ? Rational.ZERO : charge?.(part, owner);
    const deduction = charged ?? payment;
    return {
      id,
      payment,
      missed,
      deduction,
      due: payment.sub(deduction),
      ...(charged === undefined && { forfeited: true }),
    };
  });
  const totalDue = Rational.sum(owners.map(({ due }) => due));
  return { owners, totalDue, remaining };
}

function readDone(done: unknown): unknown[] {
  if (typeof done === "object" && done !== null && Symbol.iterator in done) {
    return [...(done as Iterable<unknown>)];
  }
  const problem = `${quote(done)} is not a list. Give the ids of the finished jobs, or [] for none.`;
  throw errorAt("invalid-option", ["done"], problem);
}

function marked(
  done: readonly unknown[],
  ids: readonly string[],
  positionOf: (id: string) => number,
): Uint8Array {
  // Tables and logs drop the spaces round an id, and join its accents to their letters.
  let positionOfTidy: typeof positionOf | undefined;
  const isDone = new Uint8Array(ids.length);
  for (let at = 0; at < done.length; at++) {
    const id = String(done[at]);
    let job = positionOf(id);
    if (job < 0) {
      positionOfTidy ??= positionFinder(ids.map(tidy));
      job = positionOfTidy(tidy(id));
    }
    if (job < 0) {
      const problem = `${quote(id)} is no job of this tender, whose first is ${quote(ids[0])}. Correct it, or leave it out.`;
      throw errorAt("unknown-id", ["done", at], problem);
    }
    isDone[job] = 1;
  }
  return isDone;
}

type Part = Pick<PublicData, "workload" | "classOf">;

/** What an owner's missed jobs would cost elsewhere; undefined if they could not be done there. */
type Charge = (missed: Part, owner: number) => Rational | undefined;

/** Undefined where the tender has neither a reserve nor list prices. */
function chargeOf(auction: TenderAuction, award: TenderResult): Charge | undefined {
  const { tender, listPrices, reserve, unit } = auction;
  if (reserve) return ({ workload }) => reserve.mul(unit).mul(workload.total).div(HOUR);
  if (listPrices.every((price) => price === null)) return undefined;
  // The time that the award left free, for sale at list prices.
  const rows = tender.rows.map((row, at): Row => {
    const { runs } = award.machines[at];
    if (runs.length < row.count) return { ...row, listPrice: null, count: row.count - runs.length };
    const busy = lowest(runs.map(({ time }) => time)).mul(tender.margin.add(1n));
    return { ...row, listPrice: null, count: 1, available: timeOf(row, tender.deadline).sub(busy) };
  });
  const spare = new TenderAuction({ ...tender, rows, mechanism: "cheapest-first" });
  const market = spare.marketAt(listPrices);
  return (missed, owner) => {
    // Its own rows may be false, so they cannot vouch for any room.
    const placement = fillCheapestFirst({ ...spare.data, ...missed }, market.without(owner));
    return placement.unplaced === 0n ? market.value(placement) : undefined;
  };
}
