import type { Reading } from "../input.js";
import type { Choice } from "../tables/columns.js";
import type { Measured, NumberColumn } from "../values/numbers.js";

/** One way to make sizes out of the columns of a table. */
export interface SizePlan {
  readonly choices: readonly Choice[];
  /** Columns that bear on the sizes, but hold no numbers. */
  readonly beside?: readonly Choice[];
  /** Where the sizes come from, in a few words. */
  readonly origin: string;
  /** Takes the cells of `choices`, then those of `beside`. */
  read(columns: readonly NumberColumn[], inSeconds: boolean, reading: Reading): Measured;
}
