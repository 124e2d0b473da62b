/**
 * Bid x expected work, plus the area under the expected work curve, in closed form. A machine's
 * work is its capacity or, if that is less, what the rivals ahead of it leave over.
 */

import { lowest } from "../../../exact/extremes.js";
import { bitLength } from "../../../exact/integers.js";
import { scaledLog } from "../../../exact/logarithm.js";
import { Rational } from "../../../exact/rational.js";
import { firstIndex } from "../../../exact/search.js";
import type { Workload } from "../../../model/workload.js";
import { type Bids, rivalBids } from "../../model/ranking.js";

/** Each term is right to this many bits of the machine's cost: 60 digits, of which 40 are promised. */
const PRECISION_BITS = 200;

/** The machine at its own bid, where it has some work. */
interface OwnBid {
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

/*
 * One machine's capacity, T / bid, as its bid rises and the fractional bound T rises with it.
 *
 * It is easiest to follow T. The jobs that are too long for all but the i fastest rivals, less what
 * those rivals can hold, leave a shortfall. T is feasible when the machine's capacity covers every
 * shortfall, and also the first job that is short of room. Each of these needs is piecewise linear
 * in T and only falls, and the greatest of them gives the highest bid that T allows.
 */

interface Rivals {
  /** Rising. */
  readonly bids: Bids;
  /** Entry i is the total speed of the i fastest. */
  readonly speeds: readonly Rational[];
}

/** The capacity at bid b is `amount / (slope x b + offset)`. */
interface Capacity {
  readonly amount: Rational;
  readonly slope: Rational;
  readonly offset: 0n | 1n;
}

/** It holds from the previous piece's `upTo` to its own. */
interface CapacityPiece extends Capacity {
  readonly upTo: Rational;
}

/** A capacity of `amount - speed x T` is needed. From `until` on, less may do. */
interface Need {
  readonly amount: bigint;
  readonly speed: Rational;
  readonly until: Rational | undefined;
}

interface Shortfall extends Need {
  readonly rivalCount: number;
}

export function rivalsOf(bids: Bids, machine: number): Rivals {
  const rising = rivalBids(bids, machine).sort((a, b) => a.compare(b));
  const speeds = [Rational.ZERO];
  for (const [rank, bid] of rising.entries()) speeds.push(speeds[rank].add(bid.inverse()));
  return { bids: rising, speeds };
}

/** The pieces from the bound `start` on, until the machine is last and the rivals hold all jobs. */
export function* capacityPieces(
  workload: Workload,
  rivals: Rivals,
  start: Rational,
): Generator<CapacityPiece> {
  let rivalCounts = [...rivals.speeds.keys()];
  for (let threshold = start; ; ) {
    const fixed = { amount: threshold, slope: Rational.ONE, offset: 0n } as const;
    const shortfalls = rivalCounts.flatMap((count) =>
      shortfall(workload, rivals, count, threshold),
    );
    if (shortfalls.length === 0) {
      yield { ...fixed, upTo: rivals.bids[rivals.bids.length - 1] };
      return;
    }
    // A shortfall that has closed never opens again.
    rivalCounts = shortfalls.map(({ rivalCount }) => rivalCount);
    const needs = [firstShortJob(workload, rivals, rivalCounts[0], threshold), ...shortfalls];
    const { need, until } = greatestNeed(needs, threshold);
    yield { ...fixed, upTo: threshold.div(neededAt(need, threshold)) };
    const upTo = until.div(neededAt(need, until));
    yield { amount: Rational.of(need.amount), slope: need.speed, offset: 1n, upTo };
    threshold = until;
  }
}

function neededAt({ amount, speed }: Need, threshold: Rational): Rational {
  return Rational.of(amount).sub(speed.mul(threshold));
}

/** What the fastest rivals lack, if anything, to hold the jobs that no slower rival can take. */
function shortfall(
  { sizes, prefix }: Workload,
  rivals: Rivals,
  rivalCount: number,
  threshold: Rational,
): Shortfall[] {
  const nextBid = rivals.bids.at(rivalCount);
  const longest = nextBid ? threshold.div(nextBid).floor() : 0n;
  const jobCount = firstIndex(0, sizes.length, (job) => sizes[job] <= longest);
  const speed = rivals.speeds[rivalCount];
  if (threshold.mul(speed).ge(prefix[jobCount])) return [];
  return [
    { rivalCount, amount: prefix[jobCount], speed, until: nextBid?.mul(sizes[jobCount - 1]) },
  ];
}

/** The machine touches this job, so it must be able to hold it whole. */
function firstShortJob(
  { sizes, prefix }: Workload,
  rivals: Rivals,
  rivalCount: number,
  threshold: Rational,
): Need {
  const speed = rivals.speeds[rivalCount];
  const room = threshold.mul(speed).floor();
  const job = firstIndex(0, sizes.length, (index) => prefix[index + 1] > room);
  const ends = [
    rivalCount > 0 ? Rational.of(prefix[job + 1]).div(speed) : undefined,
    rivals.bids.at(rivalCount)?.mul(sizes[job]),
  ];
  return { amount: sizes[job], speed: Rational.ZERO, until: earliest(ends) };
}

/**
 * The greatest need, and a bound up to which it surely stays so. Needs come from the flattest on,
 * and only a flatter one can overtake.
 */
function greatestNeed(
  needs: readonly Need[],
  threshold: Rational,
): { readonly need: Need; readonly until: Rational } {
  const values = needs.map((need) => neededAt(need, threshold));
  const greatest = values.reduce(
    (best, value, index) => (value.gt(values[best]) ? index : best),
    0,
  );
  const need = needs[greatest];
  const crossings = needs
    .slice(0, greatest)
    .filter((flatter) => flatter.speed.lt(need.speed))
    .map((flatter) => Rational.of(need.amount - flatter.amount).div(need.speed.sub(flatter.speed)));
  return { need, until: earliest([need.until, ...crossings]) };
}

function earliest(thresholds: readonly (Rational | undefined)[]): Rational {
  return lowest(thresholds.filter((threshold) => threshold !== undefined));
}
