/** A program that writes a formula cannot work it out, and saves nothing or 0 as its result. */

import { refusal } from "../../../errors.js";
import type { Reading } from "../input.js";
import type { NumberColumn } from "../values/numbers.js";

const REMEDY = "Open the workbook in a spreadsheet program, recalculate it, and save it.";

export function checkFormulas(
  { cells, marks = new Map(), place }: Pick<NumberColumn, "cells" | "marks" | "place">,
  { warnings }: Reading,
): void {
  const formulas = [...marks].filter(([index, { formula }]) => formula && index < cells.length);
  if (formulas.length === 0) return;
  const [unsaved] = formulas.find(([, { formula }]) => formula === "unsaved") ?? [];
  if (unsaved !== undefined) {
    throw refusal("invalid-number", place(unsaved), `the formula has no saved result. ${REMEDY}`);
  }
  const [first, { formula }] = formulas[0];
  const areZero = formulas.every(([index]) => `${cells[index]}`.replace(/[0:]/g, "") === "");
  if (formula === "stale" && areZero) {
    const problem = `the formula was never worked out, and is saved as 0. ${REMEDY}`;
    throw refusal("invalid-number", place(first), problem);
  }
  if (formula !== "stale" && !(areZero && formulas.length > 1)) return;
  const doubt = areZero
    ? "every formula of this column is saved as 0"
    : "the workbook marks its formulas as out of date";
  warnings.push(`${place(first)}: read the saved result, though ${doubt}. ${REMEDY}`);
}
