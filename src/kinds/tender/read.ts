/** A tender from a table of jobs and a table of offers. */

import { idColumn, valueColumn } from "../../formats/read/columns.js";
import { checkCount, readEntries } from "../../formats/read/entries.js";
import { BID, MACHINE_ID, SPEED } from "../../formats/read/headings.js";
import type { Reading } from "../../formats/read/input.js";
import { readJobs } from "../../formats/read/jobs.js";
import { findLayout } from "../../formats/read/layout.js";
import type { Table } from "../../formats/read/table.js";
import type { TableReader } from "../../formats/read/table-reader.js";
import type { Offer, Tender } from "./round.js";

export const reader: TableReader<Tender> = {
  recognises: ({ settings }) => settings.deadline !== undefined,
  read: ({ jobs, machines, settings }, reading) => ({
    jobs: readJobs(jobs, reading),
    machines: readOffers(machines, reading),
    deadline: settings.deadline as string,
  }),
};

function readOffers(table: Table, reading: Reading): Offer[] {
  const layout = findLayout(table, [BID, SPEED], MACHINE_ID, reading);
  checkCount(layout, "machines", layout.sample.length);
  const choices = [SPEED, BID].map((role) => valueColumn(layout, [role], reading.options));
  const id = idColumn(
    layout,
    MACHINE_ID,
    choices.map(({ column }) => column),
    reading,
  );
  const { ids, values } = readEntries(layout, "machines", id, choices, reading);
  return ids.map((name, row) => ({ id: name, speed: values[0][row], price: values[1][row] }));
}
