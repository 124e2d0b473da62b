import type { Rational } from "../exact/rational.js";
import { roughSizes } from "../model/jobs.js";
import { figure } from "../report/figures.js";
import type { AxisUnit, GanttData, GanttJob, GanttRow } from "../report/gantt.js";
import { type Content, html, type Markup, named } from "../report/markup.js";
import type { ReportParts } from "../report/parts.js";
import { stat } from "../report/summary.js";
import { figureTable } from "../report/table.js";
import {
  counted,
  displayCount,
  displayGap,
  displayMoney,
  displayPayment,
  displayPrices,
  displayTime,
} from "../text/display.js";
import { slownessOf } from "./auction.js";
import {
  type AnyTenderResult,
  accountColumns,
  besideList,
  headroomInWords,
  indispensableInWords,
  needsInWords,
  noShoppingInWords,
  savingOf,
  titleOf,
  unplacedInWords,
  workingMachines,
  workingOwners,
} from "./facts.js";
import type { TenderSchedule } from "./result.js";
import { type ParsedTender, parseTender, type Tender } from "./round.js";

const MOST_ROWS = 1000;

export function report(tender: Tender, result: AnyTenderResult): ReportParts {
  return {
    title: titleOf(result),
    summary: () => summary(result),
    schedule: () => tenderGantt(result, parseTender(tender)),
    payments: () => ownerTable(result),
    explanation: () =>
      result.totalPayment &&
      result.mechanism === "vcg" &&
      html`<p class="note">Each owner is paid its cost, plus what its offer saves the buyer: the cost of
        the best schedule without it${result.machines.some(({ listPrice }) => listPrice) && ", or with its machines at their list prices where they have them"},
        less that of this one. A false price may raise the payment, but never the owner's true profit.</p>`,
  };
}

/** The unit in which a time of this length reads best. */
export function timeUnit(seconds: Rational): AxisUnit {
  if (seconds.ge(7200n)) return { name: "hours", seconds: 3600 };
  return seconds.ge(120n) ? { name: "minutes", seconds: 60 } : { name: "seconds", seconds: 1 };
}

export function tenderGantt(result: TenderSchedule, tender: ParsedTender): GanttData {
  const unit = timeUnit(result.options.deadline);
  const sizes = roughSizes(tender.jobs);
  const positions = new Map(tender.jobs.ids.map((id, job) => [id, job]));
  const timed = (jobs: readonly string[], row: number): GanttJob[] => {
    const slowness: number[] = [];
    return jobs.map((job) => {
      const position = positions.get(job) ?? 0;
      const jobClass = tender.classOf[position];
      slowness[jobClass] ??=
        slownessOf(tender, row, tender.classes[jobClass].type)?.toNumber() ?? 0;
      return { job, time: (sizes[position] * slowness[jobClass]) / unit.seconds };
    });
  };
  const rows = workingMachines(result).map(
    ({ name, row, owner, price, jobs, time }): GanttRow => ({
      machine: name,
      load: time.toNumber() / unit.seconds,
      detail: `${name.includes(owner) ? "" : `${owner}, `}${displayPrices([price])[0]}/h`,
      whyIdle: "idle",
      blocks: () => timed(jobs, row),
    }),
  );
  const bound = { label: "deadline", load: result.options.deadline.toNumber() / unit.seconds };
  return { rows, bound, unit };
}

function summary(result: AnyTenderResult): Markup {
  const { value, bound, finish, options, unplaced, totalCost, totalPayment } = result;
  const markup =
    totalPayment &&
    !totalCost.isZero() &&
    `${figure(totalPayment.div(totalCost))} × the machines' cost`;
  const [headroom, needs, noShopping] = [headroomInWords, needsInWords, noShoppingInWords].map(
    (inWords) => inWords(result),
  );
  const remarks = [
    headroom && `Time to spare: ${headroom}.`,
    needs && `How needs were read: ${needs}.`,
    noShopping && `Shopping: ${noShopping}.`,
    unplaced.length > 0 && `Unplaced: ${unplacedInWords(result)}.`,
    ...indispensableInWords(result),
  ];
  const gap =
    value.equals(bound) || result.guarantee?.equals(1n)
      ? "the least possible"
      : !bound.isZero() && `at most ${displayGap(value, bound)} above the least possible`;
  const owners = counted(workingOwners(result).length, "owner");
  return html`<dl class="stats">
    ${savingStats(result) ?? (totalPayment && stat("Total payment", displayPayment(totalPayment), markup))}
    ${stat(unplaced.length > 0 ? "Cost, with unplaced" : "Total cost", displayMoney(value), gap)}
    ${stat("Finish", displayTime(finish), `the deadline is ${displayTime(options.deadline)}`)}
    ${stat("Machines at work", displayCount(workingMachines(result).length), `from ${owners}`)}
  </dl>${remarks.map((remark) => remark && html`<p class="name">${remark}</p>`)}`;
}

function savingStats(result: AnyTenderResult): Content {
  const saving = savingOf(result);
  if (!saving) return undefined;
  const elsewhere = result.unplaced.length > 0 && "with unplaced jobs at the reserve";
  return [
    stat("The buyer pays", saving.outlay, elsewhere),
    stat("Shopping", saving.shopping, `at list prices${besideList(result)}`),
    stat(saving.sign < 0 ? "Extra cost" : "Saving", saving.difference, "against shopping"),
  ];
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
