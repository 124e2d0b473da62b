import { Rational } from "../../../../exact/rational.js";
import { rootSignificant, roundSignificant } from "../../../../exact/significant.js";
import type { Workload } from "../../../../model/workload.js";
import type { Bids } from "../ranking.js";

const WORKING_DIGITS = 20;

/**
 * A lower bound on the sum of load^p, in units of the workload. The bids must be rising.
 *
 * Jobs may be split, except that the k fastest machines hold at least the k largest jobs' work, as
 * they do in some optimum. A machine's share is then in proportion to speed^(p/(p-1)), its weight,
 * within each run of the concave hull of (total weight, total work). Weights are rounded up, which
 * only makes the machines faster.
 */
export function normPowerBound(workload: Workload, risingBids: Bids, power: number): Rational {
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
