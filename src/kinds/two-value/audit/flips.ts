/** The reports that an audit tries for one machine. */

import type { Random } from "../../../exact/random.js";
import { indices } from "../../../exact/search.js";

/** The jobs, rising, on which a report differs from the machine's report in the round. */
export type Flips = readonly number[];

/** Up to `budget` distinct reports other than the round's own, those with the fewest flips first. */
export function flipsToTry(isLow: readonly boolean[], budget: number, random: Random): Flips[] {
  const jobs = indices(isLow.length);
  const all = coversAll(budget, jobs.length) ? everySubset(jobs) : sample(isLow, budget, random);
  return all.sort((a, b) => a.length - b.length);
}

export function coversAll(budget: number, jobCount: number): boolean {
  return jobCount < 31 && budget >= (1 << jobCount) - 1;
}

/** The number of jobs on which two reports differ. */
export function flipsBetween(first: Flips, second: Flips): number {
  let shared = 0;
  let at = 0;
  for (const job of first) {
    while (at < second.length && second[at] < job) at++;
    if (second[at] === job) shared++;
  }
  return first.length + second.length - 2 * shared;
}

function everySubset(jobs: readonly number[]): Flips[] {
  return indices(1 << jobs.length)
    .slice(1)
    .map((mask) => jobs.filter((job) => mask & (1 << job)));
}

/** All low, all high, single flips, and then subsets of every order of size. */
function sample(isLow: readonly boolean[], budget: number, random: Random): Flips[] {
  const jobs = indices(isLow.length);
  const below = (limit: number): number => Number(random.below(BigInt(limit)));
  const chosen = new Map<string, Flips>();
  const add = (flips: Flips): void => {
    if (flips.length > 0 && chosen.size < budget) chosen.set(flips.join(), flips);
  };
  add(jobs.filter((job) => !isLow[job]));
  add(jobs.filter((job) => isLow[job]));
  if (chosen.size + jobs.length <= budget) for (const job of jobs) add([job]);
  else while (chosen.size < budget / 2) add([below(jobs.length)]);
  while (chosen.size < budget) {
    const chance = 1 / (2 << below(32 - Math.clz32(jobs.length)));
    add(jobs.filter(() => random.fraction() < chance));
  }
  return [...chosen.values()];
}
