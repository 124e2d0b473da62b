/**
 * `uniform` of Auletta, De Prisco, Penna and Persiano. A machine of speed s stands for s identical
 * virtual machines. Each job goes to the lightest virtual machine, and the real machines, in rank
 * order, take the heaviest that are left.
 *
 * Speeds are rounded down to powers of 2 and counted in units of the slowest, so that every bid is
 * admissible. With `maxSpeed` they are whole numbers and count as they are; the paper's blocks,
 * whose number is the gcd of the speeds, are left out: they are monotone only on the divisible
 * speeds of its Theorem 6.
 *
 * Monotone. Makespan <= OPT on the rounded speeds + the largest job's time on one virtual machine,
 * which is no constant ratio. One run takes O(n log n + m) time, whatever the speeds.
 */

import { errorAt, type Problem, quote } from "../../../errors.js";
import { bitLength, prefixSums, sumIntegers } from "../../../exact/integers.js";
import { Rational } from "../../../exact/rational.js";
import { firstIndex, indices } from "../../../exact/search.js";
import type { Option } from "../../../model/options.js";
import type { Assignment, Workload } from "../../../model/workload.js";
import { CITATIONS } from "../../model/citations.js";
import type { BidDomain, Mechanism, Step } from "../../model/mechanism.js";
import type { MechanismOptions } from "../../model/options.js";
import { type Bids, rankOrder } from "../../model/ranking.js";
import { type Bundles, handOut, sortedBundles } from "../../parts/bundles.js";
import { listSchedule } from "../../parts/greedy.js";
import { ANY_ROUND, paymentsOutOfReach } from "../../parts/reach.js";
import { doublingClassRule, POWERS_OF_TWO } from "./doubling-classes.js";
import type { Phase } from "./phases.js";

/** The most that all payments may take at worst, in placements of one job. */
const BUDGET = 1e8;

/** With this option, the only admissible bids are 1/maxSpeed, ..., 1/2 and 1. */
export const MAX_SPEED: Option = {
  name: "maxSpeed",
  value: "integer",
  help: "uniform, opt-gc: speeds are whole, and at most this",
  takes: { wholeFrom: 1 },
  description: "For uniform and opt-gc: every speed is a whole number from 1 to this.",
  label: "Highest whole speed",
  blank: "none",
};

export const uniform: Mechanism = {
  name: "uniform",
  objectives: ["makespan"],
  truthfulness: "deterministic",
  summary: "Balances identical virtual machines, and deals them out in proportion to speed.",
  guarantee: "additive only",
  reach: "150,000 jobs on 100 machines",
  citation: CITATIONS.auletta,
  defaults: { maxSpeed: undefined },
  declares: [MAX_SPEED],
  domain: wholeSpeedDomain,
  prepare: ({ workload, options: { maxSpeed } }) => ({
    ...uniformRule(workload, maxSpeed),
    highestBid: maxSpeed === undefined ? undefined : Rational.ONE,
    guarantee: () => null,
  }),
};

export function uniformRule(workload: Workload, maxSpeed: number | undefined): Phase {
  return maxSpeed === undefined ? onRoundedSpeeds(workload) : onSpeedsUpTo(maxSpeed, workload);
}

function onRoundedSpeeds(workload: Workload): Phase {
  const { sizes } = workload;
  const rule = doublingClassRule(workload, (exponents) =>
    ranksOfJobs(sizes, relativeSpeeds(exponents)),
  );
  return {
    allocate: rule.allocate,
    workCurves: (bids, ceiling): ((machine: number) => readonly Step[]) => {
      // A machine n times slower than the fastest is idle, which bounds the classes in play.
      const classCount = bitLength(BigInt(sizes.length)) + 1;
      if (Math.min(bids.length, classCount) * classCount * sizes.length > BUDGET) {
        const cause = `${sizes.length} jobs must be scheduled again for each rounded speed`;
        throw paymentsOutOfReach(uniform.name, cause, `Use ${ANY_ROUND}`);
      }
      return rule.workCurves(bids, ceiling);
    },
  };
}

function onSpeedsUpTo(maxSpeed: number, { sizes }: Workload): Phase {
  return {
    allocate: (bids): Assignment => {
      const order = rankOrder(bids);
      const speeds = wholeSpeeds(bids, maxSpeed);
      const falling = order.map((machine) => speeds[machine]);
      return handOut(ranksOfJobs(sizes, falling), order);
    },
    workCurves: (bids, ceiling): ((machine: number) => Step[]) => {
      // A step costs more as maxSpeed grows: a payment's denominator is lcm(1, ..., maxSpeed).
      if (maxSpeed * (sizes.length + bids.length * (50 + maxSpeed / 200)) > BUDGET) {
        const cause = `each of ${maxSpeed} speeds needs a schedule of its own`;
        throw paymentsOutOfReach(
          uniform.name,
          cause,
          (spell) => `Lower ${spell(MAX_SPEED.name)} or leave it out`,
        );
      }
      const curves = wholeSpeedCurves(sizes, bids, slowestSpeed(ceiling));
      return (machine: number): Step[] => curves[machine];
    },
  };
}

export function virtualMachineCount(bids: Bids, maxSpeed: number | undefined): bigint {
  if (maxSpeed !== undefined) return sumIntegers(wholeSpeeds(bids, maxSpeed));
  return sumIntegers(relativeSpeeds(bids.map((bid) => POWERS_OF_TWO.ceilExponent(bid))));
}

function relativeSpeeds(exponents: readonly number[]): bigint[] {
  const slowest = Math.max(...exponents);
  return exponents.map((exponent) => 1n << BigInt(slowest - exponent));
}

/** The virtual machines that hold a job, heaviest first: at most one for each job. */
function balance(sizes: readonly bigint[], virtualCount: bigint): Bundles {
  if (virtualCount >= sizes.length) {
    return { bundleOf: Int32Array.from(sizes.keys()), weights: sizes };
  }
  const count = Number(virtualCount);
  return sortedBundles(sizes, listSchedule(sizes, count), count);
}

/** The rank that takes each job. The speeds must be falling. */
function ranksOfJobs(sizes: readonly bigint[], speeds: readonly bigint[]): Int32Array {
  const starts = prefixSums(speeds);
  const { bundleOf, weights } = balance(sizes, starts[speeds.length]);
  const takers = new Int32Array(weights.length);
  for (const rank of speeds.keys())
    takers.fill(rank, Number(starts[rank]), Number(starts[rank + 1]));
  return handOut(bundleOf, takers);
}

/** Whichever machine loses some speed, as many virtual machines are left: one run serves all. */
function wholeSpeedCurves(sizes: readonly bigint[], bids: Bids, slowest: bigint): Step[][] {
  const order = rankOrder(bids);
  const speeds = order.map((machine) => bids[machine].denominator);
  const starts = prefixSums(speeds);
  const curves = indices(bids.length).map((): Step[] => []);
  for (let lost = 1n; speeds[0] - lost >= slowest; lost++) {
    const heaviest = prefixSums(balance(sizes, starts[bids.length] - lost).weights);
    const weightOfFirst = (count: bigint): bigint =>
      heaviest[Math.min(Number(count), heaviest.length - 1)];
    for (const [rank, machine] of order.entries()) {
      const speed = speeds[rank] - lost;
      if (speed < slowest) break;
      const behind = (other: number): boolean =>
        speeds[other] < speed || (speeds[other] === speed && order[other] > machine);
      const start = starts[firstIndex(rank + 1, bids.length, behind)] - speeds[rank];
      const work = weightOfFirst(start + speed) - weightOfFirst(start);
      curves[machine].push({ upTo: Rational.of(1n, speed), work });
    }
  }
  return curves;
}

export function wholeSpeedDomain({ maxSpeed }: MechanismOptions): BidDomain | undefined {
  if (maxSpeed === undefined) return undefined;
  return {
    highest: Rational.ONE,
    require: (bids) => wholeSpeeds(bids, maxSpeed),
    first: (count) =>
      indices(Math.min(maxSpeed, count)).map((at) => Rational.of(1n, BigInt(at + 1))),
    round(bid: Rational, direction: "up" | "down"): Rational {
      const speed = direction === "down" ? bid.inverse().ceil() : bid.inverse().floor();
      return Rational.of(speed).min(maxSpeed).inverse();
    },
  };
}

export function wholeSpeeds(bids: Bids, maxSpeed: number): bigint[] {
  const stray = bids.find((bid) => bid.numerator !== 1n || bid.denominator > maxSpeed);
  if (stray === undefined) return bids.map((bid) => bid.denominator);
  // A rule is not told of machines above the reserve, so only the bid can identify this one.
  const problem: Problem = (spell) =>
    `a machine has speed ${quote(stray.inverse())} (bid ${quote(stray)}), which is not a whole ` +
    `number from 1 to ${maxSpeed}. Correct that speed, or leave ${spell(MAX_SPEED.name)} out.`;
  throw errorAt("invalid-option", [MAX_SPEED.name], problem);
}

/** The least whole speed that takes part. */
export function slowestSpeed(ceiling: Rational | undefined): bigint {
  return ceiling === undefined ? 1n : ceiling.inverse().ceil();
}

/**
 * Restricts tidy steps to the admissible bids: between two of those, the work is that of the
 * higher. Where a step ends on one exactly, ties decide, so the rule itself is asked.
 */
export function onWholeSpeeds(
  steps: readonly Step[],
  ceiling: Rational | undefined,
  workAt: (bid: Rational) => bigint,
): Step[] {
  const slowest = slowestSpeed(ceiling);
  const restricted: Step[] = [];
  for (const { upTo, work } of steps) {
    const speed = upTo.inverse().floor();
    if (speed < slowest) return [...restricted, { upTo: Rational.of(1n, slowest), work }];
    restricted.push({ upTo: Rational.of(1n, speed + 1n), work });
    if (upTo.numerator === 1n) restricted.push({ upTo, work: workAt(upTo) });
  }
  return restricted;
}
