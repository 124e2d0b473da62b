/** A JUnit XML report: each test case is a job, and its time is the size. */

import { quote, refusal } from "../../../errors.js";
import { firstRepeat } from "../../../model/first-repeat.js";
import { countMatches, type Reading } from "../input.js";
import type { Row, Table } from "../table.js";
import { SECOND } from "../values/units.js";
import { type Case, type Report, type Suite, scanReport } from "./junit-report.js";
import { foldSubtests } from "./subtests.js";

/** Less time than this outside a suite's tests is only the runner's overhead. */
const NOTABLE_SECONDS = 1;
/** A runner that never started the clock writes the seconds since 1970. */
const SINCE_EPOCH = /^(?:1[2-9]|2[01])\d{8}(?:\.\d+)?$/;

export function junitTable(name: string, text: string, reading: Reading): Table {
  let cases: readonly Case[] | undefined;
  let ids: readonly string[] | undefined;
  function* rows(): Generator<Row> {
    cases ??= jobsIn(name, scanReport(name, text), reading);
    ids ??= traceableIds(cases);
    for (const [at, test] of cases.entries()) {
      yield { number: test.line, cells: [ids[at], test.time, fullId(test)] };
    }
  }
  return {
    name,
    form: "records",
    headings: ["name", "time", "full"],
    origin: '"time" of JUnit XML',
    byTool: true,
    units: { time: SECOND },
    repeatsIds: true,
    records: countMatches(text, /<(?:\w+:)?testcase\s/g),
    rows,
  };
}

function jobsIn(name: string, { cases, suites }: Report, reading: Reading): readonly Case[] {
  const { warnings } = reading;
  const untimed = cases.filter(({ isTimed }) => !isTimed);
  if (untimed.length === cases.length) return wholeSuites(name, suites, reading);
  if (untimed.length > 0) {
    warnings.push(
      `${name}: test cases with no time, or an impossible one, were given size 0: ` +
        `${untimed.length} of ${cases.length}; the first is on line ${untimed[0].line}.`,
    );
  }
  const dated = cases.find(({ time }) => SINCE_EPOCH.test(time));
  if (dated) {
    warnings.push(
      `${name}, line ${dated.line}: kept the time ${dated.time} s, which is decades and looks like a date. If it is one, correct it.`,
    );
  }
  const outside = ({ seconds, within }: Suite): number => seconds - within;
  const slow = suites.filter((suite) => outside(suite) > Math.max(NOTABLE_SECONDS, suite.within));
  if (slow.length > 0) {
    const worst = slow.reduce((one, other) => (outside(other) > outside(one) ? other : one));
    const more = slow.length > 1 ? `, as do ${slow.length - 1} more` : "";
    warnings.push(
      `${name}, line ${worst.line}: the suite ${quote(worst.name)} spends most of its ${worst.time} s ` +
        `outside its test cases${more}. That time is in no job's size.`,
    );
  }
  return foldSubtests(name, cases, reading);
}

/** Some runners time nothing smaller than a suite. */
function wholeSuites(name: string, suites: readonly Suite[], { warnings }: Reading): Case[] {
  const timed = suites.filter(({ seconds, hasSuites }) => seconds > 0 && !hasSuites);
  if (timed.length === 0) {
    const problem = "the XML has no <testcase> with a time. Give a JUnit report, or a table.";
    throw refusal("invalid-file", name, problem);
  }
  warnings.push(`${name}: no test case has a time, so each suite is one job.`);
  return timed.map(({ line, name: id, time }) => ({
    line,
    id: id || "unnamed",
    time,
    isTimed: true,
    group: "",
    test: "",
    context: [],
  }));
}

/** An id that repeats gains whichever of its file, suite and host first tell it from the others. */
function traceableIds(cases: readonly Case[]): string[] {
  const ids = cases.map(({ id }) => id);
  for (let level = 0; level < cases[0].context.length && firstRepeat(ids) >= 0; level++) {
    const contexts = new Map<string, string | null>();
    for (const [at, { context }] of cases.entries()) {
      const differs = contexts.has(ids[at]) && contexts.get(ids[at]) !== context[level];
      contexts.set(ids[at], differs ? null : context[level]);
    }
    for (const [at, { context }] of cases.entries()) {
      if (contexts.get(ids[at]) === null && context[level])
        ids[at] = `${context[level]}::${ids[at]}`;
    }
  }
  return ids;
}

function fullId({ id, context: [file, suite] }: Case): string {
  return file || suite ? `${file || suite}::${id}` : id;
}
