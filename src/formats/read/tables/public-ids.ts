/** An auction publishes its machines' names, so no price or bid may be taken for one. */

import { quote, refusal } from "../../../errors.js";
import type { ReadOptions } from "../flags.js";
import { Question, type Reading } from "../input.js";
import { textAt } from "../table.js";
import { isAmount } from "../values/spelling.js";
import { answers, flagFor, flaggedColumn } from "./columns.js";
import { dataRows } from "./data-rows.js";
import { type Role, usualColumns } from "./headings.js";
import { columnName, type Layout } from "./layout.js";

/** Amounts that cannot be read, as in `0.5 credits`, `~$2`, `north=2` and `north 0.5`. */
const HAS_AMOUNT =
  /^[~<>]?\d+(?:[.,]\d+)?(?: |$)|\p{Sc} ?\d|\d ?\p{Sc}|[=:] ?[\d.,]+$| \d+[.,]\d+$/u;

/** For each role, the columns that its flag or its usual headings name. */
export function privateColumns(
  layout: Layout,
  roles: readonly Role[],
  options: ReadOptions,
): number[][] {
  return roles.map((role) => {
    const flagged = flaggedColumn(layout, role, options);
    if (flagged === undefined) return usualColumns(layout.headings, role);
    return [flagged, ...usualColumns(layout.headings, role)];
  });
}

/** Numbers pass for names only where a heading or a flag says so. `report` is what else they may be. */
export function checkPublicIds(
  layout: Layout,
  column: number | undefined,
  [name, report]: readonly [Role, Role],
  reading: Reading,
): void {
  const { options } = reading;
  if (column === undefined) return;
  const place = `${layout.table.name}, ${columnName(layout, column)}`;
  if (flaggedColumn(layout, report, options) === column) {
    const problem = `this column cannot hold both the names, which are published, and the ${report.noun}s. Drop one of the flags.`;
    throw refusal("invalid-option", place, problem);
  }
  const isHeaded = usualColumns([layout.headings[column] ?? ""], name).length > 0;
  if (isHeaded || options[name.key] !== undefined) return;
  const amount = firstAmount(layout, column, reading);
  if (amount === undefined) return;
  const choices = [report, name].map((role) => ({ role, column }));
  const [drop, publish] = choices.map((choice) => flagFor(layout, choice));
  const problem =
    `${quote(amount)} may be a ${report.noun}, and as a machine's name it would be published. ` +
    `Pass ${drop} to leave the column out, or ${publish} if it holds names.`;
  throw new Question("ambiguous-input", place, problem, answers(layout, choices));
}

function firstAmount(layout: Layout, column: number, reading: Reading): string | undefined {
  for (const row of dataRows(layout, reading)) {
    const text = textAt(row, column);
    if (isAmount(text) || HAS_AMOUNT.test(text.slice(0, 200))) return text;
  }
  return undefined;
}
