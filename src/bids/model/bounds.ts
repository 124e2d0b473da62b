import TinyQueue from "tinyqueue";
import { highest } from "../../exact/extremes.js";
import { Rational } from "../../exact/rational.js";
import { firstIndex } from "../../exact/search.js";
import { rootSignificant, roundSignificant } from "../../exact/significant.js";
import type { Workload } from "../../model/workload.js";
import { NORM_DIGITS, type Objective } from "./objective.js";
import type { Bids } from "./ranking.js";

/** A value that no schedule beats: a lower bound, or for cover an upper one. */
export function certifiedBound(
  objective: Objective,
  workload: Workload,
  unit: Rational,
  bids: Bids,
): Rational {
  const rising = [...bids].sort((a, b) => a.compare(b));
  switch (objective.kind) {
    case "makespan":
      return makespanBound(workload, rising).mul(unit);
    case "cover":
      return coverBound(workload, rising).mul(unit);
    case "norm": {
      const { power } = objective;
      const score = normPowerBound(workload, rising, power).mul(unit.pow(power));
      return rootSignificant(score, power, NORM_DIGITS, "down");
    }
    case "custom": {
      // Some load reaches the makespan bound, the loads total at least W x the lowest bid, and by
      // convexity the rest cost least when they are equal.
      const peak = makespanBound(workload, rising).mul(unit);
      const others = BigInt(bids.length - 1);
      if (others === 0n) return objective.cost(peak);
      const rest = rising[0].mul(workload.total).mul(unit).sub(peak).max(Rational.ZERO);
      return objective.cost(peak).add(objective.cost(rest.div(others)).mul(others));
    }
  }
}

/** Far above the rounding error of the estimates, which only pick the terms to compute exactly. */
const FILTER_MARGIN = 1 - 1e-9;

/** The counting bound only helps while machines hold few jobs each. */
const COUNTED_JOBS_PER_MACHINE = 8;

/** A lower bound on the makespan, in units of the workload. The bids must be rising. */
export function makespanBound(workload: Workload, risingBids: Bids): Rational {
  if (workload.total === 0n) return Rational.ZERO;
  return fractionalBound(workload, risingBids).max(countingBound(workload, risingBids));
}

/**
 * The bound of Archer and Tardos, in its max-min form. For any i and j, either the j largest jobs
 * all run on the i fastest machines, or one of them runs on a machine no faster than the next.
 * The bids must be rising, and there must be a job.
 */
export function fractionalBound(workload: Workload, risingBids: Bids): Rational {
  const { sizes, prefix, total } = workload;
  const estimates = estimateTerms(workload, risingBids);
  const threshold = Math.max(...estimates) * FILTER_MARGIN;
  const terms = [risingBids[0].mul(sizes[0])];
  let speed = Rational.ZERO;
  let summed = 0;
  for (let fastest = 1; fastest <= risingBids.length; fastest++) {
    if (estimates[fastest] < threshold) continue;
    speed = speed.add(Rational.sum(risingBids.slice(summed, fastest).map((bid) => bid.inverse())));
    summed = fastest;
    if (fastest === risingBids.length) {
      terms.push(Rational.of(total).div(speed));
      break;
    }
    const nextBid = risingBids[fastest];
    const ratio = nextBid.mul(speed);
    const job = firstIndex(0, sizes.length, (j) => ratio.mul(sizes[j]).le(prefix[j + 1]));
    if (job < sizes.length) terms.push(nextBid.mul(sizes[job]));
    terms.push(Rational.of(prefix[job]).div(speed));
  }
  return highest(terms);
}

/** For each number of fastest machines, the best term over the jobs, relative to the lowest bid. */
function estimateTerms({ sizes, prefix, total }: Workload, risingBids: Bids): number[] {
  const share = (work: bigint): number => Number(work) / Number(total);
  const relative = risingBids.map((bid) => bid.div(risingBids[0]).toNumber());
  const estimates = [share(sizes[0])];
  let speed = 0;
  for (let fastest = 1; fastest <= relative.length; fastest++) {
    speed += 1 / relative[fastest - 1];
    const alone = (job: number): number =>
      job < sizes.length ? (relative[fastest] ?? Number.POSITIVE_INFINITY) * share(sizes[job]) : 0;
    const job = firstIndex(0, sizes.length, (j) => alone(j) <= share(prefix[j + 1]) / speed);
    estimates.push(Math.max(alone(job), share(prefix[job]) / speed));
  }
  return estimates;
}

/** The k largest jobs take at least as long as k copies of the k-th, which greedy places best. */
function countingBound({ sizes }: Workload, bids: Bids): Rational {
  const finishes = new TinyQueue(
    bids.map((bid) => ({ bid, time: bid })),
    (a, b) => a.time.compare(b.time),
  );
  let bound = Rational.ZERO;
  for (const size of sizes.slice(0, COUNTED_JOBS_PER_MACHINE * bids.length)) {
    const { bid, time } = finishes.pop() as { bid: Rational; time: Rational };
    bound = bound.max(time.mul(size));
    finishes.push({ bid, time: time.add(bid) });
  }
  return bound;
}

/**
 * An upper bound on the least load, in units of the workload. The bids must be rising.
 *
 * For any k, the k largest jobs leave m - k machines to share the rest, and those are no slower
 * than the m - k slowest. Every k gives a valid bound, so floats may pick it.
 */
function coverBound({ sizes, prefix, total }: Workload, risingBids: Bids): Rational {
  if (sizes.length < risingBids.length) return Rational.ZERO;
  const slowest = risingBids[risingBids.length - 1];
  let best = { giants: 0, estimate: Number.POSITIVE_INFINITY };
  let speed = 0;
  for (let giants = risingBids.length - 1; giants >= 0; giants--) {
    speed += slowest.div(risingBids[giants]).toNumber();
    const estimate = Number(total - prefix[giants]) / speed;
    if (estimate <= best.estimate) best = { giants, estimate };
  }
  const speeds = risingBids.slice(best.giants).map((bid) => bid.inverse());
  return Rational.of(total - prefix[best.giants]).div(Rational.sum(speeds));
}

const WORKING_DIGITS = 20;

/**
 * A lower bound on the sum of load^p, in units of the workload. The bids must be rising.
 *
 * Jobs may be split, except that the k fastest machines hold at least the k largest jobs' work, as
 * they do in some optimum. A machine's share is then in proportion to speed^(p/(p-1)), its weight,
 * within each run of the concave hull of (total weight, total work). Weights are rounded up, which
 * only makes the machines faster.
 */
function normPowerBound(workload: Workload, risingBids: Bids, power: number): Rational {
  const { sizes, total } = workload;
  const runs: { work: bigint; weight: Rational }[] = [];
  let placed = 0n;
  risingBids.forEach((bid, rank) => {
    const work = rank === risingBids.length - 1 ? total - placed : (sizes[rank] ?? 0n);
    placed += work;
    let run = { work, weight: rootSignificant(bid.pow(-power), power - 1, WORKING_DIGITS, "up") };
    for (let last = runs.at(-1); last !== undefined; last = runs.at(-1)) {
      if (run.weight.mul(last.work).gt(last.weight.mul(run.work))) break;
      run = { work: run.work + last.work, weight: run.weight.add(last.weight) };
      runs.pop();
    }
    runs.push(run);
  });
  const costs = runs.map(({ work, weight }) =>
    Rational.of(work).div(weight).pow(power).mul(weight),
  );
  return Rational.sum(costs.map((cost) => roundSignificant(cost, WORKING_DIGITS, "down")));
}
