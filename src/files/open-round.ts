/** From files to the text of a JSON round, or to tables and the kind that reads them. */

import { quote, suggest, TruebidError } from "../errors.js";
import { READ_FLAGS, type ReadOptions } from "../formats/read/flags.js";
import type { InputFile, Reading } from "../formats/read/input.js";
import { jobsLayout } from "../formats/read/jobs/jobs.js";
import { checkFileSize } from "../formats/read/limits.js";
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

export function startReading(files: readonly InputFile[], options: ReadOptions): Reading {
  checkOptions(options);
  for (const { name, bytes } of files) checkFileSize(name, bytes.length);
  return { options, warnings: [] };
}

/** A short file is scanned twice, once for its layout, and may say the same thing each time. */
export function warningsOf({ warnings }: Reading): string[] {
  return [...new Set(warnings)];
}

export async function openRound(
  files: readonly InputFile[],
  settings: Fields,
  reading: Reading,
): Promise<OpenRound> {
  if (files.length < 1 || files.length > 2) {
    const problem = `Got ${files.length} files. Give one round, or a file of jobs and a file of machines.`;
    throw new TruebidError("invalid-file", problem);
  }
  const opened = await (files.length === 1 ? openOne(files[0], reading) : openTwo(files, reading));
  if (typeof opened === "string") return { name: files[0].name, text: opened };
  const tables = { jobs: jobsLayout(opened[0], reading), machines: opened[1], settings };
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

async function openTwo(files: readonly InputFile[], reading: Reading): Promise<Table[]> {
  return [
    await openTable(files[0], "jobs", reading),
    await openTable(files[1], "machines", reading),
  ];
}

function checkOptions(options: ReadOptions): void {
  for (const { flag, key, choices } of READ_FLAGS) {
    const value = options[key];
    if (!choices || value === undefined || choices.includes(String(value))) continue;
    const problem = `${flag}: ${quote(value)} is not known. ${suggest(String(value), choices)}`;
    throw new TruebidError("invalid-option", problem);
  }
  if (options.encoding !== undefined) encodingNamed(options.encoding);
  if (options.bidColumn !== undefined && options.speedColumn !== undefined) {
    const problem = "--bid-column and --speed-column exclude each other. Keep one: bid = 1/speed.";
    throw new TruebidError("invalid-option", problem);
  }
}
