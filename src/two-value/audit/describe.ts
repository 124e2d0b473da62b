import type { AuditView } from "../../kinds/kind.js";
import {
  counted,
  countedOf,
  displayApart,
  displayColumn,
  displayNumber,
} from "../../text/display.js";
import {
  type Column,
  displayName,
  indent,
  layOut,
  listWithin,
  numberColumn,
  SHORT_LIST,
  textColumn,
  wrap,
} from "../../text/layout.js";
import type { TwoValueRound } from "../round.js";
import type { TwoValueAudit, TwoValueViolation } from "./findings.js";

export function describeTwoValueAudit(audit: TwoValueAudit, round: TwoValueRound): AuditView {
  const { violations, searched } = audit;
  const machines = countedOf(searched.machines, round.machines.length, "machine");
  const extent = searched.exhaustive ? "which is all there are" : "a sample that --budget enlarges";
  return {
    culprits: violations.map(({ machine }) => machine),
    witness: violations.slice(0, 1).flatMap(describeReports),
    search: `Searched ${counted(searched.reports, "false report")} for ${machines}, ${extent}.`,
    exhaustive: searched.exhaustive,
  };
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
  return jobs.length === 0 ? "(none)" : listWithin(jobs, displayName, SHORT_LIST);
}
