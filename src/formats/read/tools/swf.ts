/** The Standard Workload Format: a job a line, whose size is its run time times its processors. */

import { quote } from "../../../errors.js";
import { Rational } from "../../../exact/rational.js";
import { countMatches, placed, type Reading, refusal } from "../input.js";
import type { Row, Table } from "../table.js";

const FIELDS = 18;
const RUN_TIME = 3;
const PROCESSORS = 4;
const SAMPLE_LENGTH = 200_000;
const SMALL_WHOLE = /^\d{1,7}$/;
const USABLE_RECORD = /^[ \t]*\d+(?:[ \t]+\S+){2}[ \t]+\d\S*[ \t]+[1-9]/gm;

/** Whether the first line that is not a comment has the format's 18 numbers. */
export function looksLikeSwf(text: string): boolean {
  const [first] = records(text.slice(0, SAMPLE_LENGTH));
  const isNumber = (field: string): boolean => /^-?\d+(?:\.\d+)?$/.test(field);
  return first?.fields.length === FIELDS && first.fields.every(isNumber);
}

export function swfTable(name: string, text: string, reading: Reading): Table {
  function* rows(): Generator<Row> {
    let count = 0;
    let unusable = 0;
    let firstUnusable = 0;
    for (const { line, fields } of records(text)) {
      count++;
      const size = sizeOf(fields, name, line);
      if (size !== undefined) yield { number: line, cells: [fields[0], size] };
      else if (unusable++ === 0) firstUnusable = line;
    }
    if (unusable === 0) return;
    const skipped = `${unusable} of ${count} records, whose run time or processor count is unknown`;
    if (unusable === count)
      throw refusal("no-jobs", name, `skipped ${skipped}. Give a log that has both.`);
    reading.warnings.push(`${name}: skipped ${skipped}; the first is on line ${firstUnusable}.`);
  }
  const usable = countMatches(text, USABLE_RECORD);
  return { name, form: "records", headings: ["job", "size"], records: usable, rows };
}

function* records(text: string): Generator<{ line: number; fields: string[] }> {
  const lines = /([^\r\n]*)(?:\r\n?|\n|$)/y;
  for (let line = 1; lines.lastIndex < text.length; line++) {
    const content = lines.exec(text)?.[1].trim();
    if (content && content[0] !== ";") yield { line, fields: content.split(/\s+/, FIELDS + 1) };
  }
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
