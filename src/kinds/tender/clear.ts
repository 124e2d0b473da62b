import { highest } from "../../exact/extremes.js";
import { compareIntegers } from "../../exact/integers.js";
import { Rational } from "../../exact/rational.js";
import { FORMAT_VERSION, type RunOptions } from "../../model/result.js";
import { heedingSignal } from "../../model/signal.js";
import { counted } from "../../text/display.js";
import { TenderAuction } from "./auction.js";
import { splitPlacement } from "./bound.js";
import { TenderOutcome } from "./outcome.js";
import { firstFit } from "./pool.js";
import { cannotFinish, indispensable } from "./refusals.js";
import type { OwnerResult, TenderResult, TenderRun, TenderSchedule } from "./result.js";
import { parseTender, type Tender } from "./round.js";
import { NOTHING, UNPLACED, valueOver } from "./rule.js";

/**
 * Assigns the jobs of a tender, without payments.
 *
 * @param tender - The jobs, the offers and the deadline.
 * @throws {TruebidError} "cannot-finish" where there is no reserve and the deadline cannot be met.
 * @example
 * allocateTender({ jobs: [3600, 1800], machines: [{ speed: 2, price: "1.5" }], deadline: "1h" });
 */
export function allocateTender(tender: Tender): TenderSchedule {
  return scheduleOf(run(tender));
}

/**
 * Assigns the jobs of a tender, and pays each owner so that its true prices are its best offer.
 *
 * @param tender - The jobs, the offers and the deadline.
 * @param options - `onProgress` is called as each owner's payment is settled.
 * @throws {TruebidError} Without a reserve: "cannot-finish", which names the earliest deadline, or
 * "reserve-required", which names an owner that the others cannot do without.
 * @example
 * const { owners } = clearTender({
 *   jobs: [3600, 1800],
 *   machines: [{ id: "acme", speed: 2, price: "1.5" }, { id: "attic", speed: 1, price: 1 }],
 *   deadline: "2h",
 * });
 */
export function clearTender(tender: Tender, options: RunOptions = {}): TenderResult {
  return heedingSignal(options, (heeded) => resultOf(run(tender), heeded));
}

export function run(tender: Tender): TenderOutcome {
  const auction = new TenderAuction(parseTender(tender));
  const outcome = TenderOutcome.of(auction);
  if (outcome === undefined) throw cannotFinish(auction);
  return outcome;
}

export function scheduleOf(outcome: TenderOutcome): TenderSchedule {
  const { auction, market, prices } = outcome;
  const { rows, owners, deadline, reserve, baseSpeed, mechanism } = auction.tender;
  const { runs, unplaced } = runsOf(outcome);
  const machines = rows.map(({ id, owner }, row) => ({
    id,
    owner: owners[owner],
    price: prices[row],
    cost: outcome.costOf(row),
    runs: runs[row],
  }));
  const costs = owners.map((): Rational[] => []);
  for (const [row, { owner }] of rows.entries()) costs[owner].push(machines[row].cost);
  return {
    formatVersion: FORMAT_VERSION,
    kind: "tender",
    mechanism: auction.mechanism.name,
    objective: "cost",
    value: outcome.value(),
    bound: valueOver(market, splitPlacement(auction.data, market.order), NOTHING),
    guarantee: auction.rule.exhaustive ? Rational.ONE : null,
    finish: highest([Rational.ZERO, ...runs.flat().map(({ time }) => time)]),
    totalCost: Rational.sum(costs.flat()),
    options: { mechanism, deadline, ...(reserve && { reserve }), baseSpeed },
    parameters: auction.rule.parameters,
    notes: notesOn(auction),
    unplaced,
    machines,
    owners: owners.map((id, owner) => ({ id, cost: Rational.sum(costs[owner]) })),
  };
}

export function resultOf(outcome: TenderOutcome, { onProgress }: RunOptions = {}): TenderResult {
  const {
    options,
    parameters,
    notes,
    unplaced,
    machines,
    owners: unpaid,
    ...headline
  } = scheduleOf(outcome);
  const owners = unpaid.map(({ id, cost }, owner): OwnerResult => {
    const settled = outcome.settle(owner);
    if (settled === undefined) throw indispensable(outcome.auction, owner);
    onProgress?.(owner + 1, unpaid.length);
    const { profit } = settled;
    return {
      id,
      cost,
      payment: cost.add(profit),
      profit,
      ...(settled.indispensable && { indispensable: true }),
    };
  });
  const totalPayment = Rational.sum(owners.map(({ payment }) => payment));
  return { ...headline, totalPayment, options, parameters, notes, unplaced, machines, owners };
}

/** Jobs of size 0 go to the cheapest machine that works, or else to the cheapest that takes part. */
function runsOf({ auction, market, placement }: TenderOutcome): {
  runs: TenderRun[][];
  unplaced: string[];
} {
  const { ids, positions } = auction.tender.jobs;
  const holder = market.order.find((machine) => placement.works.has(machine)) ?? market.order[0];
  const machineOf = new Int32Array(ids.length).fill(holder ?? UNPLACED);
  const assignment = placement.assignment();
  for (let job = 0; job < assignment.length; job++) machineOf[positions[job]] = assignment[job];
  const lists = Array.from(auction.rowOf, (): string[] => []);
  const unplaced: string[] = [];
  for (let job = 0; job < ids.length; job++) {
    (machineOf[job] === UNPLACED ? unplaced : lists[machineOf[job]]).push(ids[job]);
  }
  const runs = auction.paces.map((): TenderRun[] => []);
  for (const [machine, jobs] of lists.entries()) {
    const row = auction.rowOf[machine];
    const time = auction.paces[row].mul(placement.works.get(machine) ?? 0n);
    if (jobs.length > 0) runs[row].push({ jobs, time });
  }
  return { runs, unplaced };
}

function notesOn({ mechanism, data }: TenderAuction): string[] {
  const largest = data.capacities.toSorted(compareIntegers)[data.capacities.length - 1];
  const tooLong = firstFit(data.workload.sizes, largest);
  const notes = [
    tooLong > 0 &&
      `No machine has the time to run ${counted(tooLong, "job")}. Allow a later deadline or longer availability, or split the longest jobs.`,
    !mechanism.truthful &&
      `${mechanism.name} pays as bid, so owners gain by asking more than their cost. It is a baseline: use vcg for a real purchase.`,
  ];
  return notes.filter((note) => note !== false);
}
