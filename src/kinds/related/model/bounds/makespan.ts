import TinyQueue from "tinyqueue";
import { highest } from "../../../../exact/extremes.js";
import { Rational } from "../../../../exact/rational.js";
import { firstIndex } from "../../../../exact/search.js";
import type { Workload } from "../../../../model/workload.js";
import type { Bids } from "../ranking.js";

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
