/** The output of `go test -json`: an event on each line, of which a test's last has its time. */

import { refusal } from "../../../errors.js";
import { isFields } from "../../../model/fields.js";
import type { Reading } from "../input.js";
import { parseJson } from "../json.js";
import type { Table } from "../table.js";
import { firstLines, linesOf } from "../text/lines.js";
import { SECOND } from "../values/units.js";
import { foldSubtests, type GoTest } from "./subtests.js";
import { badLine, timingTable } from "./timings.js";

const EVENT = /^\s*\{.*"Action": ?"(start|run|pause|cont|pass|fail|skip|bench|output|build-\w+)"/;

export function goTestTable(name: string, text: string, reading: Reading): Table | undefined {
  const isEvent = (line: string): boolean =>
    EVENT.test(line) && /"(?:Package|Test|ImportPath)":/.test(line);
  if (!firstLines(text).some((line) => isEvent(line.text))) return undefined;
  return timingTable(name, '"Elapsed" of go test', SECOND, () =>
    foldSubtests(name, endedTests(name, text, reading), reading),
  );
}

function endedTests(name: string, text: string, { warnings }: Reading): GoTest[] {
  const tests: GoTest[] = [];
  const packages: GoTest[] = [];
  const running = new Set<string>();
  let strays = 0;
  for (const { number, text: line } of linesOf(text)) {
    const action = EVENT.exec(line)?.[1];
    // The compiler's messages come as plain text, among the events.
    if (action === undefined && !line.includes('"Action"')) strays++;
    if (!["run", "pass", "fail", "skip"].includes(action ?? "")) continue;
    const {
      Package: group = "",
      Test: test = "",
      Elapsed: time = "0",
    } = eventOn(name, number, line);
    const id = [group, test].filter(Boolean).join(".");
    if (action === "run" && !test.startsWith("Benchmark")) running.add(id);
    if (action === "run") continue;
    running.delete(id);
    if (test !== "" || action !== "skip")
      (test ? tests : packages).push({ line: number, id, time, group, test });
  }
  if (strays > 0) warnings.push(`${name}: skipped lines that are no events of go test: ${strays}.`);
  if (running.size > 0) {
    const [first] = running;
    warnings.push(`${name}: skipped tests that never ended, such as ${first}: ${running.size}.`);
  }
  if (tests.length + packages.length === 0) {
    throw refusal(
      "no-jobs",
      name,
      "no test ends in this output of go test. Give that of a whole run.",
    );
  }
  return tests.length > 0 ? tests : packages;
}

function eventOn(name: string, number: number, line: string): Record<string, string | undefined> {
  try {
    const event: unknown = parseJson(name, line);
    const texts = Object.entries(isFields(event) ? event : {});
    return Object.fromEntries(
      texts.filter((entry): entry is [string, string] => typeof entry[1] === "string"),
    );
  } catch {
    throw badLine(name, number, line, "a whole event of go test");
  }
}
