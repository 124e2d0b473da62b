/** The messages between the page and its worker. */

import type { ReadOptions } from "../formats/read/flags.js";
import type { InputFile } from "../formats/read/input.js";
import type { Draft, Field } from "../game/draft.js";
import type { Update } from "../game/update.js";
import type { Scene } from "./draft.js";

export type Format = "json" | "csv" | "html";

export type Task =
  | { readonly kind: "show"; readonly scene: Scene }
  | { readonly kind: "write"; readonly draft: Draft; readonly format: Format }
  | {
      readonly kind: "read";
      readonly files: readonly InputFile[];
      readonly options: ReadOptions;
      readonly shown: Draft;
    };

export interface Problem {
  readonly field: Field | undefined;
  readonly message: string;
  /** Where a file leaves something open: the reading options that would each settle it. */
  readonly answers?: readonly ReadOptions[];
}

/** The worker answers tasks in order, and ends each answer with `end`. */
export type Reply = Update | { readonly end: true; readonly problem?: Problem };
