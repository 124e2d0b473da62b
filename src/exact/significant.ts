import { abs, floorRoot } from "./integers.js";
import { Rational, type Rounding, roundToWhole } from "./rational.js";

const TEN = Rational.of(10n);

/** The e with 10^e <= |value| < 10^(e+1), for a value other than zero. */
export function decimalExponent(value: Rational): number {
  const guess = abs(value.numerator).toString().length - value.denominator.toString().length;
  return value.abs().lt(TEN.pow(guess)) ? guess - 1 : guess;
}

/** Rounds to a multiple of 10^-places. */
export function roundToPlaces(value: Rational, places: number, rounding: Rounding): Rational {
  const scale = TEN.pow(places);
  return Rational.of(roundToWhole(value.mul(scale), rounding)).div(scale);
}

export function roundSignificant(value: Rational, digits: number, rounding: Rounding): Rational {
  if (value.isZero()) return value;
  return roundToPlaces(value, digits - 1 - decimalExponent(value), rounding);
}

/** The `degree`-th root of a non-negative value, correctly rounded. */
export function rootSignificant(
  value: Rational,
  degree: number,
  digits: number,
  rounding: Rounding,
): Rational {
  if (value.isZero()) return value;
  // One digit more than is kept settles "nearest".
  const scale = TEN.pow(digits - Math.floor(decimalExponent(value) / degree));
  const scaled = value.mul(scale.pow(degree));
  const root = floorRoot(scaled.floor(), degree);
  const inexact = !scaled.equals(root ** BigInt(degree));
  const stand = rounding === "up" && inexact ? root + 1n : root;
  return roundSignificant(Rational.of(stand).div(scale), digits, rounding);
}
