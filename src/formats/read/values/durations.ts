/** The unit of a column of sizes or other lengths of time. */

import { quote } from "../../../errors.js";
import { refusal } from "../input.js";
import type { NumberColumn } from "./numbers.js";
import { type TimeUnit, timeUnit, unitOfHeading } from "./units.js";

/** Gives the column the unit of its heading, or those of the column `units` beside it. */
export function withUnits(column: NumberColumn, units: NumberColumn | undefined): NumberColumn {
  const headed = column.unit ?? unitOfHeading(column.heading ?? "");
  const first = units?.cells.findIndex((cell) => cell !== "") ?? -1;
  if (units === undefined || first < 0) return { ...column, unit: headed };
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

const OTHER_UNIT = /^(?:[kmgt]i?b|bytes?|[kmgtp]?flops?|frames?|pages?|rows?|tokens?)$/i;
