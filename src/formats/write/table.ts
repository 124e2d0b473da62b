/** A result as a table for people. */

import { joinBlocks, TABLE_WIDTH, wrap } from "../../text/layout.js";
import type { ResultView } from "./view.js";

export function toTable(view: ResultView, width: number = TABLE_WIDTH): string {
  return joinBlocks(
    [view.heading],
    ...view.tables(width),
    view.totals.map(([label, text]) => label.padEnd(15) + text),
    ...view.advice.map((paragraph) => wrap(paragraph)),
  );
}
