/**
 * Algorithm 1 of Lavi and Swamy: any schedule becomes truthful once it is spread, so that a machine
 * has at least 1/m of each job that it reports low and at most 1/m of each other job. Spreading the
 * optimal fractional schedule and rounding it gives makespan <= 3 OPT in every draw.
 *
 * The paper leaves payments in polynomial time open. These take O(mn): the load, plus
 * (high - low)/m for each job reported low. docs/two-value.md has the proof.
 */

import { sumIntegers } from "../../exact/integers.js";
import { Rational } from "../../exact/rational.js";
import { runAlgorithm } from "../algorithm.js";
import {
  LAVI_SWAMY,
  type Outcome,
  type PublicData,
  type Rule,
  type TwoValueMechanism,
} from "../mechanism.js";
import { describeReach, requireReach, SPREAD_REACH } from "../reach.js";
import type { Reports } from "../reports.js";
import { noShares, type Shares, shareOf } from "../shares.js";
import type { Times } from "../times.js";
import { supportLimitedOptimum } from "./fractional-optimum.js";

export const spread: TwoValueMechanism = {
  name: "spread",
  truthfulness: "in expectation",
  summary: "For any times. Spreads the best fractional schedule over the machines, then draws.",
  guarantee: "3, in every draw",
  reach: describeReach(SPREAD_REACH),
  citation: LAVI_SWAMY,
  options: ["seed"],
  prepare(data): Rule {
    requireReach(spread.name, SPREAD_REACH, data);
    return {
      name: spread.name,
      kind: "lottery",
      guarantee: data.algorithm ? null : Rational.of(3n),
      run: (reports) => ({
        ...spreadSchedule(data, reports),
        rent: (machine) => rentOf(machine, data.times, reports),
      }),
    };
  },
};

function spreadSchedule(data: PublicData, reports: Reports): Omit<Outcome, "rent"> {
  const { times, algorithm } = data;
  if (algorithm) {
    const shares = spreadOut(runAlgorithm(algorithm, "algorithm", data, reports), reports);
    return { shares, parameters: { algorithm: "custom" } };
  }
  const { makespan, held } = supportLimitedOptimum(times, reports);
  const lowShares = held.map((work) =>
    Array.from(work, ([job, amount]) =>
      shareOf(job, amount, times.low[job] * makespan.denominator),
    ),
  );
  // A low time of 0 takes no room, so the flow leaves it out.
  for (const [job, time] of times.low.entries()) {
    if (time === 0n) lowShares[reports.lowMachines(job)[0]]?.push({ job, share: Rational.ONE });
  }
  const threshold = String(makespan.mul(times.unit));
  return { shares: spreadOut(lowShares, reports), parameters: { threshold } };
}

/**
 * Every low machine gets 1/m of a job, plus the part of its own share that the other low machines
 * leave. What ran high is split evenly, so only the low shares of the schedule are read.
 */
function spreadOut(schedule: Shares, reports: Reports): Shares {
  const { jobCount, machineCount } = reports;
  const even = Rational.of(1n, BigInt(machineCount));
  const lowShares = Array.from({ length: jobCount }, () => new Map<number, Rational>());
  for (const [machine, held] of schedule.entries()) {
    for (const { job, share } of held) {
      if (reports.isLow(machine, job)) lowShares[job].set(machine, share);
    }
  }
  const shares = noShares(machineCount);
  for (const [job, own] of lowShares.entries()) {
    const onHigh = Rational.ONE.sub(Rational.sum(own.values())).mul(even);
    const kept = even.mul(BigInt(machineCount - reports.lowMachines(job).length));
    for (let machine = 0; machine < machineCount; machine++) {
      const low = reports.isLow(machine, job);
      const share = low ? (own.get(machine)?.mul(kept).add(even) ?? even) : onHigh;
      if (!share.isZero()) shares[machine].push({ job, share });
    }
  }
  return shares;
}

function rentOf(machine: number, { unit, low, high }: Times, reports: Reports): Rational {
  const savings = low.map((time, job) => (reports.isLow(machine, job) ? high[job] - time : 0n));
  return unit.mul(sumIntegers(savings)).div(reports.machineCount);
}
