import { TruebidError } from "../errors.js";
import {
  abs,
  bitLength,
  ceilDivide,
  compareIntegers,
  floorDivide,
  gcd,
  powerOfTen,
} from "./integers.js";
import { type Fraction, isFraction, parseFraction } from "./parse-fraction.js";

/** A string ("1.5", "1e-9", "3/7"), a bigint, a Rational, or a number read as it prints. */
export type Numeric = string | number | bigint | Rational;

/** "down" and "up" are towards minus and plus infinity; "nearest" takes a half upwards. */
export type Rounding = "down" | "nearest" | "up";

/** Far wider than a round's limits, because a stored payment can have thousands of digits. */
const READING_LIMITS = { digits: 2_000_000, exponent: 100_000 };

const LONGEST_RUNNING_SUM = 400;
const MOST_PLACES = 1000;

/**
 * An immutable exact fraction in lowest terms, with a positive denominator. Its methods take any
 * `Numeric`. Use them, since `<` and `+` would compare and join the text.
 *
 * @throws {TruebidError} "invalid-number" for what is not a number, and on division by zero.
 * @example
 * Rational.from("0.1").add("1/3").toString(); // "13/30"
 */
export class Rational {
  static readonly ZERO: Rational = new Rational(0n, 1n);
  static readonly ONE: Rational = new Rational(1n, 1n);

  readonly numerator: bigint;
  readonly denominator: bigint;

  private constructor(numerator: bigint, denominator: bigint) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /** Reads a string, a bigint, or a number as it prints: 0.1 is one tenth. */
  static from(value: Numeric): Rational {
    if (value instanceof Rational) return value;
    if (typeof value === "bigint") return new Rational(value, 1n);
    const { numerator, denominator } = isFraction(value)
      ? (value as Fraction)
      : parseFraction(value, READING_LIMITS);
    return Rational.of(numerator, denominator);
  }

  /** The fraction, reduced. The denominator must not be 0. */
  static of(numerator: bigint, denominator: bigint = 1n): Rational {
    if (denominator === 0n) {
      throw new TruebidError("invalid-number", "Division by zero. Use a divisor other than 0.");
    }
    const divisor = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
    return new Rational(numerator / divisor, denominator / divisor);
  }

  /** Much faster than repeated `add` on a long list. */
  static sum(summands: Iterable<Fraction>): Rational {
    const terms = [...summands];
    // A running total would carry its long denominator through every step; halves keep most short.
    if (terms.length > LONGEST_RUNNING_SUM) {
      const half = terms.length >> 1;
      return Rational.sum(terms.slice(0, half)).add(Rational.sum(terms.slice(half)));
    }
    let numerator = 0n;
    let denominator = 1n;
    for (const term of terms) {
      const shared = gcd(denominator, term.denominator);
      const missing = term.denominator / shared;
      numerator = numerator * missing + term.numerator * (denominator / shared);
      denominator *= missing;
    }
    return Rational.of(numerator, denominator);
  }

  add(term: Numeric): Rational {
    const other = Rational.from(term);
    const shared = gcd(this.denominator, other.denominator);
    const numerator =
      this.numerator * (other.denominator / shared) + other.numerator * (this.denominator / shared);
    const common = gcd(numerator, shared);
    return new Rational(
      numerator / common,
      (this.denominator / shared) * (other.denominator / common),
    );
  }

  sub(term: Numeric): Rational {
    return this.add(Rational.from(term).neg());
  }

  mul(factor: Numeric): Rational {
    const other = Rational.from(factor);
    const first = gcd(this.numerator, other.denominator);
    const second = gcd(other.numerator, this.denominator);
    return new Rational(
      (this.numerator / first) * (other.numerator / second),
      (this.denominator / second) * (other.denominator / first),
    );
  }

  div(divisor: Numeric): Rational {
    return this.mul(Rational.from(divisor).inverse());
  }

  neg(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  abs(): Rational {
    return this.numerator < 0n ? this.neg() : this;
  }

  /** 1 divided by it. */
  inverse(): Rational {
    return this.numerator > 0n
      ? new Rational(this.denominator, this.numerator)
      : Rational.of(this.denominator, this.numerator);
  }

  /** The exponent is an integer, of either sign. */
  pow(exponent: number): Rational {
    if (exponent < 0) return this.inverse().pow(-exponent);
    return new Rational(this.numerator ** BigInt(exponent), this.denominator ** BigInt(exponent));
  }

  /** -1, 0 or 1 as this is less than, equal to or greater than the other. */
  compare(value: Numeric): number {
    const other = Rational.from(value);
    return compareIntegers(this.numerator * other.denominator, other.numerator * this.denominator);
  }

  equals(value: Numeric): boolean {
    const other = Rational.from(value);
    return this.numerator === other.numerator && this.denominator === other.denominator;
  }

  lt(value: Numeric): boolean {
    return this.compare(value) < 0;
  }

  le(value: Numeric): boolean {
    return this.compare(value) <= 0;
  }

  gt(value: Numeric): boolean {
    return this.compare(value) > 0;
  }

  ge(value: Numeric): boolean {
    return this.compare(value) >= 0;
  }

  min(value: Numeric): Rational {
    return this.le(value) ? this : Rational.from(value);
  }

  max(value: Numeric): Rational {
    return this.ge(value) ? this : Rational.from(value);
  }

  isZero(): boolean {
    return this.numerator === 0n;
  }

  /** The greatest integer that is not above it. */
  floor(): bigint {
    return floorDivide(this.numerator, this.denominator);
  }

  /** The least integer that is not below it. */
  ceil(): bigint {
    return ceilDivide(this.numerator, this.denominator);
  }

  /** Within a relative 2^-51 wherever a normal double can hold the value. */
  toNumber(): number {
    const above = Number(this.numerator);
    const below = Number(this.denominator);
    if (Number.isFinite(above) && Number.isFinite(below)) return above / below;
    const shift = bitLength(this.numerator) - bitLength(this.denominator) - 64;
    const leading =
      shift >= 0
        ? this.numerator / (this.denominator << BigInt(shift))
        : (this.numerator << BigInt(-shift)) / this.denominator;
    return (Number(leading) / 2 ** 64) * 2 ** (shift + 64);
  }

  /** A plain decimal where it terminates, otherwise "p/q". */
  toString(): string {
    if (this.denominator === 1n) return this.numerator.toString();
    const places = decimalPlaces(this.denominator);
    if (places === undefined) return `${this.numerator}/${this.denominator}`;
    return withPoint(this.numerator * (powerOfTen(places) / this.denominator), places);
  }

  /**
   * A plain decimal with exactly this many places, for money.
   *
   * @param places - From 0 to 1,000.
   * @param rounding - "up" and "down" are towards plus and minus infinity, and "nearest", the
   * default, takes a half upwards. Round a payment "up", so that no honest owner makes a loss.
   * @throws {TruebidError} "invalid-option" for other places or roundings.
   * @example
   * Rational.from("465/14").toFixed(2, "up"); // "33.22"
   */
  toFixed(places: number, rounding: Rounding = "nearest"): string {
    if (!Number.isInteger(places) || places < 0 || places > MOST_PLACES) {
      const problem = `toFixed: ${String(places)} is not a number of places. Give a whole number from 0 to ${MOST_PLACES}.`;
      throw new TruebidError("invalid-option", problem);
    }
    if (!["up", "down", "nearest"].includes(rounding)) {
      throw new TruebidError(
        "invalid-option",
        `toFixed: ${String(rounding)} is not a rounding. Give "up", "down" or "nearest".`,
      );
    }
    return withPoint(roundToWhole(this.mul(powerOfTen(places)), rounding), places);
  }

  /** The same as `toString`, so that JSON keeps every digit. */
  toJSON(): string {
    return this.toString();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Rational(${this})`;
  }
}

export function roundToWhole(value: Rational, rounding: Rounding): bigint {
  if (rounding === "up") return value.ceil();
  return (rounding === "nearest" ? value.add(Rational.of(1n, 2n)) : value).floor();
}

function withPoint(scaled: bigint, places: number): string {
  if (places === 0) return scaled.toString();
  const digits = abs(scaled)
    .toString()
    .padStart(places + 1, "0");
  return `${scaled < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

function decimalPlaces(denominator: bigint): number | undefined {
  const twos = bitLength(denominator & -denominator) - 1;
  const odd = denominator >> BigInt(twos);
  // Only one power of 5 has this many bits.
  const fives = Math.round((bitLength(odd) - 0.5) / Math.log2(5));
  return odd === 5n ** BigInt(fives) ? Math.max(twos, fives) : undefined;
}
