/** Money: its currency, the period that it pays for, and the marks of a machine not on offer. */

import { quote } from "../../../errors.js";
import { Rational } from "../../../exact/rational.js";
import { type Reading, refusal } from "../input.js";
import type { Cell } from "../table.js";
import { CURRENCY_CODES, currencyIn, mayBeOneCurrency } from "./currency.js";
import { type NumberColumn, readSomeNumbers } from "./numbers.js";
import { amountOf, looksNumeric } from "./spelling.js";
import {
  HOUR,
  HOURS_IN_MONTH,
  MONTH,
  scaled,
  type TimeUnit,
  timeUnit,
  unitWords,
  YEAR,
} from "./units.js";

const NOT_OFFERED =
  /^(?:null|none|n\/?a|n\.a\.|[-–—]+|not[ _-](?:offered|available)|unavailable)$/i;
const WITH_PERIOD = /^(.*?\d.*?)\s*((?:\/|\b(?:per|an?)\s)\s*\d*\s*\p{L}.*|\p{L}+ly)$/iu;
const CURRENCY_HEADING = /curr|ccy/i;
const ONE_MACHINE = ["machine", "instance", "node", "server", "host", "vm"];

/** What a price pays for: a period, or something else such as a frame. */
interface Basis {
  readonly period?: TimeUnit;
  readonly other?: string;
}

/** Reads `price per hour`, `USD/mo`, `monthly`, `per 10 min` and `Hrs`. */
export function basisOf(text: string): Basis {
  const words = unitWords(text);
  let period: TimeUnit | undefined;
  let other: string | undefined;
  for (const [at, word] of words.entries()) {
    const times = /^[1-9]\d*$/.test(words[at - 1] ?? "") ? words[at - 1] : undefined;
    const isPer = words[at - (times ? 2 : 1)] === "per";
    // An m could be a minute or a month.
    const unit = word === "m" ? undefined : timeUnit(word);
    // Without "per", these are a country, a minimum, or the term of a contract.
    const isElse = /^(?:[dsw]|us|ms|min)$/.test(word) || (times !== undefined && at > 1);
    if (unit && (isPer || !isElse || words.length === 1)) {
      const multiple = { name: `${times} ${unit.name}s`, seconds: unit.seconds.mul(times ?? 1) };
      period = times === undefined || times === "1" ? unit : multiple;
    } else if (isPer && !/^\d/.test(word) && !ONE_MACHINE.includes(word)) {
      if (!CURRENCY_CODES.includes(word.toUpperCase())) other ??= word;
    }
  }
  return { period, other };
}

/** Parts `$0.096 hourly` or `70 €/mo` into the amount and the rest. */
export function splitPrice(cell: Cell): readonly [amount: Cell, basis: string] {
  const parts = typeof cell === "string" && cell.length < 200 ? WITH_PERIOD.exec(cell) : null;
  return parts && looksNumeric(parts[1]) ? [parts[1], parts[2]] : [cell, ""];
}

export function isNotOffered({ cells, marks }: NumberColumn, index: number): boolean {
  return NOT_OFFERED.test(String(cells[index])) || marks?.get(index)?.isNull === true;
}

/**
 * The price of an hour in each row, or null where the machine is not offered.
 * `units` are the columns that give each row a currency or a period.
 */
export function readPrices(
  column: NumberColumn,
  units: readonly NumberColumn[],
  reading: Reading,
): (string | null)[] {
  const isOffered = (index: number): boolean => !isNotOffered(column, index);
  const blank = column.cells.findIndex((cell, index) => cell === "" && isOffered(index));
  if (blank >= 0) {
    const problem = 'the price is missing. Fill it in, or write "not offered".';
    throw refusal("invalid-number", column.place(blank), problem);
  }
  const amounts = { ...column, cells: column.cells.map((cell) => splitPrice(cell)[0]) };
  checkCurrencies(amounts, units, isOffered);
  const told = new Set([HOUR.name]);
  return readSomeNumbers(amounts, isOffered, reading).map((amount, index) => {
    if (amount === undefined) return null;
    const period = periodAt(column, units, index);
    const hourly = scaled(amount, HOUR.seconds.div(period.seconds));
    if (told.has(period.name)) return hourly;
    told.add(period.name);
    reading.warnings.push(`${column.place(index)}: ${conversion(period)}.`);
    return hourly;
  });
}

function conversion(period: TimeUnit): string {
  const hours = period.seconds.div(HOUR.seconds);
  const how = hours.gt(Rational.ONE) ? `dividing by ${hours}` : `multiplying by ${hours.inverse()}`;
  const month = period === MONTH || period === YEAR ? ` (${HOURS_IN_MONTH} hours a month)` : "";
  return `made the prices per ${period.name} hourly, ${how}${month}`;
}

/** The cell knows best, then a column of units, then the heading. */
function periodAt(column: NumberColumn, units: readonly NumberColumn[], index: number): TimeUnit {
  const unclear = (text: Cell, place: string): Error =>
    refusal(
      "ambiguous-input",
      place,
      `${quote(text)} does not say that the price is for one machine and a period of time. ` +
        'Give the price of one machine for an hour, or name the period as in "per month".',
    );
  const cell = column.cells[index];
  const shown = splitPrice(cell)[1] || column.marks?.get(index)?.basis;
  const own = basisOf(shown ?? "");
  if (shown && (own.other || !own.period)) throw unclear(cell, column.place(index));
  let { period } = own;
  for (const unit of units) {
    const text = String(unit.cells[index]);
    const basis = basisOf(text);
    const isCurrency = CURRENCY_HEADING.test(unit.heading ?? "") || currencyIn(text) !== undefined;
    const isSilent = text === "" || isCurrency || /^on[ _-]?demand$|^spot$/i.test(text);
    if (basis.other || !(basis.period || isSilent)) throw unclear(text, unit.place(index));
    period ??= basis.period;
  }
  const headed = basisOf(column.heading ?? "");
  if (headed.other && !(period && headed.other === "unit")) {
    throw unclear(column.heading ?? "", column.place(index));
  }
  return period ?? headed.period ?? HOUR;
}

/** A currency can show in the cell, in its format, in a column of its own or in the heading. */
export function checkCurrencies(
  column: NumberColumn,
  units: readonly NumberColumn[],
  counts: (index: number) => boolean = (): boolean => true,
): void {
  const seen = new Map<string, string>();
  const headed = currencyIn(column.heading ?? "");
  if (headed !== undefined) seen.set(headed, "the heading");
  for (const [index, cell] of column.cells.entries()) {
    if (!counts(index)) continue;
    const beside = units.map(({ cells, heading = "" }) =>
      CURRENCY_HEADING.test(heading) ? String(cells[index]) : currencyIn(String(cells[index])),
    );
    const own = amountOf(String(cell)).currency ?? column.marks?.get(index)?.currency;
    for (const currency of [own, ...beside]) {
      if (!currency || seen.has(currency)) continue;
      const other = [...seen].find(([known]) => !mayBeOneCurrency(known, currency));
      if (other) {
        const problem =
          `${quote(cell)} is in ${quote(currency)}, but ${other[1]} is in ${quote(other[0])}: ` +
          "these are different currencies. Convert them to one.";
        throw refusal("invalid-number", column.place(index), problem);
      }
      seen.set(currency, column.row(index));
    }
  }
}
