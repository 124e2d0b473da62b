/** What, beside a price's own cell and heading, may speak of its unit: a flag, the title, other columns. */

import { quote, refusal } from "../../../errors.js";
import { textAt, textsOf } from "../table.js";
import { unitColumns } from "../tables/columns.js";
import type { RawEntries } from "../tables/entries.js";
import { columnsHeaded, PRICE } from "../tables/headings.js";
import type { Layout } from "../tables/layout.js";
import { basisOf, PART } from "./basis.js";

export interface Witness {
  /** As a message cites it, before its text. */
  readonly name: string;
  /** Whether a period that it hints at is more likely than not the price's. */
  readonly isLikely?: boolean;
  readonly column?: number;
  text(index: number): string;
}

export const BILLING = /bill|cycle|interval|invoic/i;

export function flagWitness(entries: RawEntries, given: string): Witness {
  if (basisOf(`per ${given}`).period) return { name: "--price-per", text: () => `per ${given}` };
  const [column] = columnsHeaded(entries.layout.headings, given);
  if (column !== undefined) return columnWitness(entries, column);
  const problem = `${quote(given)} is no period and no column. Give one such as hour, month or gpu-hour.`;
  throw refusal("invalid-option", "--price-per", problem);
}

/** Columns that state a unit; and those with cells such as "monthly", which may be about anything. */
export function columnWitnesses(entries: RawEntries): { units: Witness[]; hints: Witness[] } {
  const { headings, sample } = entries.layout;
  const known = unitColumns(entries.layout).map(({ column }) => column);
  // A cell such as 30s or 24h is a length of time, and $70/mo is another price.
  const isHint = (text: string): boolean =>
    /^(?:\D{2,40}|1 \p{L}{3,})$/u.test(text) && isTelling(text) && basisOf(text).rest.length < 2;
  const hinting = [...headings.keys()].filter((column) =>
    known.includes(column)
      ? BILLING.test(headings[column])
      : !entries.heeded.has(column) && sample.some((row) => isHint(textAt(row, column))),
  );
  const witness = (column: number): Witness => columnWitness(entries, column);
  return {
    units: known.filter((column) => !hinting.includes(column)).map(witness),
    hints: hinting.map(witness),
  };
}

function columnWitness(entries: RawEntries, column: number): Witness {
  const { cells, heading = "" } = entries.peek({ role: PRICE, column });
  const name = `${quote(heading)} with`;
  return { name, column, isLikely: BILLING.test(heading), text: (index) => String(cells[index]) };
}

/** Only a clause about money counts, since "frames/s" is no period of a price. */
export function titleWitness({ title = [] }: Layout): Witness | undefined {
  const clauses = title.flatMap((row) =>
    textsOf(row)
      .join(" ")
      .split(/[,;]|\. |updated.*/i),
  );
  const clause = clauses.find(
    (text) => /pric|cost|\brate|usd|eur|\p{Sc}/iu.test(text) && isTelling(text),
  );
  if (clause === undefined) return undefined;
  return { name: "the title", isLikely: /\bper\b|\//i.test(clause), text: () => clause };
}

function isTelling(text: string): boolean {
  const { period, hinted, part = "" } = basisOf(text);
  return (period ?? hinted) !== undefined || PART.test(part);
}
