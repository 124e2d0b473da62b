import { lcm } from "../exact/integers.js";
import { Rational } from "../exact/rational.js";
import type { Reports } from "./reports.js";
import type { JobShare } from "./result.js";
import { type Times, timeOn } from "./times.js";

/** A part of a job, above 0 and at most 1. In a lottery it is a probability. */
export interface Share {
  readonly job: number;
  readonly share: Rational;
}

/** For each machine, its shares by rising job. The shares of each job sum to exactly 1. */
export type Shares = readonly (readonly Share[])[];

/** All of nothing is the whole job. */
export function shareOf(job: number, amount: bigint, whole: bigint): Share {
  return { job, share: amount === whole ? Rational.ONE : Rational.of(amount, whole) };
}

export function noShares(machineCount: number): Share[][] {
  return Array.from({ length: machineCount }, () => []);
}

export function wholeShares(machineOf: ArrayLike<number>, machineCount: number): Shares {
  const shares = noShares(machineCount);
  for (let job = 0; job < machineOf.length; job++) {
    shares[machineOf[job]].push({ job, share: Rational.ONE });
  }
  return shares;
}

export function commonDenominator(shares: readonly Share[]): bigint {
  let common = 1n;
  for (const { share } of shares) {
    if (common % share.denominator !== 0n) common = lcm(common, share.denominator);
  }
  return common;
}

export function namedShares(held: readonly Share[], jobIds: readonly string[]): JobShare[] {
  return held.map(({ job, share }) => ({ job: jobIds[job], share }));
}

/** Each machine's load, in real units. */
export function loadsOf(shares: Shares, times: Times, reports: Reports): Rational[] {
  return shares.map((held, machine) => {
    // Most shares have the same denominator, so grouping saves a gcd for each.
    const sums = new Map<bigint, bigint>();
    for (const { job, share } of held) {
      const term = share.numerator * timeOn(times, reports, machine, job);
      sums.set(share.denominator, (sums.get(share.denominator) ?? 0n) + term);
    }
    const terms = Array.from(sums, ([denominator, sum]) => ({ numerator: sum, denominator }));
    return Rational.sum(terms).mul(times.unit);
  });
}
