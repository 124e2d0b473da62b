/** A round of bids from a table of jobs and a table of machines. */

import { idColumn, valueColumn } from "../../formats/read/columns.js";
import { checkCount, readEntries } from "../../formats/read/entries.js";
import { BID, MACHINE_ID, SPEED } from "../../formats/read/headings.js";
import type { Reading } from "../../formats/read/input.js";
import { readJobs } from "../../formats/read/jobs.js";
import { findLayout } from "../../formats/read/layout.js";
import type { Table } from "../../formats/read/table.js";
import type { TableReader } from "../../formats/read/table-reader.js";
import type { Machine, Round } from "./engine/round.js";

export const reader: TableReader<Round> = {
  recognises: () => true,
  read: ({ jobs, machines }, reading) => ({
    jobs: readJobs(jobs, reading),
    machines: readMachines(machines, reading),
  }),
};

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
