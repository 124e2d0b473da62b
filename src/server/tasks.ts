/** The work that may take long, and so is done in a worker thread. */

import { toJson } from "../formats/write/json.js";
import type { Report } from "../kinds/kind.js";
import { hashOf } from "../sealed/crypto.js";
import type { Award, Open } from "../sealed/entries.js";
import { settle } from "../sealed/settle.js";
import { sealingOf } from "../sealed/terms.js";
import { begin } from "./beginning.js";

export interface Decision {
  readonly award: Award;
  /** JSON. */
  readonly result: string;
}

export const TASKS = {
  begin,
  async decide([open, revealed]: [Open, (readonly Report[] | undefined)[]]): Promise<Decision> {
    const { invalid, result, refusal } = settle(open, revealed, await sealingOf(open.terms));
    const hash = result ? hashOf("result", result) : null;
    return {
      award: { type: "award", invalid, result: hash, refusal: refusal?.code ?? null },
      result: result ? toJson(result).trimEnd() : "null",
    };
  },
};

export type Tasks = typeof TASKS;
