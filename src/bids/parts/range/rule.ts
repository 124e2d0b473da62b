/**
 * The best member of a range, ties going to the lexicographically least works.
 *
 * This is monotone for every range. Were a machine to gain work by raising its bid, the two
 * schedules would have to tie at both bids, and a fixed order cannot prefer each of them once. If
 * the range is handed out by rank, passing a rival at an equal bid only leads to a lighter bundle.
 */

import type { Rational } from "../../../exact/rational.js";
import { indices } from "../../../exact/search.js";
import { gridIndex, gridPoint, usesBidGrid } from "../../model/bid-grid.js";
import type { PublicData, Rule, Step } from "../../model/mechanism.js";
import { tidySteps } from "../../model/payments.js";
import { type Bids, rankOrder } from "../../model/ranking.js";
import { handOut } from "../bundles.js";
import { bottleneckSearch } from "./bottleneck-search.js";
import type { GraphSearch, RangeGraph } from "./graph.js";
import { sumSearch } from "./sum-search.js";

export function rangeRule(range: RangeGraph, data: PublicData, guarantee: Rational | null): Rule {
  return {
    allocate(bids: Bids): Int32Array {
      const lineup = lineUp(range, bids);
      const ordered = lineup.map((machine) => bids[machine]);
      return handOut(range.bundlesOf(searchOf(range, data, ordered).bestPath()), lineup);
    },
    guarantee: () => guarantee,
    workCurves: (bids, ceiling) => workCurves(range, data, bids, ceiling),
  };
}

/** The machines in the order of the layers, and the first idle one, which may have to step in. */
function lineUp({ order, layers }: RangeGraph, bids: Bids): number[] {
  return order === "id" ? indices(bids.length) : rankOrder(bids).slice(0, layers.length + 1);
}

function searchOf(range: RangeGraph, data: PublicData, ordered: Bids): GraphSearch {
  const { objective } = data;
  return objective.kind === "makespan" || objective.kind === "cover"
    ? bottleneckSearch(range, objective.kind, ordered)
    : sumSearch(range, objective, data, ordered);
}

function workCurves(
  range: RangeGraph,
  data: PublicData,
  bids: Bids,
  ceiling: Rational | undefined,
): (machine: number) => Step[] {
  const lineup = lineUp(range, bids);
  const ordered = lineup.map((machine) => bids[machine]);
  // Entry k has the first k machines in their own layers. Every later machine starts from it.
  const frontiers = [searchOf(range, data, ordered).start];

  /** The highest bid at which the machine still precedes the one at a later place. */
  const lastBidBefore = (machine: number, place: number): Rational | undefined => {
    if (range.order === "id" || place === lineup.length) return undefined;
    const losesTie = usesBidGrid(data.objective) && machine > lineup[place];
    return losesTie ? gridPoint(gridIndex(ordered[place]) - 1) : ordered[place];
  };

  return (machine: number): Step[] => {
    const place = lineup.indexOf(machine);
    if (place < 0 || place === range.layers.length) return [];
    for (let at = frontiers.length - 1; at < place; at++) frontiers.push(frontiers[at].extend(at));
    let frontier = frontiers[place];
    let steps: Step[] = [];
    let from = bids[machine];
    for (let layer = place; layer < range.layers.length; layer++) {
      if (layer > place) frontier = frontier.extend(layer);
      const last = lastBidBefore(machine, layer + 1);
      const to = last && ceiling ? last.min(ceiling) : (last ?? ceiling);
      if (to === undefined || to.gt(from)) {
        steps = steps.concat(tidySteps(frontier.steps(from, to), from, to));
        const ranOut = to === undefined || !steps.at(-1)?.upTo.equals(to);
        if (ranOut) break;
        from = to;
      }
      if (last === undefined || ceiling?.le(from)) break;
    }
    return steps;
  };
}
