/** The messages between the page and its worker. */

import type { ReadOptions } from "../formats/read/flags.js";
import type { InputFile } from "../formats/read/input.js";
import type { Draft, FieldName } from "../game/game.js";
import type { Scene } from "./draft.js";

export type Format = "json" | "csv" | "html";

export type PageTask =
  | { readonly kind: "show"; readonly scene: Scene }
  | { readonly kind: "write"; readonly draft: Draft; readonly format: Format }
  | {
      readonly kind: "read";
      readonly files: readonly InputFile[];
      readonly options: ReadOptions;
      readonly shown: Draft;
    };

export interface FormProblem {
  readonly field: FieldName | undefined;
  readonly message: string;
  /** Where a file leaves something open: the reading options that would each settle it. */
  readonly answers?: readonly ReadOptions[];
}
