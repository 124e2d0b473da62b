/** The columns that say what jobs need and what machines have, as --needs pairs them. */

import { quote, refusal, suggest } from "../../errors.js";
import type { Reading } from "../../formats/read/input.js";
import { byRow } from "../../formats/read/table.js";
import type { Choice } from "../../formats/read/tables/columns.js";
import {
  COUNT,
  columnsHeaded,
  isLabel,
  OWNER,
  PRICE,
  type Role,
  SCORE,
  singular,
  usualColumns,
} from "../../formats/read/tables/headings.js";
import { fullHeading, type Layout } from "../../formats/read/tables/layout.js";
import { type NumberColumn, readSomeNumbers } from "../../formats/read/values/numbers.js";
import { looksNumeric } from "../../formats/read/values/spelling.js";
import { unitWords } from "../../formats/read/values/units.js";

export interface Need {
  readonly name: string;
  /** What its column is called among the offers. */
  readonly offered: string;
  /** The unit of memory of a column whose heading has none: that of its partner. */
  readonly unit?: string;
}

type Traits = Record<string, string | string[]>;

const TRAIT: Role = { key: "sizeColumn", noun: "number", ranks: [], padding: [] };
const MEMORY_UNIT = /(?<!\p{L})([kmgt])(i?)b(?!\p{L})/iu;
const SIZED = /^(.*\d) ?([kmgt]i?b?)$/i;
const BLANK = /^(?:|[-–—]|n\/?a)$/i;
const FILLER = /^(?:[kmgt]i?b?|b|in|needs?|has|min|required)$/;
const MEMORY = /mem|\bv?ram\b/;

/** `memory` is a column of both tables; `memory=vram` is the jobs' column, then the offers'. */
export function needsOf(jobs: Layout, offers: Layout, { options }: Reading): Need[] {
  const items =
    options.needs === undefined || options.needs === "none" ? [] : options.needs.split(",");
  return items.map((item) => {
    const [name, offered = name, ...more] = item.split("=").map((side) => side.trim());
    if (name === "" || offered === "" || more.length > 0) {
      const problem = `${quote(item)} names no column. Write it like memory,gpu or memory=vram.`;
      throw refusal("invalid-option", "--needs", problem);
    }
    const headings = [
      fullHeading(jobs, needColumn(jobs, name).column),
      fullHeading(offers, needColumn(offers, offered, name).column),
    ];
    return { name, offered, unit: unitIn(headings[0]) ?? unitIn(headings[1]) };
  });
}

/** `memory_gib`, `Memory (GB)` and `needs.memory` all name "memory". */
function stemOf(heading: string): string {
  return unitWords(heading)
    .filter((word) => !FILLER.test(word))
    .map(singular)
    .join(" ");
}

function unitIn(heading = ""): string | undefined {
  const [, scale, binary] =
    MEMORY_UNIT.exec(heading.replace(/(?<=[a-z]{2})(?=[KMGT]i?[Bb])/, " ")) ?? [];
  return scale && `${scale.toUpperCase()}${binary.toLowerCase()}B`;
}

/** `partner` is the jobs' column, where this is the offers'. */
export function needColumn({ headings, table }: Layout, wanted: string, partner?: string): Choice {
  const exact = columnsHeaded(headings, wanted);
  const stem = stemOf(wanted);
  const columns =
    exact.length > 0
      ? exact
      : [...headings.keys()].filter((at) => stem !== "" && stemOf(headings[at]) === stem);
  if (columns.length === 1) return { role: TRAIT, column: columns[0] };
  const alike = headings.find((heading) => isAlike(stem, stemOf(heading)));
  const remedy =
    columns.length > 1
      ? `Give one of ${columns.map((column) => quote(headings[column])).join(", ")} in full.`
      : partner && alike
        ? `If it is ${quote(alike)} here, pass --needs ${forShell(`${partner}=${alike}`)}.`
        : headings.length > 0
          ? suggest(wanted, headings.filter(Boolean))
          : "Give the table a header.";
  const problem = `${columns.length > 1 ? "more than one" : "no"} column is ${quote(wanted)}, which --needs names. ${remedy}`;
  throw refusal("invalid-option", table.name, problem);
}

function isAlike(one: string, other: string): boolean {
  return one === other || (MEMORY.test(one) && MEMORY.test(other));
}

function forShell(text: string): string {
  return /^[\w.,=-]+$/.test(text) ? text : quote(text);
}

/** Each row's needs, or what it has. The library checks that the two sides can be compared. */
export function readTraits(
  needs: readonly Need[],
  columns: readonly NumberColumn[],
  reading: Reading,
): (Traits | undefined)[] {
  return byRow(
    columns.map((column, at) => [needs[at].name, readTrait(column, needs[at], reading)]),
  );
}

function readTrait(
  column: NumberColumn,
  need: Need,
  reading: Reading,
): (string | string[] | undefined)[] {
  const sized = column.cells.map((cell) => SIZED.exec(`${cell}`));
  const cells = column.cells.map((cell, row) => sized[row]?.[1] ?? cell);
  // A name such as 5m or $2 is no number here.
  const isNumber = (row: number): boolean =>
    /^[\d.][^\p{L}|]*$/u.test(`${cells[row]}`) &&
    (Number(cells[row]) >= 0 || looksNumeric(cells[row]));
  const numbers = readSomeNumbers({ ...column, cells }, isNumber, reading);
  const headed = unitIn(column.heading) ?? need.unit;
  return numbers.map((number, row) => {
    const text = `${column.cells[row]}`;
    const unit = sized[row]?.[2] ?? headed;
    if (number !== undefined) return unit ? `${number} ${unit}` : number;
    if (BLANK.test(text)) return undefined;
    return text.includes("|")
      ? text
          .split("|")
          .map((each) => each.trim())
          .filter(Boolean)
      : text;
  });
}

/** A need that is passed over sends jobs to machines that cannot run them. */
export function warnOfNeeds(
  jobs: Layout,
  offers: Layout,
  needs: readonly Need[],
  { options, warnings }: Reading,
): void {
  if (options.needs === "none") return;
  const used = needs.map(({ name }) => needColumn(jobs, name).column);
  const stems = offers.headings.map((heading) =>
    [PRICE, SCORE, OWNER, COUNT].some((role) => usualColumns([heading], role).length > 0)
      ? ""
      : stemOf(heading),
  );
  const lone: string[] = [];
  const pairs = jobs.headings.flatMap((heading, column) => {
    const stem = stemOf(heading);
    if (
      stem === "" ||
      used.includes(column) ||
      isLabel(heading) ||
      /^(?:type|size|note|comment|description)$/.test(stem)
    )
      return [];
    if (stems.includes(stem)) return [heading];
    const alike = stems.findIndex((other) => isAlike(stem, other));
    if (alike < 0 && MEMORY.test(stem) && !jobs.table.byTool) lone.push(heading);
    return alike < 0 ? [] : [`${heading}=${offers.headings[alike]}`];
  });
  const given = options.needs === undefined ? [] : [options.needs];
  if (pairs.length > 0) {
    warnings.push(
      `${jobs.table.name}: did not match ${pairs.map(quote).join(", ")} with the offers, so jobs may go to machines that lack what they need. ` +
        `To match them, pass --needs ${forShell([...given, ...pairs].join(","))}.`,
    );
  } else if (lone.length > 0) {
    warnings.push(
      `${jobs.table.name}: did not read ${quote(lone[0])}. If jobs need that much, give the offers such a column, and pass --needs.`,
    );
  }
}
