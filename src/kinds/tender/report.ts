import { Rational } from "../../exact/rational.js";
import { parseJobs, sizesById } from "../../model/jobs.js";
import { figure } from "../../report/figures.js";
import type { GanttData, Lane } from "../../report/gantt.js";
import { costBar, costKey } from "../../report/machine-table.js";
import { html, type Markup, named } from "../../report/markup.js";
import type { ReportParts } from "../../report/parts.js";
import { horizontalAxis } from "../../report/plot.js";
import { distance, stat } from "../../report/summary.js";
import {
  counted,
  displayAmounts,
  displayCount,
  displayMoney,
  displayPayment,
} from "../../text/display.js";
import { displayTime } from "../../text/time.js";
import {
  indispensableInWords,
  titleOf,
  unplacedInWords,
  workingMachines,
  workingOwners,
} from "./facts.js";
import type { TenderResult, TenderSchedule } from "./result.js";
import type { Tender } from "./round.js";

type Either = TenderSchedule & Partial<Pick<TenderResult, "totalPayment">>;

const MOST_ROWS = 1000;

export function report(tender: Tender, result: Either): ReportParts {
  return {
    title: titleOf(result),
    summary: () => summary(result),
    schedule: () => tenderLanes(result, sizesById(parseJobs(tender.jobs))),
    payments: () => ownerTable(result),
    explanation: () =>
      result.totalPayment &&
      result.mechanism === "vcg" &&
      html`<p class="note">Each owner is paid its cost, plus what the buyer saves by its being there:
        the cost of the best schedule without it, less that of this one. A false price may raise the payment, but never the owner's true profit.</p>`,
  };
}

/** The unit in which a time of this length reads best. */
export function timeUnit(seconds: Rational): { name: string; seconds: number } {
  if (seconds.ge(7200n)) return { name: "hours", seconds: 3600 };
  return seconds.ge(120n) ? { name: "minutes", seconds: 60 } : { name: "seconds", seconds: 1 };
}

export function tenderLanes(result: TenderSchedule, sizes: ReadonlyMap<string, number>): GanttData {
  const unit = timeUnit(result.options.deadline);
  const lanes = workingMachines(result).map(({ name, owner, price, jobs, time }): Lane => {
    const load = time.toNumber() / unit.seconds;
    const work = jobs.reduce((sum, job) => sum + (sizes.get(job) ?? 0), 0) || 1;
    return {
      machine: name,
      load,
      detail: `${name.includes(owner) ? "" : `${owner}, `}${figure(price)}/h`,
      whyIdle: "idle",
      blocks: () => jobs.map((job) => ({ job, time: (load * (sizes.get(job) ?? 0)) / work })),
    };
  });
  const bound = { label: "deadline", load: result.options.deadline.toNumber() / unit.seconds };
  return { lanes, bound, unit: unit.name };
}

function summary(result: Either): Markup {
  const { value, bound, finish, options, unplaced, totalCost, totalPayment } = result;
  const markup =
    totalPayment &&
    !totalCost.isZero() &&
    `${figure(totalPayment.div(totalCost))} × the machines' cost`;
  const remarks = [
    ...(unplaced.length > 0 ? [`Unplaced: ${unplacedInWords(result)}.`] : []),
    ...indispensableInWords(result),
  ];
  return html`<dl class="stats">
    ${totalPayment && stat("Total payment", displayPayment(totalPayment), markup)}
    ${stat(unplaced.length > 0 ? "Cost, with unplaced jobs" : "Total cost", displayMoney(value), distance(value, bound))}
    ${stat("Finish", displayTime(finish), `the deadline is ${displayTime(options.deadline)}`)}
    ${stat("Machines at work", displayCount(workingMachines(result).length), `from ${counted(workingOwners(result).length, "owner")}`)}
  </dl>${remarks.map((remark) => html`<p class="name">${remark}</p>`)}`;
}

function ownerTable(result: Either): Markup {
  const owners = workingOwners(result).slice(0, MOST_ROWS);
  const paid = result.totalPayment !== undefined;
  const keys = paid ? (["cost", "payment", "profit"] as const) : (["cost"] as const);
  const columns = keys.map((key) =>
    displayAmounts(
      owners.map((owner) => owner[key] ?? Rational.ZERO),
      key === "cost" ? "nearest" : "up",
    ),
  );
  const axis = horizontalAxis(
    0,
    Math.max(...owners.map(({ payment }) => payment?.toNumber() ?? 0)),
  );
  const rows = owners.map(
    ({ id, cost, payment, indispensable }, row) =>
      html`<tr><th scope="row">${named(id)} ${indispensable && html`<small>indispensable</small>`}</th>
      ${columns.map((column) => html`<td>${column[row]}</td>`)}${payment && costBar(axis, cost, payment)}</tr>`,
  );
  const rest = result.owners.length - owners.length;
  const why = owners.length < MOST_ROWS ? " with no work, and so no payment" : "";
  return html`<div class="scroll" tabindex="0" role="region" aria-label="Owners"><table>
    <thead><tr><th>owner</th>${keys.map((key) => html`<th>${key}</th>`)}${paid && costKey()}</tr></thead>
    <tbody>${rows}</tbody>
  </table></div>
  ${rest > 0 && html`<p class="note">Left out: ${counted(rest, "owner")}${why}.</p>`}`;
}
