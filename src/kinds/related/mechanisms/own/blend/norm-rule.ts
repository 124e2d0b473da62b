/**
 * The best of a list of splits for a norm; the earlier wins a tie.
 *
 * While a machine keeps its rank, each split's cost is a line in bid^p, and the curve is their lower
 * envelope. No cost ever falls as the bid rises, so a split is left alone until the best cost
 * reaches what that split cost when it was last looked at.
 */

import { clearSign } from "../../../../../exact/filter.js";
import { compareIntegers, lcm, prefixSums } from "../../../../../exact/integers.js";
import type { Rational } from "../../../../../exact/rational.js";
import type { Workload } from "../../../../../model/workload.js";
import type { Rule, Step } from "../../../model/mechanism.js";
import {
  gridIndex,
  gridPoint,
  lastGridPointWithin,
  roundUpToGrid,
} from "../../../model/payments/bid-grid.js";
import { type Bids, rankOrder } from "../../../model/ranking.js";
import type { Price } from "../../../parts/loads.js";
import type { Split } from "./split.js";

export function normRule(
  splits: readonly Split[],
  workload: Workload,
  power: number,
): Pick<Rule, "allocate" | "workCurves"> {
  return {
    allocate(bids: Bids): Int32Array {
      const field = new Field(splits, workload, power, bids);
      const { split } = new Walk(field, 0).bestAt(field.prices[0]);
      return split.assignment(field.ranked, workload.sizes.length);
    },
    workCurves(bids: Bids, ceiling: Rational | undefined): (machine: number) => Step[] {
      const field = new Field(splits, workload, power, bids);
      // From here up, the least job costs more than all the work would on any rival.
      const idle = roundUpToGrid(field.prices[bids.length - 1].bid.mul(2n * workload.total));
      const end = field.price(ceiling?.min(idle) ?? idle);
      return (machine) => new Walk(field, field.ranked.indexOf(machine)).curve(end);
    },
  };
}

interface Entry {
  readonly split: Split;
  readonly order: number;
  /** The rough cost at the bids. */
  readonly cost: number;
  /** Exact costs, summed over the ranks: with the bids in place, and with each moved up one. */
  sums?: readonly [readonly bigint[], readonly bigint[]];
}

/** The splits at one set of bids. */
class Field {
  readonly power: number;
  readonly ranked: readonly number[];
  /** From the lowest up, scaled so that all the work on the lowest bid makes a load of 1. */
  readonly prices: readonly Price[];
  /** From the cheapest up, as far as floats can tell. */
  readonly entries: readonly Entry[];
  /** Exact costs are counted in parts of this size. */
  readonly parts: bigint;
  private readonly unit: Rational;
  private readonly powers: readonly bigint[];
  private readonly below: Rational[] = [];

  constructor(splits: readonly Split[], { total }: Workload, power: number, bids: Bids) {
    this.power = power;
    this.ranked = rankOrder(bids);
    this.unit = bids[this.ranked[0]].mul(total);
    this.prices = this.ranked.map((machine) => this.price(bids[machine]));
    const common = bids.reduce((multiple, bid) => lcm(multiple, bid.denominator), 1n);
    this.parts = common ** BigInt(power);
    this.powers = this.prices.map(({ bid }) => bid.mul(common).numerator ** BigInt(power));
    this.entries = splits
      .map((split, order) => ({ split, order, cost: this.roughTotal(split) }))
      .sort((a, b) => (a.cost < b.cost ? -1 : a.cost > b.cost ? 1 : 0));
  }

  price(bid: Rational): Price {
    return { bid, rough: bid.div(this.unit).toNumber() };
  }

  roughCost(split: Split, rank: number, price: Price): number {
    const load = split.rough[rank] * price.rough;
    return this.power === 2 ? load * load : load ** this.power;
  }

  /** What the rivals cost once the machine at `place` has fallen to `rank`. */
  rivalsCost(entry: Entry, place: number, rank: number): bigint {
    if (entry.sums === undefined) {
      const { powers } = this;
      const bulks = powers.map((_, at) => entry.split.weight(at) ** BigInt(this.power));
      entry.sums = [
        prefixSums(powers.map((price, at) => price * bulks[at])),
        prefixSums(powers.slice(1).map((price, at) => price * bulks[at])),
      ];
    }
    const [still, moved] = entry.sums;
    return still[place] + moved[rank] - moved[place] + still[still.length - 1] - still[rank + 1];
  }

  /** The highest bid at which the machine at `place` stays ahead of the one at a later rank. */
  lastBidBefore(place: number, rank: number): Rational {
    const { bid } = this.prices[rank];
    if (this.ranked[place] < this.ranked[rank]) return bid;
    this.below[rank] ??= gridPoint(gridIndex(bid) - 1);
    return this.below[rank];
  }

  private roughTotal(split: Split): number {
    let cost = 0;
    for (let rank = 0; rank < this.prices.length; rank++) {
      cost += this.roughCost(split, rank, this.prices[rank]);
    }
    return cost;
  }
}

/** One machine on its way down the ranks. */
class Walk {
  private readonly field: Field;
  private readonly place: number;
  private rank: number;
  /** For each entry that has been looked at: the rank, and the rough cost on reaching it. */
  private readonly seenAt: number[] = [];
  private readonly seenCost: number[] = [];

  constructor(field: Field, place: number) {
    this.field = field;
    this.place = place;
    this.rank = place;
  }

  curve(end: Price): Step[] {
    const { field, place } = this;
    const steps: Step[] = [];
    for (let holder = this.bestAt(field.prices[place]); ; this.rank++) {
      const rival = field.prices[this.rank + 1] as Price | undefined;
      const passes = rival !== undefined && (rival.rough < end.rough / 2 || rival.bid.le(end.bid));
      const to = passes ? rival : end;
      const last = passes ? field.lastBidBefore(place, this.rank + 1) : end.bid;
      if (holder.split.rough[this.rank] === 0) return steps;
      for (const final = this.bestAt(to); holder !== final; ) {
        const upTo = this.lastBidOf(holder, final);
        steps.push({ upTo, work: holder.split.weight(this.rank) });
        holder = this.bestAt(field.price(gridPoint(gridIndex(upTo) + 1)));
      }
      steps.push({ upTo: last, work: holder.split.weight(this.rank) });
      if (!passes) return steps;
    }
  }

  /** The bid must be one at which the machine can have its present rank. */
  bestAt(price: Price): Entry {
    const { entries } = this.field;
    let best = entries[0];
    let least = Number.POSITIVE_INFINITY;
    for (let at = 0; at < entries.length && clearSign(entries[at].cost, least) <= 0; at++) {
      const entry = entries[at];
      if (at < this.seenCost.length && clearSign(this.seenCost[at], least) > 0) continue;
      const cost = this.catchUp(at) + this.rise(entry.split, this.rank, price);
      const sign = at === 0 ? -1 : clearSign(cost, least) || this.compare(entry, best, price.bid);
      if (sign < 0) [best, least] = [entry, cost];
    }
    return best;
  }

  /** Where the holder gives way, given a split that is the best at some higher bid. */
  private lastBidOf(holder: Entry, later: Entry): Rational {
    const { field } = this;
    for (let rival = later; ; ) {
      const { rivals, own } = this.lead(holder, rival);
      const limit = { numerator: -rivals, denominator: own };
      const bid = lastGridPointWithin(limit, field.power, holder.order < rival.order);
      rival = this.bestAt(field.price(bid));
      if (rival === holder) return bid;
    }
  }

  private catchUp(at: number): number {
    const { entries, prices } = this.field;
    let cost = this.seenCost[at] ?? entries[at].cost;
    for (let rank = this.seenAt[at] ?? this.place; rank < this.rank; rank++) {
      cost += this.rise(entries[at].split, rank, prices[rank + 1]);
    }
    this.seenAt[at] = this.rank;
    this.seenCost[at] = cost;
    return cost;
  }

  /** What the bundle at a rank costs more at this price than at the price of that rank. */
  private rise(split: Split, rank: number, price: Price): number {
    const { field } = this;
    return field.roughCost(split, rank, price) - field.roughCost(split, rank, field.prices[rank]);
  }

  /** The first costs rivals + own x bid^p more than the second. */
  private lead(first: Entry, second: Entry): { rivals: bigint; own: bigint } {
    const { field, place, rank } = this;
    const degree = BigInt(field.power);
    return {
      rivals: field.rivalsCost(first, place, rank) - field.rivalsCost(second, place, rank),
      own: (first.split.weight(rank) ** degree - second.split.weight(rank) ** degree) * field.parts,
    };
  }

  private compare(first: Entry, second: Entry, bid: Rational): number {
    const { rivals, own } = this.lead(first, second);
    const { numerator, denominator } = bid.pow(this.field.power);
    return compareIntegers(own * numerator, -rivals * denominator) || first.order - second.order;
  }
}
