/** The runtime log of parallel_tests: path:seconds on each line. */

import type { Reading } from "../input.js";
import type { Table } from "../table.js";
import { firstLines, linesOf } from "../text/lines.js";
import { SECOND } from "../values/units.js";
import { badLine, latest, type Timing, timingTable } from "./timings.js";

const ENTRY = /^(.+): ?(\d+(?:\.\d+)?(?:e-?\d+)?)$/;

export function runtimeLogTable(name: string, text: string, reading: Reading): Table | undefined {
  const lines = firstLines(text).filter((line) => !line.text.startsWith("#"));
  const paths = lines.map((line) => ENTRY.exec(line.text)?.[1] ?? "");
  // In `a,1:30` and `a 1:30` the colon belongs to a duration, and in `a.rb:12,5` to an id.
  const isPath = (path: string): boolean =>
    /\p{L}/u.test(path) && !/(?:^|[\s,;|"-])[\d:]+$|\t/.test(path);
  if (!isPath(paths[0] ?? "") || paths.filter(isPath).length * 2 <= paths.length) return undefined;
  function* entries(): Generator<Timing> {
    for (const { number, text: line } of linesOf(text)) {
      if (line.startsWith("#")) continue;
      const [, id, time] = ENTRY.exec(line) ?? [];
      if (id === undefined) throw badLine(name, number, line, "a path, a colon and seconds");
      yield { line: number, id: id.trim(), time };
    }
  }
  return timingTable(name, "a log of path:seconds", SECOND, () => latest(name, entries(), reading));
}
