import type { Rational } from "../exact/rational.js";
import type { Market } from "./market.js";
import { firstFit, Remaining } from "./pool.js";
import type { Loads, PublicData } from "./public-data.js";
import { relaxation } from "./relaxation.js";

/** No schedule on these prices has a lower value. */
export function lowerBound(data: PublicData, market: Market): Rational {
  if (data.classCount > 1) return relaxation(data, market).bound;
  return market.value(splitPlacement(data, market.order));
}

/** Whether it is certain that no schedule places every job. */
export function cannotAllFit(data: PublicData, market: Market): boolean {
  if (data.classCount > 1) return relaxation(data, market).isHopeless;
  return splitPlacement(data, market.order).unplaced > 0n;
}

/**
 * Lets jobs be split, but only among machines that could each run them whole. Each machine in turn
 * takes the largest such work, which leaves the most for the rest: so in order of rate, no schedule
 * has a lower value, and in any order, none places more.
 */
export function splitPlacement(
  { workload: { sizes, total }, capacities }: PublicData,
  order: readonly number[],
): Loads {
  const jobs = new Remaining(sizes.length);
  const partly = new Map<number, bigint>();
  const works = new Map<number, bigint>();
  let unplaced = total;
  for (const machine of order) {
    let room = capacities[machine];
    let job = jobs.from(firstFit(sizes, room));
    for (; job < jobs.count && room > 0n; job = jobs.from(job)) {
      const rest = partly.get(job) ?? sizes[job];
      if (rest > room) partly.set(job, rest - room);
      else jobs.strike(job);
      room = rest > room ? 0n : room - rest;
    }
    works.set(machine, capacities[machine] - room);
    unplaced -= capacities[machine] - room;
    if (jobs.left === 0) break;
  }
  return { works, unplaced };
}
