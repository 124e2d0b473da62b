/** The output of Slurm's sacct, in which the steps of a job follow it and repeat its time. */

import { type Reading, refusal } from "../input.js";
import { headOf, type Row, type Table, textAt, textsOf } from "../table.js";
import { HIGH, SIZE, usualColumns } from "../tables/headings.js";
import { SECOND } from "../values/units.js";
import { type Header, rowsWithout } from "./headed.js";

/** Best first. */
const TIMES = ["Elapsed", "ElapsedRaw", "CPUTimeRAW", "CPUTime", "TotalCPU"];
const NAMES = ["JobID", "JobIDRaw", "JobName"];
const OTHERS = ["State", "ExitCode", "Partition", "AllocCPUS", "End"];
const STEP_NAMES = ["batch", "extern"];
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
  const start = (): ((row: Row) => boolean) => {
    const jobs = new Set<string>();
    let isWarned = false;
    return (row) => {
      if (isStep(textAt(row, id), textAt(row, jobName), jobs)) return true;
      jobs.add(textAt(row, id));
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

/** With --noheader, a batch step gives the format away, and the only clock is the time. */
export function bareSacctTable(table: Table, reading: Reading): Table | undefined {
  const head = table.headings ? [] : headOf(table.rows());
  const step = head.find((row) => /^\d[\d_+]*\.(?:batch|extern)$/.test(textAt(row, 0)));
  if (step === undefined || !/^\d/.test(textAt(head[0], 0))) return undefined;
  const adapted = sacctTable(table, { number: 0, headings: ["JobID", "Elapsed"] }, reading);
  const clocks = textsOf(step).flatMap((text, column) =>
    /^[\d-]+:\d\d:\d\d$/.test(text) ? [`${column + 1}`] : [],
  );
  const sizeColumn = clocks.length === 1 ? clocks[0] : undefined;
  return adapted && { ...adapted, defaults: { ...adapted.defaults, jobIdColumn: "1", sizeColumn } };
}

/** A step is 101.batch or 101.0. Where sacct cuts an id short, it ends in a plus. */
function isStep(id: string, name: string, jobs: ReadonlySet<string>): boolean {
  if (id === "") return jobs.size > 0 && STEP_NAMES.includes(name);
  const job = /^(\d[\d_+]*)\./.exec(id)?.[1];
  if (job !== undefined) return jobs.has(job);
  return id.endsWith("+") && (jobs.has(id.slice(0, -1)) || STEP_NAMES.includes(name));
}
