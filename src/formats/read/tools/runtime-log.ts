/** The runtime log of parallel_tests: path:seconds on each line. People write lists much like it. */

import type { Reading } from "../input.js";
import type { Row, Table } from "../table.js";
import { firstLines, linesOf } from "../text/lines.js";
import { SECOND } from "../values/units.js";
import { badLine, latest, type Timing, timingTable } from "./timings.js";

const ENTRY = /^(.+): ?(\d+(?:\.\d+)?(?:e-?\d+)?)$/;
/** The tool names files, and puts no space after the colon. */
const AS_LOGGED = /(?:[/\\].*|\.\p{L}\w*):\d[^:]*$/u;
const SURELY_LOGGED = /^[^\s,;|":]+\.\p{L}\w*:\d+(?:\.\d+)?(?:e-?\d+)?$/u;

/** Prose, dots, `Seed: 7` or `rspec ./a_spec.rb:12`. A path with a bad time is no such line, but a fault. */
function isStray(line: string, id: string | undefined, isNoisy: boolean): boolean {
  if (id === undefined) return !/^[^\s:]+\.\p{L}\w*:[^\s:]*$/u.test(line);
  return (
    /^\s*(?:rspec|at|from) /.test(line) ||
    (!/[/\\]|\.\p{L}/u.test(id) && !/^\w+:\d/.test(line) && (isNoisy || id.includes(" ")))
  );
}

export function runtimeLogTable(name: string, text: string, reading: Reading): Table | undefined {
  if (reading.options.sizeColumn === "none") return undefined;
  const lines = firstLines(text).filter((line) => !line.text.startsWith("#"));
  const paths = lines.map((line) => ENTRY.exec(line.text)?.[1] ?? "");
  // In `a,1:30` and `a 1:30` the colon belongs to a duration, and in `a.rb:12,5` to an id.
  const isPath = (path: string): boolean =>
    /\p{L}/u.test(path) && !/(?:^|[\s,;|"-])[\d:]+$|\t/.test(path);
  // A runner's other output may stand among the entries, and even outnumber them.
  const sure = lines.filter((line) => SURELY_LOGGED.test(line.text)).length;
  const isAmid = sure >= Math.max(Math.min(2, lines.length / 2), lines.length / 5) && sure > 0;
  if (!isAmid && (!isPath(paths[0] ?? "") || paths.filter(isPath).length * 2 <= paths.length))
    return undefined;
  const isLog =
    isAmid || lines.filter((line) => AS_LOGGED.test(line.text)).length * 2 > lines.length;
  const isNoisy = paths.includes("");
  const form = isLog ? "a path, a colon and seconds" : "a name, a colon and a number";
  function* entries(): Generator<Timing> {
    let strays = 0;
    for (const { number, text: line } of linesOf(text)) {
      if (line.trimStart().startsWith("#")) continue;
      const [, id, time] = ENTRY.exec(line) ?? [];
      if (isLog && isStray(line, id, isNoisy)) strays++;
      else if (id === undefined) throw badLine(name, number, line, form);
      else yield { line: number, id: id.trim(), time };
    }
    if (strays > 0)
      reading.warnings.push(`${name}: skipped lines that are not ${form}: ${strays}.`);
  }
  if (isLog) {
    const load = (): Timing[] => latest(name, entries(), reading);
    // No file is called Total, so one that was added by hand can get its warning.
    return { ...timingTable(name, "a log of path:seconds", SECOND, load), byTool: false };
  }
  function* rows(): Generator<Row> {
    for (const { line, id, time } of entries()) yield { number: line, cells: [id, time] };
  }
  return { name, form: " ", headings: ["name", "time"], origin: "lines of name: number", rows };
}
