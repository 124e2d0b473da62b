/** The jobs that finished, from a list of ids or a job log. */

import { quote, refusal } from "../../errors.js";
import type { InputFile, Reading } from "./input.js";
import { isJobLog, loggedRuns } from "./job-log.js";
import { decodeText } from "./text/decode.js";

export interface FinishedJobs {
  readonly isLog: boolean;
  readonly ids: readonly string[];
  /** The line of each. */
  readonly lines: readonly number[];
}

/** A log's commands are the ids, unless a template such as "render {}" says where they hold them. */
export function readFinishedJobs(
  file: InputFile,
  template: string | undefined,
  reading: Reading,
): FinishedJobs {
  // An owner that did nothing hands in an empty file.
  const text = isBlank(file) ? "" : decodeText(file, reading);
  const isLog = isJobLog(text);
  const [ids, lines]: [string[], number[]] = [[], []];
  const add = (id: string, line: number): void => {
    ids.push(id);
    lines.push(line);
  };
  if (isLog) {
    for (const { line, command, succeeded } of loggedRuns(file.name, text)) {
      if (succeeded)
        add(template === undefined ? command : idIn(command, template, file, line), line);
    }
  } else {
    for (const [at, id] of text.split(/\r\n?|\n/).entries()) if (id.trim() !== "") add(id, at + 1);
  }
  return { isLog, ids, lines };
}

/** Nothing but white space and byte-order marks. */
function isBlank({ bytes }: InputFile): boolean {
  return bytes.every((byte) => "\0\t\n\r \xef\xbb\xbf\xfe\xff".includes(String.fromCharCode(byte)));
}

/** GNU parallel quotes each argument for the shell, and puts it last if the template has no {}. */
function idIn(command: string, template: string, { name }: InputFile, line: number): string {
  const parts = (template.includes("{}") ? template : `${template} {}`).trim().split("{}");
  const length = (command.length - parts.join("").length) / (parts.length - 1);
  const quoted = command.slice(parts[0].length, parts[0].length + length);
  if (parts.join(quoted) !== command) {
    const problem = `${quote(command)} does not fit --command ${quote(template)}. Give the command as it was given to parallel.`;
    throw refusal("invalid-file", `${name}, line ${line}`, problem);
  }
  return quoted.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, "$1$2$3");
}
