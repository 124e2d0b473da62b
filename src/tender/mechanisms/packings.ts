/**
 * For jobs of one class. A packing is a schedule made from public data, whose loads may then change
 * machines: each machine takes at most one. The cheapest takes the largest that it holds, which is optimal.
 */

import { compareIntegers } from "../../exact/integers.js";
import type { Market } from "../market.js";
import { firstFit, Remaining } from "../pool.js";
import { type Placement, type PublicData, UNPLACED } from "../public-data.js";
import { fillInTurn } from "./cheapest-first.js";
import { type Cheapest, estimated, type Part } from "./range.js";

const MOST_JOBS_A_MACHINE = 1000;

export function packingOf({ workload, capacities, rowOf }: PublicData, packed: Placement): Part {
  const loads = [...packed.works].sort(
    ([a, one], [b, other]) => compareIntegers(other, one) || a - b,
  );
  const sizes = loads.map(([, work]) => work);
  const shareOf = (work: bigint): number => Number(work) / Number(workload.total);
  const shares = sizes.map(shareOf);
  const largest = capacities.map((room) => firstFit(sizes, room));
  return (market: Market): Cheapest | undefined => {
    const left = new Remaining(sizes.length);
    const holders = new Int32Array(sizes.length).fill(UNPLACED);
    for (const machine of market.order) {
      const load = left.from(largest[machine]);
      if (load === left.count) continue;
      left.strike(load);
      holders[load] = machine;
    }
    const estimate = holders.reduce(
      (sum, machine, load) =>
        sum +
        shares[load] * (machine === UNPLACED ? market.roughOutside : market.rough(rowOf[machine])),
      packed.unplaced > 0n ? shareOf(packed.unplaced) * market.roughOutside : 0,
    );
    return estimated(estimate, () => {
      const works = new Map<number, bigint>();
      let { unplaced } = packed;
      for (const [load, machine] of holders.entries()) {
        if (machine === UNPLACED) unplaced += sizes[load];
        else works.set(machine, sizes[load]);
      }
      const assignment = (): Int32Array => {
        const moved = new Map(loads.map(([machine], load) => [machine, holders[load]]));
        return packed.assignment().map((machine) => moved.get(machine) ?? UNPLACED);
      };
      return { works, unplaced, assignment };
    });
  };
}

/** First fit decreasing, from the largest machine down and from the smallest up. It places jobs that only just fit. */
export function* tightPackings(data: PublicData, machines: readonly number[]): Iterable<Part> {
  const { workload, capacities } = data;
  // With many jobs to a machine, slots waste too little for this to matter.
  if (workload.sizes.length > MOST_JOBS_A_MACHINE * machines.length) return;
  const falling = machines.toSorted((a, b) => compareIntegers(capacities[b], capacities[a]));
  for (const order of [falling, falling.toReversed()]) {
    yield packingOf(data, fillInTurn(workload.sizes, capacities, order));
  }
}
