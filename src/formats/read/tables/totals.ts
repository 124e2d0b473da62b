/** Keeps a spreadsheet's total from becoming the largest job, or the fastest machine. */

import { quote } from "../../../errors.js";
import type { Reading, Side } from "../input.js";
import type { Entries } from "../table.js";
import { rowPlace, type Table } from "../table.js";

const TOTAL =
  /^(?:(?:grand |sub-? ?)?total(?:s|e|t|es)?|totaal|sum|summe|summa|suma|somme|gesamt|gesamtergebnis|итого|合计|合計|Σ)(?: [\p{L} ]{1,20}| ?\(.{1,20}\))?:?$/iu;
/** Ids such as j4 or d continue a series, and are no word for a total. */
const SERIAL = /\d$|^[a-z]$/i;
const AVERAGE = /^(?:average|mean|median):?$/i;
/** A labelled total is often the sum of figures that were rounded afterwards. */
const ROUNDED = 0.01;
const EXACT = 1e-9;
/** With fewer rows, as in 1, 2, 3, the last is often the sum by chance. */
const TELLING_ROWS = 4;

/** A program that writes a list of timings adds no total to it, whatever a test is called. */
export function mayHaveTotal({ form, byTool }: Table, side: Side): boolean {
  return !byTool && (form !== "records" || side === "machines");
}

/** For a list that should have none, but may have been made from a spreadsheet. */
export function warnOfTotal(
  { ids, rows, values }: Entries,
  table: Table,
  { warnings }: Reading,
): void {
  const last = ids.length - 1;
  if (table.byTool || last < 1 || !isTotalLabel(ids[last])) return;
  if (!values.every((numbers) => endsInSum(numbers, ROUNDED))) return;
  warnings.push(
    `${rowPlace(table, rows[last])}: kept ${quote(ids[last])}, though it is the sum of the rest. If it is a total, delete it.`,
  );
}

export function isTotalLabel(id: string): boolean {
  return TOTAL.test(id);
}

/**
 * Whether the last row is a total, to be dropped: it is the sum of the rest, and is labelled as a
 * total or alone has no id. A row that shows only one of the two signs stays, with a warning.
 */
export function endsInTotal(
  entries: Entries,
  endsInLabel: boolean,
  table: Table,
  { warnings }: Reading,
): boolean {
  const { ids, rows, values } = entries;
  const last = ids.length - 1;
  const place = (index: number): string => rowPlace(table, rows[index]);
  const isLabelled = endsInLabel || (ids[last] === "" && ids[0] !== "");
  const tolerance = isLabelled ? ROUNDED : EXACT;
  const isSum =
    last > 0 && values.length > 0 && values.every((numbers) => endsInSum(numbers, tolerance));
  const isTotal = isSum && isLabelled;
  const sum = values[0]?.[last];
  if (isTotal) {
    warnings.push(`${place(last)}: skipped the total row, since ${sum} is the sum of the rest.`);
  } else if (isSum && rows.length >= TELLING_ROWS && !SERIAL.test(ids[last])) {
    warnings.push(
      `${place(last)}: kept this row, but ${sum} is the sum of the rest. If it is a total, delete it.`,
    );
  }
  const summary = ids.findIndex((id) => isTotalLabel(id) || AVERAGE.test(id));
  if (summary >= 0 && !(isTotal && summary === last)) {
    warnings.push(
      `${place(summary)}: kept the row ${quote(ids[summary])}. If it sums up other rows, delete it.`,
    );
  }
  return isTotal;
}

function endsInSum(numbers: readonly string[], tolerance: number): boolean {
  const total = approximate(numbers[numbers.length - 1]);
  let sum = 0;
  for (let index = 0; index < numbers.length - 1 && sum <= 2 * total; index++) {
    sum += approximate(numbers[index]);
  }
  return total > 0 && Math.abs(sum - total) <= tolerance * total;
}

function approximate(number: string): number {
  const [above, below = 1] = number.split("/");
  return Number(above) / Number(below);
}
