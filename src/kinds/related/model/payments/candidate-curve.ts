import { errorAt } from "../../../../errors.js";
import type { Rational } from "../../../../exact/rational.js";
import { forEachChange } from "../../../../exact/search.js";
import type { Step } from "../mechanism.js";

/**
 * The work curve of a monotone rule that can only step at known bids, for a rule's `workCurves`.
 * It is evaluated inside the intervals, since ties decide the side on which a breakpoint itself
 * falls.
 *
 * @param bid - The machine's bid, where the curve starts.
 * @param ceiling - Where the curve ends. Without one, the work must be 0 above the last candidate.
 * @param candidates - Every bid at which the work could change, in any order.
 * @param workAt - The machine's work at a bid, in units of the workload.
 * @throws {TruebidError} "reserve-required" where there is no ceiling, and the work never ends.
 * @example
 * const [bid, rival, end] = [1, 2, 5].map(Rational.from);
 * curveFromCandidates(bid, end, [rival], (other) => (other.lt(rival) ? 7n : 0n));
 */
export function curveFromCandidates(
  bid: Rational,
  ceiling: Rational | undefined,
  candidates: readonly Rational[],
  workAt: (bid: Rational) => bigint,
): Step[] {
  const end = ceiling ?? candidates.reduce((last, point) => last.max(point), bid);
  if (ceiling === undefined && workAt(end.mul(2n)) > 0n) {
    const problem =
      "a machine keeps some work however high it bids, so a truthful payment would be infinite. " +
      "Set a reserve, the highest bid that you accept.";
    throw errorAt("reserve-required", ["reserve"], problem);
  }
  if (end.le(bid)) return [];
  const inside = candidates.filter((point) => point.gt(bid) && point.lt(end));
  const edges = [bid, ...inside.sort((a, b) => a.compare(b)), end].filter(
    (point, index, all) => index === 0 || !point.equals(all[index - 1]),
  );
  const workIn = (interval: number): bigint =>
    workAt(edges[interval].add(edges[interval + 1]).div(2n));

  const steps: Step[] = [];
  forEachChange([0, workIn(0)], [edges.length - 1, 0n], workIn, (interval, work) => {
    steps.push({ upTo: edges[interval + 1], work });
  });
  return steps;
}
