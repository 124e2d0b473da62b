/** Each adapter recognises one tool's file and yields its jobs, or gives undefined. */

import type { Reading } from "../input.js";
import { loggedRuns } from "../job-log.js";
import type { Table } from "../table.js";
import { SECOND } from "../values/units.js";
import { goTestTable } from "./go-test.js";
import { firstHeaders } from "./headed.js";
import { nextflowTable } from "./nextflow.js";
import { ninjaTable } from "./ninja.js";
import { runtimeLogTable } from "./runtime-log.js";
import { bareSacctTable, sacctTable } from "./sacct.js";
import { timingTable } from "./timings.js";

/** For tools with a format of their own. */
export function toolLog(name: string, text: string, reading: Reading): Table | undefined {
  return (
    goTestTable(name, text, reading) ??
    ninjaTable(name, text, reading) ??
    (/^\s*(?:[<{]|\[(?![A-Z]))/.test(text) ? undefined : runtimeLogTable(name, text, reading))
  );
}

/** For tools that write a table, which may since have been saved as any other. */
export function asToolTable(table: Table, reading: Reading): Table {
  if (table.byTool) return table;
  for (const header of firstHeaders(table)) {
    const adapted = sacctTable(table, header, reading) ?? nextflowTable(table, header, reading);
    if (adapted) return adapted;
  }
  return bareSacctTable(table, reading) ?? table;
}

/** The runs in GNU parallel's log that succeeded, by their commands. */
export function jobLogTable(name: string, text: string, { warnings }: Reading): Table {
  return timingTable(name, '"JobRuntime" of a job log', SECOND, () => {
    const runs = [...loggedRuns(name, text)];
    const good = runs.filter(({ succeeded }) => succeeded);
    if (good.length < runs.length)
      warnings.push(`${name}: skipped runs that failed: ${runs.length - good.length}.`);
    if (new Set(good.map(({ host }) => host)).size > 1) {
      warnings.push(
        `${name}: its runs are on several hosts, but sizes should be times on one machine.`,
      );
    }
    return good.map(({ line, command, seconds }) => ({ line, id: command, time: seconds }));
  });
}
