import { firstIndex } from "../../../../../exact/search.js";
import type { Contender } from "../../../parts/joined-ranges.js";
import type { Gauge, Load, Price } from "../../../parts/loads.js";
import type { Split } from "./split.js";

export interface Ranking {
  readonly gauge: Gauge;
  /** From the lowest bid up. */
  readonly prices: readonly Price[];
}

/** One split, as a machine moves through the ranks. Each rival that it passes takes its bundle. */
export class Cursor implements Contender {
  work: bigint;
  level: Load;
  passed: Price | undefined;
  private readonly ranking: Ranking;
  private readonly split: Split;
  private readonly lastRank: number;
  private rank: number;

  /** `place` is the machine's rank at its own bid. For cover, it starts from the last rank. */
  constructor(ranking: Ranking, split: Split, place: number, level: Load) {
    const slowest = ranking.prices.length - 1;
    this.ranking = ranking;
    this.split = split;
    this.level = level;
    this.rank = ranking.gauge.sign > 0 ? place : slowest;
    this.lastRank = ranking.gauge.sign > 0 ? slowest : place;
    this.work = split.weight(this.rank);
  }

  /** As `easeFrom`, where the level is known to hold all the way. */
  skipPast(work: bigint): boolean {
    const { sign } = this.ranking.gauge;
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

  easeFrom(work: bigint): boolean {
    const { gauge, prices } = this.ranking;
    while (gauge.sign > 0 ? this.work >= work : this.work <= work) {
      if (this.rank === this.lastRank) return false;
      this.passed = prices[gauge.sign > 0 ? this.rank + 1 : this.rank];
      this.level = gauge.worse(this.level, this.work, this.passed);
      this.rank += gauge.sign;
      this.work = this.split.weight(this.rank);
    }
    return true;
  }
}
