/** A round from a table of jobs and a table of machines. */

import type { Machine, Round } from "../../kinds/related/engine/round.js";
import type { TwoValueRound } from "../../kinds/two-value/round.js";
import type { Job } from "../../model/jobs.js";
import { idColumn, valueColumn } from "./columns.js";
import { checkCount, readEntries } from "./entries.js";
import { BID, HIGH, JOB_ID, LOW, MACHINE_ID, SIZE, SPEED, usualColumns } from "./headings.js";
import type { Reading } from "./input.js";
import { findLayout, type Layout } from "./layout.js";
import type { Table } from "./table.js";

export async function roundFromTables(
  jobs: Table,
  machines: Table,
  reading: Reading,
): Promise<Round | TwoValueRound> {
  const layout = findLayout(jobs, [SIZE, LOW, HIGH], JOB_ID, reading);
  checkCount(layout, "jobs", layout.sample.length);
  if (hasTwoValues(layout, reading)) {
    return (await import("./two-value.js")).twoValueRound(layout, machines, reading);
  }
  return { jobs: readJobs(layout, reading), machines: readMachines(machines, reading) };
}

/** A table that has a size as well gives a low and a high only as extra columns. */
function hasTwoValues({ headings }: Layout, { options }: Reading): boolean {
  if (options.lowColumn !== undefined || options.highColumn !== undefined) return true;
  if (options.sizeColumn !== undefined || usualColumns(headings, SIZE).length > 0) return false;
  return [LOW, HIGH].some((role) => usualColumns(headings, role).length > 0);
}

function readJobs(layout: Layout, reading: Reading): Job[] {
  const size = valueColumn(layout, [SIZE], reading.options);
  const id = idColumn(layout, JOB_ID, [size.column], reading);
  const { ids, values } = readEntries(layout, "jobs", id, [size], reading);
  return values[0].map((value, index) => ({ id: ids[index], size: value }));
}

function readMachines(table: Table, reading: Reading): Machine[] {
  const layout = findLayout(table, [BID, SPEED], MACHINE_ID, reading);
  checkCount(layout, "machines", layout.sample.length);
  const rate = valueColumn(layout, [BID, SPEED], reading.options);
  const id = idColumn(layout, MACHINE_ID, [rate.column], reading);
  const { ids, values } = readEntries(layout, "machines", id, [rate], reading);
  return values[0].map((value, index) =>
    rate.role === BID ? { id: ids[index], bid: value } : { id: ids[index], speed: value },
  );
}
