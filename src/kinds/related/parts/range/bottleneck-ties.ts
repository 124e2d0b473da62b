/**
 * While a rival is the bottleneck, several works of one machine can be equally good, and the tie
 * order chooses among them by the works of the machines ahead. This is the second pass of the
 * bottleneck search, run for all of a machine's bids at once.
 */

import { NO_LOAD, NO_PATH } from "./load-levels.js";
import type { Layer } from "./range.js";

/** A rival in its layer, with its level for each work. */
export interface RivalLayer {
  readonly layer: Layer;
  readonly level: Int32Array;
  /** For each vertex, the best level of the rivals before. */
  readonly fromStart: Int32Array;
}

/** The layer of the machine whose bid moves. */
export interface OwnLayer extends Omit<RivalLayer, "level"> {
  readonly ahead: readonly RivalLayer[];
  /** For each vertex of the next layer, the best level of the rivals behind. */
  readonly after: Int32Array;
}

/** For each vertex, the span of the levels of the tied schedules that it can lead to. */
interface Spans {
  readonly lowest: Int32Array;
  readonly highest: Int32Array;
}

/** Paths through the first layers, in lexicographic order of their works. Equal works share a rank. */
interface Prefixes {
  readonly vertex: number[];
  readonly level: number[];
  readonly rank: number[];
}

/**
 * For each tied work, the rank of the least works that the rivals ahead can have while all rivals
 * stay within that work's level. The tied works come with the worst level first.
 */
export function prefixRanks(
  ownLayer: OwnLayer,
  rivals: Int32Array,
  tied: readonly number[],
): Int32Array {
  const { ahead, layer: own, after } = ownLayer;
  const ranks = new Int32Array(rivals.length).fill(NO_PATH);
  if (tied.length === 0 || ahead.length === 0) return ranks;
  const allowed = new Int32Array(rivals.length).fill(NO_LOAD - 1);
  for (const work of tied) allowed[work] = rivals[work];

  const worst = rivals[tied[0]];
  const spans = new Array<Spans>(ahead.length + 1);
  spans[ahead.length] = ownSpans(ownLayer, allowed);
  for (let depth = ahead.length - 1; depth > 0; depth--) {
    spans[depth] = spansBefore(ahead[depth], spans[depth + 1], worst);
  }
  let prefixes: Prefixes = { vertex: [0], level: [NO_LOAD], rank: [0] };
  for (const [depth, { layer, level }] of ahead.entries()) {
    prefixes = extend(prefixes, layer, level, spans[depth + 1]);
  }

  const seen = new Int32Array(own.inherits.length).fill(NO_PATH);
  for (const [at, vertex] of prefixes.vertex.entries()) {
    const level = prefixes.level[at];
    const end = own.starts[vertex + 1];
    for (let edge = firstNewEdge(own, seen, vertex, level); edge < end; edge++) {
      const work = own.work[edge];
      if (Math.max(level, after[own.next[edge]]) > allowed[work]) continue;
      ranks[work] = Math.min(ranks[work], prefixes.rank[at]);
    }
  }
  return ranks;
}

function ownSpans({ layer, fromStart, after }: OwnLayer, allowed: Int32Array): Spans {
  const { starts, inherits, work, next } = layer;
  const spans = emptySpans(layer);
  for (let vertex = 0; vertex < inherits.length; vertex++) {
    if (inherits[vertex]) widen(spans, vertex, spans.lowest[vertex - 1], spans.highest[vertex - 1]);
    for (let edge = starts[vertex], end = starts[vertex + 1]; edge < end; edge++) {
      const level = allowed[work[edge]];
      if (fromStart[vertex] <= level && after[next[edge]] <= level)
        widen(spans, vertex, level, level);
    }
  }
  return spans;
}

function spansBefore({ layer, level, fromStart }: RivalLayer, after: Spans, worst: number): Spans {
  const { starts, inherits, work, next } = layer;
  const spans = emptySpans(layer);
  for (let vertex = 0; vertex < inherits.length; vertex++) {
    if (inherits[vertex]) widen(spans, vertex, spans.lowest[vertex - 1], spans.highest[vertex - 1]);
    if (fromStart[vertex] > worst) continue;
    for (let edge = starts[vertex], end = starts[vertex + 1]; edge < end; edge++) {
      const soFar = Math.max(fromStart[vertex], level[work[edge]]);
      // The first test spares most edges a look-up that would miss the cache.
      if (soFar > worst || soFar > after.highest[next[edge]]) continue;
      widen(spans, vertex, after.lowest[next[edge]], after.highest[next[edge]]);
    }
  }
  return spans;
}

function emptySpans({ inherits }: Layer): Spans {
  return {
    lowest: new Int32Array(inherits.length).fill(NO_PATH),
    highest: new Int32Array(inherits.length).fill(NO_LOAD - 1),
  };
}

function widen({ lowest, highest }: Spans, vertex: number, low: number, high: number): void {
  if (low < lowest[vertex]) lowest[vertex] = low;
  if (high > highest[vertex]) highest[vertex] = high;
}

/** Keeps a longer prefix only if it can lead to a tie that no earlier one at its vertex serves. */
function extend(prefixes: Prefixes, layer: Layer, levelOf: Int32Array, spans: Spans): Prefixes {
  const { starts, work, next } = layer;
  const longer: Prefixes = { vertex: [], level: [], rank: [] };
  const seen = new Int32Array(layer.inherits.length).fill(NO_PATH);
  const served = new Int32Array(spans.lowest.length).fill(NO_PATH);
  let rank = 0;
  let offers: { edge: number; level: number }[] = [];
  for (const [at, vertex] of prefixes.vertex.entries()) {
    const before = prefixes.level[at];
    for (let edge = firstNewEdge(layer, seen, vertex, before); edge < starts[vertex + 1]; edge++) {
      const target = next[edge];
      const level = Math.max(before, levelOf[work[edge]], spans.lowest[target]);
      if (level <= spans.highest[target] && level < served[target]) offers.push({ edge, level });
    }
    if (prefixes.rank[at + 1] === prefixes.rank[at]) continue;

    let previous = -1;
    for (const { edge, level } of offers.sort((a, b) => work[a.edge] - work[b.edge])) {
      if (level >= served[next[edge]]) continue;
      served[next[edge]] = level;
      if (work[edge] !== previous) rank++;
      previous = work[edge];
      longer.vertex.push(next[edge]);
      longer.level.push(level);
      longer.rank.push(rank);
    }
    offers = [];
  }
  return longer;
}

/** Marks the edges of a vertex as tried at this level, and returns the first that had not been. */
function firstNewEdge(layer: Layer, seen: Int32Array, vertex: number, level: number): number {
  let first = vertex + 1;
  while (level < seen[first - 1]) {
    seen[--first] = level;
    if (!layer.inherits[first]) break;
  }
  return layer.starts[first];
}
