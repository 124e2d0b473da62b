/** The work that may take long, and so is done in a worker thread. */

import { errorAt, quote } from "../errors.js";
import { toJson } from "../formats/write/json.js";
import type { Report } from "../kinds/kind.js";
import { type Fields, isFields } from "../model/fields.js";
import { hashOf } from "../sealed/crypto.js";
import type { Award, Open } from "../sealed/entries.js";
import { settle } from "../sealed/settle.js";
import { rehearse, rosterOf, sealingOf, termsOf } from "../sealed/terms.js";

export interface Decision {
  readonly award: Award;
  /** JSON. */
  readonly result: string;
}

export const TASKS = {
  async admit(round: unknown): Promise<Pick<Open, "terms" | "roster">> {
    const sealing = await sealingOf(round);
    const terms = termsOf(round, sealing);
    for (const [row, machine] of ((round as Fields).machines as unknown[]).entries()) {
      const isPrivate = (key: string): boolean =>
        (machine as Fields)[key] != null && !(key in terms.machines[row]);
      const key = isFields(machine) ? Object.keys(machine).find(isPrivate) : sealing.reportName;
      if (key === undefined) continue;
      const problem = `Terms are public, and a machine's ${quote(key)} is for its owner to seal. Leave it out.`;
      throw errorAt("invalid-round", ["machines", row], problem);
    }
    rehearse(terms, sealing);
    return { terms, roster: rosterOf(terms, sealing) };
  },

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
