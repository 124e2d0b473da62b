/**
 * Chooses the bids to try for one machine. It starts from the bids where rules tend to go wrong,
 * then bisects the intervals between the bids tried so far. It takes turns: the widest, so that no
 * region is missed, and the narrowest that hides a change, so that steps are pinned down even where
 * there are too many to visit. Floats only order the intervals.
 */

import TinyQueue from "tinyqueue";
import { highest, lowest } from "../../exact/extremes.js";
import { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import { cutOffFor } from "../engine/participation.js";
import { rivalBids } from "../model/ranking.js";
import type { Probe, Probes } from "./probes.js";
import { simpleBetween, simpleMiddle } from "./simple-numbers.js";

/** A step is pinned down once the bids on its two sides differ by this part. */
export const STEP_WIDTH = 1e-9;
/** Intervals whose ends agree are still split down to this part, in case a bump hides between. */
const SWEEP_WIDTH = 1 / 64;
/** Bids beyond this factor from those of the round get less attention. */
const NEAR = 8n;
const JUST_BESIDE = Rational.of(1n, 10n ** 10n);
const FACTORS = ["2", "0.5", "1.1", "0.9", "1.01", "0.99"];

interface Interval {
  readonly low: Probe;
  readonly high: Probe;
  readonly width: number;
  readonly urgency: number;
  split: boolean;
}

export function searchBids(probes: Probes, budget: number): void {
  for (const bid of startingBids(probes)) {
    if (probes.spent < budget / 2) probes.at(bid);
  }
  const intervals = new Intervals(probes);
  for (const index of indices(probes.tried.length - 1)) {
    intervals.add(probes.tried[index], probes.tried[index + 1]);
  }
  for (let turn = 0; probes.spent < budget; turn++) {
    const interval = intervals.take(turn % 2 === 0);
    if (interval === undefined) return;
    const { low, high } = interval;
    if (interval.width <= STEP_WIDTH) {
      probes.at(tieWithin(probes, low, high) ?? simpleBetween(low.bid, high.bid));
      continue;
    }
    const middle = probes.at(simpleMiddle(low.bid, high.bid));
    if (middle === undefined) continue;
    intervals.add(low, middle);
    intervals.add(middle, high);
  }
}

/** The most telling first, since a small budget does not reach them all. */
function startingBids({ auction, machine, ownBid }: Probes): Rational[] {
  const { bids, jobs } = auction.round;
  const cutOff = cutOffFor(auction.round, machine);
  const { total, sizes } = jobs.workload;
  // This far from the rivals, a sensible rule gives the machine everything, or nothing.
  const far = Rational.of(total + 1n, sizes.at(-1) ?? 1n).ceil() * NEAR;
  const ratioToOwn = (bid: Rational): Rational => bid.div(ownBid).max(ownBid.div(bid));
  const rivals = rivalBids(bids, machine).sort((a, b) => ratioToOwn(a).compare(ratioToOwn(b)));
  const around = (bid: Rational): Rational[] => [
    bid,
    bid.add(bid.mul(JUST_BESIDE)),
    bid.sub(bid.mul(JUST_BESIDE)),
  ];
  const nearby = FACTORS.map((factor) => ownBid.mul(factor));
  const [least, greatest] = [lowest(bids).div(far), highest(bids).mul(far)];
  return [
    ownBid,
    ...nearby,
    simpleBetween(greatest, greatest.mul(2n)),
    ...(cutOff ? around(cutOff) : []),
    ...(auction.domain?.first(64) ?? []),
    ...[...rivals, ownBid].flatMap(around),
    simpleBetween(least.div(2n), least),
  ];
}

/** The bid in the interval, if there is one, at which the machine's load equals a rival's. */
function tieWithin({ auction, machine }: Probes, low: Probe, high: Probe): Rational | undefined {
  const rivalLoads = [low, high].flatMap(({ works }) =>
    rivalBids(
      works.map((work, index) => work.mul(auction.round.bids[index])),
      machine,
    ),
  );
  return [low.work, high.work]
    .filter((work) => !work.isZero())
    .flatMap((work) => rivalLoads.map((load) => load.div(work)))
    .find((bid) => bid.gt(low.bid) && bid.lt(high.bid));
}

class Intervals {
  private readonly byUrgency = new TinyQueue<Interval>([], (a, b) => b.urgency - a.urgency);
  private readonly byWidth = new TinyQueue<Interval>([], (a, b) => a.width - b.width);
  private readonly nearFrom: Rational;
  private readonly nearTo: Rational;

  constructor({ auction }: Probes) {
    this.nearFrom = lowest(auction.round.bids).div(NEAR);
    this.nearTo = highest(auction.round.bids).mul(NEAR);
  }

  add(low: Probe, high: Probe): void {
    // Above the cut-off there is nothing to find.
    if (low.works.length === 0) return;
    const width = high.bid.sub(low.bid).div(high.bid).toNumber();
    const near = high.bid.gt(this.nearFrom) && low.bid.lt(this.nearTo);
    const stepped = !low.work.equals(high.work);
    const rivalsMoved = low.works.some((work, index) => !high.works[index]?.equals(work));
    // A change among the rivals alone often marks a short stretch of different work.
    const finest = stepped ? 0 : rivalsMoved ? STEP_WIDTH * 1000 : near ? SWEEP_WIDTH : 0.5;
    if (width <= finest) return;
    const urgency = width * (stepped ? 16 : rivalsMoved ? 8 : 1) * (near ? 8 : 1);
    const interval = { low, high, width, urgency, split: false };
    this.byUrgency.push(interval);
    if (stepped) this.byWidth.push(interval);
  }

  take(narrowest: boolean): Interval | undefined {
    for (const queue of narrowest ? [this.byWidth, this.byUrgency] : [this.byUrgency]) {
      for (let interval = queue.pop(); interval !== undefined; interval = queue.pop()) {
        if (interval.split) continue;
        interval.split = true;
        return interval;
      }
    }
    return undefined;
  }
}
