/** The machines of a round whose bids are yet to come. */

import { quote, refusal } from "../../errors.js";
import type { Reading } from "../../formats/read/input.js";
import { headOf, type Table, textAt } from "../../formats/read/table.js";
import { idColumn } from "../../formats/read/tables/columns.js";
import { checkCount, gatherEntries } from "../../formats/read/tables/entries.js";
import {
  BID,
  MACHINE_ID,
  namesAny,
  OWNER,
  PRICE,
  type Role,
  SPEED,
} from "../../formats/read/tables/headings.js";
import { findLayout, type Layout } from "../../formats/read/tables/layout.js";
import { checkPublicIds, privateColumns } from "../../formats/read/tables/public-ids.js";

const PRIVATE: readonly Role[] = [{ ...BID, ranks: [["bid"]] }, PRICE, SPEED];
const PEOPLE = ["student", "pupil", "participant", "team", "member", "person", "people", "player"];
const NAME: Role = { ...MACHINE_ID, ranks: [...MACHINE_ID.ranks, ...OWNER.ranks, PEOPLE] };

export function droppedBids(place: string, fields: readonly string[]): string {
  const lead = fields.includes("speed")
    ? " For a tender, whose speeds are public, pass --deadline."
    : "";
  const nouns = fields.map((field) => `${field}s`).join(" and ");
  return `${place}: dropped the ${nouns}, since each owner gives its own bid.${lead}`;
}

export function readNames(table: Table, reading: Reading): readonly string[] {
  const layout = bareList(table, reading) ?? findLayout(table, [...PRIVATE, NAME], NAME, reading);
  checkCount(layout, "machines", layout.sample.length);
  const isFilled = (column: number): boolean => layout.sample.some((row) => textAt(row, column));
  const found = privateColumns(layout, PRIVATE, reading.options)
    .map((columns, at) => ({ noun: PRIVATE[at].noun, columns: columns.filter(isFilled) }))
    .filter(({ columns }) => columns.length > 0);
  const taken = found.flatMap(({ columns }) => columns);
  const id = layout.width === 1 && taken.length === 0 ? 0 : idColumn(layout, NAME, taken, reading);
  if (id === undefined && taken.length === 0) {
    const problem =
      'no column names the machines. Head one "machine", or pass --machine-id-column.';
    throw refusal("ambiguous-input", table.name, problem);
  }
  if (found.length > 0)
    reading.warnings.push(
      droppedBids(
        table.name,
        found.map(({ noun }) => noun),
      ),
    );
  checkPublicIds(layout, id, [NAME, BID], reading);
  return gatherEntries(layout, "machines", id, [], reading).finish([]).ids;
}

/** One name on each line. No number shows where the data starts, so only a known word is a header. */
function bareList(table: Table, { options, warnings }: Reading): Layout | undefined {
  const sample = headOf(table.rows());
  if (table.headings || sample.some(({ cells }) => cells.length > 1)) return undefined;
  if (PRIVATE.some(({ key }) => options[key] !== undefined)) return undefined;
  if (sample.length > 0 && namesAny(sample[0], [NAME, ...PRIVATE], options)) return undefined;
  const [first, ...rest] = sample.map((row) => textAt(row, 0));
  const shape = (name: string): string => `${/^\p{Lu}/u.test(name)} ${/[\s\d@.-]/.test(name)}`;
  if (rest.length > 2 && rest.every((name) => shape(name) !== shape(first))) {
    warnings.push(
      `${table.name}: took ${quote(first)} for a name. If it is a heading, change it to "name".`,
    );
  }
  return { table, headings: [], firstRow: 0, sample, width: 1 };
}
