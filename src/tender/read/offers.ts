/** A table of offers: machine, speed and price, and perhaps owner, count and available. */

import { quote, refusal } from "../../errors.js";
import { Rational } from "../../exact/rational.js";
import { noteSource, Question, type Reading } from "../../formats/read/input.js";
import { byRow, type Cell, headOf, type Row, textAt } from "../../formats/read/table.js";
import {
  type Choice,
  speedUnit,
  unitColumns,
  valuesIn,
} from "../../formats/read/tables/columns.js";
import { dataRows } from "../../formats/read/tables/data-rows.js";
import { gatherEntries } from "../../formats/read/tables/entries.js";
import {
  AVAILABLE,
  COUNT,
  LIST_PRICE,
  OFFER_ID,
  OWNER,
  PRICE,
  type Role,
  SCORE,
} from "../../formats/read/tables/headings.js";
import { columnName, type Layout } from "../../formats/read/tables/layout.js";
import { checkPublicIds } from "../../formats/read/tables/public-ids.js";
import { basisOf } from "../../formats/read/values/basis.js";
import { rejectMixedUnits, withUnits } from "../../formats/read/values/durations.js";
import {
  type NumberColumn,
  readNumbers,
  readSomeNumbers,
} from "../../formats/read/values/numbers.js";
import { currenciesOf, hasDigit, readPrices, unoffered } from "../../formats/read/values/prices.js";
import { looksNumeric } from "../../formats/read/values/spelling.js";
import { SECOND } from "../../formats/read/values/units.js";
import { LIMITS } from "../../limits.js";
import type { Fields } from "../../model/fields.js";
import type { Offer } from "../round.js";
import { offerColumns, warnOfUnread } from "./columns.js";
import { type Need, needColumn, readTraits } from "./needs.js";
import { readTypedSpeeds } from "./types.js";

/** What the rest of the tender asks of its offers. */
interface Wanted {
  readonly settings: Fields;
  /** Otherwise they have no `price`. */
  readonly priced: boolean;
  readonly needs: readonly Need[];
  /** Whether the jobs have types. */
  readonly isTyped: boolean;
}

export function droppedPrices(place: string): string {
  return `${place}: dropped the prices, since each owner gives its own.`;
}

export function readOffers(
  whole: Layout,
  { settings, priced, needs, isTyped }: Wanted,
  reading: Reading,
): Offer[] {
  const { id, choices, dropped } = offerColumns(whole, priced, reading);
  if (!priced) checkPublicIds(whole, id, [OFFER_ID, PRICE], reading);
  const choiceOf = (role: Role): Choice | undefined => choices.find((each) => each.role === role);
  const { layout, skipped } = onlyOffered(whole, choices, dropped.length > 0, reading);
  // With no names of their own, machines go by their owner's, which may well repeat.
  const named = id ?? choiceOf(OWNER)?.column;
  const rows = named === id ? layout : { ...layout, table: { ...layout.table, repeatsIds: true } };
  const speed = choiceOf(SCORE);
  const entries = gatherEntries(rows, "machines", named, speed ? [speed] : [], reading);
  const { ids, values } = entries.finish(
    entries.columns.map((column) => readSpeeds(column, reading)),
  );
  for (const column of [...choices.map((choice) => choice.column), ...dropped])
    entries.heeded.add(column);
  const read = <Value>(
    role: Role,
    how: (column: NumberColumn, reading: Reading) => Value[],
  ): Value[] => {
    const choice = choiceOf(role);
    return choice ? how(entries.take(choice), reading) : [];
  };
  rejectMixedUnits(unitColumns(layout, "speeds").map(entries.take));
  const { baseSpeed, baseMachine } = settings;
  if (speed && (baseSpeed ?? baseMachine) === undefined) warnOfRate(layout, speed.column, reading);
  const has = readTraits(
    needs,
    needs.map(({ offered }) => entries.take(needColumn(layout, offered))),
    reading,
  );
  const speeds = isTyped ? readTypedSpeeds(entries, reading) : [];
  const [price, list] = [PRICE, LIST_PRICE].map(choiceOf);
  const currencies = currenciesOf(reading);
  const [asked, listed] = [price, list].map((choice) => (choice ? entries.peek(choice).cells : []));
  const skips = reading.options.skipUnoffered === true;
  const mayLackList = (row: number): boolean => listed[row] === "" || skips;
  const listPrices = list ? readPrices(entries, list, mayLackList, reading, currencies) : [];
  const mayLackPrice = (row: number): boolean =>
    typeof listPrices[row] === "string" && (asked[row] === "" || skips);
  const offers = byRow<unknown>(
    Object.entries({
      id: ids,
      owner: read(OWNER, readOwners),
      speed: values[0] ?? ids.map(() => baseSpeed ?? "1"),
      speeds,
      price: price
        ? readPrices(entries, price, mayLackPrice, reading, currencies)
        : ids.map(() => (priced ? null : undefined)),
      listPrice: listPrices.map((each) => each ?? undefined),
      count: read(COUNT, readCounts),
      available: read(AVAILABLE, readAvailable),
      has,
    }),
  );
  warnOfUnread(entries, choices, [OWNER, COUNT], reading);
  if (dropped.some((column) => valuesIn(layout, column).length > 0)) {
    reading.warnings.push(droppedPrices(layout.table.name));
  }
  const names = choices.map(
    ({ role, column }) =>
      columnName(layout, column).replace(/^\w+ /, "") +
      (role === LIST_PRICE ? " as list prices" : ""),
  );
  const less = skipped > 0 ? `; ${skipped} more left out as not offered` : "";
  noteSource(
    reading,
    "machines",
    ids.length,
    `columns ${names.join(", ")}, with prices by the hour${less}`,
  );
  return offers as unknown as Offer[];
}

const ALWAYS = /^(?:y|yes|true|always|available|in stock|24 ?[/x×] ?7)$/i;
const NEVER = /^(?:0|n|no|false|none|unavailable|sold out|(?:out of|none in|no) stock)$/i;

/** With --skip-unoffered, the table less its rows that have no price, no speed or none in stock. */
function onlyOffered(
  layout: Layout,
  choices: readonly Choice[],
  hasOwnPrices: boolean,
  reading: Reading,
): { layout: Layout; skipped: number } {
  if (!reading.options.skipUnoffered) return { layout, skipped: 0 };
  const prices = choices.filter(({ role }) => role.takes === "money");
  // In an auction's terms, a machine with no list price may yet be bid for, unless the list is all there is.
  const needsPrice =
    prices.some(({ role }) => role === PRICE) || (prices.length > 0 && !hasOwnPrices);
  const lacks = (row: Row, { role, column }: Choice): boolean => {
    if (role === SCORE) return !hasDigit(textAt(row, column));
    return (role === COUNT || role === AVAILABLE) && NEVER.test(textAt(row, column));
  };
  const isPriced = (row: Row): boolean =>
    !needsPrice || prices.some(({ column }) => hasDigit(textAt(row, column)));
  const all = [...dataRows(layout, reading)];
  const rows = all.filter((row) => isPriced(row) && !choices.some((choice) => lacks(row, choice)));
  const skipped = all.length - rows.length;
  const words = `left out ${skipped} of ${all.length} rows, which have no price, no speed or none in stock.`;
  if (rows.length === 0)
    throw refusal("no-machines", layout.table.name, `${words} Check the columns.`);
  if (skipped > 0) reading.warnings.push(`${layout.table.name}: ${words}`);
  return {
    layout: { ...layout, sample: headOf(rows), table: { ...layout.table, rows: () => rows } },
    skipped,
  };
}

function readSpeeds(column: NumberColumn, reading: Reading): string[] {
  const blank = column.cells.indexOf("");
  if (blank >= 0) throw unoffered(column.place(blank), "the speed is missing. Fill it in");
  return readNumbers(column, reading);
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
  const key = (owner: string): string =>
    owner
      .normalize("NFKD")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, "");
  const spellings = new Map(owners.toReversed().map((owner = "") => [key(owner), owner]));
  const odd = owners.findIndex(
    (owner) => owner && key(owner) && spellings.get(key(owner)) !== owner,
  );
  if (odd >= 0) {
    const other = spellings.get(key(owners[odd] ?? ""));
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
  const none = column.cells.findIndex((cell) => NEVER.test(`${cell}`));
  if (none >= 0) {
    throw unoffered(
      column.place(none),
      `${quote(column.cells[none])} is no machine. Give a whole number from 1 up`,
    );
  }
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
    ALWAYS.test(`${cell}`) ? "" : /^\d.* ?[DH]$/.test(`${cell}`) ? `${cell}`.toLowerCase() : cell,
  );
  const column = { ...withUnits({ ...given, cells }, undefined), inSeconds: true };
  // 24/5 is hours and days, and a percentage is uptime.
  const isOther = (cell: Cell): boolean =>
    !looksNumeric(cell) ||
    /^(?:[89]|1\d|2[0-4]) ?\/ ?[5-7]$/.test(`${cell}`) ||
    /%/.test(given.heading ?? "");
  const bad = cells.findIndex((cell) => cell !== "" && isOther(cell));
  if (bad >= 0) {
    if (NEVER.test(`${cells[bad]}`))
      throw unoffered(column.place(bad), `${quote(cells[bad])} is not a duration. Delete the row`);
    const problem = `${quote(given.cells[bad])} is not a duration. Write it like 4h, 90min or 1h30m, or leave it empty for the whole time. If the column means something else, pass --available-column none.`;
    throw new Question("invalid-number", column.place(bad), problem, [{ availableColumn: "none" }]);
  }
  const few = cells.findIndex((cell) => Number(cell) > 0 && Number(cell) <= FEW_SECONDS);
  if (few >= 0 && column.unit === undefined) {
    reading.warnings.push(
      `${column.place(few)}: read ${quote(cells[few])} as seconds. For hours, write ${cells[few]}h; for a number of machines, head the column "count"; for anything else, pass --available-column none.`,
    );
  }
  return readSomeNumbers(column, (row) => cells[row] !== "", reading);
}
