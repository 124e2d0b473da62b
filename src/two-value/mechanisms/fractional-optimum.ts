/**
 * The best fractional schedule, exactly, by flows in place of a linear program.
 *
 * A makespan T is feasible when the least total load under it is at most m T, because whatever is
 * not placed low can run anywhere. The amounts that fit low form a polymatroid, so the least total
 * comes from placing the jobs greedily: first those that must run low, then by falling high/low
 * ratio. That total is convex in T, and Newton's method from below ends on the least feasible T.
 */

import { compareIntegers, sumIntegers } from "../../exact/integers.js";
import { Rational } from "../../exact/rational.js";
import { firstIndex, indices } from "../../exact/search.js";
import type { Reports } from "../reports.js";
import { fastestBound, fastestTimes, type Times } from "../times.js";
import { type JobAmounts, LowFlow } from "./low-flow.js";

interface FractionalOptimum {
  /** In units of the times. */
  readonly makespan: Rational;
  /** The work that each machine runs low, times the makespan's denominator. The rest runs high. */
  readonly held: readonly JobAmounts[];
}

interface Attempt extends FractionalOptimum {
  /** Zero if the makespan is feasible; otherwise it must rise by at least this much. */
  readonly shortfall: Rational;
}

interface FlowProblem {
  readonly times: Times;
  readonly reports: Reports;
  readonly fastest: readonly bigint[];
  readonly leastTotal: bigint;
  /** The jobs that take room on a low machine, in groups of equal ratio, the highest first. */
  readonly groups: readonly (readonly number[])[];
}

/** The least makespan of any fractional schedule. */
export function fractionalOptimum(times: Times, reports: Reports): FractionalOptimum {
  const problem = problemOf(times, reports);
  let best = attempt(problem, Rational.of(problem.leastTotal, BigInt(reports.machineCount)), []);
  while (!best.shortfall.isZero()) best = attempt(problem, best.makespan.add(best.shortfall), []);
  return best;
}

/**
 * The least T for which a fractional schedule has makespan at most T and uses no time above T.
 * Every integral schedule is one of these, so T <= OPT.
 */
export function supportLimitedOptimum(times: Times, reports: Reports): FractionalOptimum {
  const problem = problemOf(times, reports);
  const placeable = problem.groups.flat();
  const attemptAt = (makespan: Rational): Attempt => {
    const limit = makespan.floor();
    const forced = placeable.filter((job) => times.high[job] > limit);
    return attempt(problem, makespan, forced);
  };
  const floor = fastestBound(problem.fastest, reports.machineCount);
  // Between two neighbouring high times the forced jobs stay the same, as Newton's method needs.
  const highs = [...new Set(times.high)].filter((time) => floor.lt(time)).sort(compareIntegers);
  const feasible = (at: number): boolean => attemptAt(Rational.of(highs[at])).shortfall.isZero();
  const first = firstIndex(0, highs.length, feasible);
  let best = attemptAt(floor.max(highs[first - 1] ?? 0n));
  while (!best.shortfall.isZero()) {
    const next = best.makespan.add(best.shortfall);
    best = attemptAt(next.min(highs[first] ?? next));
  }
  return best;
}

function problemOf(times: Times, reports: Reports): FlowProblem {
  const { low, high } = times;
  const fastest = fastestTimes(times, reports);
  const byRatio = (a: number, b: number): number =>
    compareIntegers(high[b] * low[a], high[a] * low[b]);
  const placeable = indices(low.length).filter(
    (job) => low[job] > 0n && reports.lowMachines(job).length > 0,
  );
  const groups: number[][] = [];
  for (const job of placeable.sort(byRatio)) {
    const group = groups.at(-1);
    if (group && byRatio(group[0], job) === 0) group.push(job);
    else groups.push([job]);
  }
  return { times, reports, fastest, leastTotal: sumIntegers(fastest), groups };
}

/** Places as much as it can under the makespan. The forced jobs must run wholly low. */
function attempt(problem: FlowProblem, makespan: Rational, forced: readonly number[]): Attempt {
  const { times, reports, groups, leastTotal } = problem;
  const scale = makespan.denominator;
  const flow = new LowFlow(reports);
  flow.raiseTo(makespan.numerator);
  const place = (jobs: readonly number[]): { left: bigint; filled: bigint } => {
    flow.waiting = new Map(jobs.map((job) => [job, times.low[job] * scale]));
    flow.maximise();
    // No later job can get past these machines, and freezing them spares it the search.
    for (const machine of flow.bottleneck) flow.freeze(machine);
    return { left: sumIntegers(flow.waiting.values()), filled: BigInt(flow.bottleneck.length) };
  };
  const short = (shortfall: Rational): Attempt => ({ makespan, held: flow.held, shortfall });

  const stuck = place(forced);
  if (stuck.left > 0n) return short(Rational.of(stuck.left, stuck.filled * scale));

  const done = new Set(forced);
  const machines = BigInt(reports.machineCount);
  const overload = [Rational.of(leastTotal * scale - machines * makespan.numerator)];
  const relief = [Rational.of(machines)];
  for (const group of groups) {
    const { left, filled } = place(group.filter((job) => !done.has(job)));
    if (left === 0n) continue;
    const low = times.low[group[0]];
    const extra = times.high[group[0]] - low;
    overload.push(Rational.of(left * extra, low));
    if (filled > 0n) relief.push(Rational.of(filled * extra, low));
  }
  return short(Rational.sum(overload).div(scale).div(Rational.sum(relief)).max(Rational.ZERO));
}
