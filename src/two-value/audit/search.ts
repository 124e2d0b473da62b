/**
 * Searches a two-value round for a lie that pays. It sees only allocations and payments, so it
 * checks a mechanism without trusting its proof. A rule without payments is searched for a negative
 * cycle instead.
 */

import { errorAt } from "../../errors.js";
import { seededRandom } from "../../exact/random.js";
import type { AuditRequest } from "../../kinds/kind.js";
import { MOST_TYPES } from "../../model/cycle-monotonicity.js";
import { readWholeNumber } from "../../model/fields.js";
import { runAlgorithm } from "../algorithm.js";
import type { TwoValueAlgorithm } from "../mechanism.js";
import { RATIO_REACH, requireReach } from "../reach.js";
import { findTwoValueMechanism } from "../registry.js";
import { type ParsedTwoValueRound, parseTwoValueRound, type TwoValueRound } from "../round.js";
import type { TwoValueAudit, TwoValueAuditOptions } from "./findings.js";
import { type AuditedRule, coversAll, type Finding, flipsToTry, Menu } from "./menu.js";

/** By default, every report of up to 8 jobs is tried, until the runs come to about this many pairs. */
const DEFAULT_EFFORT = 2_000_000;
const DEFAULT_PER_MACHINE = 255;
const LEAST_DEFAULT_BUDGET = 4;

/** The fixed cost of a run, counted in pairs of a job and a machine. */
const RUN_OVERHEAD = 100;

export function auditRequested(round: TwoValueRound, request: AuditRequest): TwoValueAudit {
  const { rule, machines, budget, onProgress } = request;
  if (machines !== undefined) {
    const problem = "an audit of a two-value round covers every machine. Name none.";
    throw errorAt("not-applicable", ["machine"], problem);
  }
  const mechanism = rule ? guarded(rule as TwoValueAlgorithm) : round.mechanism;
  return auditTwoValue({ ...round, mechanism }, { budget, onProgress });
}

/** The audit checks what the function returns; this turns its failure into a refusal. */
function guarded(rule: TwoValueAlgorithm): TwoValueAlgorithm {
  return (times): ReturnType<TwoValueAlgorithm> => {
    try {
      return rule(times);
    } catch (error) {
      const problem = `it failed with ${String(error)}. In a two-value round, a rule takes one argument: times[machine][job].`;
      throw errorAt("invalid-rule", ["rule"], problem);
    }
  };
}

/** Tries other reports for each machine in turn, the others' reports being those of the round. */
export function auditTwoValue(
  round: TwoValueRound,
  options: TwoValueAuditOptions = {},
): TwoValueAudit {
  const parsed = parseTwoValueRound(round);
  const { data, mechanism } = parsed;
  if (typeof mechanism === "string") {
    const { name, run } = findTwoValueMechanism(mechanism).prepare(data);
    return { mechanism: name, ...auditRule(parsed, run, options) };
  }
  requireReach("an audit of your own rule", RATIO_REACH, data);
  const run: AuditedRule = (reports) => ({
    shares: runAlgorithm(mechanism, "mechanism", data, reports),
  });
  return { mechanism: "custom", ...auditRule(parsed, run, options) };
}

export function auditRule(
  round: ParsedTwoValueRound,
  rule: AuditedRule,
  options: TwoValueAuditOptions,
): Omit<TwoValueAudit, "mechanism"> {
  const { jobCount, machineCount } = round.reports;
  const budget = readWholeNumber(options.budget ?? defaultBudget(round), ["budget"], 1);
  const random = seededRandom(readWholeNumber(options.seed ?? 0, ["seed"], 0));
  const findings: Finding[] = [];
  const searched = { machines: 0, reports: 0, exhaustive: true };
  for (let machine = 0; machine < machineCount; machine++) {
    const even = Math.ceil((budget - searched.reports) / (machineCount - machine));
    const allowance = Math.min(even, MOST_TYPES - 1);
    searched.exhaustive &&= coversAll(allowance, jobCount);
    if (allowance > 0) {
      const isLow = round.data.jobIds.map((_, job) => round.reports.isLow(machine, job));
      const others = flipsToTry(isLow, allowance, random);
      findings.push(...new Menu(round, machine, rule, [[], ...others]).findings());
      searched.machines++;
      searched.reports += others.length;
    }
    options.onProgress?.(machine + 1, machineCount);
  }
  findings.sort((a, b) => a.size - b.size);
  return { violations: findings.map(({ violation }) => violation), searched };
}

function defaultBudget({ reports: { jobCount, machineCount } }: ParsedTwoValueRound): number {
  const affordable = Math.floor(DEFAULT_EFFORT / (jobCount * machineCount + RUN_OVERHEAD));
  return Math.max(LEAST_DEFAULT_BUDGET, Math.min(affordable, DEFAULT_PER_MACHINE * machineCount));
}
