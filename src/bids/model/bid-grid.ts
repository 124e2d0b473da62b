/**
 * The public grid for objectives whose breakpoints are irrational: all numbers of 9 significant
 * digits. A rule sees each bid rounded up, so its work curve steps at grid points only, each step
 * ending at the last point that keeps its work.
 */

import { bitLength, powerOfTen } from "../../exact/integers.js";
import type { Fraction } from "../../exact/parse-fraction.js";
import { Rational } from "../../exact/rational.js";
import { decimalExponent, roundSignificant } from "../../exact/significant.js";
import type { Objective } from "./objective.js";

export const GRID_DIGITS = 9;

const FIRST_MANTISSA = 10 ** (GRID_DIGITS - 1);
const POINTS_PER_DECADE = 9 * FIRST_MANTISSA;
const TEN = Rational.of(10n);

/** Rounding up raises a bid by less than this factor. */
export const GRID_RATIO = Rational.of(BigInt(FIRST_MANTISSA + 1), BigInt(FIRST_MANTISSA));

export function usesBidGrid(objective: Objective): boolean {
  return objective.kind === "norm" || objective.kind === "custom";
}

export function roundUpToGrid(bid: Rational): Rational {
  return roundSignificant(bid, GRID_DIGITS, "up");
}

/** Grid points are numbered in order, with 1 as point 0. This is the first at or above the bid. */
export function gridIndex(bid: Rational): number {
  const exponent = decimalExponent(bid);
  const mantissa = Number(bid.mul(TEN.pow(GRID_DIGITS - 1 - exponent)).ceil());
  return exponent * POINTS_PER_DECADE + mantissa - FIRST_MANTISSA;
}

export function gridPoint(index: number): Rational {
  const { numerator, denominator } = gridFraction(index);
  return Rational.of(numerator, denominator);
}

function gridFraction(index: number): Fraction {
  const exponent = Math.floor(index / POINTS_PER_DECADE);
  const mantissa = BigInt(index - exponent * POINTS_PER_DECADE + FIRST_MANTISSA);
  const places = GRID_DIGITS - 1 - exponent;
  return places >= 0
    ? { numerator: mantissa, denominator: powerOfTen(places) }
    : { numerator: mantissa * powerOfTen(-places), denominator: 1n };
}

/**
 * The last grid point whose `power`-th power is below a positive limit, or else equal to it if
 * `inclusive`. This is where a schedule stops being the best for a norm.
 */
export function lastGridPointWithin(limit: Fraction, power: number, inclusive: boolean): Rational {
  const degree = BigInt(power);
  const within = (index: number): boolean => {
    const { numerator, denominator } = gridFraction(index);
    const gap = limit.numerator * denominator ** degree - numerator ** degree * limit.denominator;
    return gap > 0n || (inclusive && gap === 0n);
  };
  // The logarithms only choose where the exact search starts.
  const logarithm = (log10(limit.numerator) - log10(limit.denominator)) / power;
  const exponent = Math.floor(logarithm);
  const mantissa = Math.floor(10 ** (logarithm - exponent) * FIRST_MANTISSA);
  let index = exponent * POINTS_PER_DECADE + mantissa - FIRST_MANTISSA;
  while (!within(index)) index--;
  while (within(index + 1)) index++;
  return gridPoint(index);
}

function log10(value: bigint): number {
  const estimate = Number(value);
  if (Number.isFinite(estimate)) return Math.log10(estimate);
  const dropped = bitLength(value) - 64;
  return Math.log10(Number(value >> BigInt(dropped))) + dropped * Math.log10(2);
}
