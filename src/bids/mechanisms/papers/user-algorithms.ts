/** `monotoneBlackBox` and `optGcWith`, which build a mechanism around a function of the user's. */

import { errorAt, quote } from "../../../errors.js";
import { type Numeric, Rational } from "../../../exact/rational.js";
import { checkAssignment } from "../../../model/assignment-check.js";
import {
  isFields,
  readChoice,
  readPositive,
  readWholeNumber,
  rejectUnknownKeys,
} from "../../../model/fields.js";
import type { Assignment } from "../../../model/workload.js";
import { GRID_DIGITS } from "../../model/bid-grid.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../../model/mechanism.js";
import type { Bids } from "../../model/ranking.js";
import { allToLowestBidder, everyCoverIsZero } from "../../parts/bundles.js";
import { DEFAULT_EPSILON, withinReach } from "../../parts/reach.js";
import { baseWithin, type Goal, makeMonotone } from "./black-box.js";
import { optGc, planGc } from "./opt-gc.js";
import { addPhases, phaseFor } from "./phases.js";
import { decimalLadder, probedPhase, wholeSpeedLadder } from "./probed-phase.js";

/**
 * Returns, for each job, the index in `bids` of its machine. The sizes are positive and come
 * largest first. The bids are made up, not the owners', and rise from 1.
 */
export type SchedulingAlgorithm = (
  sizes: readonly Rational[],
  bids: readonly Rational[],
) => ArrayLike<number>;

/** The options of `monotoneBlackBox`. */
export interface BlackBoxOptions {
  /** The proven worst ratio of the algorithm to the best: at least 1, for cover too. */
  readonly ratio: Numeric;
  /** What results call the mechanism. The default is "black-box". */
  readonly name?: string;
  /** The default is "makespan". */
  readonly objective?: "makespan" | "cover";
}

/**
 * Turns any approximation algorithm into a truthful mechanism for a few machines, within a factor
 * ratio x (1 + epsilon) of the best. Pass what it returns as the `mechanism` of a round.
 *
 * @param algorithm - From sizes and made-up bids to the index of a bid for each size.
 * @param options - Its proven `ratio`, and optionally a `name` and an `objective`.
 * @throws {TruebidError} "invalid-rule" or "invalid-option" for bad arguments. A round fails with
 * "invalid-rule" if an answer is malformed or breaks the ratio.
 * @example
 * const mechanism = monotoneBlackBox((sizes) => sizes.map(() => 0), { ratio: 2 });
 * clear({ jobs: [7, 5, 4], machines: [1, 2], mechanism });
 */
export function monotoneBlackBox(
  algorithm: SchedulingAlgorithm,
  options: BlackBoxOptions,
): Mechanism {
  requireFunction(algorithm, "algorithm");
  const { name, goal, ratio } = readBlackBoxOptions(options);
  return {
    name,
    objectives: [goal],
    truthfulness: "deterministic",
    summary: "Runs your algorithm on every set of rounded bids, and picks the best schedule.",
    guarantee: `${ratio} (1 + epsilon)`,
    reach: "a few machines",
    citation: goal === "makespan" ? CITATIONS.andelman : CITATIONS.epsteinVanStee,
    defaults: { epsilon: DEFAULT_EPSILON },
    prepare: (data): Rule => {
      if (everyCoverIsZero(data)) return allToLowestBidder(data);
      const sizes = data.workload.sizes.map((size) => data.unit.mul(size));
      const schedule = (bids: Bids): Assignment =>
        scheduleBy(algorithm, "the algorithm", sizes, bids);
      return withinReach(name, data, (epsilon, effort) =>
        makeMonotone(data, { goal, ratio, schedule }, baseWithin(epsilon), effort),
      );
    },
  };
}

function readBlackBoxOptions(options: unknown): { name: string; goal: Goal; ratio: Rational } {
  if (!isFields(options) || options.ratio === undefined) {
    const problem = "is missing. Give the algorithm's proven worst ratio, as in { ratio: 2 }.";
    throw errorAt("invalid-option", ["ratio"], problem);
  }
  rejectUnknownKeys(options, ["ratio", "name", "objective"], []);
  const ratio = readRatio(options.ratio);
  const name = readName(options.name ?? "black-box");
  const goal = readChoice(options.objective ?? "makespan", ["objective"], ["makespan", "cover"]);
  return { name, goal, ratio };
}

/**
 * Returns, for each job, the index in `bids` of its machine. The sizes are positive and come
 * largest first. The bids are in input order, without those above the reserve.
 */
export type SecondPhase = (
  sizes: readonly Rational[],
  bids: readonly Rational[],
) => ArrayLike<number>;

/** The options of `optGcWith`. */
export interface SecondPhaseOptions {
  /** The proven worst ratio of the function's makespan to the best. The result then states 1 more. */
  readonly ratio?: Numeric;
  /** What results call the mechanism. The default is "opt-gc-custom". */
  readonly name?: string;
  /** The function sees each bid rounded up to this many significant digits: 1 to 9, the default. */
  readonly digits?: Numeric;
}

/**
 * Opt-Gc of Auletta, De Prisco, Penna and Persiano, with a second phase of your own. The largest
 * jobs are placed optimally, and your function places the rest as if the machines were empty. The
 * round's `exactJobs` says how many are largest; the default is one fewer than the machines.
 *
 * Payments are exact. Each step of a work curve is found by bisection, in about 3 x `digits` calls.
 * If the round sets `maxSpeed`, the function sees the bids unrounded.
 *
 * @param secondPhase Must be monotone: no machine gets more work by raising its own bid. It must
 * also depend on its arguments alone. `audit` searches for breaches that `clear` does not meet.
 * @param options See {@link SecondPhaseOptions}.
 * @returns A mechanism for makespan, to pass as the `mechanism` of a round.
 * @throws {TruebidError} `invalid-rule` if `secondPhase` is not a function, and `invalid-option` or
 * `unknown-key` for a bad option. A round then throws `invalid-rule` if the function returns
 * anything but a schedule, or is seen to be unrepeatable or not monotone; `reserve-required` if a
 * machine keeps work at every bid; and `out-of-reach` if `exactJobs` is too high. What the function
 * itself throws is passed on.
 * @example
 * const mechanism = optGcWith((sizes, bids) => {
 *   const fastest = bids.findIndex((bid) => bids.every((other) => bid.le(other)));
 *   return sizes.map(() => fastest);
 * });
 * clear({ jobs: [9, 8, 2, 1], machines: [1, 1.5], exactJobs: 2, mechanism }); // works 12 and 8
 */
export function optGcWith(secondPhase: SecondPhase, options: SecondPhaseOptions = {}): Mechanism {
  requireFunction(secondPhase, "secondPhase");
  const { name, ratio, digits } = readPhaseOptions(options);
  return {
    ...optGc,
    name,
    summary: "Places the largest jobs optimally, and the rest by your own monotone rule.",
    guarantee: ratio ? String(ratio.add(1n)) : "none",
    reach: "up to about 15 machines",
    defaults: { exactJobs: undefined, maxSpeed: undefined },
    prepare(data: PublicData): Rule {
      const { sizes } = data.workload;
      const { maxSpeed } = data.options;
      const { exactJobs, first, common } = planGc(name, data);
      const ladder = maxSpeed === undefined ? decimalLadder(digits) : wholeSpeedLadder(maxSpeed);
      const second = phaseFor(sizes.slice(exactJobs), (jobs) => {
        const real = jobs.sizes.map((size) => data.unit.mul(size));
        const schedule = (bids: Bids): ArrayLike<number> =>
          scheduleBy(secondPhase, "the second phase", real, bids);
        return probedPhase(jobs.sizes, data.unit, ladder, schedule);
      });
      return {
        ...common,
        ...addPhases(first, second),
        parameters: { exactJobs, ...(maxSpeed === undefined && { digits }) },
        guarantee(bids: Bids): Rational | null {
          if (exactJobs === sizes.length) return Rational.ONE;
          const rounded = bids.some((bid) => !ladder.bid(ladder.rungAtOrAbove(bid)).equals(bid));
          const rounding = rounded ? Rational.of(10n).pow(1 - digits) : Rational.ZERO;
          return ratio?.mul(rounding.add(1n)).add(1n) ?? null;
        },
      };
    },
  };
}

function readPhaseOptions(options: unknown): { name: string; ratio?: Rational; digits: number } {
  if (!isFields(options)) {
    const problem = `${quote(options)} is not a set of options. Give one such as { ratio: 2 }, or none.`;
    throw errorAt("invalid-option", ["options"], problem);
  }
  rejectUnknownKeys(options, ["ratio", "name", "digits"], []);
  const digits = readWholeNumber(options.digits ?? GRID_DIGITS, ["digits"], 1);
  if (digits > GRID_DIGITS) {
    throw errorAt("invalid-option", ["digits"], `${digits} is too many. Give 1 to ${GRID_DIGITS}.`);
  }
  return {
    name: readName(options.name ?? "opt-gc-custom"),
    ratio: options.ratio == null ? undefined : readRatio(options.ratio),
    digits,
  };
}

/** Returns, for each size, the index in `bids` of its machine. */
type UsersFunction = (sizes: readonly Rational[], bids: Bids) => unknown;

function requireFunction(value: unknown, argument: string): void {
  if (typeof value === "function") return;
  const problem = `${quote(value)} is not a function. Give (sizes, bids) => a machine for each job.`;
  throw errorAt("invalid-rule", [argument], problem);
}

function readRatio(value: unknown): Rational {
  const ratio = readPositive(value, ["ratio"]);
  if (ratio.ge(1n)) return ratio;
  const problem = `${quote(ratio)} is below 1. Give the worse value over the better, for cover too.`;
  throw errorAt("invalid-option", ["ratio"], problem);
}

function readName(name: unknown): string {
  if (typeof name === "string" && name !== "") return name;
  throw errorAt("invalid-option", ["name"], `${quote(name)} is not a name. Give some text.`);
}

/** Runs the function, and checks what it returns. Messages call it by its `role`. */
function scheduleBy(
  schedule: UsersFunction,
  role: string,
  sizes: readonly Rational[],
  bids: Bids,
): Assignment {
  const refuse = (what: string): Error => {
    const problem =
      `${role} returned ${what}. Return a list with a machine index, ` +
      `from 0 to ${bids.length - 1}, for each of the ${sizes.length} sizes.`;
    return errorAt("invalid-rule", ["mechanism"], problem);
  };
  // Copies, so that the function may sort or empty the lists that it is given.
  const returned = schedule([...sizes], [...bids]);
  return checkAssignment(returned, sizes.length, bids.length, {
    promise: () => refuse("a promise, but it cannot be async"),
    notAList: () => refuse(quote(returned)),
    length: (length) => refuse(`a list of length ${length}`),
    entry: (machine, job) =>
      refuse(`${quote(machine)}${typeof machine === "bigint" ? "n" : ""} for sizes[${job}]`),
  });
}
