/** From files to the text of a JSON round, or to tables and the kind that reads them. */

import { quote, suggest, TruebidError } from "../errors.js";
import { READ_FLAGS, type ReadOptions } from "../formats/read/flags.js";
import type { InputFile, Reading } from "../formats/read/input.js";
import { jobsLayouts } from "../formats/read/jobs/jobs.js";
import {
  isJson,
  isWorkbook,
  needsSecondFile,
  openBothSheets,
  openTable,
} from "../formats/read/open.js";
import type { Table } from "../formats/read/table.js";
import type { RoundTables, TableReader } from "../formats/read/table-reader.js";
import { decodeText, encodingNamed } from "../formats/read/text/decode.js";
import { type AnyRound, KINDS } from "../kinds/registry.js";
import type { Fields } from "../model/fields.js";

type OpenRound =
  | { readonly name: string; readonly text: string }
  | { readonly tables: RoundTables; readonly reader: TableReader<AnyRound> };

export function startReading(options: ReadOptions): Reading {
  checkOptions(options);
  return { options, warnings: [], sources: [] };
}

const MOST_WARNINGS = 30;

/** A short file is scanned twice, once for its layout, and may say the same thing each time. */
export function warningsOf({ warnings }: Reading): string[] {
  const distinct = [...new Set(warnings)];
  if (distinct.length <= MOST_WARNINGS) return distinct;
  // Each of a thousand reports may have its own, so the first of each kind goes first.
  const kindOf = (warning: string): string =>
    warning
      .slice(warning.indexOf(": "))
      .replace(/"[^"]*"|[\d.]+/g, "")
      .slice(0, 24);
  const kinds = new Set<string>();
  const shown = distinct.filter(
    (warning) => !kinds.has(kindOf(warning)) && kinds.add(kindOf(warning)),
  );
  return [...shown, `Left out ${distinct.length - shown.length} more warnings of the same kinds.`];
}

export async function openRound(
  files: readonly InputFile[],
  settings: Fields,
  reading: Reading,
): Promise<OpenRound> {
  if (files.length === 0) {
    const problem = "Got no files. Give one round, or a file of jobs and a file of machines.";
    throw new TruebidError("invalid-file", problem);
  }
  const opened = await (files.length === 1 ? openOne(files[0], reading) : openEach(files, reading));
  if (typeof opened === "string") return { name: files[0].name, text: opened };
  const jobs = jobsLayouts(opened.slice(0, -1), reading);
  const tables = { jobs, machines: opened[opened.length - 1], settings };
  const readers = await Promise.all(KINDS.map((kind) => kind.loadReader()));
  const reader = readers.findLast(({ recognises }) => recognises(tables, reading)) ?? readers[0];
  return { tables, reader };
}

/** The two tables of a workbook, or the text of a JSON round. */
async function openOne(file: InputFile, reading: Reading): Promise<Table[] | string> {
  if (isWorkbook(file)) return openBothSheets(file, reading);
  const text = decodeText(file, reading);
  if (!isJson(file.name, text) && !/\.json$/i.test(file.name)) {
    throw needsSecondFile(file.name, "is not a JSON round or a workbook");
  }
  return text;
}

/** The last file has the machines. Among several reports, one with no tests is passed over. */
async function openEach(files: readonly InputFile[], reading: Reading): Promise<Table[]> {
  const tables: Table[] = [];
  for (const file of files.slice(0, -1)) tables.push(await openTable(file, "jobs", reading));
  const filled = tables.filter(({ records }) => records !== 0);
  const empty = filled.length > 0 ? tables.filter(({ records }) => records === 0) : [];
  for (const { name } of empty) reading.warnings.push(`${name}: skipped, since it has no jobs.`);
  const machines = await openTable(files[files.length - 1], "machines", reading);
  return [...(filled.length > 0 ? filled : tables), machines];
}

function checkOptions(options: ReadOptions): void {
  for (const { flag, key, choices, value: takesText } of READ_FLAGS) {
    const value = options[key];
    if (takesText && value !== undefined && typeof value !== "string") {
      throw new TruebidError(
        "invalid-option",
        `${key}: ${quote(value)} is not text. Give a string.`,
      );
    }
    if (!choices || value === undefined || choices.includes(String(value))) continue;
    const problem = `${flag}: ${quote(value)} is not known. ${suggest(String(value), choices)}`;
    throw new TruebidError("invalid-option", problem);
  }
  if (options.encoding !== undefined) encodingNamed(options.encoding);
  if ([options.bidColumn, options.speedColumn].every((column = "none") => column !== "none")) {
    const problem = "--bid-column and --speed-column exclude each other. Keep one: bid = 1/speed.";
    throw new TruebidError("invalid-option", problem);
  }
}
