/** Runs every mechanism that serves a round's objective, side by side. */

import { type ErrorCode, errorAt, quote, suggest, TruebidError } from "../errors.js";
import type { Numeric, Rational } from "../exact/rational.js";
import type { Comparables, Runnable } from "../kinds/kind.js";
import type { AnyRound } from "../kinds/registry.js";
import { kindOf } from "../kinds/registry.js";
import { readPositive } from "../model/fields.js";
import type { AnySchedule, RunOptions } from "../model/result.js";
import { checkedProgress } from "../model/signal.js";

/** How one mechanism did on the round. */
export interface ComparedMechanism {
  readonly mechanism: string;
  /** For `auto`: the mechanism that it chose. */
  readonly chosen?: string;
  readonly truthful: boolean;
  readonly value: Rational;
  readonly bound: Rational;
  /** At least 1, or for cover at most 1; null where the bound is 0. */
  readonly valueOverBound: Rational | null;
  readonly guarantee: Rational | null;
  readonly totalCost: Rational;
  /** Both null where there are no payments; the ratio also where the cost is 0. */
  readonly totalPayment: Rational | null;
  readonly paymentOverCost: Rational | null;
  /** Why a truthful mechanism has no payments here. */
  readonly unpaid?: Obstacle;
  /** On the clock, so it differs from run to run. Reading the round is left out. */
  readonly seconds: number;
}

/** Why a mechanism gave no schedule, or no payments. */
export interface Obstacle {
  readonly code: ErrorCode | "time-limit";
  readonly reason: string;
}

/** A mechanism that gave no schedule. */
export interface SkippedMechanism extends Obstacle {
  readonly mechanism: string;
  readonly truthful: boolean;
}

/** The result of `compare`. */
export interface Comparison {
  readonly objective: string;
  /** In the order of `mechanisms`. */
  readonly results: readonly ComparedMechanism[];
  readonly skipped: readonly SkippedMechanism[];
}

/** The options of `compare`. */
export interface CompareOptions extends RunOptions {
  /** The names of the mechanisms to run. The default is all that serve the objective. */
  readonly only?: readonly string[];
  /** Seconds for each mechanism, checked between payments. The default grows with the round. */
  readonly timeLimit?: Numeric;
}

/** Runs a task, and gives undefined if it had to be stopped after that many milliseconds. */
type Interrupter = <Value>(task: () => Value, milliseconds: number) => Value | undefined;

type Reason = (refusal: TruebidError) => string;

const SHORTEST_LIMIT = 10;
const JOBS_PER_SECOND = 20_000;

class OutOfTime extends Error {}

/**
 * Runs every mechanism that serves a round, side by side. The round's settings apply to each, and
 * its own `mechanism` may imply the objective.
 *
 * @param round - A round of any kind.
 * @param options - `only` names the mechanisms to run, and `timeLimit` is the seconds for each.
 * @throws {TruebidError} For a fault in the round, or "unknown-mechanism". What one mechanism
 * refuses is listed in `skipped`.
 * @example
 * compare({ jobs: [3, 2, 2], machines: [4, 5] }, { only: ["auto", "lpt"] }).results;
 */
export function compare(round: AnyRound, options: CompareOptions = {}): Comparison {
  return compareWith((task) => task(), round, options);
}

/** For a host that can stop a computation at any point, which plain JavaScript cannot. */
export function compareWith(
  interrupter: Interrupter,
  round: AnyRound,
  options: CompareOptions,
  reasonOf: Reason = ({ message }) => message,
): Comparison {
  const onProgress = checkedProgress(options);
  const comparables = kindOf(round).comparables(round);
  const runnables = choose(comparables, options.only);
  const limit =
    options.timeLimit === undefined
      ? SHORTEST_LIMIT + Math.floor(round.jobs.length / JOBS_PER_SECOND)
      : readPositive(options.timeLimit, ["timeLimit"]).toNumber();
  const rows = runnables.map((runnable, index) => {
    onProgress?.(index, runnables.length);
    return measure(runnable, limit, interrupter, reasonOf);
  });
  onProgress?.(runnables.length, runnables.length);
  return {
    objective: comparables.objective,
    results: rows.filter((row) => "value" in row),
    skipped: rows.filter((row) => "reason" in row),
  };
}

function choose(
  { runnables, objective }: Comparables,
  only: readonly string[] | undefined,
): readonly Runnable[] {
  if (only === undefined) return runnables;
  const names = runnables.map(({ name }) => name);
  const unknown = only.find((name) => !names.includes(name));
  if (unknown === undefined) return runnables.filter(({ name }) => only.includes(name));
  const problem = `${quote(unknown)} is not a mechanism for this round and the ${objective} objective. `;
  throw errorAt("unknown-mechanism", ["only"], problem + suggest(unknown, names));
}

function measure(
  runnable: Runnable,
  limit: number,
  interrupter: Interrupter,
  reasonOf: Reason,
): ComparedMechanism | SkippedMechanism {
  const { name: mechanism, truthful } = runnable;
  const start = performance.now();
  const left = (): number => start + 1000 * limit - performance.now();
  const late: Obstacle = { code: "time-limit", reason: `stopped at the time limit of ${limit} s.` };
  const attempt = <Value>(task: () => Value): Value | Obstacle => {
    try {
      return interrupter(task, left()) ?? late;
    } catch (error) {
      if (error instanceof OutOfTime) return late;
      if (error instanceof TruebidError) return { code: error.code, reason: reasonOf(error) };
      throw error;
    }
  };
  const run = attempt(runnable.run);
  if ("reason" in run) return { mechanism, truthful, ...run };
  const onProgress = (done: number, total: number): void => {
    if (done < total && left() < 0) throw new OutOfTime();
  };
  const paid = truthful ? attempt(() => run.totalPayment({ onProgress })) : undefined;
  return {
    mechanism,
    ...(run.schedule.mechanism !== mechanism && { chosen: run.schedule.mechanism }),
    truthful,
    ...figuresOf(run.schedule, paid && "reason" in paid ? undefined : paid),
    ...(paid && "reason" in paid && { unpaid: paid }),
    seconds: (performance.now() - start) / 1000,
  };
}

function figuresOf(
  { value, bound, guarantee, totalCost }: AnySchedule,
  totalPayment: Rational | undefined,
): Omit<ComparedMechanism, "mechanism" | "truthful" | "seconds"> {
  const over = (top: Rational | undefined, bottom: Rational): Rational | null =>
    top === undefined || bottom.isZero() ? null : top.div(bottom);
  return {
    value,
    bound,
    valueOverBound: over(value, bound),
    guarantee,
    totalCost,
    totalPayment: totalPayment ?? null,
    paymentOverCost: over(totalPayment, totalCost),
  };
}
