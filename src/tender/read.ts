/** A tender from a table of jobs and a table of offers. */

import type { Reading } from "../formats/read/input.js";
import { readJobs } from "../formats/read/jobs/jobs.js";
import type { JobFields } from "../formats/read/jobs/list.js";
import type { RoundTables, TableReader } from "../formats/read/table-reader.js";
import { checkCount } from "../formats/read/tables/entries.js";
import { OFFER_ID, PRICE, SCORE } from "../formats/read/tables/headings.js";
import { findLayout } from "../formats/read/tables/layout.js";
import { needColumn, needsOf, readTraits, warnOfNeeds } from "./read/needs.js";
import { droppedPrices, readOffers } from "./read/offers.js";
import { readOwnPrices } from "./read/own-prices.js";
import { typeColumn } from "./read/types.js";
import type { Tender } from "./round.js";

export const reader: TableReader<Tender> = {
  recognises: ({ settings }) => settings.deadline !== undefined,
  read: (tables, reading) => ({
    ...readSides(tables, true, reading),
    deadline: tables.settings.deadline as string,
  }),
  terms: {
    privateFields: ["price"],
    dropped: droppedPrices,
    readReports: readOwnPrices,
    read: (tables, reading) => readSides(tables, false, reading),
  },
};

/** Unless `priced`, the offers have no `price`. */
function readSides(
  tables: RoundTables,
  priced: boolean,
  reading: Reading,
): Pick<Tender, "jobs" | "machines"> {
  const offers = findLayout(tables.machines, [SCORE, PRICE], OFFER_ID, reading);
  checkCount(offers, "machines", offers.sample.length);
  const needs = needsOf(tables.jobs[0], offers, reading);
  let isTyped = false;
  const fields: JobFields = (layout) => {
    const type = typeColumn(layout, offers, reading);
    isTyped ||= type !== undefined;
    warnOfNeeds(layout, offers, needs, reading);
    return {
      choices: [...needs.map(({ name }) => needColumn(layout, name)), ...(type ? [type] : [])],
      read: (columns) => ({
        type: columns[needs.length]?.cells.map((cell) => `${cell}` || undefined) ?? [],
        needs: readTraits(needs, columns.slice(0, needs.length), reading),
      }),
    };
  };
  const jobs = readJobs(tables.jobs, reading, true, fields);
  return {
    jobs,
    machines: readOffers(offers, { settings: tables.settings, priced, needs, isTyped }, reading),
  };
}
