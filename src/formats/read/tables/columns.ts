/** Chooses the columns of a table: by flag, else by heading, else by what they hold. */

import { quote, refusal, suggest } from "../../../errors.js";
import { flagOf, type ReadOptions } from "../flags.js";
import { Question, type Reading } from "../input.js";
import { type Cell, textAt } from "../table.js";
import { basisOf, PART } from "../values/basis.js";
import { CURRENCY_CODES, namesMoney } from "../values/currency.js";
import { isAmount, looksNumeric, splitUnit } from "../values/spelling.js";
import {
  BID,
  columnNumbered,
  columnsHeaded,
  isLabel,
  JOB_ID,
  JOB_OR_COMMAND,
  PRICE,
  type Role,
  SIZE,
  SPEED,
  singular,
  usualColumns,
} from "./headings.js";
import { fullHeading, type Layout } from "./layout.js";

export interface Choice {
  readonly role: Role;
  readonly column: number;
}

export const LISTED_COLUMNS = 12;

/** The column of numbers for one of the roles, which exclude each other as bid and speed do. */
export function valueColumn(
  layout: Layout,
  roles: readonly Role[],
  options: ReadOptions,
  taken: readonly number[] = [],
): Choice {
  for (const role of roles) {
    const column = flaggedColumn(layout, role, options);
    if (column !== undefined) return { role, column };
  }
  const open = roles.filter((role) => !isNone(layout, role, options));
  if (open.length === 0) {
    const problem = `the ${roles[0].noun}s are needed, so ${flagOf(roles[0].key)} cannot be none. Name their column.`;
    throw refusal("invalid-option", layout.table.name, problem);
  }
  const named = open.flatMap((role) =>
    usualColumns(freeHeadings(layout, taken), role).map((column) => ({ role, column })),
  );
  const numeric = named.filter(({ column }) => holdsNumbers(layout, column));
  if (named.length === 1 || numeric.length === 1) return numeric[0] ?? named[0];
  if (named.length > 1) throw rivals(layout, roles, named);
  const columns = numberColumns(layout);
  if (layout.headings.length === 0 && roles[0] === SIZE && columns.length === 1) {
    return { role: SIZE, column: columns[0] };
  }
  throw unnamed(layout, roles, otherNumbers(layout, []));
}

export function freeHeadings({ headings }: Layout, taken: readonly number[]): string[] {
  return headings.map((heading, column) => (taken.includes(column) ? "" : heading));
}

/** Undefined where ids go by position. `taken` are the columns of numbers. */
export function idColumn(
  layout: Layout,
  role: Role,
  taken: readonly number[],
  reading: Reading,
): number | undefined {
  const flagged = flaggedColumn(layout, role, reading.options);
  if (reading.options[role.key] !== undefined) return flagged;
  const { headings, table } = layout;
  const free = freeHeadings(layout, taken);
  const [usual] = usualColumns(free, role);
  if (usual !== undefined) return usual;
  const others = filledColumns(layout).filter((column) => !taken.includes(column));
  const [command] = role === JOB_ID ? usualColumns(free, JOB_OR_COMMAND) : [];
  const text = command ?? others.find((column) => !holdsNumbers(layout, column));
  const likely = text ?? others.find((column) => column < taken[0]);
  if (likely === undefined || (!headings[likely] && (headings.length === 0 || likely < taken[0]))) {
    return likely;
  }
  reading.warnings.push(
    `${table.name}: no heading names the ${role.noun}s, so they go by position. ` +
      `For other ids, pass ${flagFor(layout, { role, column: likely })}.`,
  );
  return undefined;
}

/** A column that the table may lack. `taken` are the columns that hold something else. */
export function optionalColumn(
  layout: Layout,
  role: Role,
  taken: readonly number[],
  options: ReadOptions,
): number | undefined {
  const flagged = flaggedColumn(layout, role, options);
  if (options[role.key] !== undefined) return flagged;
  const choices = usualColumns(freeHeadings(layout, taken), role).map((column) => ({
    role,
    column,
  }));
  if (choices.length > 1) throw rivals(layout, [role], choices);
  return choices[0]?.column;
}

const MONEY_UNITS =
  /^(?:(?:price|cost|bid|rate|billing|pricing)[ _-]?)?(?:curr(?:ency)?(?:[ _]?code)?|ccy|units?(?:[ _]?of[ _]?measure)?|uom|period|per|cycle|interval)$|^billing$|^billed$/i;
const TIME_UNITS = /^(?:(?:size|time|duration|runtime|work)[ _-]?)?(?:units?|uom)$/i;

const SPEED_UNITS = /^(?:speed[ _-]?)?units?$/i;
/** As in GFLOPS, fps and frames/s, but not USD/h. */
const OF_SPEED = /flop|hz$|^[a-z]{1,2}ps$|^\p{L}+ ?(?:\/|\bper )/iu;

/** `frames/h` is one, and `GPU/h` or `instance/month` is a price's. */
function isSpeedUnit(text: string): boolean {
  const { part, rest } = basisOf(text);
  const isWork = (word?: string): boolean => word !== undefined && !PART.test(word);
  return OF_SPEED.test(text) && !namesMoney(text) && [part, ...rest].some(isWork);
}

/** The columns of text that give each row's price, speed or size a unit of its own. */
export function unitColumns(layout: Layout, of: "money" | "speeds" | "sizes" = "money"): Choice[] {
  const isUnits = (column: number): boolean => {
    const heading = layout.headings[column];
    if (of === "sizes") return TIME_UNITS.test(heading);
    const texts = valuesIn(layout, column).map(String);
    const isOfSpeed = SPEED_UNITS.test(heading) && texts.some(isSpeedUnit);
    if (of === "speeds" || isOfSpeed) return of === "speeds" && isOfSpeed;
    const isCode = (text: string): boolean => /^(?:[A-Z]{3}|\p{Sc})$/u.test(text);
    const isRate = (text: string): boolean =>
      !/\d/.test(text) && namesMoney(text) && basisOf(text).period !== undefined;
    const areCodes =
      texts.every(isCode) &&
      texts.some((text) => CURRENCY_CODES.includes(text) || text.length === 1);
    return MONEY_UNITS.test(heading) || areCodes || texts.some(isRate);
  };
  // "1 month" is a unit of a price, though it reads as a duration too.
  const isWorded = (column: number): boolean =>
    !holdsNumbers(layout, column) ||
    (of === "money" &&
      valuesIn(layout, column).some(
        (cell) => /^[\d,.]+ ?\/? ?\p{L}+$/u.test(`${cell}`) && basisOf(`${cell}`).period,
      ));
  return [...layout.headings.keys()]
    .filter((column) => isUnits(column) && isWorded(column))
    .map((column) => ({ role: SIZE, column }));
}

/** The heading of the speeds with any unit in their cells, or their unit where a column gives it. */
export function speedUnit(layout: Layout, column: number): string {
  const [units] = unitColumns(layout, "speeds");
  if (units) return String(valuesIn(layout, units.column)[0]);
  return `${fullHeading(layout, column)} ${splitUnit(valuesIn(layout, column)[0] ?? "")[1]}`.trim();
}

/** Whether a flag says that no column has this role. */
export function isNone({ headings }: Layout, role: Role, options: ReadOptions): boolean {
  return options[role.key] === "none" && columnsHeaded(headings, "none").length === 0;
}

export function flaggedColumn(
  layout: Layout,
  role: Role,
  options: ReadOptions,
): number | undefined {
  const wanted = options[role.key];
  if (wanted === undefined || isNone(layout, role, options)) return undefined;
  const { headings, width, table } = layout;
  const headed = columnsHeaded(headings, wanted);
  if (headed.length > 1) {
    throw rivals(
      layout,
      [role],
      headed.map((column) => ({ role, column })),
    );
  }
  const column = headed[0] ?? columnNumbered(wanted, width);
  if (column !== undefined) return column;
  const remedy =
    headings.length > 0
      ? suggest(wanted, headings.filter(Boolean))
      : `The table has no header, so give a number from 1 to ${width}.`;
  const problem = `no column is ${quote(wanted)}, which ${flagOf(role.key)} names. ${remedy}`;
  const choices = filledColumns(layout).map((other) => ({ role, column: other }));
  throw new Question("invalid-option", table.name, problem, answers(layout, choices));
}

export function valuesIn({ sample }: Layout, column: number): Cell[] {
  return sample.map((row) => row.cells[column] ?? "").filter((cell) => cell !== "");
}

function filledColumns(layout: Layout): number[] {
  const columns = Array.from({ length: layout.width }, (_, column) => column);
  return columns.filter((column) => valuesIn(layout, column).length > 0);
}

export function holdsNumbers(layout: Layout, column: number): boolean {
  const values = valuesIn(layout, column);
  return values.length > 0 && values.filter(isAmount).length * 2 >= values.length;
}

/** As `4 vCPUs` and `8 vCPUs` under a heading. */
function sharesUnit(layout: Layout, column: number): boolean {
  const units = new Set(valuesIn(layout, column).map((cell) => singular(splitUnit(cell)[1])));
  return layout.headings.length > 0 && units.size === 1 && !units.has("");
}

/** Leaves out a first column that merely counts the rows. */
function numberColumns(layout: Layout): number[] {
  const columns = filledColumns(layout).filter(
    (column) => holdsNumbers(layout, column) || sharesUnit(layout, column),
  );
  if (columns.length < 2 || layout.sample.length < 2 || mayBeOneColumn(layout)) return columns;
  const counts = (from: number): boolean =>
    layout.sample.every((row, index) => textAt(row, columns[0]) === `${from + index}`);
  return counts(0) || counts(1) ? columns.slice(1) : columns;
}

/** The columns of numbers that could measure something, apart from those taken. */
export function otherNumbers(layout: Layout, taken: readonly number[]): number[] {
  return numberColumns(layout).filter(
    (column) => !taken.includes(column) && !isLabel(layout.headings[column] ?? ""),
  );
}

/** `1,5` and `2,25` are two ids with their sizes, or two numbers with decimal commas. */
function mayBeOneColumn({ table, headings, sample }: Layout): boolean {
  const isOneNumber = sample.every((row) => looksNumeric(row.cells.join(",")));
  return table.form === "," && headings.length === 0 && isOneNumber;
}

function rivals(layout: Layout, roles: readonly Role[], choices: readonly Choice[]): Question {
  const nouns = roles.map((role) => `${role.noun}s`).join(" or ");
  const flags = choices.slice(0, LISTED_COLUMNS).map((choice) => flagFor(layout, choice));
  const problem = `more than one column could hold the ${nouns}. Choose with ${flags.join(" or ")}.`;
  return new Question("ambiguous-input", layout.table.name, problem, answers(layout, choices));
}

function unnamed(layout: Layout, roles: readonly Role[], columns: readonly number[]): Question {
  const { table, headings, sample } = layout;
  const nouns = roles.map((role) => `${role.noun}s`).join(" or ");
  const choices = columns.flatMap((column) => roles.map((role) => ({ role, column })));
  const sentences = [
    headings.length > 0
      ? `no heading says which column holds the ${nouns}.`
      : `the table has no header to say which column holds the ${nouns}.`,
  ];
  const ways = answers(layout, choices);
  if (columns.length === 0 && numberColumns(layout).length > 0) {
    sentences.push(`Its only numbers are ids, codes or dates. Add a column of ${nouns}.`);
  } else if (columns.length === 0) {
    sentences.push(
      `No column holds numbers: one row is ${quote(sample[0].cells.join(" | "))}.`,
      "Separate the columns with commas, semicolons or tabs.",
    );
    if (roles[0] === SIZE) sentences.push("For jobs with no sizes, pass --size-column none.");
  } else {
    sentences.push(howToName(layout, roles, columns));
  }
  if (mayBeOneColumn(layout) && layout.width > 1) {
    const line = quote(sample[0].cells.join(","));
    sentences.push(`If ${line} is one number, pass --decimal comma or --decimal point.`);
    ways.push({ decimal: "comma" }, { decimal: "point" });
  }
  if (seemsSwapped(headings, roles)) sentences.push("Or are the files swapped? Jobs come first.");
  return new Question("ambiguous-input", table.name, sentences.join(" "), ways);
}

function howToName(layout: Layout, roles: readonly Role[], columns: readonly number[]): string {
  const flag = (role: Role): string =>
    columns.length > 1
      ? `${flagOf(role.key)} COLUMN`
      : flagFor(layout, { role, column: columns[0] });
  const advice =
    roles[0].key === BID.key
      ? `Pass ${flag(SPEED)} if more is faster, or ${flag(BID)} if it is the time or cost of a unit of work.`
      : `Pass ${flag(roles[0])}.`;
  if (columns.length === 1) return advice;
  const listed = columns
    .slice(0, LISTED_COLUMNS)
    .map(
      (column) => `${handle(layout, column, true)} (${quote(String(valuesIn(layout, column)[0]))})`,
    );
  return `${advice} The columns of numbers are ${listed.join(", ")}.`;
}

function seemsSwapped(headings: readonly string[], roles: readonly Role[]): boolean {
  const others = [BID, SPEED, PRICE].some(({ key }) => key === roles[0].key)
    ? [SIZE]
    : [BID, SPEED];
  const telling = headings.filter((heading) => heading !== "value");
  return others.some((role) => usualColumns(telling, role).length > 0);
}

/** What a flag calls the column: its heading if that is safe to type and unique, else its number. */
function handle({ headings }: Layout, column: number, forShell = false): string {
  const heading = headings[column] ?? "";
  const isUsable = /^\p{L}[\p{L}\p{N} _.,()/-]{0,60}$/u.test(heading);
  if (!isUsable || columnsHeaded(headings, heading).length > 1) return `${column + 1}`;
  return forShell && /[ ()]/.test(heading) ? `"${heading}"` : heading;
}

export function flagFor(layout: Layout, { role, column }: Choice): string {
  return `${flagOf(role.key)} ${handle(layout, column, true)}`;
}

export function answers(layout: Layout, choices: readonly Choice[]): ReadOptions[] {
  return choices
    .slice(0, 2 * LISTED_COLUMNS)
    .map(({ role, column }) => ({ [role.key]: handle(layout, column) }));
}
