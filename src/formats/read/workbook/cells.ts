/** What a cell stands for, given its type and its style. */

import { type Cell, type Mark, tidy } from "../table.js";
import { clockOf } from "../values/spelling.js";
import type { Attributes } from "../xml.js";
import type { Style } from "./styles.js";

export interface Shared {
  stringAt(index: number): string | undefined;
  readonly styles: readonly Style[];
  readonly from1904: boolean;
  /** Whether the workbook asks for its formulas to be worked out again. */
  readonly isStale: boolean;
}

const DAY_MS = 86_400_000;
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
/** A date within this many days of the epoch is a duration in the wrong format. */
const FIRST_YEAR = 366;
const MOST_DAYS = 1e6;
const NEAR_EPOCH = /^(?:1899|190[04])-\d\d-\d\d/;
const MISFORMATTED: Mark = {
  problem:
    "the cell is formatted as a date. Format it as a number, or as [h]:mm:ss if it is a duration.",
};

/** Undefined for a text that the workbook lacks. */
export function cellValue(
  stored: string,
  { t: type = "n", s: style }: Attributes,
  shared: Shared,
): Cell | undefined {
  if (stored === "") return "";
  if (type === "s") return shared.stringAt(Number(stored));
  if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
  if (type === "d") return strictValue(stored.trim());
  // The cell holds a double: 0.1 may be stored as 0.10000000000000001.
  const value = Number(stored);
  if (type !== "n" || !Number.isFinite(value) || stored.trim() === "") return tidy(stored);
  const kind = shared.styles[Number(style ?? 0)]?.kind ?? "number";
  if (kind === "number" || value < 0) return value;
  const milliseconds = Math.round(value * DAY_MS);
  if (kind === "duration" || (kind === "moment" && value < FIRST_YEAR)) {
    return value > MOST_DAYS ? `${value} days` : durationText(milliseconds);
  }
  const date = new Date((shared.from1904 ? EPOCH_1904 : EPOCH_1900) + milliseconds).toJSON();
  return date?.replace(/(?:T00:00:00)?\.000Z$/, "") ?? "a date";
}

export function cellMark(
  value: Cell,
  { t: type = "n", s: index }: Attributes,
  { styles }: Shared,
): Mark | undefined {
  if (type !== "n" && type !== "d") return undefined;
  const isMisformatted = typeof value === "string" && NEAR_EPOCH.test(value);
  return isMisformatted ? MISFORMATTED : styles[Number(index ?? 0)]?.mark;
}

/** A strict workbook writes ISO 8601, with the noise of the double that it came from. */
function strictValue(stored: string): string {
  const time = stored.replace(/^(?:1899-12-30)?T|Z$/g, "");
  const seconds = Number(clockOf(time)?.seconds("hh:mm"));
  return seconds * 1000 <= MOST_DAYS * DAY_MS ? durationText(Math.round(seconds * 1000)) : stored;
}

function durationText(milliseconds: number): string {
  const withinHour = new Date(milliseconds % 3_600_000).toISOString().slice(13, 23);
  return `${Math.floor(milliseconds / 3_600_000)}${withinHour.replace(/\.?0{1,3}$/, "")}`;
}
