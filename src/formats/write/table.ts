/** A result as a table for people. */

import { counted, displayText } from "../../text/display.js";
import { joinBlocks, TABLE_WIDTH, wrap } from "../../text/layout.js";
import type { TableSource } from "../read/input.js";
import type { ResultView } from "./view.js";

/** `sources` are the tables from which the round was read. */
export function toTable(
  view: ResultView,
  width: number = TABLE_WIDTH,
  sources: readonly TableSource[] = [],
): string {
  return joinBlocks(
    [view.heading],
    ...view.tables(width),
    view.totals.map(([label, text]) => label.padEnd(15) + text),
    ...view.advice.map((paragraph) => wrap(paragraph)),
    sources.map(
      ({ side, rows, columns }) =>
        `${side} read`.padEnd(15) + displayText(`${counted(rows, "row")}: ${columns}`),
    ),
  );
}
