/** The bids that the slider offers an owner. */

import type { Rational } from "../../../exact/rational.js";
import { indices } from "../../../exact/search.js";
import type { BidRange } from "../../../game/update.js";
import type { Auction } from "../engine/auction.js";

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
  const sampled = auction.mechanism.truthfulness !== "deterministic";
  const step = sampled && jobs.ids.length * bids.length > FINELY_SAMPLED ? 10 : 1;
  const least = idle ? LEAST_IF_IDLE : LEAST;
  const bidAt = (percent: number): Rational => {
    const stop = Math.min(MOST, Math.max(least, Math.round(percent / step) * step));
    const bid = bids[owner].mul(stop).div(100n);
    // Where only some bids are admitted, take the nearest on the side of the truth.
    return auction.domain?.round(bid, stop > 100 ? "down" : "up") ?? bid;
  };
  const percents = indices((MOST - least) / step + 1).map((stop) => least + stop * step);
  return { least, most: MOST, step, percents, bidAt };
}
