import type { Job } from "../../model/jobs.js";
import { idColumn, valueColumn } from "./columns.js";
import { checkCount, readEntries } from "./entries.js";
import { HIGH, JOB_ID, LOW, SIZE } from "./headings.js";
import type { Reading } from "./input.js";
import { findLayout, type Layout } from "./layout.js";
import type { Table } from "./table.js";

export function jobsLayout(table: Table, reading: Reading): Layout {
  const layout = findLayout(table, [SIZE, LOW, HIGH], JOB_ID, reading);
  checkCount(layout, "jobs", layout.sample.length);
  return layout;
}

/** Jobs with one size each. */
export function readJobs(layout: Layout, reading: Reading): Job[] {
  const size = valueColumn(layout, [SIZE], reading.options);
  const id = idColumn(layout, JOB_ID, [size.column], reading);
  const { ids, values } = readEntries(layout, "jobs", id, [size], reading);
  return values[0].map((value, index) => ({ id: ids[index], size: value }));
}
