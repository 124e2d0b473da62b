/** A tender from a table of jobs and a table of offers. */

import { readJobs } from "../../formats/read/jobs/jobs.js";
import type { TableReader } from "../../formats/read/table-reader.js";
import { droppedPrices, readOffers, readPublicOffers } from "./read/offers.js";
import { readOwnPrices } from "./read/own-prices.js";
import type { Tender } from "./round.js";

export const reader: TableReader<Tender> = {
  recognises: ({ settings }) => settings.deadline !== undefined,
  read: (tables, reading) => ({
    jobs: readJobs(tables.jobs, reading, true),
    machines: readOffers(tables, reading),
    deadline: tables.settings.deadline as string,
  }),
  terms: {
    privateFields: ["price"],
    dropped: droppedPrices,
    readReports: readOwnPrices,
    read: (tables, reading) => ({
      jobs: readJobs(tables.jobs, reading, true),
      machines: readPublicOffers(tables, reading),
    }),
  },
};
