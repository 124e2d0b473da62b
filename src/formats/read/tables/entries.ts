/** Reads the rows of a job or machine table into ids and columns of checked numbers. */

import { problemOf, quote, refusal, TruebidError } from "../../../errors.js";
import { parseFraction } from "../../../exact/parse-fraction.js";
import { LIMITS } from "../../../limits.js";
import { scaleToIntegers } from "../../../model/scale.js";
import type { Reading, Side } from "../input.js";
import type { Entries } from "../table.js";
import { type Cell, type Mark, type Row, rowName, rowPlace, type Table, textAt } from "../table.js";
import { isZero, type NumberColumn, readNumbers } from "../values/numbers.js";
import { looksNumeric, splitUnit } from "../values/spelling.js";
import type { Choice } from "./columns.js";
import { dataRows } from "./data-rows.js";
import { checkFormulas } from "./formulas.js";
import { BID, SIZE, SPEED } from "./headings.js";
import { uniqueIds } from "./ids.js";
import { cellPlace, fullHeading, type Layout } from "./layout.js";
import { endsInTotal, isTotalLabel, mayHaveTotal, warnOfTotal } from "./totals.js";

interface Gathered {
  readonly ids: string[];
  readonly rows: number[];
  readonly cells: Cell[][];
  readonly marks: Map<number, Mark>[];
  readonly idMarks: Map<number, Mark>;
  /** The whole rows, where they are few. */
  readonly kept: Row[];
  /** Whether some cell of the last row calls it a total. */
  readonly endsInLabel: boolean;
}

/** The rows of a table, with their numbers yet to be read. */
export interface RawEntries {
  readonly layout: Layout;
  readonly columns: readonly NumberColumn[];
  /** The columns whose cells bear on the round, so far. */
  readonly heeded: Set<number>;
  /** Any other column of a table of machines. `take` also counts it as heeded. */
  peek(choice: Choice): NumberColumn;
  take(choice: Choice): NumberColumn;
  /** Takes the numbers of the first columns. It drops a total, from `columns` too, and checks the ids. */
  finish(values: string[][]): Entries;
}

export function readEntries(
  layout: Layout,
  side: Side,
  idColumn: number | undefined,
  choices: readonly Choice[],
  reading: Reading,
): Entries {
  const { columns, finish } = gatherEntries(layout, side, idColumn, choices, reading);
  return finish(columns.map((column) => readNumbers(column, reading)));
}

/** Every entry has a number in each of `choices`. The columns `beside` may hold anything. */
export function gatherEntries(
  layout: Layout,
  side: Side,
  idColumn: number | undefined,
  choices: readonly Choice[],
  reading: Reading,
  beside: readonly Choice[] = [],
): RawEntries {
  checkCountAhead(layout, side, reading);
  const all = [...choices, ...beside];
  const gathered = gather(layout, side, idColumn, all, reading);
  const { ids, rows, cells, marks, kept } = gathered;
  const dropLast = (...more: unknown[][]): void => {
    for (const list of [ids, rows, kept, ...cells, ...more]) list.pop();
  };
  const hasTotals = mayHaveTotal(layout.table, side);
  const isBare = hasTotals && endsInBareTotal(ids, cells.slice(0, choices.length));
  if (isBare) {
    reading.warnings.push(
      `${rowPlace(layout.table, rows[rows.length - 1])}: skipped the total row.`,
    );
    dropLast();
  }
  const endsInLabel = hasTotals && gathered.endsInLabel && !isBare;
  if (!endsInLabel) checkCount(layout, side, rows.length);
  const columnOf = (
    { role, column }: Choice,
    own: Cell[],
    marked: Map<number, Mark>,
  ): NumberColumn => ({
    cells: own,
    marks: marked,
    form: layout.table.form,
    role,
    heading: fullHeading(layout, column),
    place: (index) => cellPlace(layout, rows[index], column) + owner(layout, ids[index]),
    row: (index) => rowName(layout.table, rows[index]),
  });
  const columns = all.map((choice, at) => columnOf(choice, cells[at], marks[at]));
  const idPlace = (index: number): string => cellPlace(layout, rows[index], idColumn ?? 0);
  checkFormulas({ cells: ids, marks: gathered.idMarks, place: idPlace }, reading);
  for (const column of columns) checkFormulas(column, reading);
  const finish = (values: string[][]): Entries => {
    if (!hasTotals) warnOfTotal({ ids, rows, values }, layout.table, reading);
    else if (endsInTotal({ ids, rows, values }, endsInLabel, layout.table, reading))
      dropLast(...values);
    checkCount(layout, side, rows.length);
    for (const [choice, numbers] of values.entries()) {
      const { key } = columns[choice].role;
      if (key === BID.key || key === SPEED.key) rejectZero(numbers, columns[choice]);
      if (key === SIZE.key) checkDenominator(numbers, columns[choice]);
    }
    return { ids: uniqueIds({ ids, rows }, layout, side, idColumn, reading), rows, values };
  };
  const heeded = new Set([...all.map(({ column }) => column), idColumn ?? -1]);
  const peek = (choice: Choice): NumberColumn => {
    const own = kept.map((row) => row.cells[choice.column] ?? "");
    const marked = kept.flatMap((row, index): [number, Mark][] => {
      const mark = row.marks?.[choice.column];
      return mark ? [[index, mark]] : [];
    });
    const column = columnOf(choice, own, new Map(marked));
    checkFormulas(column, reading);
    return column;
  };
  const take = (choice: Choice): NumberColumn => {
    heeded.add(choice.column);
    return peek(choice);
  };
  return { layout, columns, heeded, peek, take, finish };
}

/** A total whose formula was never worked out has no figure, or 0. */
function endsInBareTotal(ids: readonly string[], cells: readonly Cell[][]): boolean {
  const last = ids.length - 1;
  const isBlank = (cell: Cell): boolean => !looksNumeric(splitUnit(cell)[0]) || cell === 0;
  const isBare = cells.length > 0 && cells.every((column) => isBlank(column[last] ?? ""));
  return last > 0 && isTotalLabel(ids[last]) && isBare;
}

/** A program may write everything on one line, which then says little. */
function owner({ table }: Layout, id: string): string {
  return table.form === "records" && id !== "" ? ` of ${quote(id)}` : "";
}

/** Keeping the rows takes far longer than counting them, so a table that may be too long is counted. */
function checkCountAhead(layout: Layout, side: Side, reading: Reading): void {
  const { lastRow = 0, countRows, byTool } = layout.table;
  // No spreadsheet program writes a sheet this long, so none of its rows is taken for a total.
  if (side === "jobs" && countRows && !byTool) {
    checkLimit(layout.table, side, countRows() - (layout.above ?? 0));
  }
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
  const marks = choices.map(() => new Map<number, Mark>());
  const idMarks = new Map<number, Mark>();
  const kept: Row[] = [];
  let lastCells: readonly Cell[] = [];
  for (const row of dataRows(layout, reading)) {
    if (rows.push(row.number) > LIMITS[side]) checkRowPastLimit(layout, side, rows.length, row);
    lastCells = row.cells;
    if (side === "machines") kept.push(row);
    ids.push(idColumn === undefined ? "" : textAt(row, idColumn));
    const idMark = row.marks?.[idColumn ?? -1];
    if (idMark) idMarks.set(rows.length - 1, idMark);
    for (let choice = 0; choice < choices.length; choice++) {
      cells[choice].push(row.cells[choices[choice].column] ?? "");
      const mark = row.marks?.[choices[choice].column];
      if (mark) marks[choice].set(rows.length - 1, mark);
    }
  }
  return { ids, rows, cells, marks, idMarks, kept, endsInLabel: hasTotalLabel(lastCells) };
}

export function checkCount({ table, headings }: Layout, side: Side, count: number): void {
  if (count === 0) {
    const problem =
      table.headings || headings.length === 0
        ? `there are no ${side} in it. Give at least one.`
        : `there are no ${side} below the header ${quote(headings.join(", "))}. Give a row for each.`;
    throw refusal(`no-${side}`, table.name, problem);
  }
  checkLimit(table, side, count);
}

export function checkLimit({ name }: Pick<Table, "name">, side: Side, count: number): void {
  if (count <= LIMITS[side]) return;
  const problem = `there are more ${side} than the limit of ${LIMITS[side]}. Split the round.`;
  throw refusal("limit-exceeded", name, problem);
}

function rejectZero(numbers: readonly string[], column: NumberColumn): void {
  const index = numbers.findIndex(isZero);
  if (index >= 0) throw zeroRefusal(column, index);
}

export function zeroRefusal({ cells, role, place }: NumberColumn, index: number): Error {
  const problem = `${quote(cells[index])} is zero. Give a ${role.noun} above 0, or delete the row.`;
  return refusal("invalid-number", place(index), problem);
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
