/** The output of Slurm's sacct, in which the steps of a job follow it and repeat its time. */

import { quote, refusal } from "../../../errors.js";
import type { Reading } from "../input.js";
import { headOf, type Row, type Table, textAt, textsOf } from "../table.js";
import { HIGH, SIZE, usualColumns } from "../tables/headings.js";
import { SECOND } from "../values/units.js";
import { type Header, rowsBelow, rowsWithout } from "./headed.js";
import { jobOfStep, NAMED_STEP, stepFinder } from "./sacct-steps.js";

/** Best first. */
const TIMES = ["Elapsed", "ElapsedRaw", "CPUTimeRAW", "CPUTime", "TotalCPU"];
const NAMES = ["JobID", "JobIDRaw", "JobName"];
const OTHERS = ["State", "ExitCode", "Partition", "AllocCPUS", "End"];
const CLOCK = /^(?:\d+-)?\d+:\d\d(?::\d\d)?(?:\.\d+)?$/;
const DATE = /^\d{4}-\d\d-\d\dT/;
const NO_HEADER = -1;
const UNFINISHED = /^(?:PENDING|RUNNING|SUSPENDED)/;

export function sacctTable(table: Table, header: Header, reading: Reading): Table | undefined {
  const { headings } = header;
  const columnOf = (field: string): number =>
    headings.findIndex(
      (heading) => heading.replace(/[ _-]/g, "").toLowerCase() === field.toLowerCase(),
    );
  const present = (fields: readonly string[]): number[] =>
    fields.map(columnOf).filter((column) => column >= 0);
  const [times, names] = [present(TIMES), present(NAMES)];
  if (names.length === 0 || times.length + present(OTHERS).length === 0) return undefined;
  const hasOwnSize = [SIZE, HIGH]
    .flatMap((role) => usualColumns(headings, role))
    .some((column) => !times.includes(column));
  const hasSpan = present(["Start", "End"]).length === 2;
  const isSlurms = headings.every((heading) => /^(?:[A-Z][A-Za-z]+)?$/.test(heading));
  // A table that has been through a spreadsheet may have gained columns, or a total.
  const isAsPrinted = isSlurms && (table.form === "|" || table.form === " ");
  if (times.length === 0 && !hasOwnSize && !hasSpan && isAsPrinted && !reading.options.sizeColumn) {
    const problem =
      "this output of sacct has no column of times. Run it with --format=JobID,Elapsed.";
    throw refusal("invalid-file", table.name, problem);
  }
  const [id = -1] = present(NAMES.slice(0, 2));
  const [jobName, state] = [columnOf("JobName"), columnOf("State")];
  const head = rowsBelow(table, header);
  const holds = (column: number, pattern: RegExp): boolean =>
    head.some((row) => pattern.test(textAt(row, column)));
  // Anyone may head a table job_id and elapsed, so rows are dropped only on better evidence.
  const hasSlurmsTimes =
    times.length > 0
      ? times.some(
          (at) =>
            TIMES.includes(headings[at]) && holds(at, /raw$/i.test(headings[at]) ? /^\d+$/ : CLOCK),
        )
      : (isAsPrinted && !hasOwnSize) || holds(columnOf("End"), DATE);
  const hasSlurmsIds = NAMES.includes(headings[names[0]]) && (id < 0 || holds(id, /^\d/));
  if (!holds(id, NAMED_STEP) && !(hasSlurmsIds && hasSlurmsTimes) && header.number !== NO_HEADER) {
    const step = times.some((at) => holds(at, CLOCK)) && numberedStep(head, id);
    if (step) {
      reading.warnings.push(
        `${table.name}, row ${step.number}: kept ${quote(textAt(step, id))} as a job. If it is a step of a Slurm job, head the columns JobID and Elapsed.`,
      );
    }
    return undefined;
  }
  const findSteps = stepFinder(table, id, jobName, reading);
  const start = (): ((row: Row) => boolean) => {
    const isStep = findSteps();
    let isWarned = false;
    return (row) => {
      if (isStep(row)) return true;
      if (!isWarned && UNFINISHED.test(textAt(row, state))) {
        isWarned = true;
        reading.warnings.push(
          `${table.name}, row ${row.number}: this job has not ended, so its time is too short. Others may be too.`,
        );
      }
      return false;
    };
  };
  return {
    ...table,
    lastRow: undefined,
    byTool: isAsPrinted,
    // A job that was requeued is listed once for each run.
    repeatsIds: isSlurms && names.length > 0 && id >= 0,
    defaults: {
      clock: isSlurms ? "mm:ss" : undefined,
      sizeColumn: hasOwnSize ? undefined : headings[times[0]],
      jobIdColumn: columnOf("JobID") < 0 && columnOf("JobName") < 0 ? headings[id] : undefined,
    },
    units: Object.fromEntries(times.map((column) => [headings[column], SECOND])),
    rows: rowsWithout(
      table,
      header,
      start,
      "which are steps of Slurm jobs and repeat their time",
      reading,
    ),
  };
}

/** With --noheader, a step gives the format away, and the only clock is the time. */
export function bareSacctTable(table: Table, reading: Reading): Table | undefined {
  const head = table.headings ? [] : headOf(table.rows());
  const isFirstStep = (row: Row): boolean =>
    table.form === "|" &&
    textAt(row, 0).endsWith(".0") &&
    textsOf(row).some((text) => CLOCK.test(text));
  const numbered = numberedStep(head, 0);
  const step =
    head.find((row) => NAMED_STEP.test(textAt(row, 0))) ??
    (numbered && isFirstStep(numbered) ? numbered : undefined);
  if (step === undefined || !/^\d/.test(textAt(head[0], 0))) return undefined;
  const adapted = sacctTable(table, { number: NO_HEADER, headings: ["JobID", "Elapsed"] }, reading);
  const clocks = textsOf(step).flatMap((text, column) =>
    /^[\d-]+:\d\d:\d\d$/.test(text) ? [`${column + 1}`] : [],
  );
  const sizeColumn = clocks.length === 1 ? clocks[0] : undefined;
  return adapted && { ...adapted, defaults: { ...adapted.defaults, jobIdColumn: "1", sizeColumn } };
}

/** The first row such as 101.0 that has a row 101 beside it. */
function numberedStep(rows: readonly Row[], id: number): Row | undefined {
  const ids = new Set<string | undefined>(rows.map((row) => textAt(row, id)));
  return rows.find((row) => ids.has(jobOfStep(textAt(row, id))));
}
