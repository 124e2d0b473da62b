/**
 * MinWork (Nisan and Ronen): each job goes to its fastest machine, the first on a tie, which is
 * paid the second-best time. Makespan <= m OPT. It is VCG, and takes O(mn) time.
 */

import { Rational } from "../../exact/rational.js";
import type { Outcome, TwoValueMechanism } from "../mechanism.js";
import type { Reports } from "../reports.js";
import { wholeShares } from "../shares.js";
import type { Times } from "../times.js";

export const minWork: TwoValueMechanism = {
  name: "min-work",
  truthfulness: "deterministic",
  summary: "Each job to its fastest machine, at the second price. This is VCG.",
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

function auctionEachJob(times: Times, reports: Reports): Outcome {
  const winners = times.low.map((_, job) => fasterMachines(times, reports, job)[0] ?? 0);
  return {
    shares: wholeShares(winners, reports.machineCount),
    rent: secondPriceRent(times, reports),
  };
}

/** The machines on which the job takes less than its high time, in input order. */
export function fasterMachines({ low, high }: Times, reports: Reports, job: number): number[] {
  return low[job] < high[job] ? reports.lowMachines(job) : [];
}

/**
 * Truthful for any schedule that gives each job to one of its fastest machines. The high time is
 * public, so it is the second price even where there is no second machine.
 */
export function secondPriceRent(times: Times, reports: Reports): Outcome["rent"] {
  const rents = new Array<bigint>(reports.machineCount).fill(0n);
  for (const [job, low] of times.low.entries()) {
    const faster = fasterMachines(times, reports, job);
    if (faster.length === 1) rents[faster[0]] += times.high[job] - low;
  }
  return (machine) => times.unit.mul(rents[machine]);
}
