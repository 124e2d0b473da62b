/**
 * The text in the two boxes, to a round and back. A line is a name followed by its values, split at
 * commas, semicolons or tabs, or else at spaces. A name may be quoted as in JSON. A first line that
 * ends in size, bid, speed, low or high is a heading; without one, "3 2 2" is three unnamed entries.
 */

import type { AnyRound } from "../../audit/any-round.js";
import { errorAt, quote } from "../../errors.js";
import { Rational } from "../../exact/rational.js";
import { parseRound, type Round } from "../../kinds/related/engine/round.js";
import {
  isTwoValueRound,
  parseTwoValueRound,
  type TwoValueRound,
} from "../../kinds/two-value/round.js";
import { isFields } from "../../model/fields.js";
import { type Draft, draftOf, isTwoValueDraft, SETTINGS } from "../draft.js";

type Box = "jobs" | "machines";

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

interface Table {
  /** The heading of the last column. */
  readonly heading: string | undefined;
  readonly rows: readonly Row[];
}

const QUOTED = /"(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"/u;
const WHOLLY_QUOTED = new RegExp(`^${QUOTED.source}$`, "u");
const SEPARATED = new RegExp(` *${QUOTED.source} *(?=[,;\\t]|$)|[^,;\\t]+`, "gu");
const SPACED = new RegExp(`${QUOTED.source}(?=\\s|$)|\\S+`, "gu");
const NUMBER = /^[-+.]?\d[\d./eE+-]*$/;
const HEADING = { jobs: /^(size|high)$/i, machines: /^(bid|speed|low)$/i };

export function roundOf(draft: Draft): AnyRound {
  const settings = SETTINGS.map((name) => [name, draft[name].trim()]).filter(([, text]) => text);
  const [jobs, machines] = [tableOf(draft, "jobs"), tableOf(draft, "machines")];
  const lists = isTwoValueDraft(draft)
    ? {
        jobs: entriesOf(jobs, "jobs", ["low", "high"]),
        machines: machines.rows.map(({ cells }) => {
          const [id, ...low] = cells.map(unquoted);
          return { id, low };
        }),
      }
    : {
        jobs: entriesOf(jobs, "jobs", ["size"]),
        machines: entriesOf(machines, "machines", [machines.heading === "speed" ? "speed" : "bid"]),
      };
  return { ...lists, ...Object.fromEntries(settings) };
}

/** The line on which an entry of the round was typed. */
export function lineOf(draft: Draft, box: Box, entry: number): number | undefined {
  return tableOf(draft, box).rows[entry]?.line;
}

function tableOf(draft: Draft, box: Box): Table {
  const rows = draft[box]
    .split(/\r?\n/)
    .map((text, index) => ({ line: index + 1, cells: cellsOf(text) }))
    .filter(({ cells }) => cells.length > 0);
  const last = rows[0]?.cells.at(-1) ?? "";
  if (HEADING[box].test(last)) return { heading: last.toLowerCase(), rows: rows.slice(1) };
  const listed = rows.flatMap(({ line, cells }) =>
    cells.every((cell) => NUMBER.test(cell))
      ? cells.map((cell) => ({ line, cells: [cell] }))
      : [{ line, cells }],
  );
  return { heading: undefined, rows: listed };
}

function cellsOf(line: string): string[] {
  const cells = line.match(/[,;\t]/.test(line) ? SEPARATED : SPACED) ?? [];
  return cells.map((cell) => cell.trim()).filter((cell) => cell !== "");
}

function entriesOf({ rows }: Table, box: Box, keys: readonly string[]): object[] {
  return rows.map(({ cells }, index) => {
    const named = cells.length - keys.length;
    if (named !== 0 && named !== 1) {
      const problem = `${quote(cells.join(", "))} is not of the form "name, ${keys.join(", ")}".`;
      throw errorAt("invalid-round", [box, index], problem);
    }
    const values = Object.fromEntries(keys.map((key, at) => [key, cells[named + at]]));
    return named ? { id: unquoted(cells[0]), ...values } : values;
  });
}

function unquoted(cell: string): string {
  return WHOLLY_QUOTED.test(cell) ? JSON.parse(cell) : cell;
}

/** Text that reads back as the same round. It refuses a round that the library would refuse. */
export function draftFrom(round: AnyRound): Draft {
  const boxes = isTwoValueRound(round) ? twoValueBoxes(round) : relatedBoxes(round);
  const given: Record<string, unknown> = { ...round, ...boxes };
  return draftOf((field) => String(given[field] ?? ""));
}

function relatedBoxes(round: Round): Pick<Draft, Box> {
  const { jobs, machineIds, bids } = parseRound(round);
  const speeds = round.machines.every((machine) => isFields(machine) && "speed" in machine);
  const sizes = round.jobs.map((job) => (isFields(job) && "size" in job ? job.size : job));
  return {
    jobs: boxText("job, size", jobs.ids, (job) => [sizes[job]]),
    machines: boxText(`machine, ${speeds ? "speed" : "bid"}`, machineIds, (machine) => [
      speeds ? Rational.ONE.div(bids[machine]) : bids[machine],
    ]),
  };
}

function twoValueBoxes(round: TwoValueRound): Pick<Draft, Box> {
  const { data, machineIds } = parseTwoValueRound(round);
  const { jobs, machines } = round;
  return {
    jobs: boxText("job, low, high", data.jobIds, (job) => [jobs[job].low, jobs[job].high]),
    machines: boxText("machine, low", machineIds, (machine) => machines[machine].low.map(nameCell)),
  };
}

function boxText(
  heading: string,
  ids: readonly string[],
  valuesOf: (index: number) => readonly unknown[],
): string {
  const lines = ids.map((id, index) => [nameCell(id), ...valuesOf(index)].join(", "));
  return [heading, ...lines].join("\n");
}

function nameCell(id: string): string {
  if (/^[^\s,;"\p{Cc}\p{Bidi_Control}]+$/u.test(id)) return id;
  const code = (mark: string): string => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `"${String(id).replace(/["\\\p{Cc}\p{Bidi_Control}]/gu, code)}"`;
}
