/** One list of job ids for each working machine, under a name that is safe on any file system. */

import { quote, refusal } from "../../errors.js";
import type { Sheet } from "./view.js";

export interface JobList {
  readonly machine: string;
  readonly fileName: string;
  /** One id a line. */
  readonly text: string;
}

/** In characters of up to four bytes, well within the usual 255. */
const LONGEST_NAME = 50;
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
const LINE_BREAK = /[\n\r\0]/;

/** `byJob` has a job and its machine in each row, and may say which copy of the machine. */
export function jobLists({ header, rows }: Sheet): JobList[] {
  if (header.includes("share")) {
    throw refusal(
      "not-applicable",
      "--split",
      "this mechanism splits jobs among machines, so it has no lists of whole jobs. Choose another.",
    );
  }
  const copyAt = header.indexOf("copy");
  const machines = new Map<string, string[][]>();
  for (const row of rows) {
    const [job, machine] = row as readonly string[];
    if (machine === "") continue;
    if (LINE_BREAK.test(job))
      throw refusal(
        "not-applicable",
        "--split",
        `the job id ${quote(job)} would not stay on one line. Rename it, or use --by-job.`,
      );
    const copies = machines.get(machine) ?? [];
    const copy = Number(row[copyAt] ?? 1) - 1;
    copies[copy] ??= [];
    copies[copy].push(job);
    machines.set(machine, copies);
  }
  const lists = [...machines].flatMap(([machine, copies]) =>
    copies.map((jobs, copy) => ({
      machine,
      jobs,
      suffix: copies.length > 1 ? `.${copy + 1}` : "",
    })),
  );
  const names = distinct(
    lists.map(({ machine, suffix }) => ({
      name: safeName(machine) + suffix,
      isOwn: safeName(machine) === machine && suffix === "",
    })),
  );
  return lists.map(({ machine, jobs }, at) => ({
    machine,
    fileName: `${names[at]}.txt`,
    text: `${jobs.join("\n")}\n`,
  }));
}

function safeName(id: string): string {
  const kept = [...id.normalize("NFC").replace(/[^\p{L}\p{N}_.@+-]|^[.+-]/gu, "_")]
    .slice(0, LONGEST_NAME)
    .join("");
  return DEVICE.test(kept) ? `_${kept}` : kept;
}

/** Even where case is ignored. A machine whose id needed no change has the first claim on it. */
function distinct(wanted: readonly { name: string; isOwn: boolean }[]): string[] {
  const taken = new Set<string>();
  const key = (name: string): string => name.normalize("NFKC").toUpperCase().toLowerCase();
  const names = new Array<string>(wanted.length);
  for (const [at, { name }] of [...wanted.entries()].sort(
    ([, a], [, b]) => Number(b.isOwn) - Number(a.isOwn),
  )) {
    names[at] = name;
    for (let repeat = 2; taken.has(key(names[at])); repeat++) names[at] = `${name}~${repeat}`;
    taken.add(key(names[at]));
  }
  return names;
}
