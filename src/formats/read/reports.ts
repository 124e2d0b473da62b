/** An owner's own table: its machines, each with a price or a bid. */

import { type Reading, refusal } from "./input.js";
import type { Table } from "./table.js";
import { type Choice, idColumn, unitColumns, valueColumn } from "./tables/columns.js";
import { checkCount, gatherEntries, zeroRefusal } from "./tables/entries.js";
import { BID, OFFER_ID, PRICE, type Role } from "./tables/headings.js";
import { findLayout, type Layout } from "./tables/layout.js";
import { isZero, readSomeNumbers } from "./values/numbers.js";
import { checkCurrencies, isNotOffered, readPrices } from "./values/prices.js";

export interface Reports {
  /** What the heading calls the numbers. A JSON map does not say, and counts as prices. */
  readonly holds: "price" | "bid";
  /** In the table's order. A price is hourly, and null means not offered. */
  readonly reports: readonly { readonly id: string; readonly value: string | null }[];
}

const ANY_PRICE: Role = { ...PRICE, ranks: [...PRICE.ranks, ["value"]] };
const ONLY_BID: Role = { ...BID, ranks: [["bid"]] };

export function readReportTable(table: Table, reading: Reading): Reports {
  const layout = findLayout(table, [ANY_PRICE, ONLY_BID], OFFER_ID, reading);
  checkCount(layout, "machines", layout.sample.length);
  const choice = valueColumn(layout, [ANY_PRICE, ONLY_BID], reading.options);
  const id = namedMachines(layout, choice, reading);
  const gathered = gatherEntries(layout, "machines", id, [choice], reading, unitColumns(layout));
  const [column, ...units] = gathered.columns;
  const holds = choice.role === ONLY_BID ? "bid" : "price";
  const isOffered = (index: number): boolean => !isNotOffered(column, index);
  if (holds === "bid") checkCurrencies(column, units, isOffered);
  const values =
    holds === "bid"
      ? readSomeNumbers(column, isOffered, reading)
      : readPrices(column, units, reading);
  // Only a bid must be above 0, and no row of such a table is a total.
  const zero = holds === "bid" ? values.findIndex((value) => value && isZero(value)) : -1;
  if (zero >= 0) throw zeroRefusal(column, zero);
  const { ids } = gathered.finish([]);
  return { holds, reports: ids.map((name, row) => ({ id: name, value: values[row] ?? null })) };
}

/** An owner has only some of the round's machines, so their positions say nothing. */
function namedMachines(layout: Layout, { column }: Choice, reading: Reading): number {
  const id = idColumn(layout, OFFER_ID, [column], reading);
  if (id !== undefined) return id;
  const problem = 'no column names the machines. Head one "machine", or pass --machine-id-column.';
  throw refusal("invalid-file", layout.table.name, problem);
}
