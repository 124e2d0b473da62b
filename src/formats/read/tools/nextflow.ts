/** A Nextflow trace. Its "duration" includes the wait in the queue; "realtime" is the run. */

import type { Reading } from "../input.js";
import { type Row, type Table, textAt } from "../table.js";
import { SIZE, usualColumns } from "../tables/headings.js";
import { MILLISECOND } from "../values/units.js";
import { type Header, rowsBelow, rowsWithout } from "./headed.js";

const OWN_FIELDS = ["native_id", "%cpu", "peak_rss", "rchar", "workdir"];
const COMMON_FIELDS = ["task_id", "hash", "process", "tag", "status", "exit", "submit", "duration"];

export function nextflowTable(table: Table, header: Header, reading: Reading): Table | undefined {
  const has = (field: string): boolean => header.headings.includes(field);
  const signs = [...OWN_FIELDS, ...COMMON_FIELDS].filter(has).length;
  // A trace has "time" too: the limit that a task asked for.
  const others = header.headings.filter(
    (field) => !["realtime", "duration", "time"].includes(field),
  );
  const isTrace = has("realtime")
    ? signs >= (table.form === "\t" ? 1 : 2) &&
      (signs > 2 || usualColumns(others, SIZE).length === 0) &&
      holdsRunTimes(table, header)
    : has("duration") && has("hash") && OWN_FIELDS.some(has);
  if (!isTrace) return undefined;
  const size = has("realtime") ? "realtime" : "duration";
  if (size === "duration") {
    reading.warnings.push(
      `${table.name}: Nextflow's "duration" includes the wait in the queue. For the run alone, trace "realtime".`,
    );
  }
  const column = header.headings.indexOf(reading.options.sizeColumn ?? size);
  const isUntimed = (row: Row): boolean => textAt(row, column) === "-";
  return {
    ...table,
    lastRow: undefined,
    byTool: true,
    repeatsIds: true,
    defaults: { sizeColumn: size },
    // As a trace gives them when it is raw.
    units: { realtime: MILLISECOND, duration: MILLISECOND },
    rows: rowsWithout(table, header, () => isUntimed, "whose tasks have no time", reading),
  };
}

/** Elsewhere "realtime" is a flag or a priority, so bare numbers need a heading of Nextflow's own. */
function holdsRunTimes(table: Table, header: Header): boolean {
  const has = (field: string): boolean => header.headings.includes(field);
  const column = header.headings.indexOf("realtime");
  const cells = rowsBelow(table, header).map((row) => textAt(row, column));
  if (OWN_FIELDS.some(has) || cells.some((cell) => /^\d[\d.]*(?:ms|[smhd])\b/.test(cell)))
    return true;
  const mayBeRaw = has("hash") || (has("task_id") && table.form === "\t");
  return mayBeRaw && cells.some((cell) => Number(cell) > 1);
}
