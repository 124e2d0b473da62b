/** The work that may take long, and so is done in a worker thread. */

import { toJson } from "../formats/write/json.js";
import type { Report } from "../kinds/kind.js";
import { clearOpenings } from "../sealed/clearing.js";
import { hashOf } from "../sealed/crypto.js";
import type { Award, Open } from "../sealed/entries.js";
import { sealingOf } from "../sealed/terms.js";
import { begin } from "./first-entry.js";

export interface Decision {
  readonly award: Award;
  /** JSON. */
  readonly result: string;
}

export const SERVER_TASKS = {
  begin,
  async decide([open, revealed]: [Open, (readonly Report[] | undefined)[]]): Promise<Decision> {
    const { invalid, result, refusal } = clearOpenings(open, revealed, await sealingOf(open.terms));
    const hash = result ? hashOf("result", result) : null;
    return {
      award: { type: "award", invalid, result: hash, refusal: refusal?.code ?? null },
      result: result ? toJson(result).trimEnd() : "null",
    };
  },
};

export type ServerTasks = typeof SERVER_TASKS;
