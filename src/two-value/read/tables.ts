/** A two-value round from job,low,high and a table that says which jobs are low on each machine. */

import { problemOf, quote, refusal, suggest, TruebidError } from "../../errors.js";
import { noteSource, type Reading } from "../../formats/read/input.js";
import type { Entries } from "../../formats/read/table.js";
import { headOf, type Row, type Table, textAt, textsOf } from "../../formats/read/table.js";
import type { TableReader } from "../../formats/read/table-reader.js";
import { flaggedColumn, idColumn, valueColumn } from "../../formats/read/tables/columns.js";
import { dataRows } from "../../formats/read/tables/data-rows.js";
import { checkCount, readEntries } from "../../formats/read/tables/entries.js";
import {
  HIGH,
  JOB_ID,
  LOW,
  MACHINE_ID,
  namesAny,
  SIZE,
  usualColumns,
} from "../../formats/read/tables/headings.js";
import {
  cellPlace,
  columnName,
  fullHeading,
  type Layout,
  layoutBelow,
} from "../../formats/read/tables/layout.js";
import { inUnit, unitOfHeading } from "../../formats/read/values/units.js";
import { parseTwoValueRound, type TwoValueMachine, type TwoValueRound } from "../round.js";
import { readGrid } from "./grid.js";

export const reader: TableReader<TwoValueRound> = {
  recognises: ({ jobs }, reading) => hasTwoValues(jobs[0], reading),
  read({ jobs: [jobs, second], machines }, reading): TwoValueRound {
    if (second === undefined) return twoValueRound(jobs, machines, reading);
    const problem = "jobs with a low and a high time come in one table. Join the files.";
    throw refusal("invalid-file", second.table.name, problem);
  },
};

/** A table that has a size as well gives a low and a high only as extra columns. */
function hasTwoValues({ headings }: Layout, { options }: Reading): boolean {
  const flagged = options.lowColumn ?? options.highColumn;
  if (flagged !== undefined) return flagged !== "none";
  if (options.sizeColumn !== undefined || usualColumns(headings, SIZE).length > 0) return false;
  return [LOW, HIGH].some((role) => usualColumns(headings, role).length > 0);
}

function twoValueRound(layout: Layout, machines: Table, reading: Reading): TwoValueRound {
  const times = [LOW, HIGH].map((role) => valueColumn(layout, [role], reading.options));
  const columns = times.map(({ column }) => column);
  const units = columns.map((column) => unitOfHeading(fullHeading(layout, column)));
  if (units[0] && units[1] && units[0] !== units[1]) {
    const problem = `the low times are ${inUnit(units[0])}, and the high times ${inUnit(units[1])}. Give both in one unit.`;
    throw refusal("ambiguous-input", layout.table.name, problem);
  }
  const entries = readEntries(
    layout,
    "jobs",
    idColumn(layout, JOB_ID, columns, reading),
    times,
    reading,
  );
  const [low, high] = entries.values;
  const jobs = entries.ids.map((id, job) => ({ id, low: low[job], high: high[job] }));
  try {
    parseTwoValueRound({ jobs, machines: [{ low: [] }] });
  } catch (error) {
    if (!(error instanceof TruebidError)) throw error;
    const [, job, time] = error.path;
    const place = cellPlace(layout, entries.rows[Number(job)], columns[time === "low" ? 0 : 1]);
    throw refusal(error.code, place, problemOf(error));
  }
  const reports = readReports(machines, entries, reading);
  const names = columns.map((column) => columnName(layout, column)).join(" and ");
  noteSource(reading, "jobs", jobs.length, `${names}, ${inUnit(units[0] ?? units[1])}`);
  noteSource(reading, "machines", reports.length, "the jobs that are low on each");
  return { jobs, machines: reports };
}

function readReports(table: Table, jobs: Entries, reading: Reading): TwoValueMachine[] {
  const known = new Set(jobs.ids);
  const head = headOf(table.rows());
  const layoutAt = (header: Row): Layout => layoutBelow(table, head, header, reading);
  const namesJobs = (row: Row): number =>
    textsOf(row)
      .slice(1)
      .filter((text) => known.has(text)).length;
  for (const row of table.form === "records" ? [] : head) {
    const named = namesJobs(row);
    const isAllJobs = row.cells.length === known.size && textsOf(row).every((id) => known.has(id));
    if (named === known.size || isAllJobs) return readGrid(layoutAt(row), jobs, reading);
    if (isPairHeader(row, reading)) return readPairs(layoutAt(row), known, reading);
    // Its faults are best explained as those of a grid.
    if (named > 0 && row.cells.length > 2) return readGrid(layoutAt(row), jobs, reading);
  }
  const problem =
    "the jobs have low and high times, so this table must say which are low on each machine. " +
    `Give it the header machine,job and a row for each low pair; or a header such as ` +
    `${quote(["machine", ...jobs.ids.slice(0, 2), "..."].join(","))} and a row of times for each machine.`;
  throw refusal("invalid-file", table.name, problem);
}

/** Goes without the words `id` and `name`, which could head either column of a pair. */
function jobColumn(headings: readonly string[]): number | undefined {
  const ranks = [
    ...JOB_ID.ranks.filter(([word]) => !["id", "name", "label"].includes(word)),
    ["low"],
  ];
  return usualColumns(headings, { ...JOB_ID, ranks })[0];
}

function isPairHeader(row: Row, { options }: Reading): boolean {
  const texts = textsOf(row);
  const job = jobColumn(texts);
  if (job === undefined) return false;
  return namesAny({ ...row, cells: texts.with(job, "") }, [MACHINE_ID], options);
}

/** Machines come in the order of their first rows. An empty job cell lists a machine alone. */
function readPairs(
  layout: Layout,
  known: ReadonlySet<string>,
  reading: Reading,
): TwoValueMachine[] {
  const job = jobColumn(layout.headings) ?? 1;
  const machine =
    flaggedColumn(layout, MACHINE_ID, reading.options) ??
    usualColumns(layout.headings.with(job, ""), MACHINE_ID)[0];
  rejectTimes(layout);
  const reports = new Map<string, Set<string>>();
  for (const row of dataRows(layout, reading)) {
    const [machineId, jobId] = [textAt(row, machine), textAt(row, job)];
    if (machineId === "") {
      const problem = "the id is missing. Name the machine in every row.";
      throw refusal("invalid-round", cellPlace(layout, row.number, machine), problem);
    }
    if (jobId !== "" && !known.has(jobId)) {
      const problem = `unknown job ${quote(jobId)}. ${suggest(jobId, [...known])}`;
      throw refusal("unknown-id", cellPlace(layout, row.number, job), problem);
    }
    const low = reports.get(machineId) ?? new Set();
    checkCount(layout, "machines", reports.set(machineId, low).size);
    if (jobId !== "") low.add(jobId);
  }
  checkCount(layout, "machines", reports.size);
  return Array.from(reports, ([id, low]) => ({ id, low: [...low] }));
}

/** In machine,job,time every pair is listed, low or not: to call them all low would misread it. */
function rejectTimes(layout: Layout): void {
  const { headings, table } = layout;
  const job = jobColumn(headings);
  const column = [SIZE, LOW, HIGH]
    .flatMap((role) => usualColumns(headings, role))
    .find((other) => other !== job);
  if (column === undefined) return;
  const problem =
    `a list of pairs has no use for the column ${quote(headings[column])}. ` +
    "Keep only the pairs that are low and delete that column, or give a grid of times.";
  throw refusal("ambiguous-input", table.name, problem);
}
