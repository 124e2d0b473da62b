/** Reads the rows of a job or machine table into ids and columns of checked numbers. */

import { problemOf, quote, TruebidError } from "../../errors.js";
import { parseFraction } from "../../exact/parse-fraction.js";
import { LIMITS } from "../../limits.js";
import { scaleToIntegers } from "../../model/scale.js";
import type { Choice } from "./columns.js";
import { dataRows } from "./data-rows.js";
import { SIZE } from "./headings.js";
import { uniqueIds } from "./ids.js";
import { type Reading, refusal, type Side } from "./input.js";
import { cellPlace, type Layout } from "./layout.js";
import { isZero, type NumberColumn, readNumbers } from "./numbers.js";
import { looksNumeric } from "./spelling.js";
import type { Entries } from "./table.js";
import { type Cell, type Row, rowName, rowPlace, textAt } from "./table.js";
import { endsInTotal, isTotalLabel } from "./totals.js";

interface Gathered {
  readonly ids: string[];
  readonly rows: number[];
  readonly cells: Cell[][];
  /** Whether some cell of the last row calls it a total. */
  readonly endsInLabel: boolean;
}

export function readEntries(
  layout: Layout,
  side: Side,
  idColumn: number | undefined,
  choices: readonly Choice[],
  reading: Reading,
): Entries {
  checkCountAhead(layout, side, reading);
  const { ids, rows, cells, endsInLabel } = gather(layout, side, idColumn, choices, reading);
  const columns = choices.map(
    ({ role, column }, choice): NumberColumn => ({
      cells: cells[choice],
      form: layout.table.form,
      role,
      place: (index) => cellPlace(layout, rows[index], column) + owner(layout, ids[index]),
      row: (index) => rowName(layout.table, rows[index]),
    }),
  );
  const values = columns.map((column) => readNumbers(column, reading));
  if (endsInTotal({ ids, rows, values }, endsInLabel, layout.table, reading)) {
    for (const list of [ids, rows, ...values]) list.pop();
  }
  checkCount(layout, side, rows.length);
  for (const [choice, column] of columns.entries()) {
    if (side === "machines") rejectZero(values[choice], column);
    if (column.role === SIZE) checkDenominator(values[choice], column);
  }
  return { ids: uniqueIds({ ids, rows }, layout, side, idColumn, reading), rows, values };
}

/** A program may write everything on one line, which then says little. */
function owner({ table }: Layout, id: string): string {
  return table.form === "records" && id !== "" ? ` of ${quote(id)}` : "";
}

/** Keeping the rows takes far longer than counting them, so a table that may be too long is counted. */
function checkCountAhead(layout: Layout, side: Side, reading: Reading): void {
  const { lastRow = 0, records = 0 } = layout.table;
  if (records > LIMITS[side]) checkCount(layout, side, records);
  if (lastRow - Math.max(layout.firstRow, 1) < LIMITS[side]) return;
  let count = 0;
  for (const row of dataRows(layout, reading)) {
    if (++count > LIMITS[side]) checkRowPastLimit(layout, side, count, row);
  }
}

/** One row past the limit may yet prove to be a total. */
function checkRowPastLimit(layout: Layout, side: Side, count: number, row: Row): void {
  checkCount(layout, side, hasTotalLabel(row.cells) ? count - 1 : count);
}

function hasTotalLabel(cells: readonly Cell[]): boolean {
  return cells.some((cell) => isTotalLabel(String(cell)));
}

function gather(
  layout: Layout,
  side: Side,
  idColumn: number | undefined,
  choices: readonly Choice[],
  reading: Reading,
): Gathered {
  const ids: string[] = [];
  const rows: number[] = [];
  const cells = choices.map((): Cell[] => []);
  let lastCells: readonly Cell[] = [];
  for (const row of dataRows(layout, reading)) {
    if (rows.push(row.number) > LIMITS[side]) checkRowPastLimit(layout, side, rows.length, row);
    lastCells = row.cells;
    ids.push(idColumn === undefined ? "" : textAt(row, idColumn));
    for (let choice = 0; choice < choices.length; choice++) {
      cells[choice].push(row.cells[choices[choice].column] ?? "");
    }
  }
  const last = rows.length - 1;
  let endsInLabel = hasTotalLabel(lastCells);
  // A program that writes a formula cannot work it out, and saves nothing or 0 as its result.
  const isBlank = (cell: Cell): boolean => !looksNumeric(cell) || cell === 0;
  if (last > 0 && isTotalLabel(ids[last]) && cells.every((column) => isBlank(column[last]))) {
    reading.warnings.push(`${rowPlace(layout.table, rows[last])}: skipped the total row.`);
    for (const list of [ids, rows, ...cells]) list.pop();
    endsInLabel = false;
  }
  if (!endsInLabel) checkCount(layout, side, rows.length);
  return { ids, rows, cells, endsInLabel };
}

export function checkCount({ table, headings }: Layout, side: Side, count: number): void {
  if (count === 0) {
    const problem =
      table.headings || headings.length === 0
        ? `there are no ${side} in it. Give at least one.`
        : `there are no ${side} below the header ${quote(headings.join(", "))}. Give a row for each.`;
    throw refusal(`no-${side}`, table.name, problem);
  }
  if (count <= LIMITS[side]) return;
  const problem = `there are more ${side} than the limit of ${LIMITS[side]}. Split the round.`;
  throw refusal("limit-exceeded", table.name, problem);
}

function rejectZero(numbers: readonly string[], column: NumberColumn): void {
  const index = numbers.findIndex(isZero);
  if (index < 0) return;
  const problem = `${quote(column.cells[index])} is zero. Give a ${column.role.noun} above 0, or delete the row.`;
  throw refusal("invalid-number", column.place(index), problem);
}

/** Only quotients and very small or long decimals can pass the limit, so others skip the work. */
function checkDenominator(numbers: readonly string[], column: NumberColumn): void {
  const isRisky = (number: string): boolean =>
    number.length > 40 || /\/|e-0*[6-9]\d|e-0*1\d\d/i.test(number);
  if (!numbers.some(isRisky)) return;
  try {
    scaleToIntegers(
      numbers.length,
      (index) => parseFraction(numbers[index], LIMITS),
      (index) => ["jobs", index],
    );
  } catch (error) {
    if (!(error instanceof TruebidError)) throw error;
    const index = Number(error.path[1]);
    const problem = problemOf(error).replace("this number", quote(column.cells[index]));
    throw refusal(error.code, column.place(index), problem);
  }
}
