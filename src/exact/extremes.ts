import type { Rational } from "./rational.js";

export function lowest(values: readonly Rational[]): Rational {
  return values.reduce((least, value) => least.min(value));
}

export function highest(values: readonly Rational[]): Rational {
  return values.reduce((greatest, value) => greatest.max(value));
}
