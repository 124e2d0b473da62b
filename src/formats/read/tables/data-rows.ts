import { quote, refusal } from "../../../errors.js";
import type { Reading } from "../input.js";
import { quoteRow, type Row, rowPlace, textAt, textsOf } from "../table.js";
import { looksNumeric } from "../values/spelling.js";
import { cellPlace, hasNumber, type Layout } from "./layout.js";

/** The rows of data. Comments and repeats of the header are skipped, with a warning. */
export function* dataRows(layout: Layout, reading: Reading): Generator<Row> {
  const { table, firstRow, width } = layout;
  const isDelimited = table.form !== "sheet" && table.form !== "records";
  const firstUnnamed = layout.headings.findLastIndex(Boolean) + 1 || width;
  let firstSkipped: Row | undefined;
  let skipped = 0;
  for (const row of table.rows()) {
    if (row.number < firstRow) continue;
    if (table.form !== "records" && (isComment(row) || repeatsHeader(row, layout))) {
      firstSkipped ??= row;
      skipped++;
      continue;
    }
    if (row.cells.length > width && isDelimited) rejectOverflow(row, layout);
    if (table.form === "," && firstUnnamed < width) rejectSpill(row, layout, firstUnnamed);
    yield row;
  }
  if (!firstSkipped) return;
  const more = skipped > 1 ? `, and ${skipped - 1} more of either` : "";
  reading.warnings.push(
    `${rowPlace(table, firstSkipped.number)}: skipped ${quoteRow(firstSkipped)} as a comment or a repeat of the header${more}.`,
  );
}

function isComment(row: Row): boolean {
  const [first] = row.cells;
  return typeof first === "string" && first.startsWith("# ") && !hasNumber(row);
}

function repeatsHeader(row: Row, { headings }: Layout): boolean {
  return (
    headings.length > 0 &&
    headings.every((heading, column) => heading === (row.cells[column] ?? ""))
  );
}

/** An unquoted `1,234` spills into the next cell, and would be read as 1. */
function rejectOverflow(row: Row, { table, width, headings, sample }: Layout): void {
  const isPadded = row.cells.every((cell, column) => column < width || cell === "");
  const isUsual =
    sample.length > 1 && sample.every(({ cells }) => cells.length >= row.cells.length);
  if (isPadded && (isUsual || table.form !== "," || !hasSplitNumber(row))) return;
  const problem =
    `${quote(row.cells.join(table.form))} has ${row.cells.length} cells, but ` +
    `${headings.length > 0 ? "the header has" : "other rows have"} ${width}. ` +
    `Put double quotes round any number or name that holds a ${quote(table.form)}.`;
  throw refusal("invalid-file", rowPlace(table, row.number), problem);
}

/** The same slip, hidden by a header that ends in a comma. */
function rejectSpill(row: Row, layout: Layout, column: number): void {
  const [before, after] = [textAt(row, column - 1), textAt(row, column)];
  if (!/^\d+$/.test(before) || !/^\d[\d.]*$/.test(after)) return;
  const problem =
    `${quote(`${before},${after}`)} could be one number or two. ` +
    "Put double quotes round it, or give this column a heading.";
  throw refusal("ambiguous-input", cellPlace(layout, row.number, column), problem);
}

function hasSplitNumber(row: Row): boolean {
  const texts = textsOf(row);
  return texts.some((text, column) => /^\d/.test(texts[column + 1] ?? "") && looksNumeric(text));
}
