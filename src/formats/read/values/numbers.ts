/** Reads a column of numbers. What a comma, a point or a colon means is decided once for all. */

import { quote, refusal, TruebidError } from "../../../errors.js";
import { parseFraction } from "../../../exact/parse-fraction.js";
import { LIMITS } from "../../../limits.js";
import { placed, Question, type Reading } from "../input.js";
import type { Cell, Mark, Table } from "../table.js";
import { BID, HIGH, type Role, SIZE, singular, TIME } from "../tables/headings.js";
import { mayBeOneCurrency } from "./currency.js";
import { amountOf, clockOf, plainDecimal, splitUnit } from "./spelling.js";
import { clockOfHeading, SECOND, scaled, type TimeUnit, timeUnit } from "./units.js";

export interface NumberColumn {
  readonly cells: readonly Cell[];
  readonly form: Table["form"];
  readonly role: Role;
  readonly heading?: string;
  /** By index, for the few cells that have one. */
  readonly marks?: ReadonlyMap<number, Mark>;
  /** The unit of its plain numbers, or of each one. */
  readonly unit?: TimeUnit;
  readonly unitAt?: (index: number) => TimeUnit | undefined;
  /** Otherwise plain numbers in one unit stay as they are written. */
  readonly inSeconds?: boolean;
  place(index: number): string;
  /** The short form of `place`, such as "row 3". */
  row(index: number): string;
}

/** The first cell of each telling kind. */
interface Survey {
  /** Readable only with that decimal mark. */
  point?: number;
  comma?: number;
  /** Readable either way: `1.234` and `1,234`. */
  openPoint?: number;
  openComma?: number;
  whole?: number;
  nonZero?: number;
  clock?: number;
  openClock?: number;
  /** A duration that shows seconds. */
  fullClock?: number;
}

/** Most cells are like this: in range, and already as the library reads them. */
const SIMPLE = /^\d{1,30}(?:\.\d{1,30})?$/;
const OPEN_POINT = /^[1-9]\d{0,2}\.\d{3}$/;
const INFINITE = /^\+?(?:inf|∞)/i;
const CANNOT_RUN =
  'To model "cannot run", give the high time of the job: the price of having it done elsewhere.';

/** Each number as the library reads it, not negative and within the limits. */
export function readNumbers(column: NumberColumn, reading: Reading): string[] {
  return readMeasured(column, reading).numbers;
}

/** Numbers, and their unit if the file tells it. */
export interface Measured {
  readonly numbers: string[];
  readonly unit?: TimeUnit;
}

export function readMeasured(given: NumberColumn, reading: Reading): Measured {
  const column = withoutSharedUnit(given, reading);
  const survey = surveyOf(column);
  const mark = decimalMark(column, survey, reading);
  const clock = clockForm(column, survey, reading);
  const converts = column.inSeconds || clock !== undefined || column.unitAt !== undefined;
  const numbers = column.cells.map((cell, index) => {
    const unit = converts ? (column.unitAt?.(index) ?? column.unit) : undefined;
    const isSimple = typeof cell === "string" && mark === "point" && SIMPLE.test(cell);
    if (isSimple && (unit === undefined || unit === SECOND)) return cell;
    try {
      return readNumber(cell, column.role, { mark, clock, unit });
    } catch (error) {
      const problem = column.marks?.get(index)?.problem;
      if (problem) throw refusal("invalid-number", column.place(index), problem);
      throw placed(error, column.place(index));
    }
  });
  return { numbers, unit: converts ? SECOND : column.unit };
}

/** Reads the cells that are wanted, and gives undefined for the others. */
export function readSomeNumbers(
  column: NumberColumn,
  isWanted: (index: number) => boolean,
  reading: Reading,
): (string | undefined)[] {
  // A zero says nothing about marks or units, and keeps every other cell in its place.
  const wanted = column.cells.map((_, index) => isWanted(index));
  const cells = column.cells.map((cell, index) => (wanted[index] ? cell : 0));
  const numbers = readNumbers({ ...column, cells }, reading);
  return numbers.map((number, index) => (wanted[index] ? number : undefined));
}

/** A unit that every cell has, as in `200 TFLOPS` or `8x`, changes no comparison. */
function withoutSharedUnit(column: NumberColumn, { warnings }: Reading): NumberColumn {
  const { cells, role, place } = column;
  const unitOf = (cell: Cell): string => singular(splitUnit(cell)[1].toLowerCase());
  const first = cells.findIndex((cell) => cell !== 0);
  const unit = unitOf(cells[first] ?? "");
  const isTime = column.inSeconds || column.unit || column.unitAt || timeUnit(unit);
  if (unit === "" || /\d/.test(unit) || (isTime && role.takes === "durations")) return column;
  const odd = cells.findIndex((cell) => cell !== 0 && unitOf(cell) !== unit);
  if (odd >= 0) {
    if (unitOf(cells[odd]) === "") return column;
    const problem = `${clash(column, odd, first)} are in different units. Convert them to one.`;
    throw refusal("invalid-number", place(odd), problem);
  }
  const amounts = cells.map((cell) => splitUnit(cell)[0]);
  warnings.push(
    `${place(first)}: read ${quote(cells[first])} as ${amounts[first]}, since the whole column has that unit.`,
  );
  return { ...column, cells: amounts };
}

export function isZero(number: string): boolean {
  return /^[+-]?[0.]+(?:$|[eE/ ])/.test(number);
}

function surveyOf(column: NumberColumn): Survey {
  const survey: Survey = {};
  let priced: { index: number; currency: string } | undefined;
  for (const [index, cell] of column.cells.entries()) {
    if (typeof cell === "number" || SIMPLE.test(cell)) {
      noteSimple(survey, cell, index);
      continue;
    }
    const { digits, currency } = amountOf(cell);
    noteSpelling(survey, digits, index);
    if (currency === undefined) continue;
    priced ??= { index, currency };
    if (!mayBeOneCurrency(currency, priced.currency)) {
      const problem = `${clash(column, index, priced.index)} are in different currencies. Convert them to one.`;
      throw refusal("invalid-number", column.place(index), problem);
    }
  }
  return survey;
}

function noteSimple(survey: Survey, cell: Cell, index: number): void {
  if (survey.nonZero === undefined && !isZero(String(cell))) survey.nonZero = index;
  if (typeof cell === "number") return;
  if (!cell.includes(".")) survey.whole ??= index;
  else if (OPEN_POINT.test(cell)) survey.openPoint ??= index;
  else survey.point ??= index;
}

function noteSpelling(survey: Survey, digits: string, index: number): void {
  const clock = clockOf(digits);
  if (clock) {
    survey.clock ??= index;
    survey[clock.form === "open" ? "openClock" : "fullClock"] ??= index;
    return;
  }
  const withPoint = plainDecimal(digits, "point");
  const withComma = plainDecimal(digits, "comma");
  if (withPoint === undefined && withComma === undefined) return;
  if (!isZero(withPoint ?? withComma ?? "")) survey.nonZero ??= index;
  // Nobody writes thousands before an exponent, so 1,234E+05 has a decimal comma.
  const hasExponent = /e/i.test(digits);
  if (withPoint === withComma) survey.whole ??= index;
  else if (withComma === undefined || (hasExponent && !digits.includes(",")))
    survey.point ??= index;
  else if (withPoint === undefined || hasExponent) survey.comma ??= index;
  else survey[digits.includes(",") ? "openComma" : "openPoint"] ??= index;
}

function decimalMark(column: NumberColumn, survey: Survey, reading: Reading): string {
  const { point, comma, openPoint, openComma } = survey;
  if (point !== undefined && comma !== undefined) {
    const [earlier, later] = point < comma ? [point, comma] : [comma, point];
    const problem = `${clash(column, later, earlier)} have different decimal marks. Use one throughout.`;
    throw refusal("invalid-number", column.place(later), problem);
  }
  const open = openComma ?? openPoint;
  const proof = point ?? comma;
  const mark = comma === undefined ? "point" : "comma";
  if (open === undefined) return mark;
  if (proof === undefined) return unprovedMark(column, survey, open, reading);
  // One stray cell can turn a column of decimals into thousands, or overrule the flag.
  const [grouped, separator] = mark === "point" ? [openComma, ","] : [openPoint, "."];
  const isSurprise = grouped !== undefined && !String(column.cells[proof]).includes(separator);
  if (isSurprise || (reading.options.decimal ?? mark) !== mark) {
    const reason = `since ${column.row(proof)} has ${quote(column.cells[proof])}`;
    reading.warnings.push(`${howRead(column, grouped ?? open, mark)}, ${reason}.`);
  }
  return mark;
}

/** Semicolons suggest a country where a point groups thousands; commas and programs rule it out. */
function unprovedMark(
  column: NumberColumn,
  survey: Survey,
  open: number,
  { options, warnings }: Reading,
): string {
  const onlyPoints = survey.openComma === undefined;
  const asDecimal = howRead(column, open, "point");
  if (onlyPoints && (column.form === "," || column.form === "records")) {
    if (options.decimal === "comma") warnings.push(`${asDecimal}: such files have decimal points.`);
    return "point";
  }
  if (options.decimal !== undefined) return options.decimal;
  if (onlyPoints && column.form !== ";") {
    const remedy = "If points group thousands, pass --decimal comma.";
    if (survey.whole !== undefined) warnings.push(`${asDecimal}. ${remedy}`);
    return "point";
  }
  const cell = column.cells[open];
  const problem =
    `${quote(cell)} could be ${readAs(cell, "point")} or ${readAs(cell, "comma")}. ` +
    "Pass --decimal point for the first, or --decimal comma for the second.";
  const answers = [{ decimal: "point" }, { decimal: "comma" }];
  throw new Question("ambiguous-input", column.place(open), problem, answers);
}

function readAs(cell: Cell, mark: string): string | undefined {
  return plainDecimal(amountOf(String(cell)).digits, mark);
}

function howRead({ cells, place }: NumberColumn, index: number, mark: string): string {
  return `${place(index)}: read ${quote(cells[index])} as ${readAs(cells[index], mark)}`;
}

/** Beside durations that end in seconds, a plain number is seconds too. */
function clockForm(column: NumberColumn, survey: Survey, reading: Reading): string | undefined {
  const { clock, nonZero } = survey;
  // A bid may be the time that a unit of work takes.
  const isTime = column.role.takes === "durations" || column.role.key === BID.key;
  if (clock === undefined || !isTime) return undefined;
  const form = openClockForm(column, survey, reading);
  if (nonZero === undefined || column.unit || column.unitAt) return form;
  if (form === "hh:mm") {
    const problem = `${clash(column, nonZero, clock)} mix plain numbers with hours and minutes. Write all as h:mm.`;
    throw refusal("invalid-number", column.place(nonZero), problem);
  }
  reading.warnings.push(
    `${column.place(nonZero)}: read plain numbers such as ${quote(column.cells[nonZero])} as seconds, ` +
      `since ${column.row(clock)} has ${quote(column.cells[clock])}.`,
  );
  return form;
}

function openClockForm(
  column: NumberColumn,
  survey: Survey,
  { options, warnings }: Reading,
): string {
  const { openClock, fullClock } = survey;
  if (options.clock !== undefined) return options.clock;
  if (openClock === undefined) return "mm:ss";
  const headed = clockOfHeading(column.heading ?? "");
  if (headed !== undefined) return headed;
  const [shown] = [...(column.marks ?? [])].find(([, { clock }]) => clock) ?? [];
  if (shown !== undefined) {
    warnings.push(
      `${column.place(openClock)}: read ${quote(column.cells[openClock])} as hours and minutes, as ` +
        `${column.row(shown)} is formatted. Otherwise pass --clock mm:ss.`,
    );
    return "hh:mm";
  }
  if (fullClock !== undefined) return "mm:ss";
  const problem =
    `${quote(column.cells[openClock])} could be minutes and seconds, or hours and minutes. ` +
    "Pass --clock mm:ss or --clock hh:mm.";
  const answers = [{ clock: "mm:ss" }, { clock: "hh:mm" }];
  throw new Question("ambiguous-input", column.place(openClock), problem, answers);
}

function clash({ cells, row }: NumberColumn, index: number, other: number): string {
  return `${quote(cells[index])} and ${quote(cells[other])} in ${row(other)}`;
}

interface Spelling {
  readonly mark: string;
  readonly clock: string | undefined;
  /** The unit of a plain number that is to become seconds. */
  readonly unit: TimeUnit | undefined;
}

function readNumber(cell: Cell, role: Role, { mark, clock, unit }: Spelling): string {
  const invalid = (problem: string): TruebidError => new TruebidError("invalid-number", problem);
  if (cell === "") {
    const flag = role === SIZE ? " For jobs that were not timed, pass --default-size." : "";
    throw invalid(`the ${role.noun} is missing. Fill it in, or delete the row.${flag}`);
  }
  let number = String(cell);
  if (INFINITE.test(number)) {
    // The check of the whole round refuses it, and explains how to say "cannot run".
    if (role === HIGH) return number;
    if (role === TIME) throw invalid(`${quote(cell)} is not a finite time. ${CANNOT_RUN}`);
  }
  let isClock = false;
  if (typeof cell === "string") {
    const { digits, currency } = amountOf(cell);
    if (currency !== undefined && role.takes !== "money") {
      throw invalid(
        `${quote(cell)} is money, not a ${role.noun}. Check the column, or drop the sign.`,
      );
    }
    const duration = clock === undefined ? undefined : clockOf(digits);
    isClock = duration !== undefined;
    number = duration?.seconds(clock) ?? plainDecimal(digits, mark) ?? cell.trim();
  }
  if (parseFraction(number, LIMITS).numerator < 0n) {
    throw invalid(`${quote(cell)} is negative. Correct it, or delete the row.`);
  }
  return unit && !isClock ? scaled(number, unit.seconds) : number;
}
