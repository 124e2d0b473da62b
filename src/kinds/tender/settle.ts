/** What each owner is due once the jobs have run. docs/settling.md proves what the charges deter. */

import { errorAt, quote } from "../../errors.js";
import { lowest } from "../../exact/extremes.js";
import { Rational } from "../../exact/rational.js";
import { tidy } from "../../formats/read/table.js";
import { positionFinder } from "../../model/first-repeat.js";
import type { ParsedJobs } from "../../model/jobs.js";
import type { RunOptions } from "../../model/result.js";
import { checkedProgress } from "../../model/signal.js";
import { workloadOf } from "../../model/workload.js";
import { counted } from "../../text/display.js";
import { TenderAuction, timeOf } from "./auction.js";
import { listCostOf, resultOf, run } from "./clear.js";
import { HOUR } from "./market.js";
import type { TenderResult } from "./result.js";
import type { ParsedTender, Row, Tender } from "./round.js";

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
  const parsed = outcome.auction.tender;
  const { ids } = parsed.jobs;
  const positionOf = positionFinder(ids);
  const isDone = marked(done, ids, positionOf);
  const award = resultOf(outcome, { onProgress: checkedProgress(options) });
  const missedBy = new Map(award.owners.map(({ id }) => [id, [] as number[]]));
  const remaining = ids.filter((_, job) => !isDone[job]);
  for (const { owner, runs } of remaining.length > 0 ? award.machines : []) {
    const missed = missedBy.get(owner) as number[];
    for (const { jobs } of runs) {
      for (const job of jobs.map(positionOf)) if (!isDone[job]) missed.push(job);
    }
  }
  const charge = parsed.reserve ? atReserve(parsed.reserve) : atList(parsed, award);
  const partOf = partsOf(parsed.jobs);
  const owners = award.owners.map(({ id, payment }): Statement => {
    const missed = Array.from(new Int32Array(missedBy.get(id) ?? []).sort());
    const charged = missed.length === 0 ? Rational.ZERO : charge(partOf(missed), id);
    const deduction = charged ?? payment;
    return {
      id,
      payment,
      missed: missed.map((job) => ids[job]),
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

/** What an owner's missed jobs would cost elsewhere; undefined if they could not be done there. */
type Charge = (missed: ParsedJobs, owner: string) => Rational | undefined;

/** Gives the workload of some of the jobs, which keep their positions, without reading them again. */
function partsOf(jobs: ParsedJobs): (part: readonly number[]) => ParsedJobs {
  const { positions, workload } = jobs;
  const rankOf = new Int32Array(positions.length);
  for (let rank = 0; rank < positions.length; rank++) rankOf[positions[rank]] = rank;
  return (part) => {
    const ranks = new Int32Array(part).map((job) => rankOf[job]).sort();
    const sizes: bigint[] = [];
    for (const rank of ranks) if (rank < workload.sizes.length) sizes.push(workload.sizes[rank]);
    return {
      ...jobs,
      workload: workloadOf(sizes),
      positions: ranks.map((rank) => positions[rank]),
    };
  };
}

function atReserve(reserve: Rational): Charge {
  return ({ unit, workload }) => reserve.mul(unit).mul(workload.total).div(HOUR);
}

/** Shops for the missed jobs at list prices, in the time that the award left free with other owners. */
function atList(parsed: ParsedTender, award: TenderResult): Charge {
  const spare = parsed.rows.map((row, at): Row => {
    const { runs } = award.machines[at];
    if (runs.length < row.count) return { ...row, count: row.count - runs.length };
    const busy = lowest(runs.map(({ time }) => time)).mul(parsed.margin.add(1n));
    return { ...row, count: 1, available: timeOf(row, parsed.deadline).sub(busy) };
  });
  return (missed, owner) => {
    if (spare.every(({ listPrice }) => listPrice === null)) {
      const problem = `${quote(owner)} missed ${counted(missed.positions.length, "job")}, and the tender has neither a reserve nor list prices to charge for that. Have every job finished, and give the next tender a reserve.`;
      throw errorAt("reserve-required", [], problem);
    }
    const elsewhere = new TenderAuction({
      ...parsed,
      mechanism: "cheapest-first",
      // Its own rows may be false, so they cannot vouch for any room.
      rows: spare.map((row) =>
        parsed.owners[row.owner] === owner ? { ...row, listPrice: null } : row,
      ),
      jobs: missed,
    });
    return listCostOf(elsewhere);
  };
}
