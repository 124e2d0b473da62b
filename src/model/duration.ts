/** Lengths of time as people type them. */

import { errorAt, type Path, quote, TruebidError } from "../errors.js";
import { Rational } from "../exact/rational.js";
import { readFraction } from "./fields.js";

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(w|weeks?)$/, 604_800],
  [/^(d|days?)$/, 86_400],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(s|secs?|seconds?)$/, 1],
];
const PART = /(\d{1,30}(?:\.\d{1,30})?) ?([a-z]+) ?/gy;
const CLOCK = /^(\d{1,30}):([0-5]\d):([0-5]\d(?:\.\d{1,30})?)$/;

/** In seconds, from a number of them or from text such as "4h", "1h 30min" or "1:30:00". */
export function readDuration(value: unknown, path: Path): Rational {
  const seconds = (typeof value === "string" && spelledOut(value)) || plain(value, path);
  if (seconds.ge(0n)) return seconds;
  throw errorAt("invalid-number", path, `${quote(value)} is negative. Give a length of time.`);
}

export function readPositiveDuration(value: unknown, path: Path): Rational {
  const seconds = readDuration(value, path);
  if (!seconds.isZero()) return seconds;
  throw errorAt("invalid-number", path, `${quote(value)} is no time at all. Give more, as in 4h.`);
}

function spelledOut(typed: string): Rational | undefined {
  const text = typed.trim().toLowerCase().replace(CLOCK, "$1h$2m$3s");
  const parts = [...text.matchAll(PART)];
  if (parts.length === 0 || parts.map(([part]) => part).join("") !== text) return undefined;
  const units = parts.map(([, , word]) => UNITS.findIndex(([name]) => name.test(word)));
  // Each unit is smaller than the one before, so that a slip such as 1m30h is no duration.
  if (units.some((unit, at) => unit <= (units[at - 1] ?? -1))) return undefined;
  return Rational.sum(
    parts.map(([, amount], at) => Rational.from(amount).mul(UNITS[units[at]][1])),
  );
}

function plain(value: unknown, path: Path): Rational {
  try {
    const { numerator, denominator } = readFraction(value, () => path);
    return Rational.of(numerator, denominator);
  } catch (error) {
    if (!(error instanceof TruebidError) || error.code !== "invalid-number") throw error;
    const problem = `${quote(value)} is not a duration. Give seconds, or write it like 4h, 90min or 1h30m.`;
    throw errorAt(error.code, path, problem);
  }
}
