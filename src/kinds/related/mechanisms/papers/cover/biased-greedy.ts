/**
 * Biased-Greedy: each job, largest first, goes to the machine whose load is least so far; the lower
 * bid wins a tie. It is not monotone.
 *
 * Cover >= OPT / m. O(n log m) time. Azar and Epstein, as described by Epstein and van Stee.
 */

import TinyQueue from "tinyqueue";
import { compareIntegers } from "../../../../../exact/integers.js";
import { Rational } from "../../../../../exact/rational.js";
import { CITATIONS } from "../../../model/citations.js";
import type { Mechanism } from "../../../model/mechanism.js";
import { type Bids, rankOrder } from "../../../model/ranking.js";

interface Tally {
  readonly rank: number;
  readonly bid: Rational;
  /** The load times the denominator of the bid. */
  scaledLoad: bigint;
}

export const biasedGreedy: Mechanism = {
  name: "biased-greedy",
  objectives: ["cover"],
  truthfulness: "none",
  summary: "Gives each job, largest first, to the least loaded machine.",
  guarantee: "m, the number of machines",
  reach: "any round",
  citation: CITATIONS.epsteinVanStee,
  prepare: ({ workload, machineCount }) => ({
    allocate: (bids) => leastLoaded(workload.sizes, bids),
    guarantee: () => Rational.from(machineCount),
  }),
};

export function leastLoaded(sizes: readonly bigint[], bids: Bids): Int32Array {
  const order = rankOrder(bids);
  const tallies = order.map((machine, rank) => ({ rank, bid: bids[machine], scaledLoad: 0n }));
  const queue = new TinyQueue<Tally>(tallies, lighterFirst);
  const assignment = new Int32Array(sizes.length);
  for (let job = 0; job < sizes.length; job++) {
    const tally = queue.pop() as Tally;
    assignment[job] = order[tally.rank];
    tally.scaledLoad += sizes[job] * tally.bid.numerator;
    queue.push(tally);
  }
  return assignment;
}

function lighterFirst(a: Tally, b: Tally): number {
  const order = compareIntegers(a.scaledLoad * b.bid.denominator, b.scaledLoad * a.bid.denominator);
  return order || a.rank - b.rank;
}
