/** The cells of a worksheet. Only cells that hold something cost anything, however far apart. */

import { refusal } from "../../../errors.js";
import { READ_LIMITS } from "../limits.js";
import type { Cell, Mark, Row } from "../table.js";
import { type Attributes, scanXml } from "../xml.js";
import { cellMark, cellValue, type Shared } from "./cells.js";
import { richText } from "./strings.js";

export function sheetRows(name: string, part: Uint8Array, shared: Shared): Iterable<Row> {
  const inline = richText();
  let number = 0;
  let cells: Cell[] = [];
  let marks: Mark[] | undefined;
  let column = -1;
  let cell: Attributes = {};
  let stored = "";
  let isFormula = false;
  const closeCell = (): void => {
    const text = inline.take() || stored;
    // A formula that gives text may well give an empty one.
    const isUnsaved = isFormula && text === "" && cell.t !== "str";
    const value = isUnsaved ? "a formula with no saved result" : cellValue(text, cell, shared);
    if (value === undefined) throw damaged(`${name}, row ${number}`);
    if (value === "") return;
    cells[column] = value;
    const formula = isUnsaved ? "unsaved" : shared.isStale ? "stale" : "saved";
    const mark = cellMark(value, cell, shared);
    if (!mark && !isFormula) return;
    marks ??= [];
    marks[column] = { ...mark, formula: isFormula ? formula : undefined };
  };
  return scanXml<Row>(name, part, {
    open(element, attributes): undefined {
      if (element === "row") {
        number = Number(attributes.r) || number + 1;
        cells = [];
        marks = undefined;
        column = -1;
      } else if (element === "c") {
        column = attributes.r ? columnIndex(attributes.r) : column + 1;
        if (column >= READ_LIMITS.columns) throw damaged(`${name}, row ${number}`);
        cell = attributes;
        stored = "";
        isFormula = false;
      } else inline.open(element);
    },
    close(element, text): Row | undefined {
      if (element === "row") return cells.length > 0 ? { number, cells, marks } : undefined;
      if (element === "v") stored = text;
      else if (element === "f") isFormula = true;
      else if (element === "c") closeCell();
      else inline.close(element, text);
      return undefined;
    },
  });
}

function damaged(place: string): Error {
  return refusal("invalid-file", place, "a cell is damaged. Save the workbook again.");
}

function columnIndex(address: string): number {
  let index = 0;
  for (let letter = 0; address.charCodeAt(letter) >= 65; letter++) {
    index = index * 26 + (address.charCodeAt(letter) & 31);
  }
  return Math.max(0, index - 1);
}
