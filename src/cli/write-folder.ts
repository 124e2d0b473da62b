/** The folder of `--split`. It holds this run's lists and nothing else, or is left as it was. */

import * as fs from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { quote, TruebidError } from "../errors.js";
import type { JobList } from "../formats/write/job-lists.js";
import { cannot, ioFailure } from "./io-errors.js";
import { tell } from "./output.js";
import { withSignalsHeld } from "./write-whole.js";

/** An old list left among the new would run its jobs twice, and truebid deletes no one's files. */
export function checkFolder(path: string, otherOutputs: readonly (string | undefined)[]): void {
  try {
    if (path === "" || path === "-")
      throw cannot("write", `"${path}"`, "--split needs a folder. Name one.");
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isDirectory())
      throw cannot("write", path, "it is not a folder. Name a new or empty folder.");
    if (existing && fs.readdirSync(path).length > 0) {
      throw cannot("write", path, "the folder is not empty. Empty it, or name a new one.");
    }
    fs.accessSync(nearestExisting(resolve(path)), fs.constants.W_OK);
  } catch (error) {
    throw ioFailure("write", path, error);
  }
  const inside = otherOutputs.find(
    (file) => file !== undefined && (resolve(file) + sep).startsWith(resolve(path) + sep),
  );
  if (inside === undefined) return;
  throw new TruebidError(
    "invalid-option",
    `--split: ${path} is for the lists alone. Write ${inside} elsewhere.`,
  );
}

function nearestExisting(path: string): string {
  return fs.existsSync(path) ? path : nearestExisting(dirname(path));
}

export async function writeFolder(path: string, lists: readonly JobList[]): Promise<void> {
  await withSignalsHeld(() => {
    const made: string[] = [];
    try {
      const created = fs.mkdirSync(path, { recursive: true });
      if (created !== undefined) made.push(created);
      for (const { fileName, text } of lists) {
        const file = fs.openSync(join(path, fileName), "wx");
        made.push(join(path, fileName));
        try {
          fs.writeFileSync(file, text);
        } finally {
          fs.closeSync(file);
        }
      }
    } catch (error) {
      for (const entry of made) fs.rmSync(entry, { recursive: true, force: true });
      throw ioFailure("write", path, error);
    }
  });
  const renamed = lists.filter(({ machine, fileName }) => !fileName.startsWith(`${machine}.`));
  for (const { machine, fileName } of renamed)
    tell("note", `The jobs of ${quote(machine)} are in ${fileName}.`);
}
