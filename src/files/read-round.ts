/** The one reader of input files. It uses no Node API, so the command and the page share it. */

import type { ReadOptions } from "../formats/read/flags.js";
import type { InputFile } from "../formats/read/input.js";
import { type Json, parseJson } from "../formats/read/json.js";
import { checkFileSize } from "../formats/read/limits.js";
import { decodeText } from "../formats/read/text/decode.js";
import type { AnyRound } from "../kinds/registry.js";
import type { Fields } from "../model/fields.js";
import { readJsonRound } from "./json-round.js";
import { openRound, startReading, warningsOf } from "./open-round.js";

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
  const reading = startReading(files, options);
  const opened = await openRound(files, settings, reading);
  const round =
    "text" in opened
      ? readJsonRound(opened.name, opened.text, settings)
      : opened.reader.read(opened.tables, reading);
  return { round, warnings: warningsOf(reading) };
}

/** Any JSON file, with each number as a string that keeps every digit. */
export function readJsonFile(file: InputFile): Json {
  checkFileSize(file.name, file.bytes.length);
  return parseJson(file.name, decodeText(file, { options: {}, warnings: [] }));
}
