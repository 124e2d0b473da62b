/** Good schedules for rounds beyond brute force. The optimum is at least as good as any of them. */

import fc from "fast-check";
import { Rational } from "../../src/exact/rational.js";
import { powerOf } from "./brute-force.js";
import { listOf } from "./rounds.js";

/** Each job, largest first, goes where it does most good. Floats steer; the works are exact. */
export function greedyWorks(objective, jobs, bids) {
  const power = powerOf(objective);
  const rates = bids.map((bid) => bid.toNumber());
  const loads = bids.map(() => 0);
  const works = bids.map(() => Rational.ZERO);
  const harm = (load, added) => {
    if (objective === "cover") return load;
    return objective === "makespan" ? load + added : (load + added) ** power - load ** power;
  };
  for (const size of jobs.map(Rational.from).sort((a, b) => b.compare(a))) {
    const rough = size.toNumber();
    const harms = loads.map((load, machine) => harm(load, rough * rates[machine]));
    const best = harms.reduce((least, next, at) => (next < harms[least] ? at : least), 0);
    loads[best] += rough * rates[best];
    works[best] = works[best].add(size);
  }
  return works;
}

/**
 * Rounds built around `works`, a schedule that even divisible work could not beat. Each machine's
 * share is cut into `pieces` jobs, and its bid is the one at which that share is ideal.
 */
export function plantedRounds(objective, { machineCounts, pieces }) {
  const power = powerOf(objective);
  const share = fc.record({
    speed: fc.integer({ min: 2, max: 5 }),
    cuts: listOf(fc.integer({ min: 1, max: 9999 }), [pieces[0] - 1, pieces[1] - 1]),
  });
  return listOf(share, machineCounts).map((shares) => ({
    jobs: shares.flatMap(({ speed, cuts }) => {
      const ends = [0, ...new Set(cuts), 10_000].sort((a, b) => a - b);
      return ends.slice(1).map((end, at) => (end - ends[at]) * speed ** power);
    }),
    machines: shares.map(({ speed }) => (60 / speed) ** Math.max(1, power - 1)),
    works: shares.map(({ speed }) => Rational.from(10_000 * speed ** power)),
  }));
}
