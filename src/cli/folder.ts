/** A folder of timing files stands for the files in it. */

import { readdirSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { cannot, ioFailure } from "./io-errors.js";
import { tell } from "./output.js";

const REPORT = /\.xml$/i;
const TIMINGS = /\.(?:json|jsonl|ndjson|csv|tsv|psv|txt|log|swf|xlsx|ninja_log|test_durations)$/i;

/**
 * The path itself, unless it is a folder. Maven leaves text beside its XML, so where there is XML
 * nothing else counts. `others` are the run's other inputs, which may lie in the folder too.
 */
export function filesAt(
  path: string,
  others: readonly string[],
  outputs: readonly string[],
): string[] {
  let all: string[];
  try {
    if (path === "-" || !statSync(path).isDirectory()) return [path];
    const taken = others.map((other) => resolve(other));
    all = filesBelow(path).filter((file) => !taken.includes(resolve(file)));
  } catch (error) {
    throw ioFailure("read", path, error);
  }
  const wanted = all.some((file) => REPORT.test(file)) ? REPORT : TIMINGS;
  const inside = outputs.find(
    (file) => wanted.test(file) && resolve(file).startsWith(resolve(path) + sep),
  );
  if (inside !== undefined) {
    throw cannot(
      "write",
      inside,
      `it would count among the timing files of ${path}. Choose another place.`,
    );
  }
  const files = all.filter((file) => wanted.test(file));
  if (files.length === 0)
    throw cannot("read", path, "the folder has no timing files. Name the files.");
  const skipped = all.filter((file) => !wanted.test(file));
  if (skipped.length > 0) {
    const more = skipped.length > 1 ? ` and ${skipped.length - 1} more` : "";
    tell(
      "warning",
      `${path}: read ${files.length} of its ${all.length} files, and skipped ${skipped[0]}${more}.`,
    );
  }
  return files;
}

/** In the order of their names' code units, on every system. Links to folders are not followed. */
function filesBelow(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") || /^\.(?:ninja_log|test_durations)$/.test(name))
    .sort((one, other) => (one.name < other.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return filesBelow(path);
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? [path] : [];
  });
}
