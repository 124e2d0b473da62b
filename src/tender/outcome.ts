import { Rational } from "../exact/rational.js";
import type { TenderAuction } from "./auction.js";
import type { Market } from "./market.js";
import { hasRow } from "./needs.js";
import { type Placement, UNPLACED } from "./public-data.js";
import { cappedAtList, type Prices } from "./round.js";
import type { Search } from "./rule.js";

export interface Profit {
  readonly profit: Rational;
  /** Whether more work would be unplaced without the owner. */
  readonly indispensable: boolean;
  /** If so, the classes of which more would be. */
  readonly scarce: readonly number[];
}

/** What a tender's rule decides on one set of prices. */
export class TenderOutcome {
  readonly auction: TenderAuction;
  /** As they count: none is above its list price. */
  readonly prices: Prices;
  readonly market: Market;
  readonly placement: Placement;
  /** The ticks that each row works. */
  readonly works: readonly bigint[];
  private readonly search: Search;
  private readonly winners = new Set<number>();

  /** Undefined where jobs are left over and there is no reserve. */
  static of(
    auction: TenderAuction,
    told: Prices = auction.tender.prices,
  ): TenderOutcome | undefined {
    const { tender } = auction;
    const prices = cappedAtList(told, tender.rows);
    const market = auction.marketAt(prices);
    // Jobs of size 0 take no time, but they too need a machine.
    const hasMachine = (_: unknown, jobClass: number): boolean => hasRow(tender, market, jobClass);
    if (!market.outside && !tender.classes.every(hasMachine)) return undefined;
    const search = auction.rule.search(market);
    return search.best && new TenderOutcome(auction, prices, market, search);
  }

  private constructor(auction: TenderAuction, prices: Prices, market: Market, search: Search) {
    this.auction = auction;
    this.prices = prices;
    this.market = market;
    this.search = search;
    this.placement = search.best as Placement;
    const works = prices.map(() => 0n);
    for (const [machine, work] of this.placement.works) {
      works[auction.rowOf[machine]] += work;
      this.winners.add(auction.data.ownerOf[machine]);
    }
    this.works = works;
  }

  value(): Rational {
    return this.market.value(this.placement);
  }

  /** What the work of a row costs at an hourly price. */
  costOf(row: number, price: Rational | null = this.prices[row]): Rational {
    return price?.mul(this.auction.hoursOf(row, this.works[row])) ?? Rational.ZERO;
  }

  /** Undefined where the others cannot finish and there is no reserve: the payment is unbounded. */
  profitOf(owner: number): Profit | undefined {
    // The best schedule needs none of an idle owner's machines, so it is the best without them too.
    if (!this.winners.has(owner) || !this.auction.mechanism.truthful) {
      return { profit: Rational.ZERO, indispensable: false, scarce: [] };
    }
    const dearer = this.market.without(owner);
    const without = this.search.bestIn(dearer);
    if (without === undefined) return undefined;
    const indispensable = without.unplaced > this.placement.unplaced;
    const profit = dearer.value(without, this.placement, this.market);
    return { profit, indispensable, scarce: indispensable ? this.moreLeftIn(without) : [] };
  }

  private moreLeftIn(other: Placement): number[] {
    const { workload, classOf, classCount } = this.auction.data;
    if (classCount === 1) return [0];
    const more = new Array<bigint>(classCount).fill(0n);
    const [now, then] = [this.placement.assignment(), other.assignment()];
    for (const [job, size] of workload.sizes.entries()) {
      if (then[job] === UNPLACED) more[classOf[job]] += size;
      if (now[job] === UNPLACED) more[classOf[job]] -= size;
    }
    return [...more.keys()].filter((jobClass) => more[jobClass] > 0n);
  }
}
