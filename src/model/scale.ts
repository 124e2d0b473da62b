import { errorAt, type Path } from "../errors.js";
import { gcd, lcm, powerOfTen, smallGcd } from "../exact/integers.js";
import type { Fraction } from "../exact/parse-fraction.js";
import { Rational } from "../exact/rational.js";
import type { SmallFraction } from "../exact/short-decimal.js";
import { LIMITS } from "../limits.js";

export interface Scaled<Multiples = bigint[]> {
  /** The greatest rational that divides every value, so spelling ("1.50") cannot matter. */
  readonly unit: Rational;
  readonly multiples: Multiples;
}

const DENOMINATOR_LIMIT = powerOfTen(LIMITS.denominatorDigits);

/** Reads `count` non-negative values and writes them as whole multiples of one unit. */
export function scaleToIntegers(
  count: number,
  read: (index: number) => Fraction,
  place: (index: number) => Path,
): Scaled {
  const { unit, multiples } = scaleCompactly(count, read, place);
  return { unit, multiples: Array.isArray(multiples) ? multiples : Array.from(multiples, BigInt) };
}

/**
 * The same, but in doubles where those are exact. It spares a long list its bigints, the more so if
 * `readQuickly` gives the same values without them.
 */
export function scaleCompactly(
  count: number,
  read: (index: number) => Fraction,
  place: (index: number) => Path,
  readQuickly: (index: number) => Fraction | SmallFraction = read,
): Scaled<bigint[] | Float64Array> {
  return scaleInDoubles(count, readQuickly) ?? scaleInBigints(count, read, place);
}

function scaleInDoubles(
  count: number,
  read: (index: number) => Fraction | SmallFraction,
): Scaled<Float64Array> | undefined {
  const values = new Float64Array(count);
  let common = 1;
  let greatest = 0;
  for (let index = 0; index < count; index++) {
    const value = read(index);
    const denominator = Number(value.denominator);
    if (denominator > Number.MAX_SAFE_INTEGER) return undefined;
    // The common denominator at least doubles each time, so this is rare.
    if (denominator !== common && common % denominator !== 0) {
      const factor = denominator / smallGcd(common, denominator);
      for (let earlier = 0; earlier < index; earlier++) values[earlier] *= factor;
      common *= factor;
      greatest *= factor;
    }
    values[index] = Number(value.numerator) * (common / denominator);
    greatest = Math.max(greatest, values[index]);
    if (Math.max(greatest, common) > Number.MAX_SAFE_INTEGER) return undefined;
  }
  let divisor = 0;
  for (let index = 0; index < count && divisor !== 1; index++) {
    divisor = smallGcd(values[index], divisor);
  }
  if (divisor === 0) return undefined;
  for (let index = 0; index < count; index++) values[index] /= divisor;
  return { unit: Rational.of(BigInt(divisor), BigInt(common)), multiples: values };
}

function scaleInBigints(
  count: number,
  read: (index: number) => Fraction,
  place: (index: number) => Path,
): Scaled {
  const multiples = new Array<bigint>(count);
  const denominators = new Array<bigint>(count);
  let common = 1n;
  for (let index = 0; index < count; index++) {
    let value = read(index);
    if (value.denominator !== common && common % value.denominator !== 0n) {
      value = Rational.of(value.numerator, value.denominator);
      common = lcm(common, value.denominator);
      if (common >= DENOMINATOR_LIMIT) {
        throw errorAt(
          "limit-exceeded",
          place(index),
          `with this number, the common denominator passes ${LIMITS.denominatorDigits} digits. ` +
            "Round the fractions to decimals.",
        );
      }
    }
    multiples[index] = value.numerator;
    denominators[index] = value.denominator;
  }
  let divisor = 0n;
  for (let index = 0; index < count; index++) {
    if (denominators[index] !== common) multiples[index] *= common / denominators[index];
    if (divisor !== 1n) divisor = gcd(divisor, multiples[index]);
  }
  if (divisor === 0n) return { unit: Rational.ONE, multiples };
  return {
    unit: Rational.of(divisor, common),
    multiples: divisor === 1n ? multiples : multiples.map((multiple) => multiple / divisor),
  };
}
