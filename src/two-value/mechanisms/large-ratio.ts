/**
 * `large-ratio`: for high times so long that they mean "cannot run". Each job goes whole to one of
 * its fastest machines, and a flow breaks the ties so as to balance the loads.
 *
 * Truthful, because every such schedule has the least total work, and second prices make any of
 * them truthful. So no draw is needed, and the jobs' high/low ratios need not be equal.
 *
 * Ratio. Makespan <= 2 OPT if each high time is at least half the sum of the low times; jobs whose
 * two times are equal count on neither side.
 *
 * Cost. O(m) maximum flows.
 *
 * Source. Lavi and Swamy announce the ratio for a large common ratio, where the threshold of their
 * Algorithm 3 never binds. The flow is theirs and the rest ours. docs/two-value.md has the proof.
 */

import { lowest } from "../../exact/extremes.js";
import { sumIntegers } from "../../exact/integers.js";
import { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import { largestFirst } from "../../model/workload.js";
import { LAVI_SWAMY, type PublicData, type Rule, type TwoValueMechanism } from "../mechanism.js";
import { describeReach, RATIO_REACH, requireReach } from "../reach.js";
import type { Reports } from "../reports.js";
import { wholeShares } from "../shares.js";
import { fastestTimes, type Times } from "../times.js";
import { addWork, type JobAmounts, LowFlow, prefixMaximalFlow } from "./low-flow.js";
import { fasterMachines, secondPriceRent } from "./min-work.js";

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

/*
 * Rounds a flow to whole jobs, as Lenstra, Shmoys and Tardos do. Each job ends on a machine that
 * held a part of it, and each machine ends with at most its load in the flow plus one job.
 */

const UNPLACED = -1;

/** An edge of the graph of split jobs. Machine i is vertex i, and job j is vertex m + j. */
interface SplitEdge {
  readonly machine: number;
  readonly jobVertex: number;
  amount: bigint;
}

/** The machine of each job that the flow holds. It must hold all of a job, or none. */
export function wholeJobs(held: readonly JobAmounts[], sizes: readonly bigint[]): Int32Array {
  const machineOf = new Int32Array(sizes.length).fill(UNPLACED);
  const graph = new SplitJobs();
  for (const [machine, work] of held.entries()) {
    for (const [job, amount] of work) {
      if (amount === sizes[job]) machineOf[job] = machine;
      else graph.add({ machine, jobVertex: held.length + job, amount });
    }
  }
  for (let machine = 0; machine < held.length; machine++) {
    while (graph.partsAt(machine).size > 0) {
      const part = graph.simplifyFrom(machine);
      if (part) machineOf[part.jobVertex - held.length] = part.machine;
    }
  }
  return machineOf;
}

class SplitJobs {
  private readonly parts = new Map<number, Set<SplitEdge>>();

  add(part: SplitEdge): void {
    for (const end of [part.machine, part.jobVertex]) {
      this.parts.set(end, this.partsAt(end).add(part));
    }
  }

  partsAt(vertex: number): Set<SplitEdge> {
    return this.parts.get(vertex) ?? new Set();
  }

  /**
   * Walks until it closes a cycle, which it breaks, or meets a dead end, whose part it returns to
   * be made whole. Either that part is all of its job, or its machine has no other to round up.
   */
  simplifyFrom(start: number): SplitEdge | undefined {
    const walk: SplitEdge[] = [];
    const depths = new Map<number, number>();
    let vertex = start;
    while (!depths.has(vertex)) {
      depths.set(vertex, walk.length);
      const [first, second] = this.partsAt(vertex);
      const onward = first === walk.at(-1) ? second : first;
      if (onward === undefined) {
        for (const part of this.partsAt(first.jobVertex)) this.remove(part);
        return first;
      }
      walk.push(onward);
      vertex = onward.machine + onward.jobVertex - vertex;
    }
    this.breakCycle(walk.slice(depths.get(vertex)));
    return undefined;
  }

  /** Moves work from every other part to its neighbour, which keeps each load and each job's size. */
  private breakCycle(cycle: readonly SplitEdge[]): void {
    const giving = cycle.filter((_, step) => step % 2 === 0);
    const moved = giving.reduce((least, part) =>
      part.amount < least.amount ? part : least,
    ).amount;
    for (const [step, part] of cycle.entries()) {
      part.amount += step % 2 === 0 ? -moved : moved;
      if (part.amount === 0n) this.remove(part);
    }
  }

  private remove(part: SplitEdge): void {
    this.partsAt(part.machine).delete(part);
    this.partsAt(part.jobVertex).delete(part);
  }
}
