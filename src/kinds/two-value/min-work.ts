/**
 * MinWork (Nisan and Ronen): each job goes to its fastest machine, the first on a tie, which is
 * paid the second-best time. Makespan <= m OPT. One pass over the reports.
 */

import { Rational } from "../../exact/rational.js";
import type { Outcome, TwoValueMechanism } from "./mechanism.js";
import type { Reports } from "./reports.js";
import { wholeShares } from "./shares.js";
import type { Times } from "./times.js";

export const minWork: TwoValueMechanism = {
  name: "min-work",
  truthfulness: "deterministic",
  summary: "Each job to its fastest machine, at the second price. The baseline.",
  guarantee: "m, the number of machines",
  reach: "any round",
  citation: "Nisan and Ronen",
  options: [],
  prepare: ({ times, machineCount }) => ({
    name: minWork.name,
    kind: "integral",
    guarantee: Rational.from(machineCount),
    run: (reports) => auctionEachJob(times, reports),
  }),
};

/** The high time is public, so it is the second price even where there is no second machine. */
function auctionEachJob({ unit, low, high }: Times, reports: Reports): Outcome {
  const rents = new Array<bigint>(reports.machineCount).fill(0n);
  const winners = low.map((time, job) => {
    const fastest = time < high[job] ? reports.lowMachines(job) : [];
    if (fastest.length === 1) rents[fastest[0]] += high[job] - time;
    return fastest[0] ?? 0;
  });
  return {
    shares: wholeShares(winners, reports.machineCount),
    rent: (machine) => unit.mul(rents[machine]),
  };
}
