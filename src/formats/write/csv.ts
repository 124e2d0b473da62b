/** Results for spreadsheets, which would read 25/6 as a date and =A1 as a formula. */

import { plainDecimal } from "../../model/decimals.js";
import { displayNumber, displayText } from "../../text/display.js";
import type { Sheet, SheetCell, SheetNumber } from "./view.js";

/** What a spreadsheet keeps of a number, and of a cell. */
const DIGITS = 15;
const LONGEST_CELL = 32_767;

/** With `plain`, no number has an exponent, and one that is a short decimal already keeps every digit. */
export function toCsv({ header, rows }: Sheet, plain: boolean = false): string {
  const text = (cell: SheetCell): string =>
    plain && typeof cell === "object" && "value" in cell
      ? String(plainDecimal(cell.value, cell.rounding))
      : cellText(cell);
  const lines = Array.from(rows, (row) => `${row.map(text).join(",")}\n`);
  return `${header.map(textCell).join(",")}\n${lines.join("")}`;
}

export function sheetNumber({ value, rounding = "nearest" }: SheetNumber): string {
  return displayNumber(value, rounding, DIGITS);
}

function cellText(cell: SheetCell): string {
  if (typeof cell === "string") return textCell(cell);
  if (typeof cell !== "object") return String(cell);
  if ("value" in cell) return sheetNumber(cell);
  const list = cell.slice(0, LONGEST_CELL).join("; ");
  return textCell(list.length < LONGEST_CELL ? list : "(too many for one cell: use --by-job)");
}

/**
 * A leading apostrophe tells a spreadsheet that what follows is text. One that splits at semicolons
 * does not see our quotes, and starts a cell after each semicolon or line break.
 */
function textCell(text: string): string {
  const visible = text
    .replace(/[^\P{Cc}\n]/gu, displayText)
    .replace(/[;\n](?=(?:[^\S\n]|")*[=+\-@])/g, "$&'");
  const inert = /^\s*[=+\-@]/.test(visible) ? `'${visible}` : visible;
  return /[",;\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
