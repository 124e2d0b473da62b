/**
 * The best of a list of splits for a norm; the earlier wins a tie.
 *
 * While a machine keeps its rank, each split's cost is a line in bid^p, and the curve is their
 * lower envelope. No cost ever falls as the bid rises, so a split is left alone until the best cost
 * reaches what that split cost when it was last looked at.
 */

import { clearSign } from "../../../exact/filter.js";
import { compareIntegers, lcm, prefixSums } from "../../../exact/integers.js";
import type { Rational } from "../../../exact/rational.js";
import type { Workload } from "../../../model/workload.js";
import { gridIndex, gridPoint, lastGridPointWithin, roundUpToGrid } from "../../model/bid-grid.js";
import type { Rule, Step } from "../../model/mechanism.js";
import { type Bids, rankOrder } from "../../model/ranking.js";
import type { EstimatedBid } from "../../parts/level-search.js";
import type { Split } from "./splits.js";

export function normRule(
  splits: readonly Split[],
  workload: Workload,
  power: number,
): Pick<Rule, "allocate" | "workCurves"> {
  return {
    allocate(bids: Bids): Int32Array {
      const costs = new SplitCosts(splits, workload, power, bids);
      const { split } = new NormSweep(costs, 0).bestAt(costs.bids[0]);
      return split.assignment(costs.ranked, workload.sizes.length);
    },
    workCurves(bids: Bids, ceiling: Rational | undefined): (machine: number) => Step[] {
      const costs = new SplitCosts(splits, workload, power, bids);
      // From here up, the least job costs more than all the work would on any rival.
      const idle = roundUpToGrid(costs.bids[bids.length - 1].exact.mul(2n * workload.total));
      const end = costs.estimate(ceiling?.min(idle) ?? idle);
      return (machine) => new NormSweep(costs, costs.ranked.indexOf(machine)).curve(end);
    },
  };
}

interface CostedSplit {
  readonly split: Split;
  readonly order: number;
  /** The rough cost at the bids. */
  readonly cost: number;
  /** Exact costs, summed over the ranks: with the bids in place, and with each moved up one. */
  sums?: readonly [readonly bigint[], readonly bigint[]];
}

/** The splits at one set of bids. */
class SplitCosts {
  readonly power: number;
  readonly ranked: readonly number[];
  /** From the lowest up, scaled so that all the work on the lowest bid makes a load of 1. */
  readonly bids: readonly EstimatedBid[];
  /** From the cheapest up, as far as floats can tell. */
  readonly cheapestFirst: readonly CostedSplit[];
  /** The common denominator of the exact costs. */
  readonly denominator: bigint;
  private readonly unit: Rational;
  private readonly bidPowers: readonly bigint[];
  private readonly below: Rational[] = [];

  constructor(splits: readonly Split[], { total }: Workload, power: number, bids: Bids) {
    this.power = power;
    this.ranked = rankOrder(bids);
    this.unit = bids[this.ranked[0]].mul(total);
    this.bids = this.ranked.map((machine) => this.estimate(bids[machine]));
    const common = bids.reduce((multiple, bid) => lcm(multiple, bid.denominator), 1n);
    this.denominator = common ** BigInt(power);
    this.bidPowers = this.bids.map(({ exact }) => exact.mul(common).numerator ** BigInt(power));
    this.cheapestFirst = splits
      .map((split, order) => ({ split, order, cost: this.roughTotal(split) }))
      .sort((a, b) => (a.cost < b.cost ? -1 : a.cost > b.cost ? 1 : 0));
  }

  estimate(bid: Rational): EstimatedBid {
    return { exact: bid, rough: bid.div(this.unit).toNumber() };
  }

  roughCost(split: Split, rank: number, bid: EstimatedBid): number {
    const load = split.rough[rank] * bid.rough;
    return this.power === 2 ? load * load : load ** this.power;
  }

  /** What the rivals cost once the machine at `place` has fallen to `rank`. */
  rivalsCost(costed: CostedSplit, place: number, rank: number): bigint {
    if (costed.sums === undefined) {
      const { bidPowers } = this;
      const workPowers = bidPowers.map((_, at) => costed.split.weight(at) ** BigInt(this.power));
      costed.sums = [
        prefixSums(bidPowers.map((bidPower, at) => bidPower * workPowers[at])),
        prefixSums(bidPowers.slice(1).map((bidPower, at) => bidPower * workPowers[at])),
      ];
    }
    const [still, moved] = costed.sums;
    return still[place] + moved[rank] - moved[place] + still[still.length - 1] - still[rank + 1];
  }

  /** The highest bid at which the machine at `place` stays ahead of the one at a later rank. */
  lastBidBefore(place: number, rank: number): Rational {
    const bid = this.bids[rank].exact;
    if (this.ranked[place] < this.ranked[rank]) return bid;
    this.below[rank] ??= gridPoint(gridIndex(bid) - 1);
    return this.below[rank];
  }

  private roughTotal(split: Split): number {
    let cost = 0;
    for (let rank = 0; rank < this.bids.length; rank++) {
      cost += this.roughCost(split, rank, this.bids[rank]);
    }
    return cost;
  }
}

/** One machine on its way down the ranks. */
class NormSweep {
  private readonly costs: SplitCosts;
  private readonly place: number;
  private rank: number;
  /** For each split that has been looked at: the rank, and the rough cost on reaching it. */
  private readonly seenAt: number[] = [];
  private readonly seenCost: number[] = [];

  constructor(costs: SplitCosts, place: number) {
    this.costs = costs;
    this.place = place;
    this.rank = place;
  }

  curve(end: EstimatedBid): Step[] {
    const { costs, place } = this;
    const steps: Step[] = [];
    for (let current = this.bestAt(costs.bids[place]); ; this.rank++) {
      const rival = costs.bids[this.rank + 1] as EstimatedBid | undefined;
      const passes =
        rival !== undefined && (rival.rough < end.rough / 2 || rival.exact.le(end.exact));
      const to = passes ? rival : end;
      const last = passes ? costs.lastBidBefore(place, this.rank + 1) : end.exact;
      if (current.split.rough[this.rank] === 0) return steps;
      for (const final = this.bestAt(to); current !== final; ) {
        const upTo = this.lastBidOf(current, final);
        steps.push({ upTo, work: current.split.weight(this.rank) });
        current = this.bestAt(costs.estimate(gridPoint(gridIndex(upTo) + 1)));
      }
      steps.push({ upTo: last, work: current.split.weight(this.rank) });
      if (!passes) return steps;
    }
  }

  /** The bid must be one at which the machine can have its present rank. */
  bestAt(bid: EstimatedBid): CostedSplit {
    const { cheapestFirst } = this.costs;
    let best = cheapestFirst[0];
    let least = Number.POSITIVE_INFINITY;
    for (
      let at = 0;
      at < cheapestFirst.length && clearSign(cheapestFirst[at].cost, least) <= 0;
      at++
    ) {
      const costed = cheapestFirst[at];
      if (at < this.seenCost.length && clearSign(this.seenCost[at], least) > 0) continue;
      const cost = this.catchUp(at) + this.rise(costed.split, this.rank, bid);
      const sign = at === 0 ? -1 : clearSign(cost, least) || this.compare(costed, best, bid.exact);
      if (sign < 0) [best, least] = [costed, cost];
    }
    return best;
  }

  /** Where the current split gives way, given a split that is the best at some higher bid. */
  private lastBidOf(current: CostedSplit, later: CostedSplit): Rational {
    const { costs } = this;
    for (let rival = later; ; ) {
      const { rivals, own } = this.costGap(current, rival);
      const limit = { numerator: -rivals, denominator: own };
      const bid = lastGridPointWithin(limit, costs.power, current.order < rival.order);
      rival = this.bestAt(costs.estimate(bid));
      if (rival === current) return bid;
    }
  }

  private catchUp(at: number): number {
    const { cheapestFirst, bids } = this.costs;
    let cost = this.seenCost[at] ?? cheapestFirst[at].cost;
    for (let rank = this.seenAt[at] ?? this.place; rank < this.rank; rank++) {
      cost += this.rise(cheapestFirst[at].split, rank, bids[rank + 1]);
    }
    this.seenAt[at] = this.rank;
    this.seenCost[at] = cost;
    return cost;
  }

  /** What the bundle at a rank costs more at this bid than at the bid of that rank. */
  private rise(split: Split, rank: number, bid: EstimatedBid): number {
    const { costs } = this;
    return costs.roughCost(split, rank, bid) - costs.roughCost(split, rank, costs.bids[rank]);
  }

  /** The first costs rivals + own x bid^p more than the second. */
  private costGap(first: CostedSplit, second: CostedSplit): { rivals: bigint; own: bigint } {
    const { costs, place, rank } = this;
    const degree = BigInt(costs.power);
    return {
      rivals: costs.rivalsCost(first, place, rank) - costs.rivalsCost(second, place, rank),
      own:
        (first.split.weight(rank) ** degree - second.split.weight(rank) ** degree) *
        costs.denominator,
    };
  }

  private compare(first: CostedSplit, second: CostedSplit, bid: Rational): number {
    const { rivals, own } = this.costGap(first, second);
    const { numerator, denominator } = bid.pow(this.costs.power);
    return compareIntegers(own * numerator, -rivals * denominator) || first.order - second.order;
  }
}
