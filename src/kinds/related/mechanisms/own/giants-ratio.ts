/** A proven ratio for quota's makespan on one round with giants. docs/auto.md has the proof. */

import { Rational } from "../../../../exact/rational.js";
import { workloadOf } from "../../../../model/workload.js";
import type { PublicData } from "../../model/mechanism.js";
import { gridFor, staircases } from "./blend/staircases.js";
import { type Floor, listFloors } from "./quota/floors.js";
import type { QuotaPlan } from "./quota/plan.js";

/** Trying the floors one by one seldom proves less than this. */
const GOOD_ENOUGH = 8n;

export function ratioWithGiants(data: PublicData, plan: QuotaPlan): Rational {
  const { workload, machineCount } = data;
  const slack = Rational.of(BigInt(3 * machineCount), BigInt(2 * plan.seats));
  // One floor keeps the giants together. The fastest machine does at least this much in OPT.
  const leastRoom = Rational.of(workload.total, BigInt(machineCount)).max(workload.sizes[0]);
  const together = Rational.of(workload.prefix[plan.giants]).div(leastRoom).max(1n).add(slack);
  if (together.le(GOOD_ENOUGH)) return together;
  const byFloors = ratioOfFloors(data, plan, listFloors(data, plan));
  return byFloors.max(slack.add(1n)).min(together);
}

/** Every market has a staircase, whose levels are below base x what its machines do in OPT. */
export function ratioOfFloors(
  { workload, machineCount }: PublicData,
  plan: QuotaPlan,
  floors: readonly Floor[],
): Rational {
  const machines = Math.min(machineCount, plan.giants);
  const grid = gridFor(machines);
  const giants = workloadOf(workload.sizes.slice(0, plan.giants));
  let worst = Rational.ZERO;
  for (const heights of staircases(giants, machines, grid)) {
    // In half seats for each unit of level. The first machine of a block has its heaviest part.
    let least: Rational | undefined;
    for (const { seats } of floors) {
      let need: Rational | undefined = Rational.ZERO;
      for (let block = 0, rank = 0; need && rank < seats.length; block++) {
        const height: bigint | undefined = heights[block];
        need = height ? need.max(Rational.of(BigInt(2 * seats[rank] + 1), height)) : undefined;
        rank = Math.max(1, rank * grid.growth);
      }
      least = need?.min(least ?? need) ?? least;
      if (least?.le(worst)) break;
    }
    worst = worst.max(least as Rational);
  }
  return worst.mul(Rational.of(workload.total * grid.base, BigInt(2 * plan.seats)));
}
