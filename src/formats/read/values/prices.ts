/** The one reader of prices: their currency, their unit, and the marks of a machine not on offer. */

import { quote, refusal } from "../../../errors.js";
import { Question, type Reading } from "../input.js";
import type { Cell } from "../table.js";
import { type Choice, unitColumns } from "../tables/columns.js";
import type { RawEntries } from "../tables/entries.js";
import { currencyIn, mayBeOneCurrency } from "./currency.js";
import { isZero, type NumberColumn, readSomeNumbers } from "./numbers.js";
import { PriceUnits } from "./price-units.js";
import { amountOf, splitUnit } from "./spelling.js";
import { scaled } from "./units.js";

const NOT_OFFERED =
  /^(?:null|none|n\/?a|n\.a\.|[-–—]+|not[ _-](?:offered|available)|unavailable)$/i;
const CURRENCY_HEADING = /curr|ccy/i;

export function isNotOffered({ cells, marks }: NumberColumn, index: number): boolean {
  return NOT_OFFERED.test(String(cells[index])) || marks?.get(index)?.isNull === true;
}

/** A refusal of a row that may be no offer at all. */
export function unoffered(place: string, problem: string): Question {
  const remedy = "or pass --skip-unoffered to pass over such rows";
  return new Question("invalid-number", place, `${problem}, ${remedy}.`, [{ skipUnoffered: true }]);
}

export function hasDigit(cell: Cell): boolean {
  return /\p{Nd}/u.test(String(cell));
}

/**
 * The price of an hour of each machine, or null where it is not offered. `mayLack` says which other
 * cells with no amount are null too. Columns that share `currencies` must all be in one.
 */
export function readPrices(
  entries: RawEntries,
  choice: Choice,
  mayLack: (index: number) => boolean,
  reading: Reading,
  currencies = currenciesOf(reading),
): (string | null)[] {
  const column = entries.peek(choice);
  const { cells, marks, place } = column;
  const isOffered = (index: number): boolean =>
    !isNotOffered(column, index) && (hasDigit(cells[index]) || !mayLack(index));
  const lacking = cells.findIndex((cell, index) => !hasDigit(cell) && isOffered(index));
  if (lacking >= 0) {
    const cause =
      cells[lacking] === ""
        ? `the ${choice.role.noun} is missing`
        : `${quote(cells[lacking])} is not a number`;
    throw unoffered(
      place(lacking),
      marks?.get(lacking)?.problem ?? `${cause}. Fill it in, write "not offered"`,
    );
  }
  const split = cells.map(splitUnit);
  const own = {
    ...column,
    heading: undefined,
    cells: split.map(([, unit], index) => unit || (marks?.get(index)?.basis ?? "")),
  };
  const units = [own, ...unitColumns(entries.layout).map(entries.peek)];
  const bare = { ...column, cells: split.map(([amount]) => amount) };
  checkCurrencies(bare, units, isOffered, currencies);
  const amounts = readSomeNumbers(bare, isOffered, reading);
  const prices = amounts.flatMap((amount, index) =>
    amount === undefined ? [] : [{ index, amount, unit: `${own.cells[index]}` }],
  );
  const factors = new PriceUnits(entries, column, reading).factors(prices);
  const hourly = amounts.map((): string | null => null);
  for (const [at, { index, amount }] of prices.entries())
    hourly[index] = scaled(amount, factors[at]);
  const free = prices.find(({ amount }) => isZero(amount));
  if (free) {
    reading.warnings.push(
      `${place(free.index)}: a price of 0 makes the machine free, so it takes all that it can. If the price is unknown, write "not offered".`,
    );
  }
  return hourly;
}

/** The currencies that have been seen, each with where. */
export function currenciesOf({ currency }: Reading): Map<string, string> {
  return new Map(currency === undefined ? [] : [[currency, "the auction"]]);
}

/** A currency can show in the cell, in its format, in a column of its own or in the heading. */
export function checkCurrencies(
  column: NumberColumn,
  units: readonly NumberColumn[],
  counts: (index: number) => boolean = (): boolean => true,
  seen = new Map<string, string>(),
): void {
  const differ = (index: number, one: string, where: string, other: string): Error => {
    const problem =
      `${quote(column.cells[index])} is in ${one}, but ${where} is in ${other}: ` +
      "these are different currencies. Convert them to one.";
    return refusal("invalid-number", column.place(index), problem);
  };
  const note = (index: number, currency: string | undefined, where: string): void => {
    if (!currency || seen.has(currency)) return;
    const other = [...seen].find(([known]) => !mayBeOneCurrency(known, currency));
    if (other) throw differ(index, quote(currency), other[1], quote(other[0]));
    seen.set(currency, where);
  };
  note(0, currencyIn(column.heading ?? ""), `the heading ${quote(column.heading)}`);
  let first: { index: number; coin: string } | undefined;
  for (const [index, cell] of column.cells.entries()) {
    if (!counts(index)) continue;
    const texts = units.map(({ cells }) => String(cells[index]));
    const beside = texts.map((text, at) =>
      CURRENCY_HEADING.test(units[at].heading ?? "") ? text : currencyIn(text),
    );
    const own = amountOf(String(cell)).currency ?? column.marks?.get(index)?.currency;
    for (const currency of [own, ...beside]) note(index, currency, column.row(index));
    // Cents and credits may stand beside any currency, but then in every row.
    const coin = /\b(?:cent|pence|credit)(?=s?\b)/i.exec(texts.join(" "))?.[0].toLowerCase() ?? "";
    first ??= { index, coin };
    const named = (word: string): string => (word ? quote(word) : "another unit");
    if (coin !== first.coin)
      throw differ(index, named(coin), column.row(first.index), named(first.coin));
  }
}
