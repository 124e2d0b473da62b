/**
 * Monotone-PTAS of Andelman, Azar and Sorani: merge the small jobs into chunks, without looking at
 * the bids, and run `optimal` on what results.
 *
 * The paper's chunks lie between half the limit and the limit, and it leaves a short remainder
 * open; here that is a chunk of its own. The limit is epsilon W / (m (m - 1)) for total size W,
 * from a sharper analysis than the paper's.
 *
 * Monotone, and makespan <= (1 + epsilon) OPT. O(n) time, plus that of `optimal` on at most
 * 2 m (m - 1) / epsilon + 1 items. Where that is out of reach, `prepareScheme` merges further.
 */

import { Rational } from "../../../exact/rational.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../../model/mechanism.js";
import { type Merging, prepareOnItems } from "../../parts/items.js";
import { DEFAULT_EPSILON } from "../../parts/reach.js";
import { prepareScheme } from "./merged-family.js";
import { prepareOptimal } from "./optimal.js";

export const monotonePtas: Mechanism = {
  name: "monotone-ptas",
  objectives: ["makespan"],
  truthfulness: "deterministic",
  summary: "Merges the small jobs into chunks, then finds the best schedule.",
  guarantee: "1 + epsilon",
  reach: "most workloads, however long, on 4 machines at epsilon 0.1 or 10 at 0.25",
  citation: CITATIONS.andelman,
  defaults: { epsilon: DEFAULT_EPSILON },
  prepare: (data) => prepareScheme(monotonePtas.name, data, (epsilon) => prepareAt(data, epsilon)),
};

function prepareAt(data: PublicData, epsilon: Rational): Rule {
  const { workload, machineCount } = data;
  const limit = epsilon.mul(workload.total).div(BigInt(machineCount * (machineCount - 1)));
  const merging = chunk(workload.sizes, limit.floor());
  const nothingMerged = merging.itemCount === workload.sizes.length;
  return {
    ...prepareOnItems(data, merging, prepareOptimal),
    parameters: { items: merging.itemCount },
    guarantee: () => (nothingMerged ? Rational.ONE : epsilon.add(1n)),
  };
}

/**
 * Chunks are filled as far as the limit allows, since `optimal` is exponential in their number.
 * Sizes fall, so a job above the limit stays alone, and every item but the last exceeds half of it.
 */
function chunk(sizes: readonly bigint[], limit: bigint): Merging {
  const itemOf = new Int32Array(sizes.length);
  let itemCount = 0;
  let room = 0n;
  for (let job = 0; job < sizes.length; job++) {
    if (sizes[job] > room) {
      itemCount++;
      room = limit;
    }
    itemOf[job] = itemCount - 1;
    room -= sizes[job];
  }
  return { itemOf, itemCount };
}
