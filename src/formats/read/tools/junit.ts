/** A JUnit XML report: each test case is a job, and its time is the size. */

import { countMatches, type Reading, refusal } from "../input.js";
import type { Row, Table } from "../table.js";
import { type Attributes, scanXml } from "../xml.js";

export function junitTable(name: string, text: string, reading: Reading): Table {
  function* rows(): Generator<Row> {
    let timed = 0;
    let untimed = 0;
    yield* scanXml<Row>(name, text, {
      open(element, attributes, line): Row | undefined {
        if (element !== "testcase") return undefined;
        const time = attributes.time?.trim();
        if (time) timed++;
        else untimed++;
        return { number: line, cells: [testId(attributes), time || "0"] };
      },
    });
    if (timed === 0) {
      const problem = "the XML has no <testcase> with a time. Give a JUnit report, or a table.";
      throw refusal("invalid-file", name, problem);
    }
    if (untimed > 0) {
      reading.warnings.push(
        `${name}: test cases with no time were given size 0: ${untimed} of ${timed + untimed}.`,
      );
    }
  }
  const records = countMatches(text, /<testcase\s/g);
  return { name, form: "records", headings: ["name", "time"], repeatsIds: true, records, rows };
}

function testId({ classname, name }: Attributes): string {
  if (classname && name && classname !== name) return `${classname}.${name}`;
  return name || classname || "unnamed";
}
