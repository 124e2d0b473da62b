/** Finds a table's header, if it has one, and where its data starts. */

import { quote, refusal } from "../../../errors.js";
import { flagOf } from "../flags.js";
import type { Reading } from "../input.js";
import {
  filledCells,
  headOf,
  quoteRow,
  type Row,
  rowPlace,
  type Table,
  textAt,
  textsOf,
} from "../table.js";
import { looksNumeric } from "../values/spelling.js";
import { isUnit, namesAny, type Role } from "./headings.js";

export interface Layout {
  readonly table: Table;
  /** Empty where there is no header. */
  readonly headings: readonly string[];
  /** The rows that were skipped above the table. */
  readonly title?: readonly Row[];
  /** The row of units under the header, if there is one. */
  readonly units?: readonly string[];
  /** The rows above this one are the header and what stands over it. */
  readonly firstRow: number;
  /** The first rows of data. */
  readonly sample: readonly Row[];
  readonly width: number;
  /** How many rows that are not empty stand above the data. */
  readonly above?: number;
}

/** Headings that are never the name of a job or a machine, as `test` may well be. */
const SURE_HEADING = /^(?:job|machine|id|name)$/i;

export function findLayout(
  table: Table,
  values: readonly Role[],
  id: Role,
  reading: Reading,
): Layout {
  const head = headOf(table.rows());
  if (table.headings) {
    const { headings } = table;
    return { table, headings, firstRow: 0, sample: head, width: headings.length };
  }
  const header = knownHeader(head, values, id, reading) ?? unknownHeader(table, head, id, reading);
  const layout = layoutBelow(table, head, header, reading);
  if (!header && values.every(({ key }) => !reading.options[key])) rejectLostHeader(layout, values);
  return layout;
}

/** A header that does not split as its rows do is no title, and the rows mean nothing without it. */
function rejectLostHeader({ table, title = [], width }: Layout, values: readonly Role[]): void {
  for (const row of width > 2 ? title : []) {
    const line = textsOf(row).join("\t");
    const isShouted = line === line.toUpperCase() || line.includes("_");
    const cells = line.split(isShouted ? /[\s,;|]+/ : /\s{2,}|[\t,;|]/).map((cell) => cell.trim());
    const named = cells.find((cell) => namesAny({ ...row, cells: [cell] }, values, {}));
    if (named === undefined || cells.length < 3) continue;
    const problem =
      `this looks like a header, with ${quote(named)}, but it has ${cells.length} headings and the rows have ${width} cells. ` +
      `Separate the columns with commas or tabs, or pass ${flagOf(values[0].key)} with the number of the cell.`;
    throw refusal("ambiguous-input", rowPlace(table, row.number), problem);
  }
}

export function layoutBelow(
  table: Table,
  head: readonly Row[],
  header: Row | undefined,
  reading: Reading,
): Layout {
  let start = header ? head.indexOf(header) + 1 : Math.max(0, head.findIndex(hasNumber));
  const title = head.slice(0, header ? start - 1 : start);
  skipTitle(table, title, header ?? head[start], reading);
  if (header && start < head.length && isRule(head[start])) start++;
  const units = header && start < head.length && isUnitsRow(head[start]) && head[start++];
  if (units) {
    reading.warnings.push(
      `${rowPlace(table, units.number)}: skipped the units ${quoteRow(units)}.`,
    );
  }
  const sample = head.slice(start);
  const firstRow = start > 0 ? head[start - 1].number + 1 : 0;
  const width = header?.cells.length ?? widthOf(table, sample.filter(hasNumber));
  const headings = header ? textsOf(header) : [];
  return {
    table,
    headings,
    title,
    units: units ? textsOf(units) : undefined,
    firstRow,
    sample,
    width,
    above: start,
  };
}

/** In text, a row longer than the others is at fault. A sheet's row just ends at its last value. */
function widthOf(table: Table, rows: readonly Row[]): number {
  const lengths = rows.map((row) => row.cells.length);
  return table.form === "sheet" || rows.length === 0
    ? Math.max(1, ...lengths)
    : Math.min(...lengths);
}

export function hasNumber(row: Row): boolean {
  return row.cells.some(looksNumeric);
}

/** As under the header of a Markdown table. */
function isRule(row: Row): boolean {
  return textsOf(row).every((text) => /^(?::?-+:?)?$/.test(text));
}

function isUnitsRow(row: Row): boolean {
  return textsOf(row).every(isUnit);
}

/** The best row of known headings before the data starts. A title may use such a word too. */
function knownHeader(
  head: readonly Row[],
  values: readonly Role[],
  id: Role,
  { options }: Reading,
): Row | undefined {
  let best: Row | undefined;
  let bestNamesId = false;
  for (const row of head) {
    if (namesAny(row, values, options) && !(best && isUnitsRow(row))) {
      const namesId = namesAny(row, [id], options);
      if (bestNamesId) break;
      if (namesId || !hasNumber(row)) [best, bestNamesId] = [row, namesId];
    }
    if (best && hasNumber(row)) break;
  }
  return best;
}

/** A row of words as wide as the data, just above it. Flags must then say what it means. */
function unknownHeader(
  table: Table,
  head: readonly Row[],
  id: Role,
  reading: Reading,
): Row | undefined {
  const first = head.findIndex(hasNumber);
  const above = first < 0 ? head : head.slice(0, first);
  const named = above.findLast(
    (row) => filledCells(row).length > 1 && namesAny(row, [id], reading.options),
  );
  if (named || first < 0) return named ?? head[0];
  const last = above.findLast((row) => !isUnitsRow(row));
  const isWide = last && filledCells(last).length >= Math.min(2, filledCells(head[first]).length);
  const hasNumericHeading = textsOf(head[first]).some((text) => SURE_HEADING.test(text));
  const header = isWide ? last : hasNumericHeading ? head[first] : undefined;
  if (header) {
    reading.warnings.push(
      `${rowPlace(table, header.number)}: took ${quoteRow(header)} as the header.`,
    );
  }
  return header;
}

function skipTitle(table: Table, title: readonly Row[], next: Row, reading: Reading): void {
  const last = title.at(-1);
  if (!last) return;
  const isLabel = /^#|:$/.test(textAt(last, 0));
  const isAsWide = filledCells(last).length === filledCells(next).length;
  if (last.number + 1 === next.number && isAsWide && hasNumber(last) && !isLabel) {
    const problem =
      `${quoteRow(last)} looks like data, but stands above the header. ` +
      "Move the header to the top or, if this is a title, leave an empty row below it.";
    throw refusal("ambiguous-input", rowPlace(table, last.number), problem);
  }
  const more = title.length > 1 ? `, and the rest down to row ${last.number}` : "";
  reading.warnings.push(
    `${rowPlace(table, title[0].number)}: skipped ${quoteRow(title[0])} above the table${more}.`,
  );
}

/** A column's heading, with what a row of units adds to it. */
export function fullHeading({ headings, units }: Layout, column: number): string {
  return `${headings[column] ?? ""} ${units?.[column] ?? ""}`.trim();
}

export function columnName({ table, headings }: Layout, column: number): string {
  const noun = table.form === "records" ? "field" : "column";
  return `${noun} ${headings[column] ? quote(headings[column]) : column + 1}`;
}

export function cellPlace(layout: Layout, row: number, column: number): string {
  return `${rowPlace(layout.table, row)}, ${columnName(layout, column)}`;
}
