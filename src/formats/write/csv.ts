/** Results for spreadsheets, which would read 25/6 as a date and =A1 as a formula. */

import type { Rational } from "../../exact/rational.js";
import type { Rounding } from "../../exact/significant.js";
import { displayNumber, displayText } from "../../text/display.js";
import { figuresOf, jobsOf, type Printable, type PrintableMachine } from "./figures.js";

/** What a spreadsheet keeps of a number, and of a cell. */
const DIGITS = 15;
const LONGEST_CELL = 32_767;

/** One row for each machine. */
export function toCsv(result: Printable): string {
  const figures = figuresOf(result);
  const anyExcluded = result.machines.some(({ excluded }) => excluded);
  const header = [
    "machine",
    ...figures.map(({ name }) => name.replace(" ", "_")),
    ...(anyExcluded ? ["excluded"] : []),
    "job_count",
    "jobs",
  ];
  const rows = result.machines.map((machine, index) => [
    textCell(machine.id),
    ...figures.map(({ values, rounding }) => numberCell(values[index], rounding)),
    ...(anyExcluded ? [machine.excluded === true] : []),
    jobsOf(machine).length,
    jobListCell(machine),
  ]);
  return [header, ...rows].map((row) => `${row.join(",")}\n`).join("");
}

/** One row for each job, or for each share of a job, grouped by machine. */
export function toJobCsv({ machines }: Printable): string {
  const fractional = machines.some(({ jobs }) => jobs === undefined);
  const groups = machines.map(({ id, jobs, shares = [] }) => {
    const machine = textCell(id);
    const rows =
      jobs?.map((job) => `${textCell(job)},${machine}\n`) ??
      shares.map(({ job, share }) => `${textCell(job)},${machine},${numberCell(share)}\n`);
    return rows.join("");
  });
  return `job,machine${fractional ? ",share" : ""}\n${groups.join("")}`;
}

function jobListCell({ jobs, shares = [] }: PrintableMachine): string {
  const names = jobs ?? shares.map(({ job, share }) => `${job} (${numberCell(share)})`);
  const list = names.slice(0, LONGEST_CELL).join("; ");
  return textCell(list.length < LONGEST_CELL ? list : "(too many for one cell: use --by-job)");
}

function numberCell(value: Rational, rounding: Rounding = "nearest"): string {
  return displayNumber(value, rounding, DIGITS);
}

/** A leading apostrophe tells a spreadsheet that what follows is text. */
function textCell(text: string): string {
  const visible = text.replace(/[^\P{Cc}\n]/gu, displayText);
  const inert = /^\s*[=+\-@]/.test(visible) ? `'${visible}` : visible;
  return /[",;\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
