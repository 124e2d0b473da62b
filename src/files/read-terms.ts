/** The public side of a round, for one whose prices or bids are to come in sealed. */

import { refusal } from "../errors.js";
import type { ReadOptions } from "../formats/read/flags.js";
import type { Reading } from "../formats/read/input.js";
import { parseJson } from "../formats/read/json.js";
import type { TermsReader } from "../formats/read/table-reader.js";
import { isAmount } from "../formats/read/values/spelling.js";
import { kindOf } from "../kinds/registry.js";
import { type Fields, isFields, readIds } from "../model/fields.js";
import { checkJsonRound } from "./json-round.js";
import { openRound, startReading, warningsOf } from "./open-round.js";
import { inputFiles, type RoundFile } from "./round-file.js";

/** A round with its settings. Each machine has an id, and no field that is private. */
export interface Terms extends Fields {
  readonly jobs: readonly unknown[];
  readonly machines: readonly (Fields & { readonly id: string })[];
}

/**
 * Takes the same files as `readRound`. Prices and bids are dropped with a warning, unread.
 * The settings override those of a JSON round, and a deadline among them makes it a tender.
 */
export async function readTerms(
  given: readonly RoundFile[],
  options: ReadOptions = {},
  settings: Fields = {},
): Promise<{ readonly terms: Terms; readonly warnings: string[] }> {
  const reading = startReading(options);
  const files = inputFiles(given);
  const opened = await openRound(files, settings, reading);
  const round =
    "text" in opened
      ? await jsonTerms(opened.name, opened.text, settings, reading)
      : sealable(opened.reader.terms, files[0].name).read(opened.tables, reading);
  return { terms: { ...round, ...settings } as Terms, warnings: warningsOf(reading) };
}

export function sealable(reader: TermsReader | undefined, name: string): TermsReader {
  if (reader) return reader;
  const problem = "only a tender or a round of bids can be sealed. Give each job one size.";
  throw refusal("not-applicable", name, problem);
}

async function jsonTerms(
  name: string,
  text: string,
  settings: Fields,
  reading: Reading,
): Promise<Fields> {
  const round: unknown = parseJson(name, text);
  if (!isFields(round) || !Array.isArray(round.machines)) {
    return { ...checkJsonRound(name, text, round, settings) };
  }
  const reader = sealable((await kindOf({ ...settings, ...round }).loadReader()).terms, name);
  const { privateFields } = reader;
  const given = round.machines.map((machine): Fields => {
    if (isFields(machine)) return machine;
    return isAmount(String(machine)) ? { [privateFields[0]]: machine } : { id: machine };
  });
  const found = privateFields.filter((key) => given.some((machine) => machine[key] != null));
  if (found.length > 0) reading.warnings.push(reader.dropped(name, found));
  const machines = given.map((machine) =>
    Object.fromEntries(Object.entries(machine).filter(([key]) => !privateFields.includes(key))),
  );
  // The library checks only whole rounds, so each machine gets a stand-in for its report.
  const whole = machines.map((machine) => ({ ...machine, [privateFields[0]]: "1" }));
  checkJsonRound(name, text, { ...round, machines: whole }, settings);
  const ids = readIds(machines, "machines");
  return { ...round, machines: machines.map((machine, row) => ({ ...machine, id: ids[row] })) };
}
