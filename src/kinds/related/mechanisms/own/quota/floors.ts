import { ceilDivide } from "../../../../../exact/integers.js";
import type { Workload } from "../../../../../model/workload.js";
import { panelSplits } from "../../../parts/markets/panel-splits.js";
import type { QuotaPlan } from "./plan.js";

/** One way to split the giants among machines. */
export interface Floor {
  /** The part of each giant. Parts are numbered from the heaviest. */
  readonly partOf: Int32Array;
  /** The weight of each part that holds a giant. */
  readonly weights: readonly bigint[];
  /** The seats that each such part needs. */
  readonly seats: readonly number[];
}

const FEWEST_TRIED = 6;
const MOST_TRIED = 160;
const EFFORT_BUDGET = 8e7;

/** A fixed list of splits. With no giants, the only one is empty. */
export function listFloors(workload: Workload, machineCount: number, plan: QuotaPlan): Floor[] {
  if (plan.giants === 0) return [{ partOf: new Int32Array(), weights: [], seats: [] }];
  const affordable = Math.floor(EFFORT_BUDGET / (plan.seats * machineCount));
  const count = Math.max(FEWEST_TRIED, Math.min(MOST_TRIED, affordable));
  const giants = workload.sizes.slice(0, plan.giants);
  const floors = new Map<string, Floor>();
  for (const { bundleOf, weights } of panelSplits(giants, machineCount, count)) {
    const used = weights.filter((weight) => weight > 0n);
    const seats = used.map((weight) =>
      Number(ceilDivide(weight * BigInt(plan.seats), workload.total)),
    );
    const fits = seats.reduce((sum, needed) => sum + needed, 0) <= plan.seats;
    const key = seats.join();
    if (fits && !floors.has(key)) floors.set(key, { partOf: bundleOf, weights: used, seats });
  }
  return [...floors.values()];
}
