/** The one reader of input files. It uses no Node API, so the command and the page share it. */

import { errorAt, quote, suggest, TruebidError } from "../errors.js";
import { READ_FLAGS, type ReadOptions } from "../formats/read/flags.js";
import type { InputFile, TableSource } from "../formats/read/input.js";
import { type Json, parseJson } from "../formats/read/json.js";
import { checkFileSize } from "../formats/read/limits.js";
import { decodeText } from "../formats/read/text/decode.js";
import type { RoundByKind } from "../kinds/by-kind.js";
import { type AnyRound, KINDS, kindOf } from "../kinds/registry.js";
import { type Fields, rejectUnknownKeys } from "../model/fields.js";
import { readJsonRound } from "./json-round.js";
import { openRound, startReading, warningsOf } from "./open-round.js";
import { inputFiles, type RoundFile } from "./round-file.js";

/** A round that was read from files. */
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
 * @param files - A JSON round, or a workbook of two sheets; or one or more files of jobs, and then
 * a file of machines. Each is its bytes or its text, alone or with a `name` for messages.
 * @param options - What the files leave open, such as `sizeColumn` or `decimal`: the command's
 * reading flags, in camel case. With `kind`, a key of `RoundByKind`, the round has that type, and
 * files of another kind are refused. A type argument alone checks nothing.
 * @param settings - Fields to add to a round that is read from tables, such as `reserve`.
 * A `deadline` makes the tables a tender's. A JSON round comes back as it is written.
 * @returns The round, ready to be cleared, and the warnings.
 * @throws {TruebidError} With the file, row and column in its message. The code is
 * `ambiguous-input` or `duplicate-id` where an option would settle it, `invalid-file`,
 * `invalid-number`, `invalid-round`, `no-jobs` or `no-machines` for a fault in a file,
 * `invalid-option` for one in `options`, and `limit-exceeded` past a limit.
 * @example
 * ```ts
 * import { clear } from "truebid";
 * import { readRound } from "truebid/files";
 *
 * const jobs = { name: "jobs.csv", text: "job,size\nrender,3\nencode,2" };
 * const machines = "machine,bid\nnorth,1\nsouth,2";
 * const { round, warnings } = await readRound([jobs, machines], { kind: "related" });
 * for (const warning of warnings) console.warn(warning);
 * const result = clear(round);
 * ```
 */
export function readRound<Name extends keyof RoundByKind>(
  files: readonly RoundFile[],
  options: ReadOptions & { readonly kind: Name },
  settings?: Fields,
): Promise<ReadResult<RoundByKind[Name]>>;
export function readRound<Kind extends AnyRound = AnyRound>(
  files: readonly RoundFile[],
  options?: ReadOptions & { readonly kind?: keyof RoundByKind },
  settings?: Fields,
): Promise<ReadResult<Kind>>;
export async function readRound(
  files: readonly RoundFile[],
  given: ReadOptions & { readonly kind?: string } = {},
  settings: Fields = {},
): Promise<ReadResult> {
  const { kind, ...options } = given ?? {};
  rejectUnknownKeys({ ...given }, ["kind", ...READ_FLAGS.map(({ key }) => key)], ["options"]);
  const names: string[] = KINDS.map(({ name }) => name);
  if (kind !== undefined && !names.includes(kind)) {
    const problem = `${quote(kind)} is not a kind of round. ${suggest(String(kind), names)}`;
    throw errorAt("invalid-option", ["options", "kind"], problem);
  }
  const read = await readRoundWithSources(files, options, settings);
  const round = read.sources.length > 0 ? { ...settings, ...read.round } : read.round;
  const found = kindOf(round);
  const holds = `The files hold a round of the kind "${found.name}" (${found.rounds})`;
  if (kind !== undefined && found.name !== kind) {
    const remedy = "Tables are read as a tender if, and only if, the settings have a deadline.";
    throw new TruebidError("invalid-round", `${holds}, and not "${kind}". ${remedy}`);
  }
  if (settings.deadline != null && found.name !== "tender")
    read.warnings.push(`${holds}. A deadline does not make it a tender.`);
  return { round, warnings: read.warnings };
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
