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

interface MachineLoad {
  readonly machine: number;
  rank: number;
  readonly bid: Rational;
  /** The load times the denominator of the bid. */
  scaledLoad: bigint;
}

export const biasedGreedy: Mechanism = {
  name: "biased-greedy",
  objectives: ["cover"],
  truthfulness: "none",
  summary: "Gives each job, largest first, to the least loaded machine; the faster wins a tie.",
  guarantee: "m, the number of machines",
  reach: "any round",
  citation: CITATIONS.azarEpstein,
  prepare: ({ workload, machineCount }) => ({
    allocate: (bids) => leastLoaded(workload.sizes, bids),
    guarantee: () => Rational.from(machineCount),
  }),
};

/** A tie goes to the earliest in `order`, or in `laterOrder` once the machines hold work. */
export function leastLoaded(
  sizes: readonly bigint[],
  bids: Bids,
  order: readonly number[] = rankOrder(bids),
  laterOrder: readonly number[] = order,
): Int32Array {
  const laterRanks = new Int32Array(bids.length);
  for (const [rank, machine] of laterOrder.entries()) laterRanks[machine] = rank;
  const loads = order.map((machine, rank) => ({
    machine,
    rank,
    bid: bids[machine],
    scaledLoad: 0n,
  }));
  const queue = new TinyQueue<MachineLoad>(loads, lessLoadedFirst);
  const assignment = new Int32Array(sizes.length);
  for (let job = 0; job < sizes.length; job++) {
    const machineLoad = queue.pop() as MachineLoad;
    assignment[job] = machineLoad.machine;
    machineLoad.rank = laterRanks[machineLoad.machine];
    machineLoad.scaledLoad += sizes[job] * machineLoad.bid.numerator;
    queue.push(machineLoad);
  }
  return assignment;
}

function lessLoadedFirst(a: MachineLoad, b: MachineLoad): number {
  const order = compareIntegers(a.scaledLoad * b.bid.denominator, b.scaledLoad * a.bid.denominator);
  return order || a.rank - b.rank;
}
