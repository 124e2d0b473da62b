/** The Standard Workload Format: a job a line, whose size is its run time times its processors. */

import { quote, refusal } from "../../../errors.js";
import { Rational } from "../../../exact/rational.js";
import { countMatches, placed, type Reading } from "../input.js";
import type { Row, Table } from "../table.js";
import { linesOf, SAMPLE_LENGTH } from "../text/lines.js";
import { SECOND } from "../values/units.js";

const FIELDS = 18;
const RUN_TIME = 3;
const PROCESSORS = 4;
const STATUS = 10;
/** The statuses of a line for one part of a job that was stopped and resumed. */
const PARTIAL = ["2", "3", "4"];
const SMALL_WHOLE = /^\d{1,7}$/;
const HAS_PART = /^[ \t]*\d+(?:[ \t]+\S+){9}[ \t]+[234][ \t]/m;
const USABLE_RECORD = /^[ \t]*\d+(?:[ \t]+\S+){2}[ \t]+\d\S*[ \t]+[1-9]/gm;

/** Whether the first line that is not a comment has the format's 18 numbers. */
export function looksLikeSwf(text: string): boolean {
  const [first] = records(text.slice(0, SAMPLE_LENGTH));
  const isNumber = (field: string): boolean => /^-?\d+(?:\.\d+)?$/.test(field);
  return first?.fields.length === FIELDS && first.fields.every(isNumber);
}

export function swfTable(name: string, text: string, reading: Reading): Table {
  const sums = sizesOfParts(name, text);
  if (sums.size > 0)
    reading.warnings.push(`${name}: counted each job that ran in parts once: ${sums.size}.`);
  function* rows(): Generator<Row> {
    let count = 0;
    let unusable = 0;
    let firstUnusable = 0;
    const parts = new Map(sums);
    for (const { line, fields } of records(text)) {
      const isPart = PARTIAL.includes(fields[STATUS]) && sums.has(fields[0]);
      const size = isPart ? parts.get(fields[0]) : sizeOf(fields, name, line);
      if (isPart && !(parts.delete(fields[0]) && size)) continue;
      count++;
      if (size !== undefined) yield { number: line, cells: [fields[0], size] };
      else if (unusable++ === 0) firstUnusable = line;
    }
    if (unusable === 0) return;
    const skipped = `${unusable} of ${count} records, whose run time or processor count is unknown`;
    if (unusable === count)
      throw refusal("no-jobs", name, `skipped ${skipped}. Give a log that has both.`);
    reading.warnings.push(`${name}: skipped ${skipped}; the first is on line ${firstUnusable}.`);
  }
  return {
    name,
    form: "records",
    headings: ["job", "size"],
    origin: "run time times processors, in SWF",
    byTool: true,
    units: { size: SECOND },
    records: sums.size > 0 ? undefined : countMatches(text, USABLE_RECORD),
    rows,
  };
}

function* records(text: string): Generator<{ line: number; fields: string[] }> {
  for (const { number, text: line } of linesOf(text)) {
    const content = line.trimStart();
    if (content[0] !== ";") yield { line: number, fields: content.split(/\s+/, FIELDS + 1) };
  }
}

/** A job may have a line for the whole, lines for its parts, or both. The whole stands if it is there. */
function sizesOfParts(name: string, text: string): Map<string, string | undefined> {
  const sums = new Map<string, string | undefined>();
  if (!HAS_PART.test(text)) return sums;
  const wholes = new Set<string>();
  for (const { line, fields } of records(text)) {
    const size = sizeOf(fields, name, line);
    if (size === undefined) continue;
    if (!PARTIAL.includes(fields[STATUS])) wholes.add(fields[0]);
    else sums.set(fields[0], `${Rational.from(size).add(sums.get(fields[0]) ?? 0)}`);
  }
  for (const job of wholes) if (sums.has(job)) sums.set(job, undefined);
  return sums;
}

/** Undefined for an unusable record: the format writes -1 for what it does not know. */
function sizeOf(fields: readonly string[], name: string, line: number): string | undefined {
  if (fields.length !== FIELDS) {
    const problem = `${quote(fields.join(" "))} does not have the ${FIELDS} fields of an SWF record. Correct it, or delete the line.`;
    throw refusal("invalid-file", `${name}, line ${line}`, problem);
  }
  if (SMALL_WHOLE.test(fields[RUN_TIME]) && SMALL_WHOLE.test(fields[PROCESSORS])) {
    const processors = Number(fields[PROCESSORS]);
    return processors > 0 ? `${Number(fields[RUN_TIME]) * processors}` : undefined;
  }
  const [time, processors] = [RUN_TIME, PROCESSORS].map((field) => {
    try {
      return Rational.from(fields[field]);
    } catch (error) {
      throw placed(error, `${name}, line ${line}, field ${field + 1}`);
    }
  });
  return time.numerator >= 0n && processors.numerator > 0n ? `${time.mul(processors)}` : undefined;
}
