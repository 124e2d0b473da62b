/** Finds how a text table is delimited. */

import { TruebidError } from "../../../errors.js";
import type { ReadOptions } from "../flags.js";
import { lineAt } from "../input.js";
import { type Delimiter, filledCells, headOf, type Row, type Table, textAt } from "../table.js";
import { isUnit, namesAny, ROLES, VALUE_ROLES } from "../tables/headings.js";
import { looksNumeric, plainDecimal } from "../values/spelling.js";
import { ruledTable, spacedTable } from "./aligned.js";
import { delimitedRows } from "./delimited.js";
import { SAMPLE_LENGTH } from "./lines.js";

/** In order of preference: `a;12,5` has a semicolon and a decimal comma. */
const DELIMITERS: readonly Delimiter[] = ["\t", ";", "|", ","];
const SEP_LINE = /^"?sep=([,;\t|])"?[,;\t ]*(?=[\r\n])/i;

export function csvTable(name: string, text: string, options: ReadOptions): Table {
  const declared = SEP_LINE.exec(text);
  const body = declared ? text.slice(declared[0].length) : text;
  const found =
    (declared?.[1] as Delimiter | undefined) ?? findForm(body.slice(0, SAMPLE_LENGTH), options);
  const aligned =
    !declared && (ruledTable(name, text) ?? spacedTable(name, text, found !== undefined));
  if (aligned) return aligned;
  const form = found ?? ",";
  const rows: Table["rows"] = () => delimitedRows(name, body, form === "lines" ? undefined : form);
  return { name, form, lastRow: lineAt(body, body.trimEnd().length), rows };
}

function findForm(sample: string, options: ReadOptions): Delimiter | "lines" | undefined {
  const lines = sampleRows(sample);
  if (isOneColumn(lines, options)) return "lines";
  const scores = DELIMITERS.map((delimiter) => score(sampleRows(sample, delimiter), options));
  const best = Math.max(...scores);
  if (best > 0) return DELIMITERS[scores.indexOf(best)];
  return lines.some((line) => looksNumeric(line.cells[0])) ? "lines" : undefined;
}

/** A wrong delimiter, or the cut at the sample's end, can break a quote: keep the rows before it. */
function sampleRows(sample: string, delimiter?: Delimiter): Row[] {
  function* untilBroken(): Generator<Row> {
    try {
      yield* delimitedRows("", sample, delimiter);
    } catch (error) {
      if (!(error instanceof TruebidError)) throw error;
    }
  }
  return headOf(untilBroken());
}

/** Splitting out a known heading counts most, then splitting out numbers, then splitting at all. */
function score(rows: readonly Row[], options: ReadOptions): number {
  const split = rows.filter((row) => row.cells.length > 1);
  const withNumbers = split.filter((row) => row.cells.some(looksNumeric));
  const isHeader = (row: Row): boolean =>
    filledCells(row).length > 1 && !row.cells.some(looksNumeric) && namesAny(row, ROLES, options);
  const headed = split.length * 2 >= rows.length && split.some(isHeader);
  return (headed ? 1_000_000 : 0) + withNumbers.length * 1_000 + split.length;
}

/** Whether the commas of lines such as `12,5` lie inside numbers. If in doubt, they do not. */
function isOneColumn(lines: readonly Row[], options: ReadOptions): boolean {
  const first = lines.findIndex((line) => looksNumeric(line.cells[0]));
  if (first < 0) return false;
  const above = lines[first - 1];
  if (above && isOneHeading(above, options)) {
    return !lines.some((line) => line.number > above.number && /[;\t|]/.test(textAt(line, 0)));
  }
  if (lines.slice(0, first).some((line) => /[,;\t|]/.test(textAt(line, 0)))) return false;
  const body = lines.slice(first).map((line) => textAt(line, 0));
  if (!body.every(looksNumeric)) return false;
  if (body.some((line) => !line.includes(","))) return true;
  const { decimal } = options;
  if (VALUE_ROLES.some((role) => options[role.key] === "2")) return false;
  return decimal !== undefined && body.every((line) => plainDecimal(line, decimal) !== undefined);
}

/** `size` is one heading, and so is `time, s`. */
function isOneHeading(line: Row, options: ReadOptions): boolean {
  const [heading, unit, ...rest] = textAt(line, 0).split(", ");
  if (/[,;\t|]/.test(heading) || rest.length > 0 || !isUnit(unit ?? "")) return false;
  return namesAny({ ...line, cells: [heading] }, VALUE_ROLES, options);
}
