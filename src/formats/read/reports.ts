/** An owner's own table: its machines, each with a price or a bid. */

import { quote, refusal, suggest } from "../../errors.js";
import { flagOf } from "./flags.js";
import type { Reading } from "./input.js";
import { type Table, tidy } from "./table.js";
import { type Choice, idColumn } from "./tables/columns.js";
import { checkCount, gatherEntries, type RawEntries } from "./tables/entries.js";
import { OFFER_ID, type Role } from "./tables/headings.js";
import { findLayout, type Layout } from "./tables/layout.js";

/** By machine. Null means not offered. */
export type Reports = ReadonlyMap<string, string | null>;

/** A JSON map does not say what its numbers are, so they are what the auction asks for. */
export function orValue(role: Role): Role {
  return { ...role, ranks: [...role.ranks, ["value"]] };
}

/** `foreign` are the roles of another kind of round, and `asked` says what this one takes. */
export function reportsLayout(
  table: Table,
  roles: readonly Role[],
  foreign: readonly Role[],
  asked: string,
  reading: Reading,
): Layout {
  const flagged = foreign.find(({ key }) => reading.options[key] !== undefined);
  if (flagged) {
    throw refusal("invalid-option", table.name, `${flagOf(flagged.key)} does not apply. ${asked}`);
  }
  const layout = findLayout(table, [...roles, ...foreign], OFFER_ID, reading);
  checkCount(layout, "machines", layout.sample.length);
  return layout;
}

export function gatherReports(
  layout: Layout,
  choice: Choice,
  reading: Reading,
  read: (entries: RawEntries) => readonly (string | null)[],
): Reports {
  // An owner has only some of the round's machines, so their positions say nothing.
  const id = idColumn(layout, OFFER_ID, [choice.column], reading);
  if (id === undefined) {
    const problem =
      'no column names the machines. Head one "machine", or pass --machine-id-column.';
    throw refusal("invalid-file", layout.table.name, problem);
  }
  const entries = gatherEntries(layout, "machines", id, [choice], reading);
  const values = read(entries);
  // With no numbers to add up, no row is taken for a total.
  return new Map(entries.finish([]).ids.map((name, row) => [name, values[row]]));
}

/** A table's ids are trimmed and in NFC, so it cannot name both "b" and "b ". */
export function rejectTwins({ name, form }: Table, machines: readonly string[]): void {
  const byTidy = new Map(machines.map((id) => [tidy(id), id]));
  const twin = machines.find((id) => byTidy.get(tidy(id)) !== id);
  if (twin === undefined || form === "records") return;
  const problem = `a table cannot tell the machine ${quote(twin)} from ${quote(byTidy.get(tidy(twin)))}. Give a JSON map with each id exactly as the terms have it.`;
  throw refusal("ambiguous-input", name, problem);
}

/** One report for each of the owner's machines. An id need not be tidied as theirs is, if only one fits. */
export function inOrderOf(
  { owner, machines }: { readonly owner: string; readonly machines: readonly string[] },
  reports: Reports,
  name: string,
): (string | null)[] {
  const found = new Map<string, string | null>();
  const own = new Set(machines);
  for (const [id, value] of reports) {
    const fitting = own.has(id)
      ? [id]
      : machines.filter((machine) => tidy(machine) === tidy(id) && !reports.has(machine));
    if (fitting.length !== 1 || found.has(fitting[0])) {
      const problem = `this invitation is for ${quote(owner)}, which has no machine ${quote(id)}. ${suggest(id, machines)}`;
      throw refusal("unknown-id", name, problem);
    }
    found.set(fitting[0], value);
  }
  const missing = machines.find((id) => !found.has(id));
  if (missing === undefined) return machines.map((id) => found.get(id) ?? null);
  const problem = `it has no row for ${quote(missing)}. Add one, with a number or "not offered".`;
  throw refusal("invalid-file", name, problem);
}
