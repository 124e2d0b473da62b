/** Tries other bids for each machine in turn. It never reads a rule's own work curve. */

import type { AuditRequest } from "../../kinds/kind.js";
import { machineIndex } from "../../model/fields.js";
import { Auction } from "../engine/auction.js";
import { parseRound, type Round } from "../engine/round.js";
import { optimal } from "../mechanisms/papers/optimal.js";
import { unifiedPtas } from "../mechanisms/papers/unified-ptas.js";
import type { Rule } from "../model/mechanism.js";
import { rankOrder } from "../model/ranking.js";
import { searchBids } from "./bid-search.js";
import { type AllocationRule, customMechanism } from "./custom-rule.js";
import type { Audit, Violation } from "./findings.js";
import { isPayable } from "./misreport.js";
import { Probes } from "./probes.js";
import { bidComplexity, findLie, findRise, spread } from "./witness.js";

export function auditBids(round: Round, options: AuditRequest): Audit {
  const parsed = parseRound(round);
  const custom = options.rule ? customMechanism(options.rule as AllocationRule, parsed) : undefined;
  const auction = new Auction({ ...parsed, mechanism: custom ?? parsed.mechanism });
  const named = options.machines?.map((id) => machineIndex(parsed.machineIds, id));
  // A refusal of the round itself is the caller's to see, unlike one of a false bid.
  const { rule } = auction.run();
  const mechanism = rule.chosen ?? auction.mechanism.name;
  const candidates = named ? [...new Set(named)] : rankOrder(parsed.bids);
  const budget = options.budget ?? defaultBudget(auction, rule, candidates.length);
  const plan = planAudit(budget, candidates.length, named !== undefined);
  const payable = isPayable(auction);
  const searched = { machines: 0, bids: 0, payments: 0, refused: 0 };
  const found: { violation: Violation; machine: number; digits: number }[] = [];
  for (const machine of spread(candidates, plan.machines)) {
    const probes = new Probes(auction, machine);
    searchBids(probes, plan.bids);
    const rise = findRise(probes);
    const { lie, priced = 0 } = payable && !rise ? findLie(probes, plan.payments) : {};
    const violation = rise ?? lie;
    if (violation) {
      const [first, second] = violation.bids.map((bid) => bidComplexity(bid, probes.ownBid));
      found.push({ violation, machine, digits: first + second });
    }
    searched.bids += probes.tried.length;
    searched.payments += priced;
    searched.refused += probes.refused;
    searched.machines++;
    options.onProgress?.(searched.machines, plan.machines);
  }
  found.sort((a, b) => a.digits - b.digits || a.machine - b.machine);
  return { mechanism, violations: found.map(({ violation }) => violation), searched };
}

/** How much an audit searches. It depends on public data alone, so an audit can be repeated. */
interface AuditPlan {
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
function planAudit(budget: number, candidates: number, named: boolean): AuditPlan {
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
