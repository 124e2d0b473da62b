/** Which column of a table of offers holds what. */

import { quote } from "../../../errors.js";
import { flagOf } from "../../../formats/read/flags.js";
import { Question, type Reading } from "../../../formats/read/input.js";
import {
  answers,
  type Choice,
  flagFor,
  idColumn,
  optionalColumn,
  speedUnit,
  valueColumn,
} from "../../../formats/read/tables/columns.js";
import {
  AVAILABLE,
  BID,
  COUNT,
  OFFER_ID,
  OWNER,
  PRICE,
  type Role,
  SCORE,
  usualColumns,
} from "../../../formats/read/tables/headings.js";
import type { Layout } from "../../../formats/read/tables/layout.js";
import { privateColumns } from "../../../formats/read/tables/public-ids.js";
import { isTimePerWork } from "../../../formats/read/values/units.js";

export interface OfferColumns {
  readonly id: number | undefined;
  readonly speed: Choice;
  /** Those that the table has of price, owner, count and available. */
  readonly others: readonly Choice[];
}

export function offerColumns(layout: Layout, priced: boolean, reading: Reading): OfferColumns {
  const { options } = reading;
  const needed = priced ? [SCORE, PRICE] : [SCORE];
  rejectBids(layout, needed, reading);
  const choices = needed.map((role) => valueColumn(layout, [role], options));
  const taken = (): number[] => choices.map(({ column }) => column);
  rejectTimeAsSpeed(layout, choices[0], reading);
  const unread = priced ? [] : privateColumns(layout, [PRICE, BID], options).flat();
  for (const role of [OWNER, COUNT, AVAILABLE]) {
    const column = optionalColumn(layout, role, [...taken(), ...unread], options);
    if (column !== undefined) choices.push({ role, column });
  }
  const id = idColumn(layout, OFFER_ID, [...taken(), ...unread], reading);
  warnOfUnread(layout, choices, [...taken(), ...unread, id], reading);
  return { id, speed: choices[0], others: choices.slice(1) };
}

/** An owner who is taken for several could gain by lying, so a column that may name owners is not passed over in silence. */
function warnOfUnread(
  layout: Layout,
  choices: readonly Choice[],
  used: readonly (number | undefined)[],
  { warnings }: Reading,
): void {
  const lacking = [OWNER, COUNT].filter((role) => choices.every((choice) => choice.role !== role));
  const says = (heading: string): boolean => /currenc|unit|period|\bper\b/i.test(heading);
  const spare = layout.headings.filter(
    (heading, column) => heading !== "" && !used.includes(column) && !says(heading),
  );
  if (lacking.length === 0 || spare.length === 0) return;
  const flags = lacking
    .map((role) => `${flagOf(role.key)} if one holds the ${role.noun}s`)
    .join(", or ");
  warnings.push(
    `${layout.table.name}: did not read ${spare.slice(0, 6).map(quote).join(", ")}${spare.length > 6 ? ", ..." : ""}. Pass ${flags}.`,
  );
}

/** A table that lacks a column is most often one for a round of bids. */
function rejectBids(layout: Layout, needed: readonly Role[], { options }: Reading): void {
  const { headings, table } = layout;
  const has = (role: Role): boolean =>
    options[role.key] !== undefined || usualColumns(headings, role).length > 0;
  const lacking = needed.filter((role) => !has(role));
  const [bid] = usualColumns(headings, { ...BID, ranks: [["bid"]] });
  const isSpare = (column: number): boolean =>
    [...needed, OFFER_ID, OWNER, COUNT, AVAILABLE].every(
      (role) => !usualColumns(headings, role).includes(column),
    );
  // Where other columns could hold what is lacking, the question of which one comes later.
  const mayHaveIt =
    bid === undefined && (headings.length === 0 || [...headings.keys()].some(isSpare));
  if (lacking.length === 0 || mayHaveIt) return;
  const nouns = lacking.map((role) => role.noun);
  const choices =
    bid !== undefined && nouns.join() === "price" ? [{ role: PRICE, column: bid }] : [];
  const problem =
    "a tender needs each machine's speed and hourly price, and this table has no " +
    `${nouns.join(" and no ")}. Add ${nouns.length > 1 ? "those columns" : "that column"}` +
    choices.map((choice) => `, pass ${flagFor(layout, choice)} if the bids are hourly`).join("") +
    ", or clear it without --deadline as a round of bids.";
  throw new Question("invalid-round", table.name, problem, answers(layout, choices));
}

function rejectTimeAsSpeed(layout: Layout, speed: Choice, { options }: Reading): void {
  const heading = speedUnit(layout, speed.column);
  const isTime = isTimePerWork(heading);
  if (options.speedColumn !== undefined || isTime === "no") return;
  const problem =
    `${quote(heading)} ${isTime === "yes" ? "is" : "may be"} a time, so less is faster, but a tender needs speeds. ` +
    `Write each as its inverse, such as 1/40; or pass ${flagFor(layout, speed)} if more is faster.`;
  throw new Question("ambiguous-input", layout.table.name, problem, answers(layout, [speed]));
}
