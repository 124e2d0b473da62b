/**
 * A lower bound for jobs of several classes, by Lagrangian relaxation. Charge a toll for the time of
 * each row, let every job take its cheapest row with the toll, and refund the toll on all the rows'
 * time. For any tolls of 0 or more, no schedule costs less. Floats find good tolls, and fractions
 * then work out the bound.
 */

import { lowest } from "../exact/extremes.js";
import { Rational } from "../exact/rational.js";
import { firstIndex, indices } from "../exact/search.js";
import { roundSignificant } from "../exact/significant.js";
import { type Market, roughSign } from "./market.js";
import type { PublicData } from "./public-data.js";

/** Jobs of one class and of like size. They may use any row that has time for the least of them. */
interface Group {
  readonly jobClass: number;
  readonly work: bigint;
  readonly rows: readonly number[];
}

/** Pairs of a group and a row, beyond which the jobs of a class are not told apart by size. */
const MOST_PAIRS = 400_000;
/** Each stage doubles the sharpness with which jobs choose their cheapest row. */
const STAGES = 11;
const STEPS = 25;
const DIGITS = 9;

/** `isHopeless` says that without a reserve, no schedule places every job. */
export function relaxation(
  data: PublicData,
  market: Market,
): { bound: Rational; isHopeless: boolean } {
  const { fleets, workload } = data;
  const groups = groupsOf(data, market);
  const tolls = tollsFor(data, market, groups);
  const total = Number(workload.total);
  // A toll is for all the time of a row, as an estimate.
  const shareOf = (row: number, jobClass: number): number =>
    (fleets[row].slowness[jobClass] * total) / (fleets[row].span * fleets[row].count);
  const charged = tolls.map((toll) =>
    toll > 0 ? market.valueAt(Number(toll.toPrecision(DIGITS))) : Rational.ZERO,
  );
  const rateOn = (row: number, jobClass: number): Rational => {
    const { capacity, count, ticks } = fleets[row];
    return market
      .rateOf(row)
      .add(charged[row].div(capacity * BigInt(count)))
      .mul(ticks[jobClass]);
  };
  const costs = groups.map(({ jobClass, work, rows }) => {
    // The floats ignore that a capacity is rounded down to whole ticks, so they can only be too low.
    const rough = rows.map(
      (row) => market.rough(row, jobClass) + tolls[row] * shareOf(row, jobClass),
    );
    const least = rows[rough.indexOf(Math.min(...rough))];
    const first = least === undefined ? [] : [rateOn(least, jobClass)];
    const ceiling = market.estimateOf(first[0]?.mul(workload.total) ?? Rational.ZERO) * (1 + 1e-7);
    const close = rows.filter((row, at) => row !== least && roughSign(rough[at], ceiling) <= 0);
    const rates = [
      ...first,
      ...close.map((row) => rateOn(row, jobClass)),
      ...(market.outside ? [market.outside] : []),
    ];
    return rates.length > 0 ? lowest(rates).mul(work) : undefined;
  });
  const paid = costs.flatMap((cost) => (cost ? roundSignificant(cost, 2 * DIGITS, "down") : []));
  const bound = Rational.sum(paid).sub(Rational.sum(charged)).max(0n);
  // No schedule costs more than all the work at the highest rate.
  const isHopeless = paid.length < costs.length || market.estimateOf(bound) > 1.001;
  return { bound: roundSignificant(bound, DIGITS, "down"), isHopeless };
}

function groupsOf({ workload, fleets, classOf, classCount }: PublicData, market: Market): Group[] {
  const byClass = indices(classCount).map((): bigint[] => []);
  for (let job = 0; job < classOf.length; job++) byClass[classOf[job]].push(workload.sizes[job]);
  const most = Math.max(1, Math.floor(MOST_PAIRS / (classCount * market.rows.length || 1)));
  return byClass.flatMap((sizes, jobClass) => {
    const holds = (row: number): bigint => fleets[row].capacity / fleets[row].ticks[jobClass];
    const able = market.rows
      .filter((row) => fleets[row].ticks[jobClass] > 0n)
      .map((row) => ({ row, longest: holds(row) }))
      .sort((a, b) => Number(b.longest - a.longest));
    const stride = Math.ceil(able.length / most);
    const works = new Map<number, bigint>();
    let fitting = 0;
    for (const size of sizes) {
      if (able[fitting]?.longest >= size)
        fitting = firstIndex(fitting, able.length, (at) => able[at].longest < size);
      const allowed = fitting && Math.min(able.length, Math.ceil(fitting / stride) * stride);
      works.set(allowed, (works.get(allowed) ?? 0n) + size);
    }
    return [...works].map(([allowed, work]) => ({
      jobClass,
      work,
      rows: able.slice(0, allowed).flatMap(({ row, longest }) => (longest > 0n ? row : [])),
    }));
  });
}

/**
 * Each group spreads over its rows in proportion to cost^-sharpness, and the price of an overfull row
 * rises until it is just full: Sinkhorn's scaling. It uses only operations that all engines round alike.
 */
function tollsFor(
  { fleets, workload }: PublicData,
  market: Market,
  groups: readonly Group[],
): number[] {
  const total = Number(workload.total);
  const outside = Math.min(market.roughOutside, 1e6);
  const hourly = fleets.map(({ slowness }, row) => {
    const jobClass = slowness.findIndex(Number.isFinite);
    return market.takesPart(row) && jobClass >= 0
      ? market.rough(row, jobClass) / slowness[jobClass]
      : 0;
  });
  const supply = fleets.map(({ span, count }) => (span * count) / total);
  const floors = hourly.map((price, row) => Math.max(price, 1e-12 / (supply[row] || 1)));
  const prices = [...floors];
  const times = groups.map(({ jobClass, rows }) =>
    Float64Array.from(rows, (row) => fleets[row].slowness[jobClass]),
  );
  const shares = groups.map(({ work }) => Number(work) / total);
  for (let stage = 0; stage < STAGES; stage++) {
    const sharpen = (value: number): number =>
      repeated(value, stage, (x) => (x < 1e-60 ? 0 : x * x));
    const weights = groups.map(({ rows }, group) => {
      const costs = times[group].map((time, at) => time * prices[rows[at]]);
      const least = costs.reduce((a, b) => Math.min(a, b), outside);
      return {
        rows: costs.map((cost) => sharpen(least / cost)),
        outside: sharpen(least / outside),
      };
    });
    const most = prices.map((price, row) => Math.min(1e30, sharpen(price / floors[row])));
    const scales = new Float64Array(fleets.length).fill(1);
    for (let step = 0; step < STEPS; step++) {
      const loads = new Float64Array(fleets.length);
      for (const [group, { rows }] of groups.entries()) {
        const [own, time] = [weights[group].rows, times[group]];
        let sum = weights[group].outside;
        for (let at = 0; at < own.length; at++) sum += own[at] * scales[rows[at]];
        const share = shares[group] / sum;
        for (let at = 0; at < own.length; at++) loads[rows[at]] += share * own[at] * time[at];
      }
      for (let row = 0; row < fleets.length; row++) {
        scales[row] = Math.max(1e-100, Math.min(most[row], supply[row] / loads[row] || most[row]));
      }
    }
    for (const [row, scale] of scales.entries()) {
      prices[row] = Math.max(floors[row], prices[row] / repeated(scale, stage, Math.sqrt));
    }
  }
  return prices.map((price, row) => {
    const toll = price > floors[row] * (1 + 1e-9) ? (price - hourly[row]) * supply[row] : 0;
    return Number.isFinite(toll) && fleets[row].capacity > 0n ? toll : 0;
  });
}

function repeated(start: number, times: number, step: (value: number) => number): number {
  let value = start;
  for (let done = 0; done < times; done++) value = step(value);
  return value;
}
