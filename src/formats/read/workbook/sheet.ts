/** The cells of a worksheet. Only cells that hold something cost anything, however far apart. */

import { refusal } from "../input.js";
import { READ_LIMITS } from "../limits.js";
import { type Cell, type Row, tidy } from "../table.js";
import { type Attributes, scanXml, type XmlHandlers } from "../xml.js";

/** A spreadsheet stores dates and durations as numbers of days; only the style tells them apart. */
type StyleKind = "number" | "date" | "duration";

export interface Shared {
  readonly strings: readonly string[];
  readonly styles: readonly StyleKind[];
  readonly from1904: boolean;
}

const DAY_MS = 86_400_000;
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);

export function sheetRows(name: string, part: Uint8Array, shared: Shared): Iterable<Row> {
  const inline = richText();
  let number = 0;
  let cells: Cell[] = [];
  let column = -1;
  let cell: Attributes = {};
  let stored = "";
  return scanXml<Row>(name, part, {
    open(element, attributes): undefined {
      if (element === "row") {
        number = Number(attributes.r) || number + 1;
        cells = [];
        column = -1;
      } else if (element === "c") {
        column = attributes.r ? columnIndex(attributes.r) : column + 1;
        if (column >= READ_LIMITS.columns) throw damaged(`${name}, row ${number}`);
        cell = attributes;
        stored = "";
      } else inline.open(element);
    },
    close(element, text): Row | undefined {
      if (element === "row") return cells.length > 0 ? { number, cells } : undefined;
      if (element === "v") stored = text || stored;
      else if (element === "f") stored = cell.t === "str" ? "" : "a formula with no saved result";
      else if (element !== "c") inline.close(element, text);
      else {
        const value = cellValue(inline.take() || stored, cell, shared);
        if (value === undefined) throw damaged(`${name}, row ${number}`);
        if (value !== "") cells[column] = value;
      }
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

function cellValue(
  stored: string,
  { t: type = "n", s: style }: Attributes,
  shared: Shared,
): Cell | undefined {
  if (stored === "") return "";
  if (type === "s") return shared.strings[Number(stored)];
  if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
  // The cell holds a double: 0.1 may be stored as 0.10000000000000001.
  const value = Number(stored);
  if (type !== "n" || !Number.isFinite(value) || stored.trim() === "") return tidy(stored);
  const kind = shared.styles[Number(style ?? 0)] ?? "number";
  if (kind === "number" || value < 0) return value;
  const milliseconds = Math.round(value * DAY_MS);
  if (kind === "duration") return durationText(milliseconds);
  const date = new Date((shared.from1904 ? EPOCH_1904 : EPOCH_1900) + milliseconds).toJSON();
  return date?.replace(/(?:T00:00:00)?\.000Z$/, "") ?? "a date";
}

function durationText(milliseconds: number): string {
  const withinHour = new Date(milliseconds % 3_600_000).toISOString().slice(13, 23);
  return `${Math.floor(milliseconds / 3_600_000)}${withinHour.replace(/\.?0{1,3}$/, "")}`;
}

interface RichText {
  open(element: string): void;
  close(element: string, text: string): void;
  take(): string;
}

/** Joins the runs of a text, leaving out its phonetic guide. */
function richText(): RichText {
  let joined = "";
  let phonetic = false;
  return {
    open(element): void {
      phonetic ||= element === "rPh";
    },
    close(element, text): void {
      if (element === "rPh") phonetic = false;
      else if (element === "t" && !phonetic) joined += text;
    },
    take(): string {
      const text = joined;
      joined = "";
      return text.replace(/_x([\dA-F]{4})_/g, (_, code) =>
        String.fromCharCode(Number(`0x${code}`)),
      );
    },
  };
}

export function sharedStrings(name: string, part: Uint8Array | undefined): string[] {
  const text = richText();
  let count = 0;
  const handlers: XmlHandlers<string> = {
    open: (element) => void text.open(element),
    close(element, content): string | undefined {
      text.close(element, content);
      if (element !== "si") return undefined;
      if (++count <= READ_LIMITS.values) return tidy(text.take());
      const problem = `the workbook passes the limit of ${READ_LIMITS.values} texts. Save its sheets as CSV.`;
      throw refusal("limit-exceeded", name, problem);
    },
  };
  return part ? [...scanXml(name, part, handlers)] : [];
}

export function styleKinds(name: string, part: Uint8Array | undefined): StyleKind[] {
  const custom = new Map<number, StyleKind>();
  let inCellStyles = false;
  const handlers: XmlHandlers<StyleKind> = {
    open(element, { numFmtId = "0", formatCode = "" }): StyleKind | undefined {
      const format = Number(numFmtId);
      if (element === "numFmt") custom.set(format, customKind(formatCode));
      inCellStyles ||= element === "cellXfs";
      if (element !== "xf" || !inCellStyles) return undefined;
      return custom.get(format) ?? builtInKind(format);
    },
    close(element): undefined {
      if (element === "cellXfs") inCellStyles = false;
    },
  };
  return part ? [...scanXml(name, part, handlers)] : [];
}

function builtInKind(format: number): StyleKind {
  const within = (first: number, last: number): boolean => format >= first && format <= last;
  if (within(18, 21) || within(32, 33) || within(45, 47)) return "duration";
  return within(14, 22) || within(27, 36) || within(50, 58) ? "date" : "number";
}

function customKind(formatCode: string): StyleKind {
  const literals = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi;
  const code = formatCode.slice(0, 255).replace(literals, "");
  if (/[#?]|^[^hms]*0/i.test(code)) return "number";
  if (/[dy]|mmm/i.test(code)) return "date";
  return /[hms]/i.test(code) ? "duration" : "number";
}
