import type { ReadOptions } from "../formats/read/flags.js";
import type { Draft, Game } from "./game.js";
import type { Box, TypedTable } from "./typed-table.js";

/** A kind of round in the explorer. */
export interface KindPage<Round> {
  /** What a line of each box holds. */
  hints(draft: Draft): Readonly<Record<Box, string>>;
  readonly reserveHint?: string;
  /** How an owner lies: by sliding a number, or by flipping jobs. */
  readonly lies: "slider" | "flips";
  readonly objectives: readonly string[];
  /** Where the kind has editions: today's, and that of a link which names none. */
  readonly editions?: { readonly latest: number; readonly unnamed: number };
  readonly featured: readonly Preset[];
  readonly fromPapers: readonly Preset[];
  recognises(draft: Draft): boolean;
  /** The round's jobs and machines, from the text in the boxes. */
  fromBoxes(jobs: TypedTable, machines: TypedTable): Record<Box, object[]>;
  /** Text that reads back as the same round. */
  toBoxes(round: Round): Record<Box, string>;
  /** Where the reader needs to know more of a box than that it holds jobs, or bids. */
  standInFor?(box: Box, table: TypedTable): StandIn;
  open(round: Round): Game;
}

/** A CSV table that takes the place of a box, while a file is read for the other box. */
export interface StandIn {
  readonly text: string;
  readonly options: ReadOptions;
}

export interface Preset {
  readonly title: string;
  readonly story: string;
  readonly owner: number;
  /** The fields that are not blank. */
  readonly draft: Draft;
}

export function preset(title: string, story: string, owner: number, draft: Draft): Preset {
  return { title, story, owner, draft };
}

export function lines(...rows: readonly string[]): string {
  return rows.join("\n");
}
