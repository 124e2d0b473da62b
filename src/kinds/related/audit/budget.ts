/** How much an audit searches. It depends on public data alone, so an audit can be repeated. */

import type { Auction } from "../engine/auction.js";
import { optimal } from "../mechanisms/papers/optimal.js";
import { unifiedPtas } from "../mechanisms/papers/unified-ptas.js";
import type { Rule } from "../model/mechanism.js";
import { isPayable } from "./misreport.js";

export interface Plan {
  readonly machines: number;
  /** For each machine: the bids to try, and how many of them to price. */
  readonly bids: number;
  readonly payments: number;
}

/** Effort is counted in jobs placed by a greedy rule. */
const EFFORT = 30_000_000;
/** The limits for one machine. */
const FEWEST_BIDS = 30;
const MOST_BIDS = 2000;
const BIDS_PER_PAYMENT = 10;

/** `auto` chooses an exhaustive search only where it is quick. */
const QUICK_SEARCH_EFFORT = 200_000;

/** Covers fewer machines rather than search each too thinly to pin down a step. */
export function planAudit(budget: number, candidates: number, named: boolean): Plan {
  const affordable = Math.max(1, Math.floor(budget / FEWEST_BIDS));
  const machines = named ? candidates : Math.min(candidates, affordable);
  const bids = Math.max(2, Math.floor(budget / machines));
  return { machines, bids, payments: Math.max(4, Math.floor(bids / BIDS_PER_PAYMENT)) };
}

/** `rule` is the one prepared for the round's own bids. */
export function defaultBudget(auction: Auction, rule: Rule, candidates: number): number {
  const affordable = Math.floor(EFFORT / effortOfRun(auction, rule));
  return Math.min(Math.max(affordable, FEWEST_BIDS), MOST_BIDS * candidates);
}

/** Of one bid, with its share of the payments. The weights are fitted to the slower mechanisms. */
function effortOfRun(auction: Auction, rule: Rule): number {
  const jobs = auction.round.jobs.ids.length;
  const machines = auction.round.bids.length;
  const pricing = isPayable(auction) ? 4000 * Math.min(machines, 12) : 0;
  return 1000 + jobs + 100 * machines + pricing + effortOfSearch(auction, rule);
}

/** A rule that searches records the size of its range, unless that range follows from the jobs. */
function effortOfSearch(auction: Auction, { chosen, parameters = {} }: Rule): number {
  const machines = auction.round.bids.length;
  const { states, schedules, items, exactJobs } = parameters;
  if (states !== undefined) return 15 * Number(states);
  if (schedules !== undefined) return 50 * machines * Number(schedules);
  const overAllJobs = [optimal.name, unifiedPtas.name].includes(chosen ?? auction.mechanism.name);
  const searched = Number(items ?? exactJobs ?? (overAllJobs ? auction.round.jobs.ids.length : 0));
  const search = 4 * machines * (1 << Math.min(searched, 24));
  return chosen === undefined ? search : Math.min(search, QUICK_SEARCH_EFFORT);
}
