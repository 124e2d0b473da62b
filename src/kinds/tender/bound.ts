import { firstFit, Remaining } from "./pool.js";
import type { NOTHING, PublicData } from "./rule.js";

/**
 * Lets jobs be split, but only among machines that could each run them whole. Each machine in turn
 * takes the largest such work, which leaves the most for the rest: so in order of rate, no schedule
 * has a lower value, and in any order, none places more.
 */
export function splitPlacement(
  { workload: { sizes, total }, capacities }: PublicData,
  order: readonly number[],
): typeof NOTHING {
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
