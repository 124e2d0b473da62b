/** What one set of prices comes to. A rate is the cost of one tick of a machine. */

import { Rational } from "../exact/rational.js";
import type { Loads, PublicData } from "./public-data.js";
import type { Prices } from "./round.js";

export const HOUR = 3600n;

/** All that turns hourly prices into rates. It is public. */
export interface Tariff {
  readonly data: PublicData;
  /** The seconds in a tick of each row, and in a unit of size. */
  readonly tickSeconds: readonly Rational[];
  readonly unit: Rational;
  readonly listPrices: Prices;
  readonly reserve: Rational | undefined;
}

/** For each row: the position of its rate among the market's, or -1, and its price as a float. */
interface Quotes {
  readonly ranks: Int32Array;
  readonly prices: Float64Array;
}

interface Shared {
  readonly data: PublicData;
  readonly rates: readonly Rational[];
  readonly outside: Rational | undefined;
  readonly atList: Quotes;
  /** The most that an hour at the base speed can cost. Estimates are relative to it, so none overflows. */
  readonly highest: number;
  readonly roughReserve: number;
  /** The value whose estimate is 1. */
  readonly scale: Rational;
}

export class Market {
  /** The rows that take part, and their machines: by rising rate, then in input order. */
  readonly rows: readonly number[];
  readonly order: number[] = [];
  /** The cost of a unit of unplaced work. Without it, a schedule must place every job. */
  readonly outside: Rational | undefined;
  /** The same as an estimate, or infinity. */
  readonly roughOutside: number;
  private readonly shared: Shared;
  private readonly quotes: Quotes;

  static of({ data, tickSeconds, unit, listPrices, reserve }: Tariff, prices: Prices): Market {
    const outside = reserve?.mul(unit).div(HOUR);
    const [asked, atList] = [prices, listPrices].map((list) => ({
      ranks: new Int32Array(list.length).fill(-1),
      prices: Float64Array.from(list, (price) => price?.toNumber() ?? 0),
    }));
    const rated = (
      list: Prices,
      quotes: Quotes,
    ): { row: number; rate: Rational; quotes: Quotes }[] =>
      list.flatMap((price, row) =>
        price ? [{ row, rate: price.mul(tickSeconds[row]).div(HOUR), quotes }] : [],
      );
    // With several classes, a row may be above the reserve for some jobs and below it for others.
    const offered = [...rated(prices, asked), ...rated(listPrices, atList)]
      .filter(({ rate }) => !outside || data.classCount > 1 || rate.le(outside))
      .sort((a, b) => a.rate.compare(b.rate));
    const rates: Rational[] = [];
    let highest = reserve?.toNumber() ?? 0;
    for (const { row, rate, quotes } of offered) {
      if (!rates.at(-1)?.equals(rate)) rates.push(rate);
      quotes.ranks[row] = rates.length - 1;
      for (const slowness of data.fleets[row].slowness) {
        if (Number.isFinite(slowness)) highest = Math.max(highest, quotes.prices[row] * slowness);
      }
    }
    highest ||= 1;
    const roughReserve = (reserve?.toNumber() ?? Number.POSITIVE_INFINITY) / highest;
    const scale = unit
      .mul(data.workload.total || 1n)
      .mul(highest)
      .div(HOUR);
    const shared = { data, rates, outside, atList, highest, roughReserve, scale };
    return new Market(
      shared,
      asked,
      offered.filter(({ quotes }) => quotes === asked).map(({ row }) => row),
    );
  }

  private constructor(shared: Shared, quotes: Quotes, rows: readonly number[]) {
    this.shared = shared;
    this.quotes = quotes;
    this.rows = rows;
    this.outside = shared.outside;
    this.roughOutside = shared.roughReserve;
    for (const row of rows) {
      const { first, count } = shared.data.fleets[row];
      for (let machine = first; machine < first + count; machine++) this.order.push(machine);
    }
  }

  /** The market if all the prices of one owner were null. No rate falls. */
  without(owner: number): Market {
    const { data, atList } = this.shared;
    const [ranks, prices] = [this.quotes.ranks.slice(), this.quotes.prices.slice()];
    const own = this.rows.filter((row) => data.fleets[row].owner === owner);
    for (const row of own) [ranks[row], prices[row]] = [atList.ranks[row], atList.prices[row]];
    const rows = this.rows.filter((row) => ranks[row] >= 0);
    if (own.some((row) => ranks[row] >= 0)) rows.sort((a, b) => ranks[a] - ranks[b] || a - b);
    return new Market(this.shared, { ranks, prices }, rows);
  }

  takesPart(row: number): boolean {
    return this.quotes.ranks[row] >= 0;
  }

  rateOf(row: number): Rational {
    return this.shared.rates[this.quotes.ranks[row]];
  }

  /** An estimate of what all the work would cost on this row, if it were of this class. */
  rough(row: number, jobClass: number = 0): number {
    const { data, highest } = this.shared;
    const slowness = data.fleets[row].slowness[jobClass];
    if (!this.takesPart(row) || slowness === Number.POSITIVE_INFINITY)
      return Number.POSITIVE_INFINITY;
    return (this.quotes.prices[row] * slowness) / highest;
  }

  /** The same for every row. */
  roughRates(jobClass: number): Float64Array {
    return this.quotes.prices.map((_, row) => this.rough(row, jobClass));
  }

  /** The rows that can run a class of jobs at no more than the reserve: cheapest first, then in input order. */
  rowsFor(jobClass: number): number[] {
    const { fleets } = this.shared.data;
    const rough = this.roughRates(jobClass);
    const exact = (row: number): Rational => this.rateOf(row).mul(fleets[row].ticks[jobClass]);
    const isWithinReserve = (row: number): boolean =>
      !this.outside ||
      (roughSign(rough[row], this.roughOutside) || exact(row).compare(this.outside)) <= 0;
    return this.rows
      .filter((row) => Number.isFinite(rough[row]) && isWithinReserve(row))
      .sort((a, b) => roughSign(rough[a], rough[b]) || exact(a).compare(exact(b)) || a - b);
  }

  estimateOf(value: Rational): number {
    return value.div(this.shared.scale).toNumber();
  }

  valueAt(estimate: number): Rational {
    return this.shared.scale.mul(estimate);
  }

  /** The value of some loads, less that of others in `theirs`. Equal rates cancel before any fraction is made. */
  value(loads: Loads, less: Loads = NOTHING, theirs: Market = this): Rational {
    const { data, rates, outside = Rational.ZERO } = this.shared;
    const changes = new Map<number, bigint>();
    const add = ({ works }: Loads, { ranks }: Quotes, isLess: boolean): void => {
      for (const [machine, work] of works) {
        const rank = ranks[data.rowOf[machine]];
        const change = changes.get(rank) ?? 0n;
        changes.set(rank, isLess ? change - work : change + work);
      }
    };
    add(loads, this.quotes, false);
    add(less, theirs.quotes, true);
    const terms = [...changes]
      .filter(([, change]) => change !== 0n)
      .map(([rank, change]) => ({
        numerator: rates[rank].numerator * change,
        denominator: rates[rank].denominator,
      }));
    return Rational.sum([...terms, outside.mul(loads.unplaced - less.unplaced)]);
  }
}

const NOTHING: Loads = { works: new Map(), unplaced: 0n };

/** Far above the rounding error of an estimate, and above all that can be lost to underflow. */
export const ROUNDING = 1e-9;
export const UNDERFLOW = 1e-300;

/** The sign of the difference of two estimates, or 0 if they are too close to tell. */
export function roughSign(a: number, b: number): number {
  return a > b * (1 + ROUNDING) + UNDERFLOW ? 1 : b > a * (1 + ROUNDING) + UNDERFLOW ? -1 : 0;
}
