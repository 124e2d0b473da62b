import { quote, TruebidError } from "../errors.js";
import { abs, powerOfTen } from "./integers.js";
import { readShortDecimal } from "./short-decimal.js";

/** A quotient that need not be in lowest terms. The denominator is positive. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export interface NumberLimits {
  readonly digits: number;
  readonly exponent: number;
}

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const QUOTIENT = /^([+-]?\d+)\s*\/\s*(\d+)$/;

/** Reads any number that truebid takes. Limits are checked before a large integer is built. */
export function parseFraction(value: unknown, limits: NumberLimits): Fraction {
  if (typeof value === "string") return parseShortDecimal(value) ?? parseText(value, limits);
  if (typeof value === "number" && Number.isFinite(value)) {
    return parseFraction(String(value), limits);
  }
  if (typeof value === "bigint") return checked({ numerator: value, denominator: 1n }, limits);
  if (isFraction(value)) return checked(value, limits);
  throw notANumber(value);
}

/** By shape, so that a Rational from another copy of the library, or a worker, is accepted. */
export function isFraction(value: unknown): value is Fraction {
  if (typeof value !== "object" || value === null) return false;
  const { numerator, denominator } = value as Record<string, unknown>;
  return typeof numerator === "bigint" && typeof denominator === "bigint" && denominator > 0n;
}

function parseShortDecimal(text: string): Fraction | undefined {
  const short = readShortDecimal(text);
  return short && { numerator: BigInt(short.numerator), denominator: BigInt(short.denominator) };
}

function parseText(text: string, limits: NumberLimits): Fraction {
  const trimmed = text.trim();
  const decimal = DECIMAL.exec(trimmed);
  if (decimal) {
    const [, sign, whole, places = "", exponent = "0"] = decimal;
    const digits = (whole + places).replace(/^0+/, "");
    if (whole === "" && places === "") throw notANumber(text);
    if (digits === "") return { numerator: 0n, denominator: 1n };
    if (digits.length > limits.digits) throw tooManyDigits(text, limits);
    const scale = Number(exponent) - places.length;
    if (Math.abs(scale + digits.length - 1) > limits.exponent) throw outOfRange(text, limits);
    const mantissa = BigInt(sign + digits);
    return scale >= 0
      ? { numerator: mantissa * powerOfTen(scale), denominator: 1n }
      : { numerator: mantissa, denominator: powerOfTen(-scale) };
  }
  const quotient = QUOTIENT.exec(trimmed);
  if (!quotient) throw notANumber(text);
  const [, above, below] = quotient;
  if (Math.max(above.length, below.length) > limits.digits) throw tooManyDigits(text, limits);
  if (BigInt(below) === 0n) {
    throw new TruebidError(
      "invalid-number",
      `${quote(text)} divides by zero. Correct the fraction.`,
    );
  }
  return { numerator: BigInt(above), denominator: BigInt(below) };
}

/** Holds a ready-made number to what its written form could have been. */
function checked(value: Fraction, limits: NumberLimits): Fraction {
  const size = abs(value.numerator);
  const { denominator } = value;
  const plainlySmall = powerOfTen(30);
  if (size === 0n || (size < plainlySmall && denominator < plainlySmall)) return value;
  const longest = powerOfTen(limits.digits + limits.exponent);
  if (size > longest || denominator > longest) throw tooManyDigits(undefined, limits);
  const range = powerOfTen(limits.exponent);
  if (size >= denominator * range * 10n || size * range < denominator) {
    throw outOfRange(denominator === 1n ? `${size}` : `${size}/${denominator}`, limits);
  }
  return value;
}

function notANumber(value: unknown): TruebidError {
  return new TruebidError(
    "invalid-number",
    `${quote(value)} is not a number. Write it like 12.5, 1e-9 or 3/7.`,
  );
}

function tooManyDigits(text: string | undefined, limits: NumberLimits): TruebidError {
  const subject = text === undefined ? "the number" : quote(text);
  return new TruebidError(
    "limit-exceeded",
    `${subject} has more than ${limits.digits} digits. Round it to fewer.`,
  );
}

function outOfRange(text: string, { exponent }: NumberLimits): TruebidError {
  return new TruebidError(
    "limit-exceeded",
    `${quote(text)} has an exponent outside -${exponent} to ${exponent}. Use another unit.`,
  );
}
