/** What passes between `clearAsync` and its worker. */

import { type ErrorCode, type Path, TruebidError } from "../errors.js";
import { type AnyRound, clearAny } from "../kinds/registry.js";

export type Reply =
  | { readonly progress: readonly [done: number, total: number] }
  | { readonly result: object }
  | {
      readonly refusal: { readonly code: ErrorCode; readonly message: string; readonly path: Path };
    }
  | { readonly failure: unknown };

/** The worker's side: one round, and then it is ended. */
export function answer(round: AnyRound, reply: (message: Reply) => void): void {
  try {
    reply({ result: clearAny(round, { onProgress: (...progress) => reply({ progress }) }) });
  } catch (error) {
    if (!(error instanceof TruebidError)) reply({ failure: error });
    else reply({ refusal: { code: error.code, message: error.message, path: error.path } });
  }
}
