/**
 * The default second phase of `opt-gc`. Machine i has slots at times b_i, 2 b_i, 3 b_i, ..., and
 * the jobs, largest first, fill all slots in order of time; the lower index wins a tie.
 *
 * It is monotone, because a higher bid moves each of a machine's slots later, to a job no larger.
 * Behind m - 1 larger jobs, no load exceeds the total size over the total speed.
 */

import type { Rational } from "../../../../../exact/rational.js";
import { firstIndex, indices } from "../../../../../exact/search.js";
import type { Workload } from "../../../../../model/workload.js";
import type { Step } from "../../../model/mechanism.js";
import { type Bids, rivalBids } from "../../../model/ranking.js";
import { earliestFinish } from "../../../parts/earliest-finish.js";
import { ANY_ROUND, paymentsOutOfReach } from "../../../parts/reach.js";
import type { Phase } from "./phases.js";
import { curveOfDrops, type Drop } from "./step-sums.js";

/** The steps of all work curves together. */
const BUDGET = 1.4e6;

export function interleavedRule({ sizes }: Workload): Phase {
  return {
    allocate: (bids) => slotMachines(sizes.length, bids),
    workCurves: (bids): ((machine: number) => Step[]) => {
      const lastOfSize = lastOfEachSize(sizes);
      if (!interleavedCanPay(sizes, bids.length)) {
        const cause = `the work curves of its second phase have up to ${stepCount(lastOfSize)} steps`;
        throw paymentsOutOfReach("opt-gc", cause, `Use ${ANY_ROUND}`);
      }
      const machineOf = slotMachines(sizes.length, bids);
      return (machine: number): Step[] => {
        const held = indices(sizes.length).filter((job) => machineOf[job] === machine);
        const rivalSlots = slotTimes(sizes.length, rivalBids(bids, machine));
        return curveOfDrops(dropsOf(sizes, lastOfSize, held, rivalSlots));
      };
    },
  };
}

function slotMachines(count: number, bids: Bids): Int32Array {
  return earliestFinish(new Array<bigint>(count).fill(1n), bids);
}

function slotTimes(count: number, bids: Bids): Rational[] {
  const used = bids.map(() => 0n);
  return Array.from(slotMachines(count, bids), (machine) => bids[machine].mul(++used[machine]));
}

/** Slot k, from 0, moves on from job j when it passes the rivals' slot j - k. */
function dropsOf(
  sizes: readonly bigint[],
  lastOfSize: readonly number[],
  held: readonly number[],
  rivalSlots: readonly Rational[],
): Drop[] {
  return held.flatMap((start, slot) => {
    const first = firstIndex(0, lastOfSize.length, (index) => lastOfSize[index] >= start);
    return lastOfSize.slice(first).map((job) => ({
      at: rivalSlots[job - slot].div(BigInt(slot + 1)),
      lost: sizes[job] - (sizes[job + 1] ?? 0n),
    }));
  });
}

export function interleavedCanPay(sizes: readonly bigint[], machineCount: number): boolean {
  const jobCount = sizes.length;
  // A step costs more as jobs are added, since a payment's denominator can reach lcm(1, ..., n).
  const summing = stepCount(lastOfEachSize(sizes)) * (1 + jobCount / 20_000);
  const liningUp = Math.min(jobCount, machineCount) * jobCount * (0.05 + machineCount / 4000);
  return summing + liningUp <= BUDGET;
}

function lastOfEachSize(sizes: readonly bigint[]): number[] {
  return indices(sizes.length).filter((job) => sizes[job] !== sizes[job + 1]);
}

function stepCount(lastOfSize: readonly number[]): number {
  return lastOfSize.reduce((sum, job) => sum + job + 1, 0);
}
