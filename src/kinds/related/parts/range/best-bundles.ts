import type { Rational } from "../../../../exact/rational.js";
import { objectiveScore } from "../../model/objective.js";
import { type Bids, rankOrder } from "../../model/ranking.js";

/**
 * The position of the best candidate when each list of falling weights is handed out by rank; the
 * earliest wins a tie. If the list and its order ignore the bids, this choice is monotone.
 *
 * For a short explicit list. A range too large to list is a graph, searched by `rule.ts`.
 */
export function bestBundles(
  candidates: readonly { readonly weights: readonly bigint[] }[],
  bids: Bids,
  objective: "makespan" | "cover",
): number {
  const rising = rankOrder(bids).map((machine) => bids[machine]);
  const sign = objective === "makespan" ? 1 : -1;
  let best = 0;
  let bestValue: Rational | undefined;
  for (const [position, { weights }] of candidates.entries()) {
    const loads = weights.map((weight, rank) => rising[rank].mul(weight));
    const value = objectiveScore({ kind: objective }, loads);
    if (bestValue === undefined || sign * value.compare(bestValue) < 0) {
      [best, bestValue] = [position, value];
    }
  }
  return best;
}
