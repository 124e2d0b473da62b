import type { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";

/** One positive bid for each machine that takes part, in input order. */
export type Bids = readonly Rational[];

/** The machines from the lowest bid up; the earlier in the input wins a tie. */
export function rankOrder(bids: Bids): number[] {
  return indices(bids.length).sort((a, b) => bids[a].compare(bids[b]) || a - b);
}

export function withBid(bids: Bids, machine: number, bid: Rational): Rational[] {
  return bids.map((other, index) => (index === machine ? bid : other));
}

export function rivalBids(bids: Bids, machine: number): Rational[] {
  return bids.filter((_, index) => index !== machine);
}
