/**
 * Makespan and cover on a range. With loads turned into levels, both ask for the path whose highest
 * level is lowest. One pass finds that level and a second the least works that respect it: a
 * single pass would settle ties by prefixes that stop mattering, which can break monotonicity.
 */

import { Rational } from "../../../exact/rational.js";
import type { Step } from "../../model/mechanism.js";
import type { Bids } from "../../model/ranking.js";
import { type BottleneckRange, bottleneckSteps, type RivalLayer } from "./bottleneck-curve.js";
import type { EdgePath, Frontier, GraphSearch, Layer, RangeGraph } from "./graph.js";
import { loadLevels, NO_LOAD, NO_PATH } from "./load-levels.js";

interface Tables extends BottleneckRange {
  /** For each layer, the best level from each vertex to the end. */
  readonly toEnd: readonly Int32Array[];
}

/** The bids are in the order of the layers. */
export function bottleneckSearch(
  range: RangeGraph,
  objective: Tables["objective"],
  bids: Bids,
): GraphSearch {
  const { works, layers } = range;
  // A machine that is always idle makes every cover 0, and leaves the choice to the tie order.
  const allTie = objective === "cover" && bids.length > layers.length;
  const counted = allTie ? bids.map(() => Rational.ZERO) : bids;
  const levels = loadLevels(works, counted, objective === "cover" ? "high" : "low");
  const toEnd = new Array<Int32Array>(layers.length + 1);
  toEnd[layers.length] = Int32Array.of(NO_LOAD);
  for (let depth = layers.length - 1; depth >= 0; depth--) {
    toEnd[depth] = stepBack(layers[depth], levels.of[depth], toEnd[depth + 1]);
  }
  const tables = { range, objective, levels, toEnd };
  return {
    bestPath: () => leastPath(tables),
    start: frontierOf(tables, 0, Int32Array.of(NO_LOAD)),
  };
}

function stepBack(layer: Layer, level: Int32Array, after: Int32Array): Int32Array {
  const { starts, inherits, work, next } = layer;
  const before = new Int32Array(inherits.length);
  for (let vertex = 0; vertex < before.length; vertex++) {
    let best = inherits[vertex] ? before[vertex - 1] : NO_PATH;
    for (let edge = starts[vertex], end = starts[vertex + 1]; edge < end; edge++) {
      best = Math.min(best, Math.max(level[work[edge]], after[next[edge]]));
    }
    before[vertex] = best;
  }
  return before;
}

function leastPath({ range, levels, toEnd }: Tables): EdgePath {
  const optimum = toEnd[0][0];
  // For each layer, the vertices that the least works lead to, and how.
  const arrivals: Map<number, { from: number; edge: number }>[] = [];
  for (const [depth, { starts, inherits, work, next }] of range.layers.entries()) {
    const [level, after] = [levels.of[depth], toEnd[depth + 1]];
    const reached = new Map<number, { from: number; edge: number }>();
    let least = NO_PATH;
    for (const from of arrivals.at(-1)?.keys() ?? [0]) {
      let first = from;
      while (inherits[first]) first--;
      for (let edge = starts[first]; edge < starts[from + 1]; edge++) {
        if (work[edge] > least || Math.max(level[work[edge]], after[next[edge]]) > optimum)
          continue;
        if (work[edge] < least) reached.clear();
        least = work[edge];
        if (!reached.has(next[edge])) reached.set(next[edge], { from, edge });
      }
    }
    arrivals.push(reached);
  }
  const path = new Array<number>(arrivals.length);
  for (let depth = path.length - 1, vertex = 0; depth >= 0; depth--) {
    const arrival = arrivals[depth].get(vertex);
    if (arrival === undefined) throw new Error("The range has a dead end.");
    [path[depth], vertex] = [arrival.edge, arrival.from];
  }
  return path;
}

/** The rivals ahead, the latest first. */
interface RivalChain extends RivalLayer {
  readonly previous: RivalChain | undefined;
}

/** `fromStart` holds the best level of the rivals ahead at each vertex of the layer at `depth`. */
function frontierOf(
  tables: Tables,
  depth: number,
  fromStart: Int32Array,
  previous?: RivalChain,
): Frontier {
  const { range, levels, toEnd } = tables;
  const layer = range.layers[depth];
  return {
    extend(rival: number): Frontier {
      const rivalLayer = { layer, level: levels.of[rival], fromStart, previous };
      return frontierOf(
        tables,
        depth + 1,
        stepForward(rivalLayer, range.layers[depth + 1]),
        rivalLayer,
      );
    },
    steps(from: Rational, to: Rational | undefined): Step[] {
      const ahead: RivalLayer[] = [];
      for (let rivalLayer = previous; rivalLayer; rivalLayer = rivalLayer.previous)
        ahead.push(rivalLayer);
      const ownLayer = { ahead: ahead.reverse(), layer, fromStart, after: toEnd[depth + 1] };
      return bottleneckSteps(tables, ownLayer, from, to);
    },
  };
}

function stepForward({ layer, level, fromStart }: RivalLayer, following: Layer): Int32Array {
  const { starts, work, next } = layer;
  const after = new Int32Array(following.inherits.length).fill(NO_PATH);
  for (let vertex = 0; vertex < fromStart.length; vertex++) {
    const before = fromStart[vertex];
    for (let edge = starts[vertex], end = starts[vertex + 1]; edge < end; edge++) {
      const value = Math.max(before, level[work[edge]]);
      if (value < after[next[edge]]) after[next[edge]] = value;
    }
  }
  for (let vertex = after.length - 1; vertex > 0; vertex--) {
    if (following.inherits[vertex]) after[vertex - 1] = Math.min(after[vertex - 1], after[vertex]);
  }
  return after;
}
