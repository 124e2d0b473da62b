import { Rational } from "../../exact/rational.js";
import { listsByOwner } from "../../model/jobs.js";
import { DEFAULT_SEED_NOTE } from "../../model/options.js";
import { FORMAT_VERSION, type RunOptions } from "../../model/result.js";
import { heedingSignal } from "../../model/signal.js";
import { counted } from "../../text/display.js";
import { OPTION_NAMES } from "../mechanisms/registry.js";
import { GRID_DIGITS, usesBidGrid } from "../model/bid-grid.js";
import { certifiedBound } from "../model/bounds.js";
import { NORM_DIGITS, objectiveName, objectiveValue } from "../model/objective.js";
import { rankOrder } from "../model/ranking.js";
import { Auction } from "./auction.js";
import { LOTTERY_DIGITS, type Outcome } from "./outcome.js";
import { leavesSomeOut } from "./participation.js";
import type { MachineResult, MachineSchedule, Result, Schedule } from "./result.js";
import { parseRound, type Round } from "./round.js";
import { describeShortfall } from "./shortfall.js";
import { Workings, workingsOf } from "./workings.js";

/**
 * Assigns the jobs of a round of bids, without payments. Untruthful baselines are allowed here.
 *
 * @param round - The jobs, the bids, and any settings.
 * @throws {TruebidError} For a fault in the round, which its `path` names; "out-of-reach" where
 * the round is too large for the mechanism.
 * @example
 * allocate({ jobs: [12, 7, 5, 3], machines: [1, "1.5", 2], mechanism: "lpt" }).value;
 */
export function allocate(round: Round): Schedule {
  return allocateAuction(new Auction(parseRound(round)));
}

/**
 * Assigns the jobs of a round of bids, and pays each owner so that bidding the true cost is the
 * best strategy.
 *
 * @param round - The jobs, the bids, and any settings.
 * @param options - `onProgress` is called as each machine's payment is settled.
 * @throws {TruebidError} As `allocate` does; also "reserve-required" where a payment would be
 * infinite, and "not-truthful" for a baseline.
 * @example
 * const { machines } = clear({ jobs: [12, 7, 5, 3], machines: [1, "1.5", 2], reserve: 4 });
 * machines[0].payment.toFixed(2, "up"); // "33.22"
 */
export function clear(round: Round, options: RunOptions = {}): Result {
  return heedingSignal(options, (heeded) => clearAuction(new Auction(parseRound(round)), heeded));
}

export function allocateAuction(auction: Auction): Schedule {
  return withShortfall(auction, scheduleOf(auction, auction.run()));
}

export function clearAuction(auction: Auction, options: RunOptions): Result {
  auction.requirePayable();
  const outcome = auction.run();
  const workings = options.forReport ? new Workings(auction, outcome) : undefined;
  const result = withShortfall(auction, resultOf(auction, outcome, options, workings));
  if (workings) workingsOf.set(result, workings);
  return result;
}

/** Edition 1 had no such note, and its results keep their bytes. */
function withShortfall<Made extends Schedule>(auction: Auction, made: Made): Made {
  if (auction.round.edition === 1) return made;
  return { ...made, notes: [...made.notes, ...describeShortfall(auction, made)] };
}

export function scheduleOf(auction: Auction, outcome: Outcome): Schedule {
  const { round, objective, mechanism } = auction;
  const machines = machineSchedules(auction, outcome);
  const participants = outcome.participants.map((machine) => machines[machine]);
  const loads = participants.map(({ load }) => load);
  const bids = participants.map(({ bid }) => bid);
  const value = objective.kind === "norm" ? { value: NORM_DIGITS } : {};
  return {
    formatVersion: FORMAT_VERSION,
    mechanism: outcome.rule.chosen ?? mechanism.name,
    objective: objectiveName(objective),
    value: objectiveValue(objective, loads),
    bound: certifiedBound(objective, round.jobs.workload, round.jobs.unit, bids),
    guarantee: outcome.guarantee(),
    totalCost: Rational.sum(loads),
    options: {
      mechanism: mechanism.name,
      ...(round.reserve && { reserve: round.reserve }),
      ...(round.winners && { winners: round.winners }),
      ...auction.options,
      ...(round.edition > 1 && { edition: round.edition }),
    },
    parameters: outcome.rule.parameters ?? {},
    ...(usesBidGrid(objective) && { rounded: { bids: GRID_DIGITS, ...value } }),
    notes: notesOn(auction),
    machines,
  };
}

export function resultOf(
  auction: Auction,
  outcome: Outcome,
  options: RunOptions = {},
  workings?: Workings,
): Result {
  const schedule = scheduleOf(auction, outcome);
  const machines = new Array<MachineResult>(schedule.machines.length);
  for (const [rank, index] of rankOrder(outcome.bids).entries()) {
    const { expected, ...machine } = schedule.machines[index];
    const { payment, expectedPayment, steps } = outcome.settle(index);
    if (steps && !machine.work.isZero()) workings?.keep({ machine: index, payment, steps });
    options.onProgress?.(rank + 1, machines.length);
    machines[index] = {
      ...machine,
      payment,
      profit: payment.sub(machine.load),
      ...(expected && { expected: { ...expected, payment: expectedPayment } }),
    };
  }
  const { options: recorded, parameters, rounded, notes, machines: _, ...headline } = schedule;
  const inexact = outcome.rule.lottery ? { ...rounded, payments: LOTTERY_DIGITS } : rounded;
  return {
    ...headline,
    totalPayment: Rational.sum(machines.map(({ payment }) => payment)),
    options: recorded,
    parameters,
    ...(inexact && { rounded: inexact }),
    notes,
    machines,
  };
}

function machineSchedules({ round }: Auction, outcome: Outcome): MachineSchedule[] {
  const jobLists = listsByOwner(round.jobs.ids, outcome.machineOfEachJob(), round.bids.length);
  return round.machineIds.map((id, machine) => {
    const bid = outcome.bids[machine];
    const work = outcome.work(machine);
    return {
      id,
      bid,
      jobs: jobLists[machine],
      work,
      load: work.mul(bid),
      ...(!outcome.takesPart(machine) && { excluded: true as const }),
      ...(outcome.rule.lottery && { expected: { work: outcome.expectedWork(machine) } }),
    };
  });
}

function notesOn({ round, mechanism, objective, options }: Auction): string[] {
  const unread = OPTION_NAMES.filter((name) => name in round.options && !(name in options));
  const notes = unread.map((name) => `${name} has no effect on ${mechanism.name}.`);
  if (round.winners !== undefined && !leavesSomeOut(round)) {
    notes.push(
      `winners has no effect: the round has only ${counted(round.bids.length, "machine")}.`,
    );
  }
  if (usesBidGrid(objective)) {
    notes.push(
      `The rule sees each bid rounded up to ${GRID_DIGITS} significant digits, and payments are ` +
        "exact for that rule. Loads and profits use the bids as given.",
    );
  }
  if ("seed" in options && round.options.seed === undefined) notes.push(DEFAULT_SEED_NOTE);
  return notes;
}
