/** The test cases and suites of a JUnit report, as it gives them. */

import { clockOf, plainDecimal } from "../values/spelling.js";
import { type Attributes, scanXml, withoutBadReferences } from "../xml.js";
import type { GoTest } from "./subtests.js";

export interface Case extends GoTest {
  /** Otherwise its time is 0. */
  readonly isTimed: boolean;
  /** Its file, suite and host, each "" if unknown. */
  readonly context: readonly string[];
}

export interface Suite {
  readonly line: number;
  readonly name: string;
  readonly time: string;
  /** Roughly, its time and that of what it holds. They serve only to warn. */
  readonly seconds: number;
  within: number;
  hasSuites: boolean;
  readonly context: readonly string[];
}

export interface Report {
  readonly cases: readonly Case[];
  readonly suites: readonly Suite[];
}

export function scanReport(name: string, text: string): Report {
  const suites: Suite[] = [];
  const open: Suite[] = [];
  const cases = scanXml<Case>(name, withoutBadReferences(asOneDocument(text)), {
    open(element, attributes, line): Case | undefined {
      const parent = open.at(-1);
      if (element === "testsuite") {
        if (parent) parent.hasSuites = true;
        open.push(suiteOf(attributes, line, parent));
      }
      if (element !== "testcase") return undefined;
      const { classname = "", name: test = "", file } = attributes;
      const time = attributes.time?.trim() ?? "";
      const seconds = secondsIn(time);
      if (parent) parent.within += seconds ?? 0;
      const around = parent?.context ?? ["", "", ""];
      const context = file ? around.with(0, file) : around;
      const isTimed = seconds !== undefined;
      return {
        line,
        id: testId(classname, test),
        time: isTimed ? time : "0",
        isTimed,
        group: classname,
        test,
        context,
      };
    },
    close(element): undefined {
      const suite = element === "testsuite" ? open.pop() : undefined;
      if (suite === undefined) return;
      suites.push(suite);
      if (open.length > 0) open[open.length - 1].within += Math.max(suite.seconds, suite.within);
    },
  });
  return { cases: [...cases], suites };
}

/** Reports get joined with cat, and printed after an empty line. Line numbers stay as they were. */
function asOneDocument(text: string): string {
  const isJoined = /<\/testsuites?>\s*<\?xml /.test(text);
  if (!isJoined) return text.replace(/^(\s+)<\?xml [^>\n]*>/, "$1");
  return `<reports>${text.replace(/<\?xml [^<>\n]*>/g, "")}</reports>`;
}

function suiteOf(attributes: Attributes, line: number, parent: Suite | undefined): Suite {
  const { name = "", file, filepath, hostname } = attributes;
  const time = attributes.time?.trim() ?? "";
  const context = [file ?? filepath, name, hostname].map(
    (own, at) => own || parent?.context[at] || "",
  );
  return { line, name, time, seconds: secondsIn(time) ?? 0, within: 0, hasSuites: false, context };
}

/** Undefined for what runners write of a skipped or aborted test: nothing, NaN, or less than 0. */
function secondsIn(time: string): number | undefined {
  if (/^\d+\.\d+$/.test(time)) return Number(time);
  const seconds = Number(
    plainDecimal(time, "point") ?? plainDecimal(time, "comma") ?? clockOf(time)?.seconds(),
  );
  return seconds >= 0 ? seconds : undefined;
}

function testId(classname: string, name: string): string {
  if (classname && name && classname !== name) return `${classname}.${name}`;
  return name || classname || "unnamed";
}
