import type { Job } from "../../../model/jobs.js";
import type { Reading } from "../input.js";
import type { Table } from "../table.js";
import { idColumn, unitColumns, valueColumn } from "../tables/columns.js";
import { checkCount, gatherEntries } from "../tables/entries.js";
import { HIGH, JOB_ID, LOW, SIZE } from "../tables/headings.js";
import { findLayout, type Layout } from "../tables/layout.js";
import { withUnits } from "../values/durations.js";
import { readNumbers } from "../values/numbers.js";

export function jobsLayout(table: Table, reading: Reading): Layout {
  const layout = findLayout(table, [SIZE, LOW, HIGH], JOB_ID, reading);
  checkCount(layout, "jobs", layout.sample.length);
  return layout;
}

/** Jobs with one size each. Unless `inSeconds`, sizes that share a unit stay in it. */
export function readJobs(layout: Layout, reading: Reading, inSeconds = false): Job[] {
  const size = valueColumn(layout, [SIZE], reading.options);
  const id = idColumn(layout, JOB_ID, [size.column], reading);
  const beside = unitColumns(layout, "sizes").filter(({ column }) => column !== id);
  const { columns, finish } = gatherEntries(layout, "jobs", id, [size], reading, beside);
  const sizes = { ...withUnits(columns[0], columns[1]), inSeconds };
  const { ids, values } = finish([readNumbers(sizes, reading)]);
  return values[0].map((value, index) => ({ id: ids[index], size: value }));
}
