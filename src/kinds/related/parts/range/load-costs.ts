/** The terms of an objective that is a sum over the machines: a norm, or a user's function. */

import { errorAt, quote, type TruebidError } from "../../../../errors.js";
import { compareIntegers, lcm } from "../../../../exact/integers.js";
import type { Fraction } from "../../../../exact/parse-fraction.js";
import { Rational } from "../../../../exact/rational.js";
import type { Objective } from "../../model/objective.js";
import type { Bids } from "../../model/ranking.js";

export type SumObjective = Extract<Objective, { kind: "norm" | "custom" }>;

/** At one bid, the cost of a work: 0 for no work, and not in lowest terms. */
export type CostAt = (bid: Rational) => (work: bigint) => Fraction;

export const NO_COST: Fraction = { numerator: 0n, denominator: 1n };

export function addCosts(a: Fraction, b: Fraction): Fraction {
  if (a.numerator === 0n) return b;
  if (b.numerator === 0n) return a;
  if (a.denominator === b.denominator) {
    return { numerator: a.numerator + b.numerator, denominator: a.denominator };
  }
  return {
    numerator: a.numerator * b.denominator + b.numerator * a.denominator,
    denominator: a.denominator * b.denominator,
  };
}

export function compareCosts(a: Fraction, b: Fraction): number {
  return a.denominator === b.denominator
    ? compareIntegers(a.numerator, b.numerator)
    : compareIntegers(a.numerator * b.denominator, b.numerator * a.denominator);
}

export function costFunction(objective: SumObjective, unit: Rational, bids: Bids): CostAt {
  if (objective.kind === "custom") {
    const idle = objective.cost(Rational.ZERO).neg();
    return (bid: Rational): ReturnType<CostAt> => {
      const rate = bid.mul(unit);
      return (work: bigint): Fraction => addCosts(objective.cost(rate.mul(work)), idle);
    };
  }
  // A norm ignores a common factor, and this one makes the costs at the given bids whole.
  const scale = bids.reduce((common, bid) => lcm(common, bid.denominator), 1n);
  const power = BigInt(objective.power);
  return (bid: Rational): ReturnType<CostAt> => {
    const rate = bid.mul(scale);
    const denominator = rate.denominator ** power;
    return (work: bigint): Fraction => ({
      numerator: (rate.numerator * work) ** power,
      denominator,
    });
  };
}

/** Checks a user's function on the rising works of one machine, whose load is work x rate. */
export function checkConvex(
  works: readonly bigint[],
  costs: readonly Fraction[],
  rate: Rational,
): void {
  const load = (at: number): string => quote(rate.mul(works[at]));
  let previous = NO_COST;
  for (let at = 1; at < works.length; at++) {
    const before = costs[at - 1];
    const rise = addCosts(costs[at], { ...before, numerator: -before.numerator });
    const slope = { ...rise, denominator: rise.denominator * (works[at] - works[at - 1]) };
    if (slope.numerator <= 0n) {
      throw badCost(`does not increase from load ${load(at - 1)} to load ${load(at)}`);
    }
    if (compareCosts(slope, previous) < 0) {
      throw badCost(`is not convex at loads ${load(at - 2)}, ${load(at - 1)} and ${load(at)}`);
    }
    previous = slope;
  }
}

export function badCost(problem: string): TruebidError {
  return errorAt(
    "invalid-rule",
    ["objective"],
    `the function ${problem}, so lying could pay. Give a convex, strictly increasing function, ` +
      "and compute it with Rational, since floating-point rounding breaks convexity.",
  );
}
