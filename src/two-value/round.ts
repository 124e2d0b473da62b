import { OPTION_NAMES, relatedOptions } from "../bids/mechanisms/registry.js";
import { errorAt, type Path, quote, suggest } from "../errors.js";
import type { Fraction } from "../exact/parse-fraction.js";
import type { Numeric } from "../exact/rational.js";
import {
  type Fields,
  isFields,
  readFraction,
  readIds,
  readList,
  readPositive,
  readRoundFields,
  rejectUnknownKeys,
} from "../model/fields.js";
import { readOptions } from "../model/options.js";
import { scaleToIntegers } from "../model/scale.js";
import type { PublicData, TwoValueAlgorithm } from "./mechanism.js";
import { Reports } from "./reports.js";
import type { Times } from "./times.js";

/** A job with its two public times, where 0 <= low <= high. */
export interface TwoValueJob {
  readonly id?: string;
  readonly low: Numeric;
  readonly high: Numeric;
}

/** A machine of a two-value round, with its owner's report. */
export interface TwoValueMachine {
  readonly id?: string;
  /** The owner's report: the ids of the jobs that take their low time here. */
  readonly low: readonly string[];
}

/** Jobs with two public times each, and one report from the owner of each machine. */
export interface TwoValueRound {
  readonly jobs: readonly TwoValueJob[];
  readonly machines: readonly TwoValueMachine[];
  readonly objective?: "makespan";
  /** A name from `mechanisms`; the default is "auto". An audit also takes a rule of your own. */
  readonly mechanism?: string | TwoValueAlgorithm;
  /** For `spread`: the algorithm to make truthful, in place of the optimal fractional schedule. */
  readonly algorithm?: TwoValueAlgorithm;
  /** Fixes the draw of `spread`. Owners must not know it when they report. */
  readonly seed?: Numeric;
}

export interface ParsedTwoValueRound {
  readonly data: PublicData;
  readonly machineIds: readonly string[];
  readonly reports: Reports;
  readonly mechanism: string | TwoValueAlgorithm;
  readonly seed: number | undefined;
  /** The names of the options that were given. */
  readonly given: readonly string[];
}

/** The options of a round of bids are checked and then noted as idle, so that flags carry over. */
const OPTIONS = ["algorithm", "reserve", ...OPTION_NAMES];
const ROUND_KEYS = ["jobs", "machines", "objective", "mechanism", ...OPTIONS];
const TIME_KEYS = ["low", "high"];
const JOB_KEYS = ["id", ...TIME_KEYS];
const MACHINE_KEYS = ["id", "low"];
const INFINITE = /^\s*\+?(inf|infinity|infinite|∞)\s*$/i;

/** Jobs times machines. The reports take one bit for each pair. */
const MOST_PAIRS = 200_000_000;

/** Tells a two-value round by its first job and machine. It does not validate. */
export function isTwoValueRound(value: unknown): value is TwoValueRound {
  if (!isFields(value)) return false;
  return [value.jobs, value.machines].some((list) => {
    const first: unknown = Array.isArray(list) ? list[0] : undefined;
    return isFields(first) && TIME_KEYS.some((key) => first[key] !== undefined);
  });
}

export function parseTwoValueRound(round: unknown): ParsedTwoValueRound {
  const fields = readRoundFields(round, ROUND_KEYS);
  const jobs = readList(fields, "jobs");
  const machines = readList(fields, "machines");
  if (jobs.length * machines.length > MOST_PAIRS) {
    const problem =
      `${jobs.length} jobs times ${machines.length} machines is more than the limit of ` +
      `${MOST_PAIRS} pairs. Split the round.`;
    throw errorAt("limit-exceeded", ["jobs"], problem);
  }
  requireMakespan(fields.objective ?? "makespan");
  if (fields.reserve != null) readPositive(fields.reserve, ["reserve"]);
  const times = readTimes(jobs);
  const jobIds = readIds(jobs, "jobs");
  return {
    data: { times, jobIds, machineCount: machines.length, algorithm: readAlgorithm(fields) },
    machineIds: readIds(machines, "machines"),
    reports: readReports(machines, jobIds),
    mechanism: readMechanism(fields.mechanism ?? "auto"),
    seed: readOptions(fields, relatedOptions).seed as number | undefined,
    given: OPTIONS.filter((name) => fields[name] != null),
  };
}

function requireMakespan(objective: unknown): void {
  if (objective === "makespan") return;
  const problem = `no two-value mechanism serves ${quote(objective)}. Use "makespan".`;
  throw errorAt("not-applicable", ["objective"], problem);
}

function readMechanism(value: unknown): string | TwoValueAlgorithm {
  if (typeof value === "string" || typeof value === "function") {
    return value as string | TwoValueAlgorithm;
  }
  const problem = `${quote(value)} is not a mechanism. Give a name such as "auto".`;
  throw errorAt("invalid-option", ["mechanism"], problem);
}

function readAlgorithm({ algorithm }: Fields): TwoValueAlgorithm | undefined {
  if (algorithm == null) return undefined;
  if (typeof algorithm === "function") return algorithm as TwoValueAlgorithm;
  const problem = `${quote(algorithm)} is not a function. Give one from the times to a schedule.`;
  throw errorAt("invalid-option", ["algorithm"], problem);
}

function readTimes(list: readonly unknown[]): Times {
  const jobs = Array.from(list, readJobFields);
  // Each job has two entries: its low time, then its high time.
  const place = (entry: number): Path => ["jobs", entry >> 1, TIME_KEYS[entry & 1]];
  const read = (entry: number): Fraction =>
    readTime(jobs[entry >> 1][TIME_KEYS[entry & 1]], () => place(entry));
  const { unit, multiples } = scaleToIntegers(2 * jobs.length, read, place);
  const low = jobs.map((_, job) => multiples[2 * job]);
  const high = jobs.map((_, job) => multiples[2 * job + 1]);
  const wrong = low.findIndex((time, job) => time > high[job]);
  if (wrong < 0) return { unit, low, high };
  const problem =
    `the low time ${quote(jobs[wrong].low)} is above the high time ${quote(jobs[wrong].high)}. ` +
    "Swap them, or correct one.";
  throw errorAt("invalid-round", ["jobs", wrong, "low"], problem);
}

function readJobFields(job: unknown, index: number): Fields {
  if (!isFields(job) || (job.size !== undefined && job.low === undefined)) {
    const problem =
      'has no low and high times. Write it like {"low": 2, "high": 5}, ' +
      "or pass a round of sizes and bids to clear.";
    throw errorAt("invalid-round", ["jobs", index], problem);
  }
  rejectUnknownKeys(job, JOB_KEYS, ["jobs", index]);
  const { high } = job;
  // JSON.stringify writes Infinity as null.
  if (high === null || high === Infinity || (typeof high === "string" && INFINITE.test(high))) {
    const problem =
      "an infinite high time would make a truthful payment infinite. " +
      'To model "cannot run", give a finite high time: the price of having the job done elsewhere.';
    throw errorAt("invalid-number", ["jobs", index, "high"], problem);
  }
  return job;
}

function readTime(value: unknown, place: () => Path): Fraction {
  const time = readFraction(value, place);
  if (time.numerator >= 0n) return time;
  throw errorAt("invalid-number", place(), `${quote(value)} is negative. Give 0 or more.`);
}

function readReports(machines: readonly unknown[], jobIds: readonly string[]): Reports {
  const positions = new Map(jobIds.map((id, job) => [id, job]));
  const reports = new Reports(jobIds.length, machines.length);
  for (let machine = 0; machine < machines.length; machine++) {
    const named = readLowList(machines[machine], ["machines", machine]);
    for (let entry = 0; entry < named.length; entry++) {
      const id = named[entry];
      const job = positions.get(typeof id === "number" ? String(id) : (id as string));
      if (job === undefined) {
        const problem = `unknown job ${quote(id)}. ${suggest(String(id), jobIds)}`;
        throw errorAt("unknown-id", ["machines", machine, "low", entry], problem);
      }
      reports.set(machine, job, true);
    }
  }
  return reports;
}

function readLowList(machine: unknown, path: Path): readonly unknown[] {
  const remedy = "List the ids of the jobs that are low on this machine, or give [] for none.";
  if (!isFields(machine)) {
    const problem = `${quote(machine)} is not a report. Write it like {"low": ["j1"]}.`;
    throw errorAt("invalid-round", path, problem);
  }
  rejectUnknownKeys(machine, MACHINE_KEYS, path);
  if (Array.isArray(machine.low)) return machine.low;
  const cause = machine.low === undefined ? "is missing" : `${quote(machine.low)} is not a list`;
  throw errorAt("invalid-round", [...path, "low"], `${cause}. ${remedy}`);
}
