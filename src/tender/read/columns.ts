/** Which column of a table of offers holds what. */

import { quote } from "../../errors.js";
import { flagOf } from "../../formats/read/flags.js";
import { Question, type Reading } from "../../formats/read/input.js";
import { textAt, textsOf } from "../../formats/read/table.js";
import {
  answers,
  type Choice,
  flagFor,
  flaggedColumn,
  freeHeadings,
  holdsNumbers,
  idColumn,
  isNone,
  LISTED_COLUMNS,
  optionalColumn,
  speedUnit,
  valueColumn,
  valuesIn,
} from "../../formats/read/tables/columns.js";
import type { RawEntries } from "../../formats/read/tables/entries.js";
import {
  AVAILABLE,
  BID,
  COUNT,
  LIST_PRICE,
  OFFER_ID,
  OWNER,
  PRICE,
  type Role,
  SCORE,
  usualColumns,
} from "../../formats/read/tables/headings.js";
import type { Layout } from "../../formats/read/tables/layout.js";
import { privateColumns } from "../../formats/read/tables/public-ids.js";
import { PART } from "../../formats/read/values/basis.js";
import { currencyIn } from "../../formats/read/values/currency.js";
import { isTimePerWork, unitWords } from "../../formats/read/values/units.js";
import { typedColumns } from "./types.js";

export interface OfferColumns {
  readonly id: number | undefined;
  /** Those that the table has of speed, price, list price, owner, count and available. */
  readonly choices: readonly Choice[];
  /** In the terms of an auction, the prices, which are not read. */
  readonly dropped: readonly number[];
}

export function offerColumns(layout: Layout, priced: boolean, reading: Reading): OfferColumns {
  const { options } = reading;
  const needed = (priced ? [SCORE, PRICE] : [SCORE]).filter(
    (role) => !isNone(layout, role, options),
  );
  rejectBids(layout, needed, reading);
  const list = listPriceColumn(layout, reading);
  const typed = typedColumns(layout, reading);
  const choices = needed.map((role) =>
    valueColumn(layout, [role], options, role === PRICE ? notPrices(layout, list) : typed),
  );
  if (choices[0]?.role === SCORE) rejectTimeAsSpeed(layout, choices[0], reading);
  if (list !== undefined) choices.push({ role: LIST_PRICE, column: list });
  const secret = priced ? [] : privateColumns(layout, [PRICE, BID], options).flat();
  const dropped = secret.filter((column) => column !== list);
  const taken = (): number[] => [...choices.map(({ column }) => column), ...dropped, ...typed];
  for (const role of [OWNER, COUNT, AVAILABLE]) {
    const column = optionalColumn(layout, role, taken(), options);
    if (column !== undefined) choices.push({ role, column });
  }
  const count = choices.find(({ role }) => role === COUNT);
  if (count && options.countColumn === undefined) checkCountIsOfMachines(layout, count, reading);
  return { id: idColumn(layout, OFFER_ID, taken(), reading), choices, dropped };
}

const LISTED = /(?<![a-z])list|on.?demand|retail|msrp|catalog/i;

function listPriceColumn(layout: Layout, { options, warnings }: Reading): number | undefined {
  if (options.listPriceColumn !== undefined) return flaggedColumn(layout, LIST_PRICE, options);
  const column = layout.headings.findIndex(
    (heading, at) => LISTED.test(heading) && holdsNumbers(layout, at),
  );
  if (column < 0) return undefined;
  warnings.push(
    `${layout.table.name}: if ${quote(layout.headings[column])} holds public prices at which the machines can be rented anyway, ` +
      `pass ${flagFor(layout, { role: LIST_PRICE, column })}, and no owner is paid more.`,
  );
  return undefined;
}

/** List prices are the prices too, unless another column is headed as those are. */
function notPrices(layout: Layout, list: number | undefined): number[] {
  const usual = usualColumns(layout.headings, PRICE);
  const lists =
    list === undefined
      ? usual.filter((column) => usual.length > 1 && /list/i.test(layout.headings[column]))
      : [list];
  const others = usualColumns(freeHeadings(layout, lists), PRICE);
  return others.length > 0 ? lists : [];
}

/**
 * Any column may hold what the user meant, so none is passed over in silence. An owner who is taken
 * for several could even gain by lying. `wanted` are the roles that matter if no column has them.
 */
export function warnOfUnread(
  { layout, heeded }: RawEntries,
  choices: readonly Choice[],
  wanted: readonly Role[],
  { options, warnings }: Reading,
): void {
  const { headings, table } = layout;
  const spare = [...headings.keys()].filter(
    (column) => headings[column] !== "" && !heeded.has(column),
  );
  if (spare.length === 0) return;
  const rivals = choices.flatMap(({ role, column: chosen }) => {
    const fits = (column: number): boolean =>
      (usualColumns([headings[column]], role).length > 0 && !headings[column].includes(":")) ||
      (role.takes === "money" && looksLikePrices(layout, column));
    const column = options[role.key] === undefined ? spare.find(fits) : undefined;
    if (column === undefined) return [];
    return [
      ` Took the ${role.noun}s from ${quote(headings[chosen])}; for the other, pass ${flagFor(layout, { role, column })}.`,
    ];
  });
  const lacking = wanted
    .filter((role) => !options[role.key] && choices.every((choice) => choice.role !== role))
    .map((role) => `${flagOf(role.key)} if one holds the ${role.noun}s`);
  const names = spare.slice(0, LISTED_COLUMNS).map((column) => quote(headings[column]));
  const more = spare.length > names.length ? ` and ${spare.length - names.length} more` : "";
  const advice = lacking.length > 0 ? ` Pass ${lacking.join(", or ")}.` : "";
  warnings.push(
    `${table.name}: did not read ${names.join(", ")}${more}.${advice}${rivals.join("")}`,
  );
}

/** As "on demand" does, or a column of amounts of money. */
function looksLikePrices(layout: Layout, column: number): boolean {
  const isMoney = valuesIn(layout, column).some((cell) => currencyIn(`${cell}`));
  const isNamed = /pric|cost|demand|spot|reserved|ly\b/i.test(layout.headings[column]);
  return holdsNumbers(layout, column) && (isMoney || isNamed);
}

/** A quantity beside a model of GPU is as often the GPUs of one machine, above all if its name says "8x". */
function checkCountIsOfMachines(layout: Layout, count: Choice, { warnings }: Reading): void {
  const { headings, sample, table } = layout;
  const namesPart = (text = ""): boolean => unitWords(text).some((word) => PART.test(word));
  const several = sample.filter((row) => Number.parseInt(textAt(row, count.column), 10) > 1);
  const isEchoed = several.every((row) => {
    const times = Number.parseInt(textAt(row, count.column), 10);
    const echo = new RegExp(`(?<![\\d.])${times} ?[x×](?!large)|[x×:] ?${times}(?!\\d)`, "i");
    return textsOf(row).some((text, column) => column !== count.column && echo.test(text));
  });
  const isModel = (column: number): boolean =>
    namesPart(headings[column]) && !holdsNumbers(layout, column);
  const isWeak = !/count|copies|machine|instance|node|server|host/i.test(headings[count.column]);
  const hasModel = isModel(count.column - 1) || (isWeak && [...headings.keys()].some(isModel));
  const saysSo = namesPart(`${headings[count.column]} ${valuesIn(layout, count.column)[0]}`);
  if (several.length === 0 || !(saysSo || isEchoed || hasModel)) return;
  const problem =
    `${quote(headings[count.column])} may count the parts of one machine, such as its GPUs, and not machines. ` +
    `If so, pass --count-column none; if not, ${flagFor(layout, count)}.`;
  const ways = [{ countColumn: "none" }, ...answers(layout, [count])];
  if (saysSo || (isEchoed && hasModel))
    throw new Question("ambiguous-input", table.name, problem, ways);
  warnings.push(`${table.name}: ${problem}`);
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

function rejectTimeAsSpeed(layout: Layout, speed: Choice, { options, warnings }: Reading): void {
  const titled = layout.title?.flatMap(textsOf).find((text) => /is (?:better|faster)/i.test(text));
  const own = speedUnit(layout, speed.column);
  const heading = titled && isTimePerWork(own) === "no" ? titled : own;
  const isTime = isTimePerWork(heading);
  if (isTime === "no") return;
  if (options.speedColumn !== undefined) {
    if (isTime === "yes")
      warnings.push(
        `${layout.table.name}: took more to be faster, though ${quote(heading)} says that less is.`,
      );
    return;
  }
  const problem =
    `${quote(heading)} ${isTime === "yes" ? "is" : "may be"} a time, so less is faster, but a tender needs speeds. ` +
    `Write each as its inverse, such as 1/40; or pass ${flagFor(layout, speed)} if more is faster.`;
  throw new Question("ambiguous-input", layout.table.name, problem, answers(layout, [speed]));
}
