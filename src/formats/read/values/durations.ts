/** The unit of a column of sizes or other lengths of time. */

import { quote, refusal } from "../../../errors.js";
import type { Reading } from "../input.js";
import type { Mark } from "../table.js";
import type { NumberColumn } from "./numbers.js";
import { type TimeUnit, timeUnit, unitOfHeading } from "./units.js";

/** Gives the column the unit of its heading, or those of the column `units` beside it. */
export function withUnits(column: NumberColumn, units: NumberColumn | undefined): NumberColumn {
  const headed = column.unit ?? unitOfHeading(column.heading ?? "");
  const first = units?.cells.findIndex((cell) => cell !== "") ?? -1;
  if (units === undefined || first < 0) return withFormats({ ...column, unit: headed });
  const nameAt = (index: number): string => String(units.cells[index]).toLowerCase();
  const isOdd = (index: number): boolean => nameAt(index) !== "" && nameAt(index) !== nameAt(first);
  const odd = units.cells.findIndex((_, index) => isOdd(index));
  const unitAt = (index: number): TimeUnit | undefined => timeUnit(nameAt(index)) ?? headed;
  if (odd < 0) return { ...column, unit: unitAt(first) };
  // With no time among them, short names repeat if they are units, and not if they are departments.
  const isTimed = units.cells.some((_, index) => timeUnit(nameAt(index)));
  if (!isTimed && !units.cells.some((cell) => OTHER_UNIT.test(String(cell)))) {
    return { ...column, unit: headed };
  }
  const stray = units.cells.findIndex(
    (cell, index) => !timeUnit(nameAt(index)) && (cell !== "" || !headed),
  );
  if (stray < 0) return { ...column, unitAt };
  const [at, other] = isTimed ? [stray, stray === first ? odd : first] : [odd, first];
  const problem =
    `the unit ${quote(units.cells[at])} cannot be compared with ${quote(units.cells[other])} in ` +
    `${units.row(other)}. Give every row one unit, or units of time.`;
  throw refusal("ambiguous-input", units.place(at), problem);
}

/** S, M and H are as often small, medium and high. Such capitals are no units, and s and m get a word. */
export function unlessLabels(units: NumberColumn, { warnings }: Reading): NumberColumn | undefined {
  const names = [...new Set(units.cells)].map(String).filter(Boolean);
  const timed = names.find(timeUnit);
  if (timed === undefined || names.some((name) => name.length > 1 && timeUnit(name))) return units;
  const place = units.place(units.cells.indexOf(timed));
  const letter = `${quote(timed)} for ${timeUnit(timed)?.name}s`;
  if (names.every((name) => name === name.toUpperCase())) {
    warnings.push(
      `${place}: did not take ${letter}, since it may be a label. If these are units, write them as sec, min or hr.`,
    );
    return undefined;
  }
  if (names.length > 1) {
    warnings.push(
      `${place}: took ${letter}, and likewise the rest. If these are no units, rename the column.`,
    );
  }
  return units;
}

/** A workbook can show a unit in each cell's format. */
function withFormats(column: NumberColumn): NumberColumn {
  const { marks = new Map<number, Mark>(), cells, unit: headed } = column;
  const shown = new Set(Array.from(marks.values(), ({ unit }) => unit));
  if (!shown.delete(undefined) && marks.size >= cells.length && shown.size === 1) {
    return { ...column, unit: [...shown][0] };
  }
  if (shown.size <= 1 && (headed === undefined || shown.size === 0 || shown.has(headed))) {
    return { ...column, unit: headed ?? [...shown][0] };
  }
  return { ...column, unitAt: (index) => marks.get(index)?.unit ?? headed };
}

/** Speeds are compared as they stand, so a column of their units must not vary. */
export function rejectMixedUnits(columns: readonly NumberColumn[]): void {
  for (const { cells, place, row } of columns) {
    const names = cells.map((cell) => String(cell).toLowerCase());
    const first = names.findIndex(Boolean);
    const odd = names.findIndex((name) => name && name !== names[first]);
    if (odd < 0) continue;
    const problem = `${quote(cells[odd])} and ${quote(cells[first])} in ${row(first)} are different units. Give every speed in one.`;
    throw refusal("ambiguous-input", place(odd), problem);
  }
}

const OTHER_UNIT = /^(?:[kmgt]i?b|bytes?|[kmgtp]?flops?|frames?|pages?|rows?|tokens?)$/i;
