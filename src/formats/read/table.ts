/** The one shape to which CSV, sheets and timing files are brought before their columns are read. */

import { quote } from "../../errors.js";
import type { ReadOptions } from "./flags.js";
import type { TimeUnit } from "./values/units.js";

/** Trimmed text, or a number from a workbook, which has no separators to interpret. */
export type Cell = string | number;

export interface Row {
  /** As an editor or a spreadsheet counts it. */
  readonly number: number;
  /** A sheet's row has holes where it is empty. */
  readonly cells: readonly Cell[];
  /** By column, and only where there is something to say. */
  readonly marks?: readonly (Mark | undefined)[];
}

/** What a format knows of a cell beside its value. */
export interface Mark {
  /** JSON's null, which is as empty as a missing field but was written on purpose. */
  readonly isNull?: boolean;
  /** Shown by a workbook's number format, as `$`, `/mo`, `min` and `h:mm` are. */
  readonly currency?: string;
  readonly basis?: string;
  readonly unit?: TimeUnit;
  readonly clock?: "hh:mm";
  /** A stale result is one that the workbook itself does not vouch for. */
  readonly formula?: "saved" | "stale" | "unsaved";
  /** Why the cell is no number, with the remedy. */
  readonly problem?: string;
}

export type Delimiter = "," | ";" | "\t" | "|";

export interface Table {
  /** The file, and in a workbook the sheet. */
  readonly name: string;
  /** A delimiter, or spaces; or "lines" for a single column, "sheet", or "records" as a program wrote them. */
  readonly form: Delimiter | " " | "lines" | "sheet" | "records";
  /** Given where the format fixes them, so that no header is searched for. */
  readonly headings?: readonly string[];
  /** Set where the format allows an id to repeat. */
  readonly repeatsIds?: boolean;
  /** Set where a tool wrote it, so that no row is a total. */
  readonly byTool?: boolean;
  /** Set where it has only the jobs' names. */
  readonly isPlainList?: boolean;
  /** The same file as timings for a plain list, where that reads it otherwise. */
  readonly asTimings?: Table;
  /** What the format settles that would otherwise take flags. */
  readonly defaults?: ReadOptions;
  /** The units that the format fixes, by heading. */
  readonly units?: Readonly<Record<string, TimeUnit>>;
  /** Where the sizes come from, if the headings are not the file's own. */
  readonly origin?: string;
  /** Where it is cheap to tell: no row has a higher number. */
  readonly lastRow?: number;
  /** Where it is cheap to tell: how many records the text has, before any is checked. */
  readonly records?: number;
  /** Where that is far quicker than reading them: how many rows there are. */
  countRows?(): number;
  /** The rows that are not empty. Every call starts again from the top. */
  rows(): Iterable<Row>;
}

/** The rows of a job or machine table, once read. */
export interface Entries {
  readonly ids: readonly string[];
  /** The row of each entry, for messages. */
  readonly rows: readonly number[];
  /** A list of numbers for each chosen column. */
  readonly values: readonly (readonly string[])[];
}

const HEAD_ROWS = 100;
const HEAD_CELLS = 200_000;

/** The first rows: enough to find the header and to see what each column holds. */
export function headOf(rows: Iterable<Row>): Row[] {
  const head: Row[] = [];
  let cells = 0;
  for (const row of rows) {
    cells += row.cells.length;
    if (head.push(row) === HEAD_ROWS || cells > HEAD_CELLS) break;
  }
  return head;
}

export function textAt(row: Row, column: number): string {
  return String(row.cells[column] ?? "");
}

export function textsOf(row: Row): string[] {
  return Array.from(row.cells, (_, column) => textAt(row, column));
}

export function filledCells(row: Row): Cell[] {
  return row.cells.filter((cell) => cell !== "");
}

export function quoteRow(row: Row): string {
  return quote(filledCells(row).join(", "));
}

export function rowName(table: Table, row: number): string {
  return `${table.form === "records" ? "line" : "row"} ${row}`;
}

export function rowPlace(table: Table, row: number): string {
  return `${table.name}, ${rowName(table, row)}`;
}

/** From named columns to one object for each row, of the values that it has. Undefined for none. */
export function byRow<Value>(
  columns: readonly (readonly [string, readonly (Value | undefined)[]])[],
): (Record<string, Value> | undefined)[] {
  const length = Math.max(0, ...columns.map(([, values]) => values.length));
  return Array.from({ length }, (_, row) => {
    const given: [string, Value][] = [];
    for (const [key, values] of columns) {
      const value = values[row];
      if (value !== undefined) given.push([key, value]);
    }
    return given.length > 0 ? Object.fromEntries(given) : undefined;
  });
}

const PADDING = "\0\u200b\ufeff";

/** Drops invisible padding, and joins accents to their letters so that equal ids compare equal. */
export function tidy(cell: string): string {
  if (!/[^ -~]/.test(cell)) return cell.trim();
  const isPadding = (index: number): boolean =>
    PADDING.includes(cell[index]) || cell[index].trim() === "";
  let start = 0;
  let end = cell.length;
  while (start < end && isPadding(start)) start++;
  while (start < end && isPadding(end - 1)) end--;
  return cell.slice(start, end).normalize("NFC");
}
