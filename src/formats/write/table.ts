/** A result as a table for people. */

import { counted, displayText } from "../../text/display.js";
import { joinBlocks, TABLE_WIDTH, wrap } from "../../text/layout.js";
import type { TableSource } from "../read/input.js";
import type { LabelledLine, ResultView } from "./view.js";

/** `sources` are the tables from which the round was read. */
export function toTable(
  view: ResultView,
  width: number = TABLE_WIDTH,
  sources: readonly TableSource[] = [],
): string {
  return joinBlocks(
    [view.heading],
    (view.lead ?? []).map(labelled),
    ...view.tables(width),
    view.totals.map(labelled),
    ...view.advice.map((paragraph) => wrap(paragraph)),
    sources.map(({ side, rows, columns }) =>
      labelled([`${side} read`, displayText(`${counted(rows, "row")}: ${columns}`)]),
    ),
  );
}

function labelled([label, text]: LabelledLine): string {
  return label.padEnd(15) + text;
}
