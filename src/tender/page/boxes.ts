/** A tender's jobs and machines as the text of the explorer's two boxes, and back. */

import { errorAt, quote } from "../../errors.js";
import { toCsv } from "../../formats/write/csv.js";
import type { StandIn } from "../../game/kind-page.js";
import {
  type Box,
  entriesOf,
  nameCell,
  type TypedTable,
  traitCell,
  traitIn,
  unquoted,
} from "../../game/typed-table.js";
import { type Fields, isFields, readIds } from "../../model/fields.js";
import { firstRepeat } from "../../model/first-repeat.js";
import type { Tender } from "../round.js";

type Keys = ReadonlyMap<string, string>;

/** Each heading, with the field that its column holds. */
const COLUMNS: Record<Box, Keys> = {
  jobs: keys({ job: "id", size: "size", type: "type" }),
  machines: keys({
    machine: "id",
    owner: "owner",
    speed: "speed",
    price: "price",
    "list price": "listPrice",
    count: "count",
    available: "available",
  }),
};
/** A field that has a value for each of several names takes columns such as "speed: resnet". */
const GROUPS: Record<Box, Keys> = {
  jobs: keys({ needs: "needs" }),
  machines: keys({ speed: "speeds", has: "has" }),
};
const BLANK = "-";

function keys(byHeading: Record<string, string>): Keys {
  return new Map(Object.entries(byHeading));
}

interface BoxColumn {
  readonly key: string;
  /** Within a group. */
  readonly name?: string;
}

function columnOf(heading: string, box: Box): BoxColumn {
  const [, group, name] = /^(\w+): ?(.*)$/s.exec(heading) ?? [];
  const key = group ? GROUPS[box].get(group) : COLUMNS[box].get(heading);
  if (key) return { key, name };
  const known = [...COLUMNS[box].keys(), ...[...GROUPS[box].keys()].map((one) => `${one}: NAME`)];
  const problem = `${quote(heading)} is not a column. The first line names them, from these: ${known.join(", ")}.`;
  throw errorAt("invalid-round", [box], problem);
}

export function fromBoxes(jobs: TypedTable, machines: TypedTable): Record<Box, object[]> {
  const isPlain = jobs.headings.every((heading) => !/^(type$|needs:)/.test(heading));
  return {
    jobs: isPlain ? entriesOf(jobs, "jobs", ["size"]) : recordsOf(jobs, "jobs"),
    machines: recordsOf(machines, "machines"),
  };
}

function recordsOf({ headings, rows }: TypedTable, box: Box): object[] {
  // A first line that ends in an unknown name was not taken for a heading.
  const named = headings.length > 0 ? headings : rows[0].cells.toReversed();
  const columns = named.map((heading) => columnOf(heading, box));
  const repeat = firstRepeat(headings);
  if (repeat >= 0) {
    throw errorAt(
      "invalid-round",
      [box],
      `two columns are ${quote(headings[repeat])}. Delete one.`,
    );
  }
  return rows.map(({ cells }, index) => {
    if (cells.length !== headings.length) {
      const problem = `${quote(cells.join(", "))} is not of the form "${headings.join(", ")}". Write ${BLANK} for a blank.`;
      throw errorAt("invalid-round", [box, index], problem);
    }
    const record: Record<string, unknown> = {};
    for (const [at, { key, name }] of columns.entries()) {
      const cell = cells[at];
      if (key === "id" || key === "owner") record[key] = unquoted(cell);
      else if (cell === BLANK) Object.assign(record, key === "price" && { price: null });
      else if (name === undefined) record[key] = unquoted(cell);
      else record[key] = { ...(record[key] as Fields), [name]: traitIn(cell) };
    }
    return record;
  });
}

export function toBoxes(tender: Tender): Record<Box, string> {
  return { jobs: textOf(tender.jobs, "jobs"), machines: textOf(tender.machines, "machines") };
}

/** A column is left out only if it is blank throughout. */
function textOf(entries: readonly unknown[], box: Box): string {
  const ids = readIds(entries, box);
  const records = entries.map((entry, at): Fields => {
    const fields = isFields(entry) ? entry : { size: entry };
    return { ...fields, id: ids[at], owner: fields.owner ?? ids[at] };
  });
  const single = [...COLUMNS[box]]
    .map(([heading, key]) => ({ heading, key, values: records.map((record) => record[key]) }))
    .filter(({ key, values }) => key === "price" || values.some((value) => value != null));
  const grouped = [...GROUPS[box]].flatMap(([group, key]) => {
    const maps = records.map((record) => new Map(Object.entries(record[key] ?? {})));
    return [...new Set(maps.flatMap((map) => [...map.keys()]))].map((name) => ({
      heading: `${group}: ${name}`,
      key,
      values: maps.map((map) => map.get(name)),
    }));
  });
  const columns = [...single, ...grouped].map(({ heading, key, values }) => [
    traitCell(heading),
    ...values.map((value) => {
      if (value == null) return BLANK;
      return key === "id" || key === "owner" ? nameCell(String(value)) : traitCell(value);
    }),
  ]);
  return columns[0].map((_, line) => columns.map((cells) => cells[line]).join(", ")).join("\n");
}

/** It has the needs and types of the box, so that the reader looks for them in a lone file too. */
export function standInFor(box: Box, { headings }: TypedTable): StandIn {
  const typed = headings.filter((heading) => /^(type$|speed:)/.test(heading));
  const needs = headings.flatMap((heading) => /^(?:needs|has): ?(.*)/s.exec(heading)?.[1] ?? []);
  const plain = box === "jobs" ? ["job", "seconds"] : ["machine", "speed", "price"];
  const header = [...plain, ...typed, ...needs];
  return {
    text: toCsv({ header, rows: [header.map((_, column) => (column === 0 ? "x" : "1"))] }),
    options: needs.length > 0 ? { needs: needs.join(",") } : {},
  };
}
