import { Rational } from "../../exact/rational.js";
import type { TenderAuction } from "./auction.js";
import type { Prices } from "./round.js";
import { type Market, NOTHING, type Placement, type Search, valueOver } from "./rule.js";

export interface Settlement {
  readonly profit: Rational;
  /** Whether more work would be unplaced without the owner. */
  readonly indispensable: boolean;
}

/** What a tender's rule decides on one set of prices. */
export class TenderOutcome {
  readonly auction: TenderAuction;
  readonly prices: Prices;
  readonly market: Market;
  readonly placement: Placement;
  /** The work of each row, in units of the workload. */
  readonly works: readonly bigint[];
  private readonly search: Search;
  private readonly winners = new Set<number>();

  /** Undefined where jobs are left over and there is no reserve. */
  static of(
    auction: TenderAuction,
    prices: Prices = auction.tender.prices,
  ): TenderOutcome | undefined {
    const market = auction.marketAt(prices);
    const search = auction.rule.search(market);
    const canHoldEmptyJobs = market.outside !== undefined || market.order.length > 0;
    return search.best && canHoldEmptyJobs
      ? new TenderOutcome(auction, prices, market, search)
      : undefined;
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
    return valueOver(this.market, this.placement, NOTHING);
  }

  /** What the work of a row costs at an hourly price. */
  costOf(row: number, price: Rational | null = this.prices[row]): Rational {
    return price?.mul(this.auction.hoursOf(row, this.works[row])) ?? Rational.ZERO;
  }

  /** Undefined where the others cannot finish and there is no reserve: the payment is unbounded. */
  settle(owner: number): Settlement | undefined {
    // The best schedule needs none of an idle owner's machines, so it is the best without them too.
    if (!this.winners.has(owner) || !this.auction.mechanism.truthful) {
      return { profit: Rational.ZERO, indispensable: false };
    }
    const without = this.search.without(owner);
    return (
      without && {
        profit: valueOver(this.market, without, this.placement),
        indispensable: without.unplaced > this.placement.unplaced,
      }
    );
  }
}
