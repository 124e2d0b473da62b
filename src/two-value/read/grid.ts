/** A grid of times, with a row for each machine and a column for each job. */

import { quote, refusal, suggest } from "../../errors.js";
import { Rational } from "../../exact/rational.js";
import type { Reading } from "../../formats/read/input.js";
import { READ_LIMITS } from "../../formats/read/limits.js";
import type { Entries } from "../../formats/read/table.js";
import { type Cell, rowName, textAt } from "../../formats/read/table.js";
import { flaggedColumn } from "../../formats/read/tables/columns.js";
import { dataRows } from "../../formats/read/tables/data-rows.js";
import { checkCount } from "../../formats/read/tables/entries.js";
import { MACHINE_ID, TIME, usualColumns } from "../../formats/read/tables/headings.js";
import { uniqueIds } from "../../formats/read/tables/ids.js";
import { cellPlace, type Layout } from "../../formats/read/tables/layout.js";
import { type NumberColumn, readNumbers } from "../../formats/read/values/numbers.js";
import { looksNumeric } from "../../formats/read/values/spelling.js";
import type { TwoValueMachine } from "../round.js";

export function readGrid(layout: Layout, jobs: Entries, reading: Reading): TwoValueMachine[] {
  const idColumn = machineColumn(layout, jobs.ids, reading);
  const columns = jobColumns(layout, jobs.ids, idColumn, reading);
  const { ids, rows, cells } = gather(layout, idColumn, columns, reading);
  const rowOf = (index: number): number => rows[Math.floor(index / columns.length)];
  const grid: NumberColumn = {
    cells,
    form: layout.table.form,
    role: TIME,
    place: (index) => cellPlace(layout, rowOf(index), columns[index % columns.length]),
    row: (index) => rowName(layout.table, rowOf(index)),
  };
  const times = readNumbers(grid, reading);
  const isLow = (index: number, job: number): boolean => {
    const [low, high] = [jobs.values[0][job], jobs.values[1][job]];
    if (times[index] === low || times[index] === high) return times[index] === low;
    const time = Rational.from(times[index]);
    if (time.equals(low) || time.equals(high)) return time.equals(low);
    const problem =
      `${quote(cells[index])} is neither the job's low time ${low} nor its high time ${high}. ` +
      "Give one of the two.";
    throw refusal("invalid-number", grid.place(index), problem);
  };
  return uniqueIds({ ids, rows }, layout, "machines", idColumn, reading).map((id, machine) => ({
    id,
    low: jobs.ids.filter((_, job) => isLow(machine * columns.length + job, job)),
  }));
}

/** Undefined where every column is a job's. */
function machineColumn(
  layout: Layout,
  jobIds: readonly string[],
  { options }: Reading,
): number | undefined {
  const known = new Set(jobIds);
  const others = layout.headings.map((heading) => (known.has(heading) ? "" : heading));
  const isFilled = (column: number): boolean =>
    layout.sample.some((row) => textAt(row, column) !== "");
  const first = layout.headings.findIndex((heading, column) => heading !== "" || isFilled(column));
  return (
    flaggedColumn(layout, MACHINE_ID, options) ??
    usualColumns(others, MACHINE_ID)[0] ??
    (known.has(layout.headings[first]) ? undefined : first)
  );
}

/** The column of each job, in the jobs' order. */
function jobColumns(
  layout: Layout,
  jobIds: readonly string[],
  idColumn: number | undefined,
  reading: Reading,
): number[] {
  const { table, headings, sample } = layout;
  const known = new Set(jobIds);
  const columns = new Map<string, number>();
  for (const [column, heading] of headings.entries()) {
    if (column === idColumn || heading === "") continue;
    const place = `${table.name}, column ${column + 1}`;
    if (columns.has(heading)) {
      throw refusal(
        "duplicate-id",
        place,
        `the job ${quote(heading)} has a column already. Keep one.`,
      );
    }
    if (known.has(heading)) columns.set(heading, column);
    else if (sample.some((row) => looksNumeric(row.cells[column] ?? ""))) {
      throw refusal(
        "unknown-id",
        place,
        `unknown job ${quote(heading)}. ${suggest(heading, jobIds)}`,
      );
    } else reading.warnings.push(`${place}: skipped ${quote(heading)}, which is not a job.`);
  }
  return jobIds.map((id) => {
    const column = columns.get(id);
    if (column !== undefined) return column;
    throw refusal(
      "invalid-round",
      table.name,
      `the job ${quote(id)} has no column. Add its times.`,
    );
  });
}

function gather(
  layout: Layout,
  idColumn: number | undefined,
  columns: readonly number[],
  reading: Reading,
): { ids: string[]; rows: number[]; cells: Cell[] } {
  const ids: string[] = [];
  const rows: number[] = [];
  const cells: Cell[] = [];
  for (const row of dataRows(layout, reading)) {
    checkCount(layout, "machines", rows.push(row.number));
    if (rows.length * columns.length > READ_LIMITS.values) {
      const problem = `the grid passes the limit of ${READ_LIMITS.values} times. List the low pairs as machine,job instead.`;
      throw refusal("limit-exceeded", layout.table.name, problem);
    }
    ids.push(idColumn === undefined ? "" : textAt(row, idColumn));
    for (const column of columns) cells.push(row.cells[column] ?? "");
  }
  checkCount(layout, "machines", rows.length);
  return { ids, rows, cells };
}
