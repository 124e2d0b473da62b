/**
 * What a buyer would do if prices could be trusted: take the dearest job first, and give each to the
 * cheapest machine with room. A job is as dear as its cost on the cheapest row that can run its class.
 * Ties go to the larger and then the earlier job, and to the earlier machine.
 */

import { indices } from "../../exact/search.js";
import { type Market, roughSign } from "../market.js";
import { firstFit, Remaining } from "../pool.js";
import {
  type Fleet,
  type Placement,
  type PublicData,
  placementOf,
  UNPLACED,
} from "../public-data.js";
import type { Rule } from "../rule.js";

export function cheapestFirst(data: PublicData): Rule {
  const bestIn = (market: Market): Placement | undefined => {
    const placement = fillCheapestFirst(data, market);
    return market.outside || placement.unplaced === 0n ? placement : undefined;
  };
  return {
    parameters: {},
    exhaustive: false,
    search: (market) => ({ best: bestIn(market), bestIn }),
    canFinish: (market) => bestIn(market) !== undefined,
  };
}

export function fillCheapestFirst(data: PublicData, market: Market): Placement {
  if (data.classCount === 1) return fillInTurn(data.workload.sizes, data.capacities, market.order);
  const choices = indices(data.classCount).map((jobClass) => market.rowsFor(jobClass));
  const order = dearestFirst(data, market, choices);
  return placementOf(
    data,
    new FirstFit(data.fleets).fill(data.workload.sizes, data.classOf, order, choices),
  );
}

/** First fit decreasing: each machine in turn takes the largest of the falling sizes that fit. */
export function fillInTurn(
  sizes: readonly bigint[],
  capacities: readonly bigint[],
  order: readonly number[],
): Placement {
  const jobs = new Remaining(sizes.length);
  const assignment = new Int32Array(sizes.length).fill(UNPLACED);
  const works = new Map<number, bigint>();
  for (const machine of order) {
    let room = capacities[machine];
    for (let job = jobs.from(0); job < jobs.count; job = jobs.from(job)) {
      if (sizes[job] > room) job = jobs.from(firstFit(sizes, room));
      if (job === jobs.count) break;
      jobs.strike(job);
      assignment[job] = machine;
      room -= sizes[job];
    }
    if (room < capacities[machine]) works.set(machine, capacities[machine] - room);
  }
  let unplaced = 0n;
  for (let job = jobs.from(0); job < jobs.count; job = jobs.from(job + 1)) unplaced += sizes[job];
  return { works, unplaced, assignment: () => assignment };
}

function dearestFirst(data: PublicData, market: Market, choices: readonly number[][]): number[] {
  const { workload, classOf, fleets } = data;
  const { sizes } = workload;
  const rates = choices.map(([row], at) =>
    row === undefined ? undefined : market.rateOf(row).mul(fleets[row].ticks[at]),
  );
  const rough = choices.map(([row], at) => (row === undefined ? 0 : market.rough(row, at)));
  const costs = Float64Array.from(sizes, (size, job) => Number(size) * rough[classOf[job]]);
  const exactly = (a: number, b: number): number =>
    classOf[a] === classOf[b]
      ? 0
      : (rates[classOf[b]]?.mul(sizes[b]).compare(rates[classOf[a]]?.mul(sizes[a]) ?? 0n) ?? 0);
  const scale = Number(workload.total);
  return indices(sizes.length)
    .filter((job) => rates[classOf[job]] !== undefined)
    .sort((a, b) => roughSign(costs[b] / scale, costs[a] / scale) || exactly(a, b) || a - b);
}

/** Fills machines job by job, and keeps the room that is left on them. */
export class FirstFit {
  private readonly fleets: readonly Fleet[];
  private readonly rooms: Rooms[] = [];

  constructor(fleets: readonly Fleet[]) {
    this.fleets = fleets;
  }

  /** The most that one copy has. */
  roomOn(row: number): bigint {
    this.rooms[row] ??= new Rooms(this.fleets[row].count, this.fleets[row].capacity);
    return this.rooms[row].most();
  }

  /** Gives each job in turn to the first machine with room, of the rows listed for its class. */
  fill(
    sizes: readonly bigint[],
    classOf: Int32Array,
    order: readonly number[],
    choices: readonly (readonly number[])[],
  ): Int32Array {
    const assignment = new Int32Array(sizes.length).fill(UNPLACED);
    // For each class: how many of its rows were passed over, and the largest size that one of those holds.
    const passed = new Int32Array(choices.length);
    const holds = new Array<bigint>(choices.length).fill(0n);
    for (const job of order) {
      const [size, jobClass] = [sizes[job], classOf[job]];
      if (size <= holds[jobClass]) [passed[jobClass], holds[jobClass]] = [0, 0n];
      for (const rows = choices[jobClass]; passed[jobClass] < rows.length; passed[jobClass]++) {
        const row = rows[passed[jobClass]];
        const ticks = this.fleets[row].ticks[jobClass];
        const most = ticks === 1n ? this.roomOn(row) : this.roomOn(row) / ticks;
        if (size <= most) {
          assignment[job] = this.fleets[row].first + this.rooms[row].take(size * ticks);
          break;
        }
        if (most > holds[jobClass]) holds[jobClass] = most;
      }
    }
    return assignment;
  }
}

/** The room left on each copy of a row, in a tree of maxima. */
class Rooms {
  private readonly leaves: number;
  private readonly tree: bigint[];

  constructor(count: number, capacity: bigint) {
    this.leaves = 1 << (32 - Math.clz32(count - 1));
    this.tree = new Array<bigint>(2 * this.leaves)
      .fill(0n)
      .fill(capacity, this.leaves, this.leaves + count);
    for (let node = this.leaves - 1; node > 0; node--) this.tree[node] = this.tree[2 * node];
  }

  most(): bigint {
    return this.tree[1];
  }

  /** Takes it from the first copy that has that much, and returns the copy. */
  take(ticks: bigint): number {
    const { tree, leaves } = this;
    let leaf = 1;
    while (leaf < leaves) leaf = tree[2 * leaf] >= ticks ? 2 * leaf : 2 * leaf + 1;
    tree[leaf] -= ticks;
    for (let node = leaf >> 1; node > 0; node >>= 1) {
      tree[node] = tree[2 * node + Number(tree[2 * node + 1] > tree[2 * node])];
    }
    return leaf - leaves;
  }
}
