/** The bids that the slider offers an owner. */

import { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import type { Auction } from "../../kinds/related/engine/auction.js";
import type { BidRange } from "../protocol.js";

const MOST = 250;
const LEAST = 50;
/** An owner who gets no work must be able to go low enough to win some. */
const LEAST_IF_IDLE = 10;
/** Jobs times machines beyond which a sampled curve has fewer samples. */
const FINELY_SAMPLED = 50_000;

export interface BidChoices extends BidRange {
  /** Every position of the slider. */
  readonly percents: readonly number[];
  bidAt(percent: number): Rational;
}

export function bidChoices(auction: Auction, owner: number, idle: boolean): BidChoices {
  const { bids, jobs } = auction.round;
  const { maxSpeed } = auction.options;
  const sampled = auction.mechanism.truthfulness !== "deterministic";
  const step = sampled && jobs.ids.length * bids.length > FINELY_SAMPLED ? 10 : 1;
  const least = idle ? LEAST_IF_IDLE : LEAST;
  const bidAt = (percent: number): Rational => {
    const stop = Math.min(MOST, Math.max(least, Math.round(percent / step) * step));
    const bid = bids[owner].mul(stop).div(100n);
    if (maxSpeed === undefined) return bid;
    // Only whole speeds are admitted: take the nearest on the side of the truth.
    const speed = stop > 100 ? bid.inverse().ceil() : bid.inverse().floor();
    return Rational.of(speed).min(maxSpeed).inverse();
  };
  const percents = indices((MOST - least) / step + 1).map((stop) => least + stop * step);
  return { least, most: MOST, step, percents, bidAt };
}
