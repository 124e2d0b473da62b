import { errorAt } from "../errors.js";
import { highest } from "../exact/extremes.js";
import { Rational } from "../exact/rational.js";
import { DEFAULT_SEED, DEFAULT_SEED_NOTE } from "../model/options.js";
import { FORMAT_VERSION, type RunOptions } from "../model/result.js";
import { heedingSignal } from "../model/signal.js";
import type { Outcome, PublicData, Rule } from "./mechanism.js";
import { drawSchedule, seededCoin } from "./mechanisms/draw.js";
import { fractionalOptimum, supportLimitedOptimum } from "./mechanisms/fractional-optimum.js";
import { isWithin, RATIO_REACH, SPREAD_REACH } from "./reach.js";
import { findTwoValueMechanism } from "./registry.js";
import type { Reports } from "./reports.js";
import type {
  TwoValueMachineResult,
  TwoValueMachineSchedule,
  TwoValueResult,
  TwoValueSchedule,
} from "./result.js";
import { type ParsedTwoValueRound, parseTwoValueRound, type TwoValueRound } from "./round.js";
import { loadsOf, namedShares } from "./shares.js";
import { fastestBound, fastestTimes, firstOtherRatio } from "./times.js";

/**
 * Assigns the jobs of a two-value round, without payments.
 *
 * @param round - Each job's low and high time, and the jobs that each machine reports low.
 * @throws {TruebidError} For a fault in the round, which its `path` names; "not-applicable" or
 * "out-of-reach" where the mechanism cannot serve it.
 * @example
 * allocateTwoValue({ jobs: [{ low: 2, high: 5 }], machines: [{ low: ["j1"] }, { low: [] }] });
 */
export function allocateTwoValue(round: TwoValueRound): TwoValueSchedule {
  return runRound(parseTwoValueRound(round)).schedule;
}

/**
 * Assigns the jobs of a two-value round, and pays each owner so that reporting the true low jobs
 * is the best strategy.
 *
 * @param round - Each job's low and high time, and the jobs that each machine reports low.
 * @param options - `onProgress` is called as each machine's payment is settled.
 * @throws {TruebidError} As `allocateTwoValue` does.
 * @example
 * clearTwoValue({ jobs: [{ low: 2, high: 5 }], machines: [{ low: ["j1"] }, { low: [] }] });
 */
export function clearTwoValue(round: TwoValueRound, options: RunOptions = {}): TwoValueResult {
  return heedingSignal(options, (heeded) => resultOf(round, heeded));
}

function resultOf(round: TwoValueRound, runOptions: RunOptions): TwoValueResult {
  const { schedule, outcome } = runRound(parseTwoValueRound(round));
  const { options, parameters, notes, machines: unpaid, ...headline } = schedule;
  const machines = unpaid.map(({ expected, ...machine }, index): TwoValueMachineResult => {
    const rent = outcome.rent(index);
    runOptions.onProgress?.(index + 1, unpaid.length);
    return {
      ...machine,
      payment: machine.load.add(rent),
      profit: rent,
      ...(expected && { expected: { ...expected, payment: expected.load.add(rent) } }),
    };
  });
  const totalPayment = Rational.sum(machines.map(({ payment }) => payment));
  return { ...headline, totalPayment, options, parameters, notes, machines };
}

function runRound(round: ParsedTwoValueRound): { schedule: TwoValueSchedule; outcome: Outcome } {
  const { data, reports, mechanism } = round;
  if (typeof mechanism !== "string") {
    const problem =
      "a rule of your own has no payments. Audit it, or make it truthful: " +
      'pass it as "algorithm", with the mechanism "spread".';
    throw errorAt("not-truthful", ["mechanism"], problem);
  }
  const rule = findTwoValueMechanism(mechanism).prepare(data);
  const outcome = rule.run(reports);
  const machines = machineSchedules(round, rule, outcome);
  const loads = machines.map(({ load }) => load);
  const schedule: TwoValueSchedule = {
    formatVersion: FORMAT_VERSION,
    mechanism: rule.name,
    objective: "makespan",
    value: highest(loads),
    bound: makespanBound(data, reports, rule.kind),
    guarantee: rule.guarantee,
    totalCost: Rational.sum(loads),
    options: { mechanism, ...(rule.kind === "lottery" && { seed: round.seed ?? DEFAULT_SEED }) },
    parameters: outcome.parameters ?? {},
    notes: notesOn(round, rule),
    machines,
  };
  return { schedule, outcome };
}

function machineSchedules(
  { data, reports, machineIds, seed = DEFAULT_SEED }: ParsedTwoValueRound,
  { kind }: Rule,
  { shares }: Outcome,
): TwoValueMachineSchedule[] {
  const { times, jobIds } = data;
  const lottery = kind === "lottery";
  const given = lottery ? drawSchedule(shares, times, reports, seededCoin(seed)) : shares;
  const loads = loadsOf(given, times, reports);
  const expectedLoads = lottery ? loadsOf(shares, times, reports) : undefined;
  return machineIds.map((id, machine) => ({
    id,
    ...(kind === "fractional"
      ? { shares: namedShares(given[machine], jobIds) }
      : { jobs: given[machine].map(({ job }) => jobIds[job]) }),
    load: loads[machine],
    ...(expectedLoads && {
      expected: { shares: namedShares(shares[machine], jobIds), load: expectedLoads[machine] },
    }),
  }));
}

function notesOn({ given, seed }: ParsedTwoValueRound, rule: Rule): string[] {
  const { name, kind } = rule;
  const read = kind === "lottery" ? ["seed", "algorithm"] : [];
  const notes = given
    .filter((option) => !read.includes(option))
    .map((option) => `${option} has no effect on ${name}.`);
  if (kind === "lottery" && seed === undefined) notes.push(DEFAULT_SEED_NOTE);
  return [...notes, ...(rule.notes ?? [])];
}

/** A makespan that no schedule of the kind beats, in real units. */
function makespanBound(data: PublicData, reports: Reports, kind: Rule["kind"]): Rational {
  const { times } = data;
  if (kind === "fractional") return fractionalOptimum(times, reports).makespan.mul(times.unit);
  const flowsAreQuick = isWithin(firstOtherRatio(times) < 0 ? RATIO_REACH : SPREAD_REACH, data);
  const bound = flowsAreQuick
    ? supportLimitedOptimum(times, reports).makespan
    : fastestBound(fastestTimes(times, reports), data.machineCount);
  // An integral makespan is a whole number of units.
  return times.unit.mul(bound.ceil());
}
