/**
 * The deterministic mechanisms of Lavi and Swamy, for jobs with one common high/low ratio.
 *
 * two-values           Algorithm 2    integral      makespan <= OPT + min(OPT, high)
 * equal-ratio          Section 6.1    fractional    makespan <= 2 OPT
 * equal-ratio-optimal  Algorithm 3    fractional    makespan <= OPT
 *
 * OPT is the best integral makespan. A job that takes no time fits any of them.
 */

import { errorAt, quote, type TruebidError } from "../../errors.js";
import { ceilDivide, compareIntegers, sumIntegers } from "../../exact/integers.js";
import { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import {
  LAVI_SWAMY,
  type Outcome,
  type PublicData,
  type Rule,
  type TwoValueMechanism,
} from "../mechanism.js";
import { describeReach, RATIO_REACH, requireReach } from "../reach.js";
import type { Reports } from "../reports.js";
import { type Shares, shareOf } from "../shares.js";
import { firstOtherPair, firstOtherRatio, firstTimedJob } from "../times.js";
import { addWork, type JobAmounts, LowFlow, prefixMaximalFlow } from "./low-flow.js";

const SHARED = {
  truthfulness: "deterministic",
  reach: describeReach(RATIO_REACH),
  citation: LAVI_SWAMY,
  options: [],
} as const;

export const twoValues: TwoValueMechanism = {
  ...SHARED,
  name: "two-values",
  summary: "For jobs that all have the same low time and the same high time.",
  guarantee: "2",
  prepare(data): Rule {
    const { name } = twoValues;
    const other = firstOtherPair(data.times);
    if (other >= 0) throw misfit(name, "the same two times for every job", data, other);
    const { unit, sizes, ratio } = cutJobs(name, data);
    const size = sizes[firstTimedJob(data.times)] ?? 1n;
    const jobs = { unit: unit.mul(size), sizes: sizes.map((each) => each / size), ratio };
    return { name, kind: "integral", ...ruleOn(jobs, dealWholePieces, 2n) };
  },
};

export const equalRatio: TwoValueMechanism = {
  ...SHARED,
  name: "equal-ratio",
  summary: "For jobs with one high/low ratio. Splits them into whole pieces.",
  guarantee: "2, with jobs split",
  prepare(data): Rule {
    const { name } = equalRatio;
    return { name, kind: "fractional", ...ruleOn(cutJobs(name, data), dealWholePieces, 2n) };
  },
};

export const equalRatioOptimal: TwoValueMechanism = {
  ...SHARED,
  name: "equal-ratio-optimal",
  summary: "For jobs with one high/low ratio. Splits them, and matches any integral schedule.",
  guarantee: "1, with jobs split",
  prepare(data): Rule {
    const { name } = equalRatioOptimal;
    return { name, kind: "fractional", ...ruleOn(cutJobs(name, data), fillToLevel, 1n) };
  },
};

function ruleOn(
  jobs: CutJobs,
  share: LeftoverRule,
  ratio: bigint,
): Pick<Rule, "guarantee" | "run"> {
  return { guarantee: Rational.of(ratio), run: (reports) => runRatioRoutine(jobs, reports, share) };
}

/** The paper's times are whole, high ones included, so the unit must divide them all. */
function cutJobs(name: string, data: PublicData): CutJobs {
  const { unit, low, high } = data.times;
  const other = firstOtherRatio(data.times);
  if (other >= 0) throw misfit(name, "one finite high/low ratio for all the jobs", data, other);
  requireReach(name, RATIO_REACH, data);
  const first = firstTimedJob(data.times);
  return {
    unit,
    sizes: low,
    ratio: first < 0 ? Rational.ONE : Rational.of(high[first], low[first]),
  };
}

function misfit(
  name: string,
  need: string,
  { times, jobIds }: PublicData,
  other: number,
): TruebidError {
  const examples = [...new Set([firstTimedJob(times), other])].map(
    (job) =>
      `job ${quote(jobIds[job])} takes ${quote(times.unit.mul(times.low[job]))} or ` +
      quote(times.unit.mul(times.high[job])),
  );
  const split = firstOtherRatio(times) < 0 ? ', or "equal-ratio-optimal" if jobs may be split' : "";
  const problem = `${name} needs ${need}, but ${examples.join(" and ")}. Choose "spread"${split}.`;
  return errorAt("not-applicable", ["mechanism"], problem);
}

/*
 * The routine behind Algorithms 2 and 3 of Lavi and Swamy and their equal-ratio reduction: find the
 * threshold, place pieces low by a prefix-maximal flow, and share out the rest. With all payments
 * it takes O(m^2) maximum flows at worst and O(m) in practice, however many pieces there are.
 */

/** Jobs cut into equal pieces. */
interface CutJobs {
  /** The low time of one piece. */
  readonly unit: Rational;
  readonly sizes: readonly bigint[];
  readonly ratio: Rational;
}

function runRatioRoutine(jobs: CutJobs, reports: Reports, share: LeftoverRule): Outcome {
  const { unit, sizes, ratio } = jobs;
  const pieces = { count: sumIntegers(sizes), ratio };
  const empty = new LowFlow(reports);
  for (const [job, size] of sizes.entries()) addWork(empty.waiting, job, size);
  empty.maximise();

  // The threshold with one more all-low machine is below all the others, so they start from it.
  const base = empty.copy();
  base.raiseTo(lowestThreshold(pieces, reports.machineCount));
  raiseToThreshold(base, pieces, 1n);
  const atThreshold = base.copy();
  raiseToThreshold(atThreshold, pieces, 0n);

  const flow = prefixMaximalFlow(empty, atThreshold.capacity);
  const portions = share(flow.loads, { count: pieces.count - flow.placed, ratio });
  return {
    shares: sharesOf(sizes, flow, portions),
    parameters: {
      unit: String(unit),
      ratio: String(ratio),
      threshold: String(unit.mul(flow.capacity)),
    },
    rent: (machine) => unit.mul(ratio.sub(1n)).mul(piecesOwedTo(machine, base, flow, pieces)),
  };
}

/**
 * The pieces that run low thanks to the machine's report, at the threshold that it would set by
 * reporting every job low. Its rent, the paper's Q_i less its load, is the time that they save.
 */
function piecesOwedTo(machine: number, base: LowFlow, flow: LowFlow, pieces: Pieces): bigint {
  if (flow.loads[machine] === 0n) return 0n;
  const without = base.copy();
  without.withdraw(machine);
  raiseToThreshold(without, pieces, 1n);
  // Cut down to that threshold, the prefix-maximal flow is still a maximum flow.
  const cuts = flow.loads.map((load) => load - without.capacity).filter((cut) => cut > 0n);
  return flow.placed - sumIntegers(cuts) - without.placed;
}

/** The waiting jobs fill the machines' portions, both in input order. */
function sharesOf(sizes: readonly bigint[], flow: LowFlow, { amounts, scale }: Portions): Shares {
  const works = flow.held.map(
    (work): JobAmounts => new Map(Array.from(work, ([job, amount]) => [job, amount * scale])),
  );
  const room = [...amounts];
  let machine = 0;
  for (const [job, size] of sizes.entries()) {
    if (size === 0n) works[0].set(job, 0n);
    for (let left = (flow.waiting.get(job) ?? 0n) * scale; left > 0n; ) {
      while (room[machine] === 0n) machine++;
      const amount = left < room[machine] ? left : room[machine];
      addWork(works[machine], job, amount);
      room[machine] -= amount;
      left -= amount;
    }
  }
  return works.map((work) =>
    Array.from(work, ([job, amount]) => shareOf(job, amount, sizes[job] * scale)).sort(
      (a, b) => a.job - b.job,
    ),
  );
}

/** Work counted in pieces, each of which takes time 1 where it is low and `ratio` elsewhere. */
interface Pieces {
  readonly count: bigint;
  readonly ratio: Rational;
}

/** No threshold is below one high piece, or below the average load with every piece low. */
function lowestThreshold({ count, ratio }: Pieces, machineCount: number): bigint {
  return ratio.max(Rational.of(count, BigInt(machineCount))).ceil();
}

/**
 * Raises a maximum flow to the threshold: the least whole capacity at which the total load, with
 * the unplaced pieces high, is at most m times the capacity. `allLow` counts machines outside the
 * flow that take any piece low.
 *
 * The total load is convex in the capacity, so Newton's method never overshoots. Each step but the
 * last two shrinks the bottleneck, which bounds the steps by m + 2 whatever the digits.
 */
function raiseToThreshold(flow: LowFlow, { count, ratio }: Pieces, allLow: bigint): void {
  const { numerator: high, denominator: low } = ratio;
  const machines = BigInt(flow.loads.length);
  for (;;) {
    const placed = flow.placed + allLow * flow.capacity;
    const overload = high * count - (high - low) * placed - low * machines * flow.capacity;
    if (overload <= 0n) return;
    const relief = low * machines + (high - low) * (BigInt(flow.bottleneck.length) + allLow);
    flow.raiseTo(flow.capacity + ceilDivide(overload, relief));
  }
}

/* The two ways to share out the pieces that the flow leaves. Each of them runs high. */

/** Machine i takes `amounts[i] / scale` pieces. */
interface Portions {
  readonly amounts: readonly bigint[];
  readonly scale: bigint;
}

type LeftoverRule = (loads: readonly bigint[], left: Pieces) => Portions;

/** Raises the least loaded machines to one common level. */
function fillToLevel(loads: readonly bigint[], { count, ratio }: Pieces): Portions {
  const { numerator: high, denominator: low } = ratio;
  const rising = loads.map((load) => load * low).sort(compareIntegers);
  // The level is volume / under.
  let volume = count * high;
  let under = 0n;
  for (const load of rising) {
    if (load * under > volume) break;
    volume += load;
    under++;
  }
  const amounts = loads.map((load) => volume - load * low * under);
  return { amounts: amounts.map((amount) => (amount > 0n ? amount : 0n)), scale: under * high };
}

/** Gives each piece in turn to the least loaded machine, the first on a tie, in O(m log m) steps. */
function dealWholePieces(loads: readonly bigint[], left: Pieces): Portions {
  const level = fillToLevel(loads, left);
  const amounts = level.amounts.map((amount) => amount / level.scale);
  // Fewer than m pieces remain, for the machines that are furthest below the level.
  const gaps = level.amounts.map((amount) => amount % level.scale);
  const neediest = indices(loads.length).sort((a, b) => compareIntegers(gaps[b], gaps[a]));
  for (const machine of neediest.slice(0, Number(left.count - sumIntegers(amounts)))) {
    amounts[machine]++;
  }
  return { amounts, scale: 1n };
}
