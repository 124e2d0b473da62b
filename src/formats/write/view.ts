/** A result as its kind describes it, for the table and the CSV to lay out. */

import type { Rational, Rounding } from "../../exact/rational.js";

export type LabelledLine = readonly [label: string, text: string];

export interface ResultView {
  readonly heading: string;
  /** What the buyer gains, where that can be told. It comes before the tables. */
  readonly lead?: readonly LabelledLine[];
  /** Blocks of lines, within the width. */
  tables(width: number): string[][];
  readonly totals: readonly LabelledLine[];
  /** Paragraphs that follow the totals. */
  readonly advice: readonly string[];
  byMachine(): Sheet;
  /** One row for each job, or for each share of a job. */
  byJob(): Sheet;
}

export interface Sheet {
  readonly header: readonly string[];
  readonly rows: Iterable<readonly SheetCell[]>;
}

/** A string is a user's text; a list is several of them in one cell. */
export type SheetCell = string | number | boolean | SheetNumber | readonly string[];

export interface SheetNumber {
  readonly value: Rational;
  readonly rounding?: Rounding;
}
