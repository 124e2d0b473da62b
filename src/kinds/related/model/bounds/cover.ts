import { Rational } from "../../../../exact/rational.js";
import type { Workload } from "../../../../model/workload.js";
import type { Bids } from "../ranking.js";

/**
 * An upper bound on the least load, in units of the workload. The bids must be rising.
 *
 * For any k, the k largest jobs leave m - k machines to share the rest, and those are no slower
 * than the m - k slowest. Every k gives a valid bound, so floats may pick it.
 */
export function coverBound({ sizes, prefix, total }: Workload, risingBids: Bids): Rational {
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
