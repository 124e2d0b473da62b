/** The log that GNU parallel writes with --joblog. */

import { tidy } from "./table.js";
import { linesOf } from "./text/lines.js";
import { badLine } from "./tools/timings.js";

export interface LoggedRun {
  readonly line: number;
  /** ":" for the computer that ran parallel. */
  readonly host: string;
  readonly seconds: string;
  /** It exited with 0, and no signal ended it. */
  readonly succeeded: boolean;
  readonly command: string;
}

const HEADER = /^\s*Seq\tHost\tStarttime\tJobRuntime\t/;
/** Commands are not quoted, and may hold tabs, so this is no CSV. */
const RUN = /^\d+\t([^\t]*)\t[^\t]*\t *(\d+(?:\.\d+)?)\t[^\t]*\t[^\t]*\t(-?\d+)\t(\d+)\t(.*)$/s;

export function isJobLog(text: string): boolean {
  return HEADER.test(text);
}

/** Logs that were joined end to end repeat the header. */
export function* loggedRuns(name: string, text: string): Generator<LoggedRun> {
  for (const { number, text: line } of linesOf(text)) {
    const match = RUN.exec(line);
    if (match) {
      const [, host, seconds, exit, signal, command] = match;
      const succeeded = exit === "0" && signal === "0";
      yield { line: number, host, seconds, succeeded, command: tidy(command) };
    } else if (!isJobLog(line)) throw badLine(name, number, line, "a line of a job log");
  }
}
