import { firstIndex } from "../../../../../exact/search.js";
import type { Candidate } from "../../../parts/joined-ranges.js";
import type { EstimatedBid, Load, LoadOrder } from "../../../parts/loads.js";
import type { Split } from "./split.js";

export interface RankedBids {
  readonly loadOrder: LoadOrder;
  /** From the lowest bid up. */
  readonly bids: readonly EstimatedBid[];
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
    const slowest = rankedBids.bids.length - 1;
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
    const { loadOrder, bids } = this.rankedBids;
    while (loadOrder.sign > 0 ? this.work >= work : this.work <= work) {
      if (this.rank === this.lastRank) return false;
      this.passed = bids[loadOrder.sign > 0 ? this.rank + 1 : this.rank];
      this.level = loadOrder.worse(this.level, this.work, this.passed);
      this.rank += loadOrder.sign;
      this.work = this.split.weight(this.rank);
    }
    return true;
  }
}
