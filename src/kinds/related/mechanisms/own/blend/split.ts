import { type Bundles, handOut, sortedBundles } from "../../../parts/bundles.js";
import type { Item } from "../../../parts/items/small-jobs.js";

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
    const assignment = new Int32Array(jobCount);
    for (const [item, { from, to }] of partition.items.entries()) {
      assignment.fill(machineOf[item], from, to);
    }
    return assignment;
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
