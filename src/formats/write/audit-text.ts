/** An audit for people: its simplest witness, and how much was searched. */

import type { Audit, Violation } from "../../kinds/related/audit/findings.js";
import { relatedMechanisms } from "../../kinds/related/mechanisms/registry.js";
import type { TwoValueAudit, TwoValueViolation } from "../../kinds/two-value/audit/findings.js";
import {
  counted,
  displayApart,
  displayColumn,
  displayCount,
  displayExact,
  displayNumber,
} from "../../text/display.js";
import {
  type Column,
  displayName,
  joinBlocks,
  layOut,
  listWithin,
  numberColumn,
  textColumn,
  wrap,
} from "../../text/layout.js";

const LIST_WIDTH = 36;

export function toAuditText(audit: Audit | TwoValueAudit, machineCount: number): string {
  const [simplest, ...others] = audit.violations;
  const mechanism = audit.mechanism === "custom" ? "your rule" : audit.mechanism;
  const searched = wrap(describeSearch(audit, machineCount));
  if (simplest === undefined) {
    return joinBlocks([`No violation found for ${mechanism}.`], searched, wrap(caveatOf(audit)));
  }
  const more = listWithin(others, ({ machine }) => displayName(machine), LIST_WIDTH);
  return joinBlocks(
    [`Violation found for ${mechanism}.`],
    ...("bids" in simplest ? describeBids(simplest) : describeReports(simplest)),
    others.length > 0 ? wrap(`Also found for: ${more}. Use --json for every witness.`) : [],
    searched,
  );
}

function caveatOf({ mechanism, searched }: Audit | TwoValueAudit): string {
  if ("exhaustive" in searched && searched.exhaustive) {
    return "That settles this round, but for other rounds it is evidence, not proof.";
  }
  const known = relatedMechanisms.find(({ name }) => name === mechanism);
  return known?.truthfulness === "none"
    ? `A clean audit is evidence, not proof: ${mechanism} is known not to be truthful on other rounds.`
    : "A clean audit is evidence, not proof: other bids or rounds may hold a lie that pays.";
}

function describeBids(violation: Violation): string[][] {
  const name = displayName(violation.machine);
  const bids = violation.bids.map(displayExact);
  if (violation.kind === "rise") {
    const works = displayApart(...violation.works);
    return [
      wrap(`With the other bids unchanged, ${name} gets more work by bidding higher:`),
      indent(layOut([numberColumn("bid", bids), numberColumn("work", works)])),
      wrap(
        "Whatever is paid at these two bids, an owner whose true cost is one of them gains by bidding the other.",
      ),
    ];
  }
  const profits = displayApart(...violation.profits);
  return [
    wrap(`With the other bids unchanged, ${name} gains by lying if its true cost is ${bids[0]}:`),
    indent(
      layOut([
        textColumn("", ["truth", "lie"]),
        numberColumn("bid", bids),
        numberColumn("profit", profits),
      ]),
    ),
  ];
}

function describeReports(violation: TwoValueViolation): string[][] {
  const name = displayName(violation.machine);
  if (violation.kind === "loss") {
    const loss = displayNumber(violation.honestProfit.neg());
    return [
      wrap(`${name} loses ${loss} by honestly reporting as low: ${listJobs(violation.truth)}.`),
    ];
  }
  if (violation.kind === "lie") {
    const { truth, report, honestProfit, lyingProfit } = violation;
    const profits = numberColumn("profit", displayApart(honestProfit, lyingProfit));
    return [
      wrap(`With the other reports unchanged, ${name} gains by lying:`),
      ...withReports([truth, report], [textColumn("", ["truth", "lie"]), profits]),
    ];
  }
  const { steps, weight } = violation;
  const costs = (key: "honestCost" | "lyingCost"): string[] =>
    displayColumn(steps.map((step) => step[key]));
  const columns = [
    numberColumn("cost if honest", costs("honestCost")),
    numberColumn("if claiming the next row", costs("lyingCost")),
  ];
  return [
    wrap(`With the other reports unchanged, ${name} has a cycle of lies:`),
    ...withReports(
      steps.map(({ truth }) => truth),
      columns,
    ),
    wrap(
      `The lies save ${displayNumber(weight.neg())} in all, while payments cancel round the cycle. ` +
        "So whatever is paid, one of them gains.",
    ),
  ];
}

/** Reports differ in few jobs, so the table shows only those. */
function withReports(reports: readonly (readonly string[])[], columns: Column[]): string[][] {
  const sets = reports.map((report) => new Set(report));
  const isShared = (job: string): boolean => sets.every((set) => set.has(job));
  const shared = reports[0].filter(isShared);
  const own = reports.map((report) => listJobs(report.filter((job) => !isShared(job))));
  const table = indent(layOut([...columns, textColumn("low jobs", own)]));
  return shared.length === 0
    ? [table]
    : [table, indent([`Also low in every row: ${listJobs(shared)}`])];
}

function listJobs(jobs: readonly string[]): string {
  return jobs.length === 0 ? "(none)" : listWithin(jobs, displayName, LIST_WIDTH);
}

function describeSearch({ searched }: Audit | TwoValueAudit, machineCount: number): string {
  const all = searched.machines === machineCount;
  const machines = `${all ? "" : `${displayCount(searched.machines)} of `}${counted(machineCount, "machine")}`;
  if ("exhaustive" in searched) {
    const extent = searched.exhaustive
      ? "which is all there are"
      : "a sample that --budget enlarges";
    return `Searched ${counted(searched.reports, "false report")} for ${machines}, ${extent}.`;
  }
  return [
    `Searched ${counted(searched.bids, "bid")} for ${machines}, comparing`,
    searched.payments > 0
      ? `work at each and profit at ${displayCount(searched.payments)}.`
      : "work alone.",
    ...(searched.refused > 0
      ? [`The mechanism refused ${displayCount(searched.refused)} more.`]
      : []),
    ...(all ? [] : ["Choose machines with --machine, or search more with --budget."]),
  ].join(" ");
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `    ${line}`);
}
