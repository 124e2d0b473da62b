/** Bellman and Ford's search for a cycle of negative cost, in integers. */

import { indices } from "../../../exact/search.js";

export interface Arc {
  readonly from: number;
  readonly to: number;
}

/** The positions of its arcs, or undefined if there is no such cycle. */
export function negativeCycle(
  nodes: number,
  arcs: readonly Arc[],
  costs: readonly bigint[],
): number[] | undefined {
  const distances = alongForest(nodes, arcs, costs);
  const cameBy = new Int32Array(nodes).fill(-1);
  for (;;) {
    let isSettled = true;
    for (let arc = 0; arc < arcs.length; arc++) {
      const { from, to } = arcs[arc];
      if (distances[from] + costs[arc] >= distances[to]) continue;
      distances[to] = distances[from] + costs[arc];
      cameBy[to] = arc;
      isSettled = false;
    }
    if (isSettled) return undefined;
    // Any cycle among the arcs that last shortened a distance is negative.
    const seenFrom = new Int32Array(nodes).fill(-1);
    for (let start = 0; start < nodes; start++) {
      let node = start;
      for (; seenFrom[node] < 0 && cameBy[node] >= 0; node = arcs[cameBy[node]].from)
        seenFrom[node] = start;
      if (seenFrom[node] !== start) continue;
      const cycle = [cameBy[node]];
      for (let at = arcs[cycle[0]].from; at !== node; at = arcs[cameBy[at]].from)
        cycle.push(cameBy[at]);
      return cycle;
    }
  }
}

/** Any distances would do for a start. If every cycle costs nothing, as is usual here, these are final. */
function alongForest(nodes: number, arcs: readonly Arc[], costs: readonly bigint[]): bigint[] {
  const touching = indices(nodes).map((): number[] => []);
  for (const [arc, { from, to }] of arcs.entries()) {
    touching[from].push(arc);
    touching[to].push(arc);
  }
  const distances = new Array<bigint>(nodes);
  for (let start = 0; start < nodes; start++) {
    if (distances[start] !== undefined) continue;
    distances[start] = 0n;
    const reached = [start];
    for (const node of reached) {
      for (const arc of touching[node]) {
        const { from, to } = arcs[arc];
        const other = from + to - node;
        if (distances[other] !== undefined) continue;
        distances[other] =
          node === from ? distances[node] + costs[arc] : distances[node] - costs[arc];
        reached.push(other);
      }
    }
  }
  return distances;
}
