/**
 * Bid x expected work, plus the area under the expected work curve, in closed form. A machine's
 * work is its capacity or, if that is less, what the rivals ahead of it leave over.
 */

import { bitLength } from "../../../../../../exact/integers.js";
import { scaledLog } from "../../../../../../exact/logarithm.js";
import { Rational } from "../../../../../../exact/rational.js";
import type { Workload } from "../../../../../../model/workload.js";
import { type Capacity, capacityPieces, type Rivals } from "./capacity.js";

/** Each term is right to this many bits of the machine's cost: 60 digits, of which 40 are promised. */
const PRECISION_BITS = 200;

/** The machine at its own bid, where it has some work. */
export interface OwnBid {
  readonly bid: Rational;
  readonly work: Rational;
  readonly threshold: Rational;
}

/** Bids over which the capacity has one formula and the same rivals are ahead. */
interface Span {
  readonly from: Rational;
  readonly to: Rational;
  readonly capacity: Capacity;
  readonly speedAhead: Rational;
}

/** The number `plain + weight x ln(ratio)`. */
interface Area {
  readonly plain: Rational;
  readonly weight: Rational;
  readonly ratio: Rational;
}

export function expectedPayment(
  workload: Workload,
  rivals: Rivals,
  start: OwnBid,
  ceiling: Rational | undefined,
): Rational {
  const cost = start.bid.mul(start.work);
  if (cost.isZero()) return cost;
  // Areas can cancel to almost nothing, so all are measured against the cost, a lower bound.
  const grain = Rational.of(2n).pow(magnitude(cost) - PRECISION_BITS);
  let grains = 0n;
  for (const span of spansOf(workload, rivals, start, ceiling)) {
    const areas = areasOver(span, Rational.of(workload.total));
    if (areas.length === 0) break;
    for (const area of areas) grains += inGrains(area, grain);
  }
  return cost.add(grain.mul(grains));
}

function* spansOf(
  workload: Workload,
  rivals: Rivals,
  start: OwnBid,
  ceiling: Rational | undefined,
): Generator<Span> {
  let from = start.bid;
  let ahead = 0;
  for (const capacity of capacityPieces(workload, rivals, start.threshold)) {
    const end = capacity.upTo.min(ceiling ?? capacity.upTo);
    while (from.lt(end)) {
      while (rivals.bids.at(ahead)?.le(from)) ahead++;
      const to = end.min(rivals.bids.at(ahead) ?? end);
      yield { from, to, capacity, speedAhead: rivals.speeds[ahead] };
      from = to;
    }
    if (ceiling?.le(from)) return;
  }
}

/** The areas under the curve, split where the machine stops being full; none if it is idle. */
function areasOver(span: Span, total: Rational): Area[] {
  const { amount, slope, offset } = span.capacity;
  // At bid b the machine is full while gain x b <= idleAt - amount, and idle from gain x b = idleAt.
  const gain = amount.mul(span.speedAhead).sub(total.mul(slope));
  const idleAt = total.mul(offset);
  const fullTo = idleAt.sub(amount);
  const kinks = gain.isZero() ? [] : [fullTo.div(gain), idleAt.div(gain)];
  const inside = kinks.filter((bid) => bid.gt(span.from) && bid.lt(span.to));
  const edges = [span.from, ...inside.sort((a, b) => a.compare(b)), span.to];
  return edges.slice(1).flatMap((to, index) => {
    const part = { ...span, from: edges[index], to };
    const level = gain.mul(part.from.add(to)).div(2n);
    if (level.ge(idleAt)) return [];
    return level.le(fullTo) ? capacityArea(part) : leftoverArea(part, total);
  });
}

function capacityArea({ from, to, capacity: { amount, slope, offset } }: Span): Area {
  if (slope.isZero()) return plainArea(amount.mul(to.sub(from)));
  const ratio = slope.mul(to).add(offset).div(slope.mul(from).add(offset));
  return { plain: Rational.ZERO, weight: amount.div(slope), ratio };
}

/** The integral of total - speedAhead x T, where T = bid x capacity. */
function leftoverArea(span: Span, total: Rational): Area {
  const { from, to, speedAhead } = span;
  const { amount, slope, offset } = span.capacity;
  const width = to.sub(from);
  if (slope.isZero()) {
    const meanThreshold = amount.mul(from.add(to)).div(2n);
    return plainArea(total.sub(speedAhead.mul(meanThreshold)).mul(width));
  }
  // T = (amount - offset x capacity) / slope.
  const share = speedAhead.div(slope);
  const { weight, ratio } = capacityArea(span);
  const plain = total.sub(share.mul(amount)).mul(width);
  return { plain, weight: weight.mul(share).mul(offset), ratio };
}

function plainArea(plain: Rational): Area {
  return { plain, weight: Rational.ZERO, ratio: Rational.ONE };
}

/** To within a few grains. A plain area is never overstated, so that rounding up recovers it. */
function inGrains({ plain, weight, ratio }: Area, grain: Rational): bigint {
  const whole = plain.div(grain).floor();
  if (weight.isZero()) return whole;
  const factor = weight.div(grain);
  const bits = BigInt(Math.max(0, magnitude(factor) + 1));
  return whole + (((scaledLog(ratio, bits) * factor.numerator) / factor.denominator) >> bits);
}

/** The base-2 logarithm, to within 1. */
function magnitude({ numerator, denominator }: Rational): number {
  return bitLength(numerator) - bitLength(denominator);
}
