/** Splits, and how to find the best of a list of them for makespan or cover. */

import { clearSign } from "../../../exact/filter.js";
import { firstIndex } from "../../../exact/search.js";

import { type Bundles, handOut, sortedBundles } from "../../parts/bundles.js";
import { assignItems, type Item } from "../../parts/items.js";
import type { Candidate, Optimum, RankedBids, Subrange, Sweep } from "../../parts/joined-ranges.js";
import { type EstimatedBid, type Load, type LoadOrder, loadOf } from "../../parts/level-search.js";

/** Runs of jobs, and the part that each run belongs to. */
export interface Partition {
  readonly items: readonly Item[];
  readonly partOf: ArrayLike<number>;
}

/**
 * A partition of the jobs into one bundle for each machine; the heaviest goes to the lowest bid.
 * Few splits ever come near winning, so only the weights are kept, and the rest is made on demand.
 */
export class Split {
  /** Falling. Each is within a relative 2^-34 of the weight at its rank. */
  readonly rough: Float64Array;
  private readonly remake: () => Partition;
  private weights: readonly bigint[] | undefined;

  /** Takes over `rough`, the weights of the parts in any order. */
  constructor(rough: Float64Array, remake: () => Partition) {
    this.rough = rough.sort().reverse();
    this.remake = remake;
  }

  static of(remake: () => Partition, machineCount: number): Split {
    const { items, partOf } = remake();
    const rough = new Float64Array(machineCount);
    for (let item = 0; item < items.length; item++) rough[partOf[item]] += Number(items[item].size);
    return new Split(rough, remake);
  }

  weight(rank: number): bigint {
    // Sums of whole numbers this small have not been rounded.
    if (this.rough[0] <= Number.MAX_SAFE_INTEGER) return BigInt(this.rough[rank]);
    this.weights ??= this.bundle(this.remake()).weights;
    return this.weights[rank];
  }

  /** The machine of each job, given the machines from the lowest bid up. */
  assignment(ranked: readonly number[], jobCount: number): Int32Array {
    const partition = this.remake();
    const machineOf = handOut(this.bundle(partition).bundleOf, ranked);
    return assignItems(partition.items, machineOf, jobCount);
  }

  private bundle({ items, partOf }: Partition): Bundles {
    const sizes = items.map(({ size }) => size);
    return sortedBundles(sizes, partOf, this.rough.length);
  }
}

/** What a split would cost if each bid were one more than the bid before it. */
export function costAtRisingBids({ rough }: Split): number {
  let cost = 0;
  for (let rank = 0; rank < rough.length; rank++) cost += (rank + 1) * rough[rank];
  return cost;
}

/** A list of splits as a range for makespan or cover. The earlier split wins a tie. */
export function splitSubrange(splits: readonly Split[], jobCount: number): Subrange {
  return (rankedBids) => {
    const { loadOrder, ranked } = rankedBids;
    const loads = new SplitLoads(rankedBids);
    const values = splits.map((split) => loads.valueOf(split));
    let tables: readonly RivalTables[] | undefined;
    return {
      best(): Optimum {
        const first = values.reduce(
          (best, value, at) => (loadOrder.compare(value, values[best]) < 0 ? at : best),
          0,
        );
        return {
          value: values[first],
          assignment: () => splits[first].assignment(ranked, jobCount),
        };
      },
      candidates(machine: number, { start }: Sweep): Candidate[] {
        const place = ranked.indexOf(machine);
        if (loadOrder.sign < 0) tables ??= splits.map((split) => loads.rivalTables(split));
        return splits.map((split, at) => {
          const level = tables ? loads.valueAsLast(split, tables[at], place, start) : values[at];
          return new SplitCandidate(rankedBids, split, place, level);
        });
      },
    };
  };
}

/** For each place, the rank with the worst load among the rivals ahead of it, and behind it. */
interface RivalTables {
  readonly ahead: Uint16Array;
  /** Those behind have each moved up one rank. */
  readonly behind: Uint16Array;
}

/** The loads that splits give at one set of bids. Its indices are ranks. */
class SplitLoads {
  private readonly loadOrder: LoadOrder;
  private readonly bids: readonly EstimatedBid[];
  private readonly rough: Float64Array;

  constructor({ loadOrder, rising }: RankedBids) {
    this.loadOrder = loadOrder;
    this.bids = rising;
    this.rough = Float64Array.from(rising, ({ rough }) => rough);
  }

  valueOf(split: Split): Load {
    let worst = 0;
    for (let rank = 1; rank < this.bids.length; rank++) {
      if (this.isWorse(split, rank, worst, 0)) worst = rank;
    }
    return this.load(split, worst, 0);
  }

  rivalTables(split: Split): RivalTables {
    const last = this.bids.length - 1;
    const ahead = new Uint16Array(last + 1);
    const behind = new Uint16Array(last + 1).fill(last - 1);
    for (let rank = 1; rank < last; rank++) {
      ahead[rank + 1] = this.isWorse(split, rank, ahead[rank], 0) ? rank : ahead[rank];
    }
    for (let rank = last - 2; rank >= 0; rank--) {
      behind[rank] = this.isWorse(split, rank, behind[rank + 1], 1) ? rank : behind[rank + 1];
    }
    return { ahead, behind };
  }

  /** The split's value once the machine at `place` has raised its bid past all its rivals. */
  valueAsLast(split: Split, tables: RivalTables, place: number, bid: EstimatedBid): Load {
    const { loadOrder, bids } = this;
    const [ahead, behind] = [tables.ahead[place], tables.behind[place]];
    const last = bids.length - 1;
    let value = loadOf(split.weight(last), bid);
    if (place > 0) value = loadOrder.worse(value, split.weight(ahead), bids[ahead]);
    if (place === last) return value;
    return loadOrder.worse(value, split.weight(behind), bids[behind + 1]);
  }

  private load(split: Split, rank: number, shift: number): Load {
    return loadOf(split.weight(rank), this.bids[rank + shift]);
  }

  private isWorse(split: Split, rank: number, other: number, shift: number): boolean {
    const { loadOrder, rough } = this;
    const sign = clearSign(
      split.rough[rank] * rough[rank + shift],
      split.rough[other] * rough[other + shift],
    );
    if (sign !== 0) return sign === loadOrder.sign;
    return loadOrder.compare(this.load(split, rank, shift), this.load(split, other, shift)) > 0;
  }
}

/** One split, as a machine moves through the ranks. Each rival that it passes takes its bundle. */
export class SplitCandidate implements Candidate {
  work: bigint;
  level: Load;
  passed: EstimatedBid | undefined;
  private readonly rankedBids: RankedBids;
  private readonly split: Split;
  private readonly lastRank: number;
  private rank: number;

  /** `place` is the machine's rank at its own bid. For cover, it starts from the last rank. */
  constructor(rankedBids: RankedBids, split: Split, place: number, level: Load) {
    const slowest = rankedBids.rising.length - 1;
    this.rankedBids = rankedBids;
    this.split = split;
    this.level = level;
    this.rank = rankedBids.loadOrder.sign > 0 ? place : slowest;
    this.lastRank = rankedBids.loadOrder.sign > 0 ? slowest : place;
    this.work = split.weight(this.rank);
  }

  /** As `advancePast`, where the level is known to hold all the way. */
  skipPast(work: bigint): boolean {
    const { sign } = this.rankedBids.loadOrder;
    const ranks = Math.abs(this.lastRank - this.rank) + 1;
    const steps = firstIndex(0, ranks, (step) => {
      const weight = this.split.weight(this.rank + sign * step);
      return sign > 0 ? weight < work : weight > work;
    });
    if (steps === ranks) return false;
    this.rank += sign * steps;
    this.work = this.split.weight(this.rank);
    return true;
  }

  advancePast(work: bigint): boolean {
    const { loadOrder, rising } = this.rankedBids;
    while (loadOrder.sign > 0 ? this.work >= work : this.work <= work) {
      if (this.rank === this.lastRank) return false;
      this.passed = rising[loadOrder.sign > 0 ? this.rank + 1 : this.rank];
      this.level = loadOrder.worse(this.level, this.work, this.passed);
      this.rank += loadOrder.sign;
      this.work = this.split.weight(this.rank);
    }
    return true;
  }
}
