import { ceilDivide } from "../../../../../exact/integers.js";
import type { PublicData } from "../../../model/mechanism.js";
import type { Bundles } from "../../../parts/bundles.js";
import { sampleSplits } from "../../../parts/markets/panel-splits.js";
import { extraSplits } from "./covering-splits.js";
import type { QuotaPlan } from "./plan.js";
import { TUNING } from "./tuning.js";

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

/** Each machine's work curve starts by trying every floor on every machine. */
const FLOORS_TIMES_MACHINES_SQUARED = 2e8;
const FEWEST_EXTRA = 48;

/** A fixed list of splits. With no giants, the only one is empty. */
export function listFloors(data: PublicData, plan: QuotaPlan): Floor[] {
  if (plan.giants === 0) return [{ partOf: new Int32Array(), weights: [], seats: [] }];
  const { workload } = data;
  const floors = new Map<string, Floor>();
  for (const { bundleOf, weights } of splitsOfGiants(data, plan)) {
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

function splitsOfGiants(data: PublicData, plan: QuotaPlan): Bundles[] {
  const { workload, machineCount, edition } = data;
  const giants = workload.sizes.slice(0, plan.giants);
  const affordable = Math.floor(EFFORT_BUDGET / (plan.seats * machineCount));
  const count = Math.max(FEWEST_TRIED, Math.min(MOST_TRIED, affordable));
  const sampled = sampleSplits(giants, machineCount, count);
  const most = Math.min(
    TUNING[edition].extraFloors,
    Math.max(FEWEST_EXTRA, FLOORS_TIMES_MACHINES_SQUARED / (machineCount * machineCount)),
  );
  return most === 0 ? sampled : [...sampled, ...extraSplits(data, giants, sampled, most)];
}
