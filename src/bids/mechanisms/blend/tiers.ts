/**
 * A tier is a run of the sorted items, balanced by LPT over some machines of neighbouring rank. A
 * chain of tiers that holds every item is a split, provided that no bundle of a tier is heavier
 * than one of the tier before. A few thousand runs of LPT thus give a split for nearly any speeds.
 */

import { clearSign } from "../../../exact/filter.js";
import { compareIntegers } from "../../../exact/integers.js";
import { WorkHeap } from "../../parts/float-lpt.js";
import type { Item } from "../../parts/items.js";
import { type Partition, Split } from "./splits.js";

/** The items between two cuts, given as positions in the list of cuts. No machine is left idle. */
export interface Tier {
  readonly from: number;
  readonly to: number;
  readonly machines: number;
}

/** The tiers with one start and one number of machines: rough weights, for each cut as the end. */
export interface TierRow {
  readonly heaviest: Float64Array;
  readonly lightest: Float64Array;
}

/** The machines' limits, from the highest down. */
export interface RankedLimits {
  readonly rough: Float64Array;
  /** Entry k is the rough total from rank k on. */
  readonly later: Float64Array;
  exact(rank: number): bigint;
}

/** Among the heaviest items, a cut comes at least each time that their number grows by this factor. */
const CUT_GROWTH = 1.2;

/** Where the sizes drop by this factor, a class of jobs ends, and less growth will do for a cut. */
const DROP = 1.5;
const GROWTH_AT_DROP = 1.03;

const MOST_WEIGHTS_KEPT = 4e6;

/** Where tiers may start and end, and the weights of their bundles. */
export class TierTable {
  /** The items at which a tier may start or end. */
  readonly cuts: readonly number[];
  /** The rough work after each cut. */
  readonly left: Float64Array;
  /** A tier may follow another if its `heaviest` is at most this share of the other's `lightest`. */
  readonly safety: number;
  private readonly items: readonly Item[];
  private readonly sizes: Float64Array;
  private readonly scratch: Int32Array;
  private readonly weights = new Map<number, Split>();
  private kept = 0;

  /** `strideAt` gives the work between two cuts, from the work that is left. */
  constructor(items: readonly Item[], strideAt: (left: number) => number) {
    this.items = items;
    this.sizes = Float64Array.from(items, ({ size }) => Number(size));
    this.scratch = new Int32Array(items.length);
    const left = new Float64Array(items.length + 1);
    for (let item = items.length - 1; item >= 0; item--)
      left[item] = left[item + 1] + this.sizes[item];
    const cuts = [0];
    for (let item = 1, last = 0; item < items.length; item++) {
      const growth = this.sizes[item - 1] > DROP * this.sizes[item] ? GROWTH_AT_DROP : CUT_GROWTH;
      if (left[last] - left[item] < strideAt(left[last]) && item < last * growth) continue;
      cuts.push(item);
      last = item;
    }
    this.cuts = [...cuts, items.length];
    this.left = Float64Array.from(this.cuts, (item) => left[item]);
    // Sums of small whole numbers are exact, and no other is off by nearly this much.
    this.safety = left[0] <= Number.MAX_SAFE_INTEGER ? 1 : 1 - 2 ** -30;
  }

  /** A run with fewer items than `machines` counts only those that get one. */
  row(from: number, machines: number): TierRow {
    const { length } = this.cuts;
    const row = { heaviest: new Float64Array(length), lightest: new Float64Array(length) };
    this.balance({ from, to: length - 1, machines }, 0, row);
    return row;
  }

  /** The rough size of the first item after a cut. */
  largestAfter(cut: number): number {
    return this.sizes[this.cuts[cut]];
  }

  /**
   * Whether each bundle of a tier keeps to the limit of its rank, counting from `firstRank`.
   * `sign` is 1 where the limits are the most allowed, and -1 where they are the least.
   */
  keepsTo(tier: Tier, firstRank: number, limits: RankedLimits, sign: 1 | -1): boolean {
    const weights = this.weightsOf(tier);
    for (let at = 0; at < tier.machines; at++) {
      const side = clearSign(weights.rough[at], limits.rough[firstRank + at]);
      const exactSide = side || compareIntegers(weights.weight(at), limits.exact(firstRank + at));
      if (exactSide === sign) return false;
    }
    return true;
  }

  /** Each tier must start where the one before it ends. */
  partitionOf(chain: readonly Tier[]): Partition {
    let parts = 0;
    for (const tier of chain) {
      this.balance(tier, parts);
      parts += tier.machines;
    }
    const [start, end] = [this.cuts[chain[0].from], this.cuts[chain[chain.length - 1].to]];
    return { items: this.items.slice(start, end), partOf: this.scratch.slice(start, end) };
  }

  private weightsOf(tier: Tier): Split {
    const { length } = this.cuts;
    const key = (tier.machines * length + tier.from) * length + tier.to;
    let weights = this.weights.get(key);
    if (weights === undefined) {
      this.kept += tier.machines;
      if (this.kept > MOST_WEIGHTS_KEPT) {
        this.weights.clear();
        this.kept = 0;
      }
      weights = new Split(this.balance(tier, 0), () => this.partitionOf([tier]));
      this.weights.set(key, weights);
    }
    return weights;
  }

  /** LPT takes the items as they come, so one run passes through every tier that ends sooner. */
  private balance({ from, to, machines }: Tier, firstPart: number, row?: TierRow): Float64Array {
    const { cuts, sizes, scratch: partOf } = this;
    const heap = new WorkHeap(machines, false);
    const { works, ids: parts } = heap;
    let heaviest = sizes[cuts[from]];
    // The first items get a bundle each. Laid out from the back, they form a heap.
    let empty = machines;
    for (let cut = from + 1, item = cuts[from]; cut <= to; cut++) {
      for (const end = cuts[cut]; item < end; item++) {
        if (empty > 0) {
          partOf[item] = firstPart + machines - empty--;
          works[empty] = sizes[item];
          parts[empty] = partOf[item];
        } else {
          const work = works[0] + sizes[item];
          if (work > heaviest) heaviest = work;
          partOf[item] = parts[0];
          heap.sink(0, machines, work);
        }
      }
      if (row === undefined) continue;
      row.heaviest[cut] = heaviest;
      row.lightest[cut] = works[empty];
    }
    return works;
  }
}
