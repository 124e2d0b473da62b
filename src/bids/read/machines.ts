/** A table of bids or speeds. A price list looks much like one, and is led to the tender. */

import { quote, refusal } from "../../errors.js";
import { flagOf } from "../../formats/read/flags.js";
import { noteSource, Question, type Reading } from "../../formats/read/input.js";
import type { Table } from "../../formats/read/table.js";
import {
  type Choice,
  holdsNumbers,
  idColumn,
  valueColumn,
} from "../../formats/read/tables/columns.js";
import { checkCount, gatherEntries } from "../../formats/read/tables/entries.js";
import {
  BID,
  MACHINE_ID,
  PRICE,
  SCORE,
  SPEED,
  usualColumns,
} from "../../formats/read/tables/headings.js";
import {
  columnName,
  findLayout,
  fullHeading,
  type Layout,
} from "../../formats/read/tables/layout.js";
import { basisOf } from "../../formats/read/values/basis.js";
import { type NumberColumn, readNumbers } from "../../formats/read/values/numbers.js";
import type { Machine } from "../engine/round.js";
import { checkRates, rateUnits, settleRate } from "./rates.js";

const TO_TENDER = "For a tender of speeds and hourly prices, pass --deadline, as in --deadline 4h.";
const TENDER_FLAGS = [
  "priceColumn",
  "ownerColumn",
  "countColumn",
  "availableColumn",
  "listPriceColumn",
  "typeColumn",
  "needs",
  "pricePer",
  "skipUnoffered",
] as const;
/** Columns by which a price list tells its machines apart. */
const CAPACITY = /cpu|core|gpu|flop|mem|\bram\b|score|bench|speed|perf|thread/i;

export function readMachines(table: Table, reading: Reading): Machine[] {
  rejectTenderFlags(table, reading);
  const layout = findLayout(table, [BID, SPEED], MACHINE_ID, reading);
  checkCount(layout, "machines", layout.sample.length);
  const rate = rateColumn(layout, reading);
  const id = idColumn(layout, MACHINE_ID, [rate.column], reading);
  const beside = rateUnits(layout, rate).filter(({ column }) => column !== id);
  const { columns, finish } = gatherEntries(layout, "machines", id, [rate], reading, beside);
  const [column, ...units] = columns;
  checkRates(layout, rate, columns, TO_TENDER);
  warnOfPrices(layout, rate, units, reading);
  const { ids, values } = finish([readNumbers(column, reading)]);
  const meaning =
    rate.role === BID ? "as bids: the cost of one unit of size" : "as speeds: more is faster";
  noteSource(reading, "machines", ids.length, `${columnName(layout, rate.column)}, ${meaning}`);
  return values[0].map((value, index) =>
    rate.role === BID ? { id: ids[index], bid: value } : { id: ids[index], speed: value },
  );
}

function rejectTenderFlags({ name }: Table, { options }: Reading): void {
  const key = TENDER_FLAGS.find((each) => (options[each] || "none") !== "none");
  if (key === undefined) return;
  throw refusal("invalid-option", name, `only a tender has ${flagOf(key)}. ${TO_TENDER}`);
}

function priceColumns(layout: Layout): number[] {
  return usualColumns(layout.headings, PRICE).filter((column) => holdsNumbers(layout, column));
}

function rateColumn(layout: Layout, reading: Reading): Choice {
  let rate: Choice;
  try {
    rate = valueColumn(layout, [BID, SPEED], reading.options);
  } catch (error) {
    if (!(error instanceof Question) || priceColumns(layout).length === 0) throw error;
    error.message += ` ${TO_TENDER}`;
    throw error;
  }
  return settleRate(layout, rate, reading);
}

function warnOfPrices(
  layout: Layout,
  { role, column }: Choice,
  units: readonly NumberColumn[],
  { warnings }: Reading,
): void {
  const { table, headings } = layout;
  const prices = priceColumns(layout);
  const heading = fullHeading(layout, column);
  if (role === SPEED || usualColumns([headings[column] ?? ""], SPEED).length > 0) {
    const [price] = prices.filter((other) => other !== column);
    if (price === undefined) return;
    warnings.push(
      `${table.name}: read only the speeds, and left out ${quote(headings[price])}. ${TO_TENDER}`,
    );
    return;
  }
  const { period, part } = basisOf(heading);
  const isPrice = prices.includes(column) && part === undefined;
  const isTimed =
    (isPrice && period) || units.some(({ cells }) => basisOf(`${cells[0]}`).period && isPrice);
  const hasCapacity = headings.some(
    (text, at) =>
      at !== column &&
      (CAPACITY.test(text) || usualColumns([text], SCORE).length > 0) &&
      holdsNumbers(layout, at),
  );
  if (!isTimed && !(isPrice && hasCapacity)) return;
  warnings.push(
    `${table.name}: read ${quote(heading)} as the cost of a unit of work, so the cheapest machine counts as the fastest. ${TO_TENDER}`,
  );
}
