/** The times of an auction, as the buyer gives them. */

import { errorAt, quote } from "../errors.js";
import { readPositiveDuration } from "../model/duration.js";
import { SEALED_LIMITS } from "./limits.js";

const DAY_MS = 86_400_000;
const DATE =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(\.\d{1,3})? ?(Z|[+-]\d\d:?\d\d|UTC|\w+\/[\w/+-]+)$/;

/** The time for bidding or for reveals, in milliseconds. */
export function readPeriod(value: unknown, name: string): number {
  const { shortestSeconds, longestSeconds } = SEALED_LIMITS;
  const seconds = readPositiveDuration(value, [name]);
  if (seconds.ge(shortestSeconds) && seconds.le(longestSeconds)) {
    return Number(seconds.mul(1000n).ceil());
  }
  const problem = `${quote(value)} will not do. Give from ${shortestSeconds} s to ${longestSeconds / 86_400} days.`;
  throw errorAt("limit-exceeded", [name], problem);
}

/** When bidding closes, if it opens now. `prefix` makes flags of the names in a refusal. */
export function closingTime(
  { bidding, closes }: { readonly bidding?: unknown; readonly closes?: unknown },
  now: number,
  prefix: string = "",
): number {
  if ((bidding == null) === (closes == null)) {
    const problem = `give either this, as in 2h, or a date as ${prefix}closes.`;
    throw errorAt("invalid-option", [`${prefix}bidding`], problem);
  }
  if (closes == null) return now + readPeriod(bidding, `${prefix}bidding`);
  const { shortestSeconds, longestSeconds } = SEALED_LIMITS;
  const times = instantsOf(String(closes).trim());
  const seconds = (times[0] - now) / 1000;
  if (times.length === 1 && seconds >= shortestSeconds && seconds <= longestSeconds)
    return times[0];
  const problem =
    times.length === 0
      ? 'is not a date and time with a time zone. Write it like "2030-01-31 17:00 Europe/Paris", or end it in Z or +01:00.'
      : times.length > 1
        ? "comes twice, as the clocks go back. End it in an offset such as +01:00."
        : `${seconds > longestSeconds ? "is too far ahead" : "has passed"}. Give a time within the next ${longestSeconds / 86_400} days.`;
  throw errorAt("invalid-option", [`${prefix}closes`], `${quote(closes)} ${problem}`);
}

/** None for what is no date, such as 30 February or an hour that summer time skips. */
function instantsOf(text: string): number[] {
  const [, day, minute, second = ":00", fraction = "", zone] = DATE.exec(text) ?? [];
  const wall = `${day}T${minute}${second}${fraction}`;
  const asUtc = Date.parse(`${wall}Z`);
  try {
    if (!new Date(asUtc).toISOString().startsWith(wall)) return [];
    if (/^[Z+-]/.test(zone)) return [Date.parse(wall + zone)].filter(Number.isFinite);
    const format = new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" });
    const inOffsetAt = (time: number): number =>
      Date.parse(wall + (format.format(time).split("GMT")[1] || "Z"));
    const candidates = new Set([asUtc - DAY_MS, asUtc + DAY_MS].map(inOffsetAt));
    return [...candidates].filter((time) => inOffsetAt(time) === time);
  } catch {
    // An invalid date, or an unknown zone.
    return [];
  }
}
