/** A round as it would have gone, had one owner bid otherwise. */

import { TruebidError } from "../../errors.js";
import { Rational } from "../../exact/rational.js";
import type { Auction } from "../engine/auction.js";
import { wouldTakePart } from "../engine/participation.js";
import { withBid } from "../model/ranking.js";

/** Undefined where the mechanism refuses. A fault in a user's rule is no refusal, and is thrown. */
export function unlessRefused<Value>(task: () => Value): Value | undefined {
  try {
    return task();
  } catch (error) {
    if (error instanceof TruebidError && error.code !== "invalid-rule") return undefined;
    throw error;
  }
}

export function isPayable(auction: Auction): boolean {
  const paid = unlessRefused(() => {
    auction.requirePayable();
    return true;
  });
  return paid ?? false;
}

/** For a lottery, the expected work. */
export function workAtBid(auction: Auction, machine: number, bid: Rational): Rational | undefined {
  if (!wouldTakePart(auction.round, machine, bid)) return Rational.ZERO;
  const bids = withBid(auction.round.bids, machine, bid);
  return unlessRefused(() => auction.run(bids).expectedWork(machine));
}
