/** The mechanisms that serve one round, each ready to run on it. */

import type { Rational } from "../exact/rational.js";
import { Auction } from "../kinds/related/engine/auction.js";
import { resultOf, scheduleOf } from "../kinds/related/engine/clear.js";
import { type ParsedRound, parseRound, type Round } from "../kinds/related/engine/round.js";
import { relatedMechanisms, serves } from "../kinds/related/mechanisms/registry.js";
import type { Mechanism } from "../kinds/related/model/mechanism.js";
import { objectiveName } from "../kinds/related/model/objective.js";
import { allocateTwoValue, clearTwoValue } from "../kinds/two-value/clear.js";
import { twoValueMechanisms } from "../kinds/two-value/registry.js";
import {
  isTwoValueRound,
  parseTwoValueRound,
  type TwoValueRound,
} from "../kinds/two-value/round.js";
import type { RunOptions } from "../model/result.js";
import type { AnyRound, AnySchedule } from "./any-round.js";

/** The schedule comes apart from the payments, so that it counts even where they fail. */
export interface Run {
  readonly schedule: AnySchedule;
  totalPayment(options: RunOptions): Rational;
}

export interface Entrant {
  readonly name: string;
  readonly truthful: boolean;
  run(): Run;
}

export interface Contest {
  readonly objective: string;
  readonly entrants: readonly Entrant[];
}

/** Refuses a round that is at fault whatever the mechanism. */
export function contestOf(round: AnyRound): Contest {
  return isTwoValueRound(round) ? twoValueContest(round) : relatedContest(round);
}

function relatedContest(round: Round): Contest {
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

function twoValueContest(round: TwoValueRound): Contest {
  parseTwoValueRound(round);
  const entrants = twoValueMechanisms.map(({ name, truthful }): Entrant => {
    const entered = { ...round, mechanism: name };
    const totalPayment = (options: RunOptions): Rational =>
      clearTwoValue(entered, options).totalPayment;
    return {
      name,
      truthful,
      run: (): Run => ({ schedule: allocateTwoValue(entered), totalPayment }),
    };
  });
  return { objective: "makespan", entrants };
}
