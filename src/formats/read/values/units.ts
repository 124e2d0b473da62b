/** Units of time, and how a heading or a price names one. */

import { Rational } from "../../../exact/rational.js";

export interface TimeUnit {
  /** In the singular. */
  readonly name: string;
  readonly seconds: Rational;
}

const byWord = new Map<string, TimeUnit>();

function define(name: string, seconds: string | number, short: string): TimeUnit {
  const unit = { name, seconds: Rational.from(seconds) };
  for (const word of [name, ...short.split(" ")]) {
    byWord.set(word, unit);
    if (word.length > 1 && !word.endsWith("s")) byWord.set(`${word}s`, unit);
  }
  return unit;
}

/** A twelfth of a year of 365 days, as cloud price lists reckon it. */
export const HOURS_IN_MONTH = 730;

define("nanosecond", "1e-9", "ns nsec nano");
define("microsecond", "1e-6", "us µs μs usec micro");
export const MILLISECOND = define("millisecond", "1e-3", "ms msec milli");
export const SECOND = define("second", 1, "s sec");
export const MINUTE = define("minute", 60, "m min");
export const HOUR = define("hour", 3600, "h hr hourly");
export const DAY = define("day", 86_400, "d daily");
define("week", 604_800, "w wk weekly");
export const MONTH = define("month", HOURS_IN_MONTH * 3600, "mo mth monthly");
define("quarter", 3 * HOURS_IN_MONTH * 3600, "quarterly");
define("year", 12 * HOURS_IN_MONTH * 3600, "yr yearly annual annually annum");

export const UNIT_WORDS: readonly string[] = [...byWord.keys()];

export function timeUnit(word: string): TimeUnit | undefined {
  return byWord.get(word.toLowerCase());
}

/** `costPerHour` and `cost/hour` both give cost, per, hour. */
export function unitWords(text: string): string[] {
  const spaced = text
    .slice(0, 200)
    .replace(/(?<=[a-z]{2})(?=[A-Z])|(?<=In)(?=[A-Z])/g, " ")
    .replace(/['’]s\b/g, "")
    .replaceAll("/", " per ");
  return spaced.toLowerCase().match(/\p{L}+|\d+(?:[.,]\d+)*/gu) ?? [];
}

/** The unit of `minutes`, `duration (h)`, `time_ms` or `time / s`. */
export function unitOfHeading(heading: string): TimeUnit | undefined {
  if (/[hm]:[ms]/i.test(heading)) return undefined;
  const words = unitWords(heading);
  const isUnit = (word: string, at: number): boolean => {
    // These are a minimum, and metres or millions.
    if (word === "min" && at === 0 && words.length > 1) return false;
    if (word === "m" && /size|length/i.test(heading)) return false;
    // In `size (MB/s)` the second is no unit of the size.
    return timeUnit(word) !== undefined && (words[at - 1] !== "per" || words.length === 3);
  };
  return timeUnit(words.findLast(isUnit) ?? "");
}

/** What `1:30` means under this heading, if the heading tells. */
export function clockOfHeading(heading: string): string | undefined {
  if (/\bh+:m+\b(?!:)/i.test(heading) || unitOfHeading(heading) === HOUR) return "hh:mm";
  return /(?<!:)\bm+:s+\b/i.test(heading) ? "mm:ss" : undefined;
}

/**
 * Whether a heading gives time for each piece of work, as `speed (s/frame)` and `speed (ms)` do.
 * In `speed (min)` it may be a minimum, and m, us, d and w have other meanings too.
 */
export function isTimePerWork(heading: string): "yes" | "perhaps" | "no" {
  const words = unitWords(heading);
  const per = words.indexOf("per");
  const better = /\b(?:(lower|less|smaller)|higher|more)(?: is|\W+) ?(?:better|faster)/i.exec(
    heading,
  );
  if (better) return better[1] ? "yes" : "no";
  const measure = words.slice(0, per < 0 ? undefined : per).join(" ");
  if (/\b(?:(?<!real )time|runtime|duration|latency|elapsed)\b/.test(measure)) return "yes";
  if (per < 0) {
    const units = words.filter((word) => timeUnit(word) && !word.endsWith("ly"));
    if (units.length === 0) return "no";
    return units.every((word) => /^(?:m|min|us|[dw])$/.test(word)) ? "perhaps" : "yes";
  }
  const [above, below = ""] = [words[per - 1] ?? "", words[per + 1]];
  if (!timeUnit(above) || timeUnit(below)) return "no";
  return above === "m" ? "perhaps" : "yes";
}

export function inUnit(unit: TimeUnit | undefined): string {
  return unit ? `in ${unit.name}s` : "in no stated unit";
}

export function scaled(number: string, factor: Rational): string {
  return factor.equals(1n) ? number : `${factor.mul(number)}`;
}
