import { ceilDivide } from "../../../exact/integers.js";
import { Rational } from "../../../exact/rational.js";
import type { LowFlow } from "../flow/low-flow.js";

/** Work counted in pieces, each of which takes time 1 where it is low and `ratio` elsewhere. */
export interface Pieces {
  readonly count: bigint;
  readonly ratio: Rational;
}

/** No threshold is below one high piece, or below the average load with every piece low. */
export function lowestThreshold({ count, ratio }: Pieces, machineCount: number): bigint {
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
export function raiseToThreshold(flow: LowFlow, { count, ratio }: Pieces, allLow: bigint): void {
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
