/**
 * The whole-job 2-approximation that Lavi and Swamy announce for a large common ratio. There the
 * threshold of their Algorithm 3 never binds, so its flow runs each job low wherever it can. Every
 * rounding of that flow has the least total work, and second prices make any such schedule
 * truthful. So no draw is needed, and the ratios need not be equal.
 *
 * Makespan <= 2 OPT if each high time is at least half the sum of the low times; jobs whose two
 * times are equal count on neither side. O(m) maximum flows. docs/two-value.md has the proof.
 */

import { lowest } from "../../exact/extremes.js";
import { sumIntegers } from "../../exact/integers.js";
import { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import { largestFirst } from "../../model/workload.js";
import { addWork, LowFlow } from "./flow/low-flow.js";
import { prefixMaximalFlow } from "./flow/prefix-maximal.js";
import { UNPLACED, wholeJobs } from "./flow/whole-jobs.js";
import { LAVI_SWAMY, type PublicData, type Rule, type TwoValueMechanism } from "./mechanism.js";
import { fasterMachines, secondPriceRent } from "./min-work.js";
import { describeReach, RATIO_REACH, requireReach } from "./reach.js";
import type { Reports } from "./reports.js";
import { wholeShares } from "./shares.js";
import { fastestTimes, type Times } from "./times.js";

export const largeRatio: TwoValueMechanism = {
  name: "large-ratio",
  truthfulness: "deterministic",
  summary:
    "For high times far above the low ones. Balances whole jobs among their fastest machines.",
  guarantee: "2, if each high time is at least half the sum of the low times",
  reach: describeReach(RATIO_REACH),
  citation: `${LAVI_SWAMY}; truebid`,
  options: [],
  prepare(data): Rule {
    const { name } = largeRatio;
    requireReach(name, RATIO_REACH, data);
    const { times, machineCount } = data;
    const guarantee = provenRatio(data);
    const caveat =
      `The high times are too short for the ratio 2 of ${name}, which needs each to be at least ` +
      'half the sum of the low times. The mechanism "auto" is within 3 for any times.';
    return {
      name,
      kind: "integral",
      guarantee,
      notes: guarantee.gt(2n) ? [caveat] : [],
      run: (reports) => ({
        shares: wholeShares(rebalance(roundedFlow(times, reports), times, reports), machineCount),
        rent: secondPriceRent(times, reports),
      }),
    };
  },
};

/** An optimum that runs a job high by choice takes a high time, and no low load is above their sum. */
function provenRatio({ times: { low, high }, machineCount }: PublicData): Rational {
  const varying = indices(low.length).filter((job) => low[job] < high[job]);
  const lowSum = Rational.of(sumIntegers(varying.map((job) => low[job])));
  const highs = varying.map((job) => Rational.of(high[job]));
  const inHighTimes = highs.length > 0 ? lowSum.div(lowest(highs)) : Rational.ZERO;
  return inHighTimes.max(2n).min(machineCount);
}

/** Places the jobs that are faster on some machines, within one job of the least greatest load. */
function roundedFlow(times: Times, reports: Reports): Int32Array {
  const empty = new LowFlow(reports);
  for (const [job, time] of times.low.entries()) {
    if (fasterMachines(times, reports, job).length > 0) addWork(empty.waiting, job, time);
  }
  empty.maximise();
  return wholeJobs(prefixMaximalFlow(empty, sumIntegers(times.low)).held, times.low);
}

/**
 * Each job, longest first, goes to the least loaded of its fastest machines, the first on a tie.
 * That places the jobs that the flow left, and moving one of the others never raises the makespan.
 */
function rebalance(start: Int32Array, times: Times, reports: Reports): Int32Array {
  const fastest = fastestTimes(times, reports);
  const everyMachine = indices(reports.machineCount);
  const loads = everyMachine.map(() => 0n);
  for (const [job, machine] of start.entries()) {
    if (machine !== UNPLACED) loads[machine] += fastest[job];
  }
  const machineOf = start.slice();
  for (const job of largestFirst(fastest)) {
    if (start[job] !== UNPLACED) loads[start[job]] -= fastest[job];
    const faster = fasterMachines(times, reports, job);
    const choices = faster.length > 0 ? faster : everyMachine;
    machineOf[job] = choices.reduce((best, other) => (loads[other] < loads[best] ? other : best));
    loads[machineOf[job]] += fastest[job];
  }
  return machineOf;
}
