/** What a heading, a cell or a title says that a price pays for. Every word is accounted for. */

import { CURRENCY_CODES } from "./currency.js";
import { type TimeUnit, timeUnit, unitWords } from "./units.js";

export interface Basis {
  /** The period that it states. */
  readonly period?: TimeUnit;
  /** A period that may be something else: how often bills come, or the term of a contract. */
  readonly hinted?: TimeUnit;
  /** What follows "per" and is no period or machine, such as a GPU or a frame. */
  readonly part?: string;
  /** Whether it names a unit that cannot be told, such as "min", or two periods. */
  readonly isUnclear: boolean;
  /** The words that say none of this. */
  readonly rest: readonly string[];
}

/** What a machine has several of. */
export const PART = /^(?:v?cpu|v?core|[gt]pu|thread|card|accelerator|[gt]i?b)s?$/;
const FILLER =
  /^(?:per|an?|in|by|the|machine|instance|node|server|host|vm|on|demand|ondemand|spot)$/;
const BILLED = /^(?:billed|billing|invoiced|charged|paid|metered|increments?)$/;
const MULTIPLE = /^(?=.*[1-9])(?:\d{1,9}(?:\.\d\d?)?|\d{1,3}(?:,\d{3}){1,2})$/;

/** Reads `price per hour`, `USD/mo`, `monthly`, `per 10 min`, `100 Hrs` and `per GPU hour`. */
export function basisOf(text: string): Basis {
  const words = unitWords(text);
  const found: Record<"per" | "plain" | "hinted", TimeUnit[]> = { per: [], plain: [], hinted: [] };
  const rest: string[] = [];
  let part: string | undefined;
  let mayBeUnit = /\bp\.?(?:c?m|a)\b/i.test(text);
  for (const [at, word] of words.entries()) {
    const times = /^\d/.test(words[at - 1] ?? "") ? words[at - 1] : undefined;
    const start = times === undefined ? at : at - 1;
    const isPer = words[start - 1] === "per" && !/ly$/.test(word);
    const unit = timeUnit(word);
    // An m is a minute or a month. Without "per", the others are also a minimum or a country.
    const isShort = word === "m" || (!isPer && start > 0 && /^(?:[dsw]|us|ms|min)$/.test(word));
    if (unit && (isShort || !MULTIPLE.test(times ?? "1"))) mayBeUnit ||= word !== "us";
    else if (unit && !(/^(?:min|us)$/.test(word) && at === 0 && words.length > 1)) {
      const lead = words.slice(0, start).findLast((each) => !FILLER.test(each)) ?? "";
      const isBilled = BILLED.test(lead) || BILLED.test(words[at + 1] ?? "");
      const isTerm = times !== undefined && !isPer && start > 0;
      found[isBilled || isTerm ? "hinted" : isPer ? "per" : "plain"].push(multiple(unit, times));
    } else if (
      !FILLER.test(word) &&
      !BILLED.test(word) &&
      !CURRENCY_CODES.includes(word.toUpperCase())
    ) {
      const next = words[at + 1] ?? "";
      const isPartHour = PART.test(word) && timeUnit(next) && !next.endsWith("ly");
      if (isPartHour || (isPer && !/^\d/.test(word)))
        part ??= (times ?? "1") === "1" ? word : `${times} ${word}`;
      else if (word !== "1" && !(timeUnit(next) && /^\d/.test(word))) rest.push(word);
    }
  }
  const [first, ...more] = found.per.length > 0 ? found.per : found.plain;
  const period = more.every(({ name }) => name === first.name) ? first : undefined;
  const isUnclear = period === undefined && (mayBeUnit || more.length > 0);
  return { period, hinted: found.hinted[0], part, isUnclear, rest };
}

function multiple(unit: TimeUnit, times = "1"): TimeUnit {
  if (times === "1") return unit;
  return { name: `${times} ${unit.name}s`, seconds: unit.seconds.mul(times.replaceAll(",", "")) };
}
