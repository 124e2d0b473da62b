/** Jobs in lists inside lists, as in the reports of Playwright and mochawesome. */

import { isFields } from "../../../model/fields.js";
import type { Reading } from "../input.js";
import type { Table } from "../table.js";
import { sumOf } from "../tools/json-reports.js";
import { type Timing, timingTable } from "../tools/timings.js";
import { MILLISECOND } from "../values/units.js";

/** Both tools nest `suites`, and give each test's `duration` in milliseconds. */
export function suitesTable(name: string, json: unknown, { warnings }: Reading): Table | undefined {
  const { config, stats, suites, results } = Object(json);
  const roots: unknown = config ? suites : stats && results?.[0]?.suites && results;
  if (!Array.isArray(roots)) return undefined;
  const timings = roots.flatMap((root) => timingsIn(root, []));
  const untimed = timings.filter(({ time }) => time === "0").length;
  if (untimed > 0) warnings.push(`${name}: entries with no time were given size 0: ${untimed}.`);
  return timingTable(name, 'the "duration" of each test', MILLISECOND, () => timings);
}

/** A test's size is that of all its tries, as in Playwright's JUnit report. */
function timingsIn(node: unknown, above: readonly unknown[]): Timing[] {
  if (!isFields(node)) return [];
  const names = [...above, node.title ?? node.projectName].filter(Boolean);
  const lists = [node.specs, node.tests, node.suites].filter(Array.isArray);
  if (lists.length > 0) return lists.flat().flatMap((inner) => timingsIn(inner, names));
  const tries = Array.isArray(node.results) ? node.results : [node];
  const times = tries
    .map((each) => String(each?.duration ?? ""))
    .filter((time) => /^[^-]/.test(time));
  return [{ line: 1, id: names.join(" › "), time: sumOf(times) }];
}
