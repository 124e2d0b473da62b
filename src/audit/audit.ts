/**
 * Looks for a lie that pays. An audit sees only what an owner could: the work and the payment at
 * each bid. It never reads a rule's own work curve. A violation is proof; finding none is evidence.
 */

import { errorAt, quote } from "../errors.js";
import type { Numeric } from "../exact/rational.js";
import { searchBids } from "../kinds/related/audit/bid-search.js";
import { defaultBudget, planAudit } from "../kinds/related/audit/budget.js";
import {
  type AllocationRule,
  customMechanism,
  customTwoValueRule,
} from "../kinds/related/audit/custom-rule.js";
import type { Audit, Violation } from "../kinds/related/audit/findings.js";
import { isPayable } from "../kinds/related/audit/misreport.js";
import { Probes } from "../kinds/related/audit/probes.js";
import { bidComplexity, findLie, findRise, spread } from "../kinds/related/audit/witness.js";
import { Auction } from "../kinds/related/engine/auction.js";
import { parseRound, type Round } from "../kinds/related/engine/round.js";
import { rankOrder } from "../kinds/related/model/ranking.js";
import type { TwoValueAudit } from "../kinds/two-value/audit/findings.js";
import { auditTwoValue } from "../kinds/two-value/audit/search.js";
import type { TwoValueAlgorithm } from "../kinds/two-value/mechanism.js";
import { isTwoValueRound, type TwoValueRound } from "../kinds/two-value/round.js";
import { machineIndex, readWholeNumber, rejectUnknownKeys } from "../model/fields.js";
import type { RunOptions } from "../model/result.js";
import type { AnyRound } from "./any-round.js";

export interface AuditOptions<Rule = AllocationRule> extends RunOptions {
  /** Audits this function in place of the round's mechanism. */
  readonly rule?: Rule;
  /** About how many false bids or reports to try in all. The default falls as the round grows. */
  readonly budget?: Numeric;
  /** The ids of the machines to audit, in a round of bids. The default is all, budget allowing. */
  readonly machines?: readonly string[];
}

type AnyOptions = AuditOptions<AllocationRule | TwoValueAlgorithm>;

export function audit(round: Round, options?: AuditOptions): Audit;
export function audit(
  round: TwoValueRound,
  options?: AuditOptions<TwoValueAlgorithm>,
): TwoValueAudit;
export function audit(round: AnyRound, options?: AnyOptions): Audit | TwoValueAudit;
export function audit(round: AnyRound, options: AnyOptions = {}): Audit | TwoValueAudit {
  checkOptions(options);
  const { rule, machines, onProgress } = options;
  const budget =
    options.budget === undefined ? undefined : readWholeNumber(options.budget, ["budget"], 1);
  if (!isTwoValueRound(round)) {
    return auditBids(round, { rule: rule as AllocationRule, budget, machines, onProgress });
  }
  if (machines !== undefined) {
    const problem = "an audit of a two-value round covers every machine. Name none.";
    throw errorAt("not-applicable", ["machine"], problem);
  }
  const mechanism = rule ? customTwoValueRule(rule as TwoValueAlgorithm) : round.mechanism;
  return auditTwoValue({ ...round, mechanism }, { budget, onProgress });
}

function checkOptions(options: AnyOptions): void {
  rejectUnknownKeys({ ...options }, ["rule", "budget", "machines", "onProgress"], []);
  const { rule, machines } = options;
  if (rule !== undefined && typeof rule !== "function") {
    throw errorAt("invalid-rule", ["rule"], `${quote(rule)} is not a function. Give one.`);
  }
  if (machines !== undefined && (!Array.isArray(machines) || machines.length === 0)) {
    throw errorAt("invalid-option", ["machines"], "Give a list of at least one machine id.");
  }
}

function auditBids(round: Round, options: AuditOptions & { budget?: number }): Audit {
  const parsed = parseRound(round);
  const custom = options.rule && customMechanism(options.rule, parsed);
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
