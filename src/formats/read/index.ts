/** The one reader of input files. It uses no Node API, so the command and the page share it. */

import { quote, suggest, TruebidError } from "../../errors.js";
import type { Round } from "../../kinds/related/engine/round.js";
import type { TwoValueRound } from "../../kinds/two-value/round.js";
import { decodeText, encodingNamed } from "./decode.js";
import { READ_FLAGS, type ReadOptions } from "./flags.js";
import type { InputFile, Reading } from "./input.js";
import { type Json, parseJson } from "./json.js";
import { readJsonRound } from "./json-round.js";
import { checkFileSize } from "./limits.js";
import { isJson, isWorkbook, needsSecondFile, openBothSheets, openTable } from "./open.js";
import { roundFromTables } from "./tables.js";

interface ReadResult {
  /** Plain data, with every number as a string that keeps its digits. */
  readonly round: Round | TwoValueRound;
  /** What was skipped, renamed or assumed. */
  readonly warnings: string[];
}

/** Takes a JSON round or a workbook of two sheets; or a file of jobs and a file of machines. */
export async function readRound(
  files: readonly InputFile[],
  options: ReadOptions = {},
): Promise<ReadResult> {
  checkOptions(options);
  if (files.length < 1 || files.length > 2) {
    const problem = `Got ${files.length} files. Give one round, or a file of jobs and a file of machines.`;
    throw new TruebidError("invalid-file", problem);
  }
  for (const { name, bytes } of files) checkFileSize(name, bytes.length);
  const reading: Reading = { options, warnings: [] };
  const round = await (files.length === 1 ? readOne(files[0], reading) : readTwo(files, reading));
  // A short file is scanned twice, once for its layout, and may say the same thing each time.
  return { round, warnings: [...new Set(reading.warnings)] };
}

/** Any JSON file, with each number as a string that keeps every digit. */
export function readJsonFile(file: InputFile): Json {
  checkFileSize(file.name, file.bytes.length);
  return parseJson(file.name, decodeText(file, { options: {}, warnings: [] }));
}

async function readOne(file: InputFile, reading: Reading): Promise<Round | TwoValueRound> {
  if (isWorkbook(file)) {
    const [jobs, machines] = await openBothSheets(file, reading);
    return roundFromTables(jobs, machines, reading);
  }
  const text = decodeText(file, reading);
  if (!isJson(file.name, text) && !/\.json$/i.test(file.name)) {
    throw needsSecondFile(file.name, "is not a JSON round or a workbook");
  }
  return readJsonRound(file.name, text);
}

async function readTwo(
  files: readonly InputFile[],
  reading: Reading,
): Promise<Round | TwoValueRound> {
  const jobs = await openTable(files[0], "jobs", reading);
  const machines = await openTable(files[1], "machines", reading);
  return roundFromTables(jobs, machines, reading);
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
