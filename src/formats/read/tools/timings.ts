/** What the adapters for tools share. */

import { quote, refusal } from "../../../errors.js";
import type { Reading } from "../input.js";
import type { Row, Table } from "../table.js";
import { checkLimit } from "../tables/entries.js";
import type { TimeUnit } from "../values/units.js";

export interface Timing {
  readonly line: number;
  readonly id: string;
  readonly time: string;
}

/** A table of names and times. `load` runs once, when the first row is asked for. */
export function timingTable(
  name: string,
  origin: string,
  unit: TimeUnit,
  load: () => Iterable<Timing>,
): Table {
  let rows: Row[] | undefined;
  const toRow = ({ line, id, time }: Timing): Row => ({ number: line, cells: [id, time] });
  return {
    name,
    form: "records",
    headings: ["name", "time"],
    origin,
    byTool: true,
    units: { time: unit },
    repeatsIds: true,
    rows: () => (rows ??= Array.from(load(), toRow)),
  };
}

/** A log that is appended to on every run: the last entry for a name stands. */
export function latest<Entry extends Timing>(
  name: string,
  entries: Iterable<Entry>,
  { warnings }: Reading,
): Entry[] {
  const byId = new Map<string, Entry>();
  let count = 0;
  for (const entry of entries) {
    checkLimit({ name }, "jobs", byId.set(entry.id, entry).size);
    count++;
  }
  if (count > byId.size) {
    warnings.push(
      `${name}: skipped ${count - byId.size} of ${count} entries, which later ones replace.`,
    );
  }
  return [...byId.values()];
}

export function badLine(name: string, number: number, line: string, form: string): Error {
  const problem = `${quote(line)} is not ${form}. Correct it, or delete the line.`;
  return refusal("invalid-file", `${name}, line ${number}`, problem);
}
