/**
 * Looks for a lie that pays. An audit sees only what an owner could: the work and the payment at
 * each report. A violation is proof; finding none is evidence.
 */

import type { AllocationRule } from "../bids/audit/custom-rule.js";
import type { Audit } from "../bids/audit/findings.js";
import type { Round } from "../bids/engine/round.js";
import { errorAt, quote } from "../errors.js";
import type { Numeric } from "../exact/rational.js";
import type { AnyAudit } from "../kinds/kind.js";
import type { AnyRound } from "../kinds/registry.js";
import { kindOf } from "../kinds/registry.js";
import { readWholeNumber, rejectUnknownKeys } from "../model/fields.js";
import type { RunOptions } from "../model/result.js";
import { checkedProgress } from "../model/signal.js";
import type { TenderAudit } from "../tender/audit/search.js";
import type { Tender } from "../tender/round.js";
import type { TwoValueAudit } from "../two-value/audit/findings.js";
import type { TwoValueAlgorithm } from "../two-value/mechanism.js";
import type { TwoValueRound } from "../two-value/round.js";

/** The options of `audit`. */
export interface AuditOptions<Rule = AllocationRule> extends RunOptions {
  /** Audits this function in place of the round's mechanism. */
  readonly rule?: Rule;
  /** About how many false bids or reports to try in all. The default falls as the round grows. */
  readonly budget?: Numeric;
  /** The ids of the machines to audit, or in a tender of the owners. The default is all, budget allowing. */
  readonly machines?: readonly string[];
}

/**
 * Looks for a lie that pays. A violation is proof; finding none is evidence.
 *
 * @param round - A round of any kind, whose reports are taken for the truth.
 * @param options - A `rule` of your own to audit, a `budget` of lies to try, and the `machines` to
 * try them for.
 * @throws {TruebidError} For a fault in the round or the options; "invalid-rule" where your rule
 * breaks its contract.
 * @example
 * audit({ jobs: [21, 16, 12, 12], machines: [1, 1.1, 1.3], mechanism: "lpt" }).violations;
 */
export function audit(round: Round, options?: AuditOptions): Audit;
export function audit(
  round: TwoValueRound,
  options?: AuditOptions<TwoValueAlgorithm>,
): TwoValueAudit;
export function audit(round: Tender, options?: Omit<AuditOptions, "rule">): TenderAudit;
export function audit(
  round: Round | TwoValueRound,
  options?: AuditOptions<AllocationRule | TwoValueAlgorithm>,
): Audit | TwoValueAudit;
export function audit(
  round: AnyRound,
  options?: AuditOptions<AllocationRule | TwoValueAlgorithm>,
): Audit | TwoValueAudit | TenderAudit;
export function audit(
  round: AnyRound,
  options: AuditOptions<AllocationRule | TwoValueAlgorithm> = {},
): AnyAudit {
  checkOptions(options);
  const { rule, machines } = options;
  const onProgress = checkedProgress(options);
  const budget =
    options.budget === undefined ? undefined : readWholeNumber(options.budget, ["budget"], 1);
  return kindOf(round).audit(round, { rule, budget, machines, onProgress });
}

function checkOptions(options: AuditOptions<AllocationRule | TwoValueAlgorithm>): void {
  rejectUnknownKeys({ ...options }, ["rule", "budget", "machines", "onProgress", "signal"], []);
  const { rule, machines } = options;
  if (rule !== undefined && typeof rule !== "function") {
    throw errorAt("invalid-rule", ["rule"], `${quote(rule)} is not a function. Give one.`);
  }
  if (machines !== undefined && (!Array.isArray(machines) || machines.length === 0)) {
    throw errorAt("invalid-option", ["machines"], "Give a list of at least one machine id.");
  }
}
