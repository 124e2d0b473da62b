/**
 * One machine's capacity, T / bid, as its bid rises and the fractional bound T rises with it.
 *
 * It is easiest to follow T. The jobs that are too long for all but the i fastest rivals, less what
 * those rivals can hold, leave a shortfall. T is feasible when the machine's capacity covers every
 * shortfall, and also the first job that is short of room. Each of these needs is piecewise linear
 * in T and only falls, and the greatest of them gives the highest bid that T allows.
 */

import { lowest } from "../../../../../../exact/extremes.js";
import { Rational } from "../../../../../../exact/rational.js";
import { firstIndex } from "../../../../../../exact/search.js";
import type { Workload } from "../../../../../../model/workload.js";
import { type Bids, rivalBids } from "../../../../model/ranking.js";

export interface Rivals {
  /** Rising. */
  readonly bids: Bids;
  /** Entry i is the total speed of the i fastest. */
  readonly speeds: readonly Rational[];
}

/** The capacity at bid b is `amount / (slope x b + offset)`. */
export interface Capacity {
  readonly amount: Rational;
  readonly slope: Rational;
  readonly offset: 0n | 1n;
}

/** It holds from the previous piece's `upTo` to its own. */
export interface CapacityPiece extends Capacity {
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
