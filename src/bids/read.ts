/** A round of bids from a table of jobs and a table of machines. */

import { readJobs } from "../formats/read/jobs/jobs.js";
import type { TableReader } from "../formats/read/table-reader.js";
import type { Round } from "./engine/round.js";
import { readMachines } from "./read/machines.js";
import { droppedBids, readNames } from "./read/names.js";
import { readOwnBids } from "./read/own-bids.js";

export const reader: TableReader<Round> = {
  recognises: () => true,
  read: ({ jobs, machines }, reading) => ({
    jobs: readJobs(jobs, reading),
    machines: readMachines(machines, reading),
  }),
  terms: {
    privateFields: ["bid", "speed"],
    dropped: droppedBids,
    readReports: readOwnBids,
    read: ({ jobs, machines }, reading) => ({
      jobs: readJobs(jobs, reading),
      machines: readNames(machines, reading).map((id) => ({ id })),
    }),
  },
};
