/** The mechanisms that serve one round, each ready to run on it. */

import type { Rational } from "../../exact/rational.js";
import type { RunOptions } from "../../model/result.js";
import type { Contest, Entrant, Run } from "../kind.js";
import { Auction } from "./engine/auction.js";
import { resultOf, scheduleOf } from "./engine/clear.js";
import { type ParsedRound, parseRound, type Round } from "./engine/round.js";
import { relatedMechanisms, serves } from "./mechanisms/registry.js";
import type { Mechanism } from "./model/mechanism.js";
import { objectiveName } from "./model/objective.js";

export function relatedContest(round: Round): Contest {
  const parsed = parseRound(round);
  const { objective } = new Auction(parsed.objective ? { ...parsed, mechanism: "auto" } : parsed);
  // With no bid at or below the reserve, this throws before it prepares anything.
  if (parsed.bids.every((bid) => parsed.reserve?.lt(bid))) new Auction(parsed).run();
  const entrants = relatedMechanisms
    .filter((mechanism) => serves(mechanism, objective))
    .map((mechanism) => relatedEntrant({ ...parsed, objective }, mechanism));
  return { objective: objectiveName(objective), entrants };
}

function relatedEntrant(round: ParsedRound, mechanism: Mechanism): Entrant {
  const run = (): Run => {
    const auction = new Auction({ ...round, mechanism });
    const outcome = auction.run();
    const totalPayment = (options: RunOptions): Rational => {
      auction.requirePayable();
      return resultOf(auction, outcome, options).totalPayment;
    };
    return { schedule: scheduleOf(auction, outcome), totalPayment };
  };
  return { name: mechanism.name, truthful: mechanism.truthfulness !== "none", run };
}
