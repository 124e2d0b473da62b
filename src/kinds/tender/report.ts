import type { Rational } from "../../exact/rational.js";
import { parseJobs, sizesById } from "../../model/jobs.js";
import { figure } from "../../report/figures.js";
import type { GanttData, GanttRow, TimeUnit } from "../../report/gantt.js";
import { html, type Markup, named } from "../../report/markup.js";
import type { ReportParts } from "../../report/parts.js";
import { distance, stat } from "../../report/summary.js";
import { figureTable } from "../../report/table.js";
import {
  counted,
  displayCount,
  displayMoney,
  displayPayment,
  displayPrices,
} from "../../text/display.js";
import { displayTime } from "../../text/time.js";
import {
  type AnyTenderResult,
  accountColumns,
  indispensableInWords,
  titleOf,
  unplacedInWords,
  workingMachines,
  workingOwners,
} from "./facts.js";
import type { TenderSchedule } from "./result.js";
import type { Tender } from "./round.js";

const MOST_ROWS = 1000;

export function report(tender: Tender, result: AnyTenderResult): ReportParts {
  return {
    title: titleOf(result),
    summary: () => summary(result),
    schedule: () => tenderGantt(result, sizesById(parseJobs(tender.jobs))),
    payments: () => ownerTable(result),
    explanation: () =>
      result.totalPayment &&
      result.mechanism === "vcg" &&
      html`<p class="note">Each owner is paid its cost, plus what the buyer saves by its being there:
        the cost of the best schedule without it, less that of this one. A false price may raise the payment, but never the owner's true profit.</p>`,
  };
}

/** The unit in which a time of this length reads best. */
export function timeUnit(seconds: Rational): TimeUnit {
  if (seconds.ge(7200n)) return { name: "hours", seconds: 3600 };
  return seconds.ge(120n) ? { name: "minutes", seconds: 60 } : { name: "seconds", seconds: 1 };
}

export function tenderGantt(result: TenderSchedule, sizes: ReadonlyMap<string, number>): GanttData {
  const unit = timeUnit(result.options.deadline);
  const rows = workingMachines(result).map(({ name, owner, price, jobs, time }): GanttRow => {
    const load = time.toNumber() / unit.seconds;
    const work = jobs.reduce((sum, job) => sum + (sizes.get(job) ?? 0), 0) || 1;
    return {
      machine: name,
      load,
      detail: `${name.includes(owner) ? "" : `${owner}, `}${displayPrices([price])[0]}/h`,
      whyIdle: "idle",
      blocks: () => jobs.map((job) => ({ job, time: (load * (sizes.get(job) ?? 0)) / work })),
    };
  });
  const bound = { label: "deadline", load: result.options.deadline.toNumber() / unit.seconds };
  return { rows, bound, unit };
}

function summary(result: AnyTenderResult): Markup {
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
    ${stat(unplaced.length > 0 ? "Cost, with unplaced jobs" : "Total cost", displayMoney(value), distance(value, bound, displayMoney))}
    ${stat("Finish", displayTime(finish), `the deadline is ${displayTime(options.deadline)}`)}
    ${stat("Machines at work", displayCount(workingMachines(result).length), `from ${counted(workingOwners(result).length, "owner")}`)}
  </dl>${remarks.map((remark) => html`<p class="name">${remark}</p>`)}`;
}

function ownerTable(result: AnyTenderResult): Markup {
  const owners = workingOwners(result).slice(0, MOST_ROWS);
  const names = owners.map(
    ({ id, indispensable }) =>
      html`${named(id)} ${indispensable && html`<small>indispensable</small>`}`,
  );
  const paid = owners.flatMap(({ cost, payment }) => (payment ? { cost, payment } : []));
  const rest = result.owners.length - owners.length;
  const why = owners.length < MOST_ROWS ? " with no work, and so no payment" : "";
  return html`${figureTable("owner", names, accountColumns(result, owners), paid)}
  ${rest > 0 && html`<p class="note">Left out: ${counted(rest, "owner")}${why}.</p>`}`;
}
