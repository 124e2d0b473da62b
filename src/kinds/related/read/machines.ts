/** A table of bids or speeds. A price list looks much like one, and is led to the tender. */

import { quote } from "../../../errors.js";
import { flagOf } from "../../../formats/read/flags.js";
import { noteSource, Question, type Reading, refusal } from "../../../formats/read/input.js";
import type { Table } from "../../../formats/read/table.js";
import {
  type Choice,
  flagFor,
  holdsNumbers,
  idColumn,
  speedUnit,
  unitColumns,
  valueColumn,
} from "../../../formats/read/tables/columns.js";
import { checkCount, gatherEntries } from "../../../formats/read/tables/entries.js";
import {
  AVAILABLE,
  BID,
  COUNT,
  MACHINE_ID,
  OWNER,
  PRICE,
  SCORE,
  SPEED,
  usualColumns,
} from "../../../formats/read/tables/headings.js";
import {
  columnName,
  findLayout,
  fullHeading,
  type Layout,
} from "../../../formats/read/tables/layout.js";
import { rejectMixedUnits } from "../../../formats/read/values/durations.js";
import { type NumberColumn, readNumbers } from "../../../formats/read/values/numbers.js";
import { basisOf, checkCurrencies, splitPrice } from "../../../formats/read/values/prices.js";
import { isTimePerWork } from "../../../formats/read/values/units.js";
import type { Machine } from "../engine/round.js";

const TO_TENDER = "For a tender of speeds and hourly prices, pass --deadline, as in --deadline 4h.";
/** Columns by which a price list tells its machines apart. */
const CAPACITY = /cpu|core|gpu|flop|mem|\bram\b|score|bench|speed|perf|thread/i;

export function readMachines(table: Table, reading: Reading): Machine[] {
  rejectTenderFlags(table, reading);
  const layout = findLayout(table, [BID, SPEED], MACHINE_ID, reading);
  checkCount(layout, "machines", layout.sample.length);
  const rate = rateColumn(layout, reading);
  const id = idColumn(layout, MACHINE_ID, [rate.column], reading);
  const isSpeed = rate.role === SPEED || usualColumns(layout.headings, SPEED).includes(rate.column);
  const beside = unitColumns(layout, isSpeed ? "speeds" : "money").filter(
    ({ column }) => column !== id,
  );
  const { columns, finish } = gatherEntries(layout, "machines", id, [rate], reading, beside);
  const [column, ...units] = columns;
  if (isSpeed) rejectMixedUnits(units);
  else checkBids(column, units);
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
  const role = [PRICE, OWNER, COUNT, AVAILABLE].find(({ key }) => options[key] !== undefined);
  if (role === undefined) return;
  throw refusal("invalid-option", name, `only a tender has ${flagOf(role.key)}. ${TO_TENDER}`);
}

function priceColumns(layout: Layout): number[] {
  return usualColumns(layout.headings, PRICE).filter((column) => holdsNumbers(layout, column));
}

function rateColumn(layout: Layout, { options, warnings }: Reading): Choice {
  let rate: Choice;
  try {
    rate = valueColumn(layout, [BID, SPEED], options);
  } catch (error) {
    if (!(error instanceof Question) || priceColumns(layout).length === 0) throw error;
    error.message += ` ${TO_TENDER}`;
    throw error;
  }
  const heading = speedUnit(layout, rate.column);
  if (rate.role === BID || options.speedColumn !== undefined || !isTimePerWork(heading))
    return rate;
  warnings.push(
    `${layout.table.name}: read ${quote(heading)} as bids, since it is a time and so less is faster. ` +
      `If more is faster, pass ${flagFor(layout, rate)}.`,
  );
  return { role: BID, column: rate.column };
}

/** Bids are compared as they stand, so all must be in one currency and for one amount of work. */
function checkBids(column: NumberColumn, units: readonly NumberColumn[]): void {
  const timed = column.cells.findIndex((cell) => basisOf(splitPrice(cell)[1]).period);
  if (timed >= 0) {
    const problem = `${quote(column.cells[timed])} is the price of time, but a bid is the cost of a unit of work. ${TO_TENDER}`;
    throw refusal("invalid-number", column.place(timed), problem);
  }
  checkCurrencies(column, units);
  for (const { cells, place, row } of units) {
    const bases = cells
      .map((cell) => basisOf(String(cell)))
      .map(({ period, other }) => period?.name ?? other);
    const first = bases.findIndex(Boolean);
    const odd = bases.findIndex((basis) => basis && basis !== bases[first]);
    if (odd < 0) continue;
    const problem = `${quote(cells[odd])} and ${quote(cells[first])} in ${row(first)} are different units. Give every bid in one. ${TO_TENDER}`;
    throw refusal("ambiguous-input", place(odd), problem);
  }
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
  const { period, other } = basisOf(heading);
  const isPrice = prices.includes(column) && other === undefined;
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
