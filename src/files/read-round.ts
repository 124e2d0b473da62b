/** The one reader of input files. It uses no Node API, so the command and the page share it. */

import { quote, suggest, TruebidError } from "../errors.js";
import { decodeText, encodingNamed } from "../formats/read/decode.js";
import { READ_FLAGS, type ReadOptions } from "../formats/read/flags.js";
import type { InputFile, Reading } from "../formats/read/input.js";
import { jobsLayout } from "../formats/read/jobs.js";
import { type Json, parseJson } from "../formats/read/json.js";
import { checkFileSize } from "../formats/read/limits.js";
import {
  isJson,
  isWorkbook,
  needsSecondFile,
  openBothSheets,
  openTable,
} from "../formats/read/open.js";
import type { Table } from "../formats/read/table.js";
import { type AnyRound, KINDS } from "../kinds/registry.js";
import type { Fields } from "../model/fields.js";
import { readJsonRound } from "./json-round.js";

interface ReadResult {
  /** Plain data, with every number as a string that keeps its digits. */
  readonly round: AnyRound;
  /** What was skipped, renamed or assumed. */
  readonly warnings: string[];
}

/** Takes a JSON round or a workbook of two sheets; or a file of jobs and a file of machines. */
export async function readRound(
  files: readonly InputFile[],
  options: ReadOptions = {},
  settings: Fields = {},
): Promise<ReadResult> {
  checkOptions(options);
  if (files.length < 1 || files.length > 2) {
    const problem = `Got ${files.length} files. Give one round, or a file of jobs and a file of machines.`;
    throw new TruebidError("invalid-file", problem);
  }
  for (const { name, bytes } of files) checkFileSize(name, bytes.length);
  const reading: Reading = { options, warnings: [] };
  const opened = await (files.length === 1 ? openOne(files[0], reading) : openTwo(files, reading));
  const round =
    typeof opened === "string"
      ? readJsonRound(files[0].name, opened, settings)
      : await roundFromTables(opened, settings, reading);
  // A short file is scanned twice, once for its layout, and may say the same thing each time.
  return { round, warnings: [...new Set(reading.warnings)] };
}

/** Any JSON file, with each number as a string that keeps every digit. */
export function readJsonFile(file: InputFile): Json {
  checkFileSize(file.name, file.bytes.length);
  return parseJson(file.name, decodeText(file, { options: {}, warnings: [] }));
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

async function roundFromTables(
  [jobs, machines]: readonly Table[],
  settings: Fields,
  reading: Reading,
): Promise<AnyRound> {
  const tables = { jobs: jobsLayout(jobs, reading), machines, settings };
  const readers = await Promise.all(KINDS.map((kind) => kind.loadReader()));
  const reader = readers.findLast(({ recognises }) => recognises(tables, reading)) ?? readers[0];
  return reader.read(tables, reading);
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
