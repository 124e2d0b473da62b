/** The one reader of input files. It uses no Node API, so the command and the page share it. */

import { READ_FLAGS, type ReadOptions } from "../formats/read/flags.js";
import type { InputFile, TableSource } from "../formats/read/input.js";
import { type Json, parseJson } from "../formats/read/json.js";
import { checkFileSize } from "../formats/read/limits.js";
import { decodeText } from "../formats/read/text/decode.js";
import type { AnyRound } from "../kinds/registry.js";
import { type Fields, rejectUnknownKeys } from "../model/fields.js";
import { readJsonRound } from "./json-round.js";
import { openRound, startReading, warningsOf } from "./open-round.js";
import { inputFiles, type RoundFile } from "./round-file.js";

export interface ReadResult<Kind extends AnyRound = AnyRound> {
  /** Plain data, with every number as a string that keeps its digits. */
  readonly round: Kind;
  /** What was skipped, renamed, converted or assumed. Show these to whoever gave the files. */
  readonly warnings: string[];
}

/**
 * Reads a round as the command does: from CSV, workbooks, JSON, and the timing files of test
 * runners and schedulers. It tells the format from the content, and opens no file itself.
 *
 * @typeParam Kind - The kind that you expect: `Round`, `Tender` or `TwoValueRound`. Clearing refuses another.
 * @param files - A JSON round, or a workbook of two sheets; or one or more files of jobs, and then
 * a file of machines. Each is its bytes or its text, alone or with a `name` for messages.
 * @param options - What the files leave open, such as `sizeColumn` or `decimal`: the command's
 * reading flags, in camel case.
 * @param settings - Fields to add to a round that is read from tables, such as `reserve`.
 * A `deadline` makes the tables a tender's. A JSON round comes back as it is written.
 * @returns The round, ready to be cleared, and the warnings.
 * @throws {TruebidError} With the file, row and column in its message. The code is
 * `ambiguous-input` or `duplicate-id` where an option would settle it, `invalid-file`,
 * `invalid-number`, `invalid-round`, `no-jobs` or `no-machines` for a fault in a file,
 * `invalid-option` for one in `options`, and `limit-exceeded` past a limit.
 * @example
 * ```ts
 * import { clear, type Round } from "truebid";
 * import { readRound } from "truebid/files";
 *
 * const { round, warnings } = await readRound<Round>([
 *   { name: "junit.xml", bytes: readFileSync("junit.xml") },
 *   "machine,bid\nnorth,1\nsouth,2",
 * ]);
 * for (const warning of warnings) console.warn(warning);
 * const result = clear(round);
 * ```
 */
export async function readRound<Kind extends AnyRound = AnyRound>(
  files: readonly RoundFile[],
  options: ReadOptions = {},
  settings: Fields = {},
): Promise<ReadResult<Kind>> {
  rejectUnknownKeys(
    { ...options },
    READ_FLAGS.map(({ key }) => key),
    ["options"],
  );
  const { round, warnings, sources } = await readRoundWithSources(files, options, settings);
  return { round: (sources.length > 0 ? { ...settings, ...round } : round) as Kind, warnings };
}

/** Also says what was read from each table. A JSON round has no sources. */
export async function readRoundWithSources(
  files: readonly RoundFile[],
  options: ReadOptions,
  settings: Fields,
): Promise<ReadResult & { readonly sources: readonly TableSource[] }> {
  const reading = startReading(options);
  const opened = await openRound(inputFiles(files), settings, reading);
  const round =
    "text" in opened
      ? readJsonRound(opened.name, opened.text, settings)
      : opened.reader.read(opened.tables, reading);
  return { round, warnings: warningsOf(reading), sources: reading.sources };
}

/** Any JSON file, with each number as a string that keeps every digit. */
export function readJsonFile(file: InputFile): Json {
  checkFileSize(file.name, file.bytes.length);
  return parseJson(file.name, decodeText(file, startReading({})));
}
