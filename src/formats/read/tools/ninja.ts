/** A .ninja_log: start, end, mtime, output and a hash of the command, for each output built. */

import type { Reading } from "../input.js";
import type { Table } from "../table.js";
import { linesOf } from "../text/lines.js";
import { MILLISECOND } from "../values/units.js";
import { badLine, latest, type Timing, timingTable } from "./timings.js";

const ENTRY = /^(\d{1,15})\t(\d{1,15})\t[^\t]*\t([^\t]+)\t(.*)$/;

export function ninjaTable(name: string, text: string, reading: Reading): Table | undefined {
  if (!/^\s*# ninja log v\d/.test(text)) return undefined;
  return timingTable(name, "end less start, in a Ninja log", MILLISECOND, () => {
    const outputs = latest(name, entries(name, text), reading);
    // One command may make several outputs, and each gets a line with the same times.
    const commands = new Set<string>();
    const jobs = outputs.filter(({ command }) => !commands.has(command) && commands.add(command));
    if (jobs.length < outputs.length) {
      reading.warnings.push(
        `${name}: skipped ${outputs.length - jobs.length} of ${outputs.length} outputs, which share their command with another.`,
      );
    }
    return jobs;
  });
}

function* entries(name: string, text: string): Generator<Timing & { command: string }> {
  for (const { number, text: line } of linesOf(text)) {
    if (line.startsWith("#")) continue;
    const [, start, end, id, hash] = ENTRY.exec(line) ?? [];
    const time = Number(end) - Number(start);
    if (!(time >= 0)) throw badLine(name, number, line, "an entry of a Ninja log");
    yield { line: number, id, time: `${time}`, command: `${start} ${end} ${hash}` };
  }
}
