/** Where the JSON reports of some tools keep their list of jobs, and what it means. */

import { Rational } from "../../../exact/rational.js";
import { isFields } from "../../../model/fields.js";
import type { Reading } from "../input.js";
import type { Row, Table } from "../table.js";
import { MILLISECOND, SECOND, type TimeUnit } from "../values/units.js";

export interface JsonReport {
  readonly path: readonly string[];
  /** Fields that some entry has. The first is its id. */
  readonly fields: readonly string[];
  /** The fields that add up to its size; none where it has a start and an end. */
  readonly times: readonly string[];
  readonly unit: TimeUnit;
}

function report(path: string, fields: string, times: string, unit: TimeUnit): JsonReport {
  return {
    path: path.split("."),
    fields: fields.split(" "),
    times: times.split(" ").filter(Boolean),
    unit,
  };
}

const REPORTS: Readonly<Record<string, JsonReport>> = {
  "WfCommons 1.5": report(
    "workflow.execution.tasks",
    "id runtimeInSeconds",
    "runtimeInSeconds",
    SECOND,
  ),
  "WfCommons 1.4": report("workflow.tasks", "name runtimeInSeconds", "runtimeInSeconds", SECOND),
  "WfCommons 1.3": report("workflow.tasks", "name runtime", "runtime", SECOND),
  "WfCommons 1.2": report("workflow.jobs", "name runtime", "runtime", SECOND),
  "cypress-split": report("durations", "spec duration", "duration", MILLISECOND),
  RSpec: report("examples", "id run_time", "run_time", SECOND),
  Mocha: report("tests", "fullTitle duration", "duration", MILLISECOND),
  CircleCI: report("tests", "name classname run_time", "run_time", SECOND),
  "CircleCI's API": report("items", "name classname run_time", "run_time", SECOND),
  CTRF: report("results.tests", "name status duration", "duration", MILLISECOND),
  Jest: report("testResults", "name startTime endTime", "", MILLISECOND),
  "pytest-json-report": report(
    "tests",
    "nodeid call",
    "setup.duration call.duration teardown.duration",
    SECOND,
  ),
  "sacct --json": report("jobs", "job_id time state", "time.elapsed", SECOND),
};

export function knownReport(json: unknown): JsonReport | undefined {
  return Object.values(REPORTS).find(({ path, fields }) => {
    const list = path.reduce((value, key) => (isFields(value) ? value[key] : undefined), json);
    const fits = (entry: unknown): boolean =>
      isFields(entry) && fields.every((key) => key in entry);
    return Array.isArray(list) && list.some(fits);
  });
}

/** Gives the list's table the report's id, size and unit. A test that did not run has size 0. */
export function reportTable(
  table: Table,
  { fields, times, unit }: JsonReport,
  reading: Reading,
): Table {
  const headings = table.headings ?? [];
  const size = times.join(" + ");
  const all = headings.includes(size) || size === "" ? headings : [size, ...headings];
  function* rows(): Generator<Row> {
    let untimed = 0;
    for (const row of table.rows()) {
      const parts = times.map((key) => `${row.cells[headings.indexOf(key)] ?? ""}`).filter(Boolean);
      if (parts.length === 0) untimed++;
      const cells = all === headings ? [...row.cells] : ["", ...row.cells];
      cells[all.indexOf(size)] = sumOf(parts);
      yield { number: row.number, cells };
    }
    if (untimed > 0)
      reading.warnings.push(`${table.name}: entries with no time were given size 0: ${untimed}.`);
  }
  return {
    ...table,
    headings: all,
    byTool: true,
    repeatsIds: true,
    defaults: { jobIdColumn: fields[0], sizeColumn: size || undefined },
    units: { [size]: unit, endTime: unit },
    rows: size === "" ? table.rows : rows,
  };
}

/** What is no number is passed on, to be refused with its place. */
export function sumOf(parts: readonly string[]): string {
  const odd = parts.find((part) => !/^\d{1,30}(?:\.\d{1,30})?(?:e-?\d\d?)?$/.test(part));
  if (odd !== undefined || parts.length === 1) return odd ?? parts[0];
  return `${Rational.sum(parts.map((part) => Rational.from(part)))}`;
}
