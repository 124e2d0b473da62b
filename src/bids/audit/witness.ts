/** Turns the bids tried for one machine into its simplest violation, if they hold one. */

import { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import { roundSignificant } from "../../exact/significant.js";
import { LOTTERY_DIGITS } from "../engine/outcome.js";
import { STEP_WIDTH } from "./bid-search.js";
import type { Lie, Rise } from "./findings.js";
import type { PaidProbe, Probe, Probes } from "./probes.js";
import { complexity } from "./simple-numbers.js";

type Pair<Item> = readonly [Item, Item];

/** A lottery's payments are rounded, so a gain below this part of them means nothing. */
const LOTTERY_SLACK = Rational.of(10n).pow(2 - LOTTERY_DIGITS);
const MOST_DIGITS = 12;

export function findRise(probes: Probes): Rise | undefined {
  const rises = (low: Probe, high: Probe): boolean =>
    low.work.lt(high.work) && low.bid.lt(high.bid);
  const { tried } = probes;
  if (!tried.some((probe, index) => index > 0 && rises(tried[index - 1], probe))) return undefined;
  const pair = simplestPair(tried, probes.ownBid, rises) as Pair<Probe>;
  const [low, high] = shorten(pair, probes.ownBid, rises, (bid) => probes.at(bid));
  const machine = probes.auction.round.machineIds[probes.machine];
  return { kind: "rise", machine, bids: [low.bid, high.bid], works: [low.work, high.work] };
}

/** Prices at most `count` of the bids tried. Any of them may be the truth, and any other the lie. */
export function findLie(probes: Probes, count: number): { lie?: Lie; priced: number } {
  const paid = worthPricing(probes, count).flatMap((probe) => probes.paid(probe) ?? []);
  const exact = probes.auction.mechanism.truthfulness === "deterministic";
  const profit = (truth: Probe, { payment, work }: PaidProbe): Rational =>
    payment.sub(truth.bid.mul(work));
  const pays = (truth: PaidProbe, lie: PaidProbe): boolean => {
    const slack = exact ? 0n : truth.payment.max(lie.payment).mul(LOTTERY_SLACK);
    return profit(truth, lie).gt(profit(truth, truth).add(slack));
  };
  // Work is monotone here, so if no neighbour's bid pays as a lie, then no other does.
  const suspect = paid.slice(1).some((high, at) => pays(paid[at], high) || pays(high, paid[at]));
  if (!suspect) return { priced: paid.length };
  const price = (bid: Rational): PaidProbe | undefined => {
    const probe = probes.at(bid);
    return probe && probes.paid(probe);
  };
  const pair = simplestPair(paid, probes.ownBid, pays) as Pair<PaidProbe>;
  const [truth, told] = shorten(pair, probes.ownBid, pays, price);
  const lie: Lie = {
    kind: "lie",
    machine: probes.auction.round.machineIds[probes.machine],
    bids: [truth.bid, told.bid],
    profits: [profit(truth, truth), profit(truth, told)],
  };
  return { lie, priced: paid.length };
}

/** By rising bid: the machine's own, the highest, and both sides of steps, the tightest first. */
function worthPricing({ tried, ownBid }: Probes, count: number): Probe[] {
  const steps = indices(tried.length - 1)
    .map((index) => [tried[index], tried[index + 1]])
    .filter(([low, high]) => !low.work.equals(high.work));
  const isTight = ([low, high]: Probe[]): boolean =>
    high.bid.sub(low.bid).div(high.bid).toNumber() <= STEP_WIDTH;
  const wanted = [
    ...tried.filter(({ bid }) => bid.equals(ownBid)),
    ...tried.slice(-1),
    ...spread(steps.filter(isTight), Math.ceil(count / 3)).flat(),
    ...spread(steps, Math.ceil(count / 6)).flat(),
    ...spread(tried, count),
  ];
  const chosen = new Set([...new Set(wanted)].slice(0, count));
  return tried.filter((probe) => chosen.has(probe));
}

/** At most `count` items, evenly spaced from the first on. */
export function spread<Item>(items: readonly Item[], count: number): readonly Item[] {
  if (items.length <= count) return items;
  return indices(count).map((index) => items[Math.floor((index * items.length) / count)]);
}

/** The machine's own bid is the simplest of all: the reader knows it already. */
export function bidComplexity(bid: Rational, ownBid: Rational): number {
  return bid.equals(ownBid) ? 0 : complexity(bid);
}

/** The violating pair whose harder bid is simplest; among equals, the nearest to the own bid. */
function simplestPair<Item extends Probe>(
  probes: readonly Item[],
  ownBid: Rational,
  violates: (first: Item, second: Item) => boolean,
): Pair<Item> | undefined {
  const ordered = probes
    .map((probe) => ({
      probe,
      digits: bidComplexity(probe.bid, ownBid),
      distance: probe.bid.div(ownBid).max(ownBid.div(probe.bid)),
    }))
    .sort((a, b) => a.digits - b.digits || a.distance.compare(b.distance))
    .map(({ probe }) => probe);
  for (const [index, harder] of ordered.entries()) {
    for (const easier of ordered.slice(0, index)) {
      if (violates(easier, harder)) return [easier, harder];
      if (violates(harder, easier)) return [harder, easier];
    }
  }
  return undefined;
}

/** Rounds each bid of the pair to as few digits as keep the violation. */
function shorten<Item extends Probe>(
  pair: Pair<Item>,
  ownBid: Rational,
  violates: (first: Item, second: Item) => boolean,
  tryBid: (bid: Rational) => Item | undefined,
): Pair<Item> {
  const simpler = (probe: Item, holds: (other: Item) => boolean): Item => {
    const digits = Math.min(bidComplexity(probe.bid, ownBid) - 0.5, MOST_DIGITS);
    for (let kept = 1; kept < digits; kept++) {
      for (const rounding of ["down", "up"] as const) {
        const other = tryBid(roundSignificant(probe.bid, kept, rounding));
        if (other !== undefined && holds(other)) return other;
      }
    }
    return probe;
  };
  const first = simpler(pair[0], (other) => violates(other, pair[1]));
  return [first, simpler(pair[1], (other) => violates(first, other))];
}
