/** A table of offers: machine, speed and price, and perhaps owner, count and available. */

import { quote } from "../../../errors.js";
import { Rational } from "../../../exact/rational.js";
import { noteSource, type Reading, refusal } from "../../../formats/read/input.js";
import { textAt } from "../../../formats/read/table.js";
import type { RoundTables } from "../../../formats/read/table-reader.js";
import { speedUnit, unitColumns } from "../../../formats/read/tables/columns.js";
import { checkCount, gatherEntries } from "../../../formats/read/tables/entries.js";
import {
  AVAILABLE,
  COUNT,
  OFFER_ID,
  OWNER,
  PRICE,
  type Role,
  SCORE,
  usualColumns,
} from "../../../formats/read/tables/headings.js";
import { columnName, findLayout, type Layout } from "../../../formats/read/tables/layout.js";
import { checkPublicIds } from "../../../formats/read/tables/public-ids.js";
import { rejectMixedUnits, withUnits } from "../../../formats/read/values/durations.js";
import {
  type NumberColumn,
  readNumbers,
  readSomeNumbers,
} from "../../../formats/read/values/numbers.js";
import { basisOf, readPrices } from "../../../formats/read/values/prices.js";
import { looksNumeric } from "../../../formats/read/values/spelling.js";
import { SECOND } from "../../../formats/read/values/units.js";
import { LIMITS } from "../../../limits.js";
import type { Offer } from "../round.js";
import { offerColumns } from "./columns.js";

type PublicOffer = Omit<Offer, "price">;

export function readOffers(tables: RoundTables, reading: Reading): Offer[] {
  return offersOf(tables, true, reading) as Offer[];
}

export function readPublicOffers(tables: RoundTables, reading: Reading): PublicOffer[] {
  return offersOf(tables, false, reading);
}

export function droppedPrices(place: string): string {
  return `${place}: dropped the prices, since each owner gives its own.`;
}

function offersOf(tables: RoundTables, priced: boolean, reading: Reading): PublicOffer[] {
  const table = tables.machines;
  const layout = findLayout(table, [SCORE, PRICE], OFFER_ID, reading);
  checkCount(layout, "machines", layout.sample.length);
  const { id, speed, others } = offerColumns(layout, priced, reading);
  if (!priced) checkPublicIds(layout, id, [OFFER_ID, PRICE], reading);
  const ofSpeed = unitColumns(layout, "speeds");
  const beside = [...others, ...ofSpeed, ...(priced ? unitColumns(layout) : [])];
  // With no names of their own, machines go by their owner's, which may well repeat.
  const named = id ?? others.find(({ role }) => role === OWNER)?.column;
  const rows = named === id ? layout : { ...layout, table: { ...table, repeatsIds: true } };
  const { columns, finish } = gatherEntries(rows, "machines", named, [speed], reading, beside);
  const { ids, values } = finish([readNumbers(columns[0], reading)]);
  const read = <Value>(
    role: Role,
    how: (column: NumberColumn, reading: Reading) => Value[],
  ): Value[] => {
    const column = columns.find((each) => each.role === role);
    return column ? how(column, reading) : [];
  };
  const units = columns.slice(1 + others.length);
  rejectMixedUnits(units.splice(0, ofSpeed.length));
  if (tables.settings.baseSpeed === undefined) warnOfRate(layout, speed.column, reading);
  const fields = Object.entries({
    id: ids,
    owner: read(OWNER, readOwners),
    speed: values[0],
    price: read(PRICE, (column) => readPrices(column, units, reading)),
    count: read(COUNT, readCounts),
    available: read(AVAILABLE, readAvailable),
  });
  const isFilled = (column: number): boolean => layout.sample.some((row) => textAt(row, column));
  if (
    !priced &&
    (reading.options.priceColumn || usualColumns(layout.headings, PRICE).some(isFilled))
  ) {
    reading.warnings.push(droppedPrices(table.name));
  }
  const names = [speed, ...others].map(({ column }) =>
    columnName(layout, column).replace(/^\w+ /, ""),
  );
  noteSource(
    reading,
    "machines",
    ids.length,
    `columns ${names.join(", ")}, with prices by the hour`,
  );
  return ids.map((_, row) => {
    const given = fields.filter(([, list]) => list[row] !== undefined);
    return Object.fromEntries(
      given.map(([key, list]) => [key, list[row]]),
    ) as unknown as PublicOffer;
  });
}

/** With no base speed, a job takes size / speed seconds, which is wrong for frames an hour. */
function warnOfRate(layout: Layout, column: number, { warnings }: Reading): void {
  const unit = speedUnit(layout, column);
  const { period = SECOND } = basisOf(unit);
  if (period === SECOND) return;
  warnings.push(
    `${layout.table.name}: ${quote(unit)} is per ${period.name}, but a job takes size / speed seconds. ` +
      `If the sizes are amounts of work, pass --base-speed ${period.seconds}.`,
  );
}

/** Who owns what decides the payments, so a likely slip gets a warning. */
function readOwners(column: NumberColumn, { warnings }: Reading): (string | undefined)[] {
  const owners = column.cells.map((cell) => String(cell) || undefined);
  const spellings = new Map<string, string>();
  const odd = owners.findIndex((owner = "") => {
    if (!spellings.has(owner.toLowerCase())) spellings.set(owner.toLowerCase(), owner);
    return spellings.get(owner.toLowerCase()) !== owner;
  });
  if (odd >= 0) {
    const other = spellings.get(String(owners[odd]).toLowerCase());
    warnings.push(
      `${column.place(odd)}: took ${quote(owners[odd])} and ${quote(other)} for two owners. If they are one, spell them alike.`,
    );
  }
  const blank = owners.findIndex((owner, row) => !owner && owners[row - 1]);
  if (blank >= 0 && column.form === "sheet") {
    warnings.push(
      `${column.place(blank)}: a machine with no owner is its own. If the cell is merged with the one above, fill it in.`,
    );
  }
  return owners;
}

function readCounts(column: NumberColumn, reading: Reading): (string | undefined)[] {
  const counts = readSomeNumbers(column, (row) => column.cells[row] !== "", reading);
  let machines = 0n;
  for (const [row, count] of counts.entries()) {
    const { numerator, denominator } = Rational.from(count ?? 1);
    if (numerator === 0n || denominator !== 1n) {
      const problem = `${quote(column.cells[row])} is not a count of machines. Give a whole number from 1 up.`;
      throw refusal("invalid-number", column.place(row), problem);
    }
    machines += numerator;
    if (machines <= LIMITS.tenderMachines) continue;
    const problem = `with this row, the counts pass the limit of ${LIMITS.tenderMachines} machines. Lower them, or split the tender.`;
    throw refusal("limit-exceeded", column.place(row), problem);
  }
  return counts;
}

/** Nobody offers a machine for less, so such a number is more likely hours, or a count. */
const FEW_SECONDS = 100;

function readAvailable(given: NumberColumn, reading: Reading): (string | undefined)[] {
  const cells = given.cells.map((cell) =>
    /^\d.* ?[DH]$/.test(`${cell}`) ? `${cell}`.toLowerCase() : cell,
  );
  const column = { ...withUnits({ ...given, cells }, undefined), inSeconds: true };
  const bad = cells.findIndex((cell) => cell !== "" && !looksNumeric(cell));
  if (bad >= 0) {
    const problem = `${quote(given.cells[bad])} is not a duration. Write it like 4h, 90min or 1h30m, or leave it empty for the whole time.`;
    throw refusal("invalid-number", column.place(bad), problem);
  }
  const few = cells.findIndex((cell) => Number(cell) > 0 && Number(cell) < FEW_SECONDS);
  if (few >= 0 && column.unit === undefined) {
    reading.warnings.push(
      `${column.place(few)}: read ${quote(cells[few])} as seconds. For hours, write ${cells[few]}h; for a number of machines, head the column "count".`,
    );
  }
  return readSomeNumbers(column, (row) => cells[row] !== "", reading);
}
