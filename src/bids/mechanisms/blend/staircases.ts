/**
 * Splits among which every market has one with a makespan under (growth x base + 1) OPT.
 * docs/blend.md has the proof.
 *
 * The ranks are cut into blocks that end at 1, growth, growth^2... A staircase gives each block a
 * height, a power of the base, and each of its machines takes the next jobs until it holds growth x
 * height. Every staircase that some market might need is listed.
 */

import { firstIndex } from "../../../exact/search.js";
import type { Workload } from "../../../model/workload.js";
import type { Item } from "../../parts/items.js";
import { type Partition, Split } from "./splits.js";

interface StaircaseGrid {
  readonly growth: number;
  readonly base: bigint;
}

/** More machines get a coarser grid, which keeps the list short. */
const GRIDS = [
  { mostMachines: 255, growth: 2, base: 2n },
  { mostMachines: 1023, growth: 3, base: 2n },
  { mostMachines: Number.POSITIVE_INFINITY, growth: 4, base: 3n },
];

export function gridFor(machineCount: number): StaircaseGrid {
  return GRIDS.find(({ mostMachines }) => machineCount <= mostMachines) as StaircaseGrid;
}

export const ratioOf = ({ growth, base }: StaircaseGrid): bigint => BigInt(growth) * base + 1n;

export function staircaseSplits(
  workload: Workload,
  machineCount: number,
  grid: StaircaseGrid,
): Split[] {
  return staircases(workload, machineCount, grid).map((heights) =>
    Split.of(() => partitionOf(workload, grid, heights), machineCount),
  );
}

/** Each staircase's heights, up to the block after which the first machine can take the rest. */
export function staircases(
  workload: Workload,
  machineCount: number,
  grid: StaircaseGrid,
): bigint[][] {
  const { sizes, prefix, total } = workload;
  const found: bigint[][] = [];
  const descend = (above: readonly bigint[], lastRank: number, from: number): void => {
    // The machines from the block's last on must have room for the next job, and for all the rest.
    const behind = BigInt(machineCount - lastRank + 1);
    let height = 1n;
    while (height < sizes[from] || height * behind < total - prefix[from]) height *= grid.base;
    for (; above.length === 0 || height <= above[above.length - 1]; height *= grid.base) {
      const heights = [...above, height];
      const to = cutBlock(workload, grid, heights, from).at(-1) as number;
      if (total - prefix[to] <= heights[0]) {
        found.push(heights);
        return;
      }
      if (lastRank * grid.growth <= machineCount) descend(heights, lastRank * grid.growth, to);
    }
  };
  descend([], 1, 0);
  return found;
}

/** Where each bundle of the last block ends. The first machine keeps one height in hand. */
function cutBlock(
  { sizes, prefix }: Workload,
  { growth }: StaircaseGrid,
  heights: readonly bigint[],
  from: number,
): number[] {
  const block = heights.length - 1;
  const target = heights[block] * BigInt(block === 0 ? growth - 1 : growth);
  let machines = block === 0 ? 1 : growth - 1;
  for (let earlier = 1; earlier < block; earlier++) machines *= growth;
  const ends: number[] = [];
  for (let start = from; ends.length < machines && start < sizes.length; ends.push(start)) {
    const goal = prefix[start] + target;
    start = firstIndex(start + 1, sizes.length, (job) => prefix[job] >= goal);
  }
  return ends;
}

function partitionOf(
  workload: Workload,
  grid: StaircaseGrid,
  heights: readonly bigint[],
): Partition {
  const { sizes, prefix } = workload;
  const items: Item[] = [];
  let from = 0;
  const take = (to: number): void => {
    items.push({ from, to, size: prefix[to] - prefix[from] });
    from = to;
  };
  for (let blocks = 1; blocks <= heights.length; blocks++) {
    cutBlock(workload, grid, heights.slice(0, blocks), from).forEach(take);
  }
  const partOf = [...items.keys(), 0];
  take(sizes.length);
  return { items, partOf };
}
