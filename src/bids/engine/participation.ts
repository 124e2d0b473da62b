/**
 * Who takes part in a round. While a machine is among the winners, neither the others among them nor
 * the first bid left out depends on its own bid. To that machine the round is one with a reserve.
 */

import type { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import { type Bids, rankOrder, rivalBids, withBid } from "../model/ranking.js";
import type { ParsedRound } from "./round.js";

type Limits = Pick<ParsedRound, "reserve" | "winners">;

interface Participation {
  /** In input order. */
  readonly participants: readonly number[];
  /** The lower of the stated reserve and the first bid that `winners` leaves out. */
  readonly reserve: Rational | undefined;
}

export function participationAt({ reserve, winners }: Limits, bids: Bids): Participation {
  const within = indices(bids.length).filter((machine) => !reserve || bids[machine].le(reserve));
  if (winners === undefined || within.length <= winners) return { participants: within, reserve };
  const ranked = rankOrder(bids);
  return {
    participants: ranked.slice(0, winners).sort((a, b) => a - b),
    reserve: bids[ranked[winners]],
  };
}

/** Whether the machine would take part with this bid, the other bids being those of the round. */
export function wouldTakePart(round: ParsedRound, machine: number, bid: Rational): boolean {
  return participationAt(round, withBid(round.bids, machine, bid)).participants.includes(machine);
}

/** The machine takes part below this bid, and not above it. At a rival's bid, the earlier wins. */
export function cutOffFor(round: ParsedRound, machine: number): Rational | undefined {
  const { bids, reserve, winners } = round;
  if (winners === undefined) return reserve;
  return participationAt({ reserve, winners: winners - 1 }, rivalBids(bids, machine)).reserve;
}

/** Whether `winners` leaves a machine out at any bids, and so can stand in for a reserve. */
export function leavesSomeOut({ winners, bids }: ParsedRound): boolean {
  return winners !== undefined && winners < bids.length;
}
