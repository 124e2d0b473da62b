/** For tools that write an ordinary table, and are known by its header. */

import { refusal } from "../../../errors.js";
import type { Reading } from "../input.js";
import { headOf, type Row, type Table, textsOf } from "../table.js";

export interface Header {
  readonly number: number;
  readonly headings: readonly string[];
}

/** A prompt or a title may stand above the header. */
const SEARCHED_ROWS = 5;

export function firstHeaders(table: Table): Header[] {
  if (table.headings) return [{ number: 0, headings: table.headings }];
  const rows = headOf(table.rows()).slice(0, SEARCHED_ROWS);
  return rows.map((row) => ({ number: row.number, headings: textsOf(row) }));
}

export function rowsBelow(table: Table, header: Header): Row[] {
  return headOf(table.rows()).filter((row) => row.number > header.number);
}

/**
 * The table's rows, less those below the header that a test picks out. `start` makes the test
 * afresh for each pass, and `what` names such rows in the warning.
 */
export function rowsWithout(
  table: Table,
  header: Header,
  start: () => (row: Row) => boolean,
  what: string,
  { warnings }: Reading,
): Table["rows"] {
  return function* () {
    const isLeftOut = start();
    let [skipped, count] = [0, 0];
    for (const row of table.rows()) {
      if (row.number > header.number) count++;
      if (row.number > header.number && isLeftOut(row)) skipped++;
      else yield row;
    }
    if (skipped === 0) return;
    const words = `skipped ${skipped} of ${count} rows, ${what}.`;
    if (skipped === count)
      throw refusal("no-jobs", table.name, `${words} Give a file with others.`);
    warnings.push(`${table.name}: ${words}`);
  };
}
