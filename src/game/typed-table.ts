/**
 * The text in the two boxes, to entries and back. A line is a name followed by its values, split at
 * commas, semicolons or tabs, or else at spaces. A name may be quoted as in JSON. A first line that
 * ends in the name of a column is a heading; without one, "3 2 2" is three unnamed entries.
 */

import { errorAt, quote } from "../errors.js";
import { isFields } from "../model/fields.js";
import type { Job } from "../model/jobs.js";

export type Box = "jobs" | "machines";

interface TypedLine {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface TypedTable {
  /** In lower case up to any colon; none where there is no heading. */
  readonly headings: readonly string[];
  readonly rows: readonly TypedLine[];
}

const QUOTED = /"(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"/u;
const WHOLLY_QUOTED = new RegExp(`^${QUOTED.source}$`, "u");
const SEPARATED = new RegExp(` *${QUOTED.source} *(?=[,;\\t]|$)|[^,;\\t]+`, "gu");
const SPACED = new RegExp(`${QUOTED.source}(?=\\s|$)|\\S+`, "gu");
const NUMBER = /^[-+.]?\d[\d./eE+-]*$/;
const HEADING = {
  jobs: /^(size|high|type|needs:.+)$/s,
  machines: /^(bid|speed|low|price|list price|count|available|owner|(speed|has):.+)$/s,
};

export function tableOf(text: string, box: Box): TypedTable {
  const rows = text
    .split(/\r?\n/)
    .map((line, index) => ({ line: index + 1, cells: cellsOf(line) }))
    .filter(({ cells }) => cells.length > 0);
  const headings = (rows[0]?.cells ?? []).map((cell) =>
    (cell.includes(":") ? unquoted(cell) : cell).replace(/^[^:]*/, (word) => word.toLowerCase()),
  );
  if (HEADING[box].test(headings.at(-1) ?? "")) return { headings, rows: rows.slice(1) };
  const listed = rows.flatMap(({ line, cells }) =>
    cells.every((cell) => NUMBER.test(cell))
      ? cells.map((cell) => ({ line, cells: [cell] }))
      : [{ line, cells }],
  );
  return { headings: [], rows: listed };
}

function cellsOf(line: string): string[] {
  const cells = line.match(/[,;\t]/.test(line) ? SEPARATED : SPACED) ?? [];
  return cells.map((cell) => cell.trim()).filter((cell) => cell !== "");
}

export function entriesOf({ rows }: TypedTable, box: Box, keys: readonly string[]): object[] {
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

export function unquoted(cell: string): string {
  return WHOLLY_QUOTED.test(cell) ? JSON.parse(cell) : cell;
}

export function boxText(
  heading: string,
  ids: readonly string[],
  valuesOf: (index: number) => readonly unknown[],
): string {
  const lines = ids.map((id, index) => [nameCell(id), ...valuesOf(index)].join(", "));
  return [heading, ...lines].join("\n");
}

export function jobsText(jobs: readonly Job[], ids: readonly string[]): string {
  const sizes = jobs.map((job) => (isFields(job) && "size" in job ? job.size : job));
  return boxText("job, size", ids, (job) => [sizes[job]]);
}

export function nameCell(id: string): string {
  return /^[^\s,;"\p{Cc}\p{Bidi_Control}]+$/u.test(id) ? id : `"${escaped(id)}"`;
}

function escaped(text: string): string {
  const code = (mark: string): string => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return String(text).replace(/["|\\\p{Cc}\p{Bidi_Control}]/gu, code);
}

/** A number, a text, or a list as in a100|h100. A list of one ends in its bar. */
export function traitCell(value: unknown): string {
  const parts = (
    Array.isArray(value) ? [...value, "", ""].slice(0, Math.max(2, value.length)) : [value]
  ).map(String);
  const text = parts.map(escaped).join("|");
  return /^-?$|[,;\\]|(^|\|)\s|\s(\||$)/.test(text) ? `"${text}"` : text;
}

export function traitIn(cell: string): string | string[] {
  const parts = WHOLLY_QUOTED.test(cell)
    ? cell
        .slice(1, -1)
        .split("|")
        .map((part) => unquoted(`"${part}"`))
    : cell.split("|").map((part) => part.trim());
  return parts.length === 1 ? parts[0] : parts.filter((part) => part !== "");
}
