import { sumIntegers } from "../exact/integers.js";
import { Rational } from "../exact/rational.js";
import type { Reports } from "./reports.js";

/** The public times of the jobs, in input order, as whole multiples of the unit. */
export interface Times {
  /** The greatest rational that divides every time. */
  readonly unit: Rational;
  readonly low: readonly bigint[];
  readonly high: readonly bigint[];
}

export function timeOn(times: Times, reports: Reports, machine: number, job: number): bigint {
  return reports.isLow(machine, job) ? times.low[job] : times.high[job];
}

/** Each job's time on its fastest machine. */
export function fastestTimes(times: Times, reports: Reports): bigint[] {
  return times.low.map((low, job) => (reports.lowMachines(job).length > 0 ? low : times.high[job]));
}

/** No integral makespan is below the longest of the fastest times, or below their average load. */
export function fastestBound(fastest: readonly bigint[], machineCount: number): Rational {
  return Rational.of(sumIntegers(fastest), BigInt(machineCount)).max(longest(fastest));
}

export function longest(times: readonly bigint[]): bigint {
  let most = 0n;
  for (const time of times) if (time > most) most = time;
  return most;
}

/** The first job that can take any time, or -1. */
export function firstTimedJob({ high }: Times): number {
  return high.findIndex((time) => time > 0n);
}

/** The first timed job whose times differ from those of the first, or -1. */
export function firstOtherPair(times: Times): number {
  const { low, high } = times;
  const first = firstTimedJob(times);
  return high.findIndex(
    (time, job) => time > 0n && (time !== high[first] || low[job] !== low[first]),
  );
}

/** The first timed job whose high/low ratio is infinite or differs from that of the first, or -1. */
export function firstOtherRatio(times: Times): number {
  const { low, high } = times;
  const first = firstTimedJob(times);
  return high.findIndex(
    (time, job) => time > 0n && (low[job] === 0n || time * low[first] !== low[job] * high[first]),
  );
}
