/**
 * A machine's work curve for makespan or cover, from the best level that its rivals can have beside
 * each of its works.
 *
 * For makespan, a work is held at some bid exactly if it beats every lighter one, first on the
 * rivals' level and then on the tie order. It is lost when the machine's own load reaches the
 * rivals' level beside the next work held. Cover is the mirror image.
 */

import type { Rational } from "../../../exact/rational.js";
import { firstIndex } from "../../../exact/search.js";
import type { Step } from "../../model/mechanism.js";
import type { Layer, RangeGraph } from "./graph.js";
import { type LoadLevels, NO_LOAD, NO_PATH } from "./load-levels.js";

export interface BottleneckRange {
  readonly range: RangeGraph;
  readonly objective: "makespan" | "cover";
  readonly levels: LoadLevels;
}

export function bottleneckSteps(
  setting: BottleneckRange,
  ownLayer: OwnLayer,
  from: Rational,
  to: Rational | undefined,
): Step[] {
  const { range, objective, levels } = setting;
  const rivals = rivalLevels(ownLayer, range.works.length);
  const candidates = candidatesOf(rivals, objective);
  const tied = tiedWorks(setting, rivals, candidates, objective === "makespan" ? to : from);
  const ranks = prefixRanks(ownLayer, rivals, tied);
  const beats = (a: number, b: number): boolean =>
    (rivals[a] - rivals[b] || ranks[a] - ranks[b] || a - b) < 0;
  const held = candidates.slice(0, 1);
  for (const work of candidates) if (beats(work, held[held.length - 1])) held.push(work);
  if (objective === "makespan") held.reverse();

  const steps: Step[] = [];
  for (const [at, work] of held.entries()) {
    const lighter: number | undefined = held[at + 1];
    const [own, beside] = objective === "makespan" ? [work, lighter] : [lighter, work];
    const endless = lighter === undefined || range.works[own] === 0n;
    const upTo = endless ? to : levels.load(rivals[beside]).div(range.works[own]);
    if (upTo === undefined) break;
    steps.push({ upTo, work: range.works[work] });
    if (to?.le(upTo)) break;
  }
  return steps;
}

function rivalLevels({ layer, fromStart, after }: OwnLayer, workCount: number): Int32Array {
  const { starts, work, next } = layer;
  const rivals = new Int32Array(workCount).fill(NO_PATH);
  for (let vertex = 0; vertex < fromStart.length; vertex++) {
    const before = fromStart[vertex];
    for (let edge = starts[vertex], end = starts[vertex + 1]; edge < end; edge++) {
      const best = rivals[work[edge]];
      if (before < best) rivals[work[edge]] = Math.min(best, Math.max(before, after[next[edge]]));
    }
  }
  return rivals;
}

/**
 * The works whose rivals do no worse than beside any lighter work; for cover, any heavier one.
 * Along the list the rivals' level improves, and the machine's own load worsens.
 */
function candidatesOf(rivals: Int32Array, objective: BottleneckRange["objective"]): number[] {
  const candidates: number[] = [];
  let record = NO_PATH - 1;
  for (let at = 0; at < rivals.length; at++) {
    const work = objective === "makespan" ? at : rivals.length - 1 - at;
    if (rivals[work] > record) continue;
    record = rivals[work];
    candidates.push(work);
  }
  return candidates;
}

/** The candidates that share a level, except at levels too poor to win even at the worst bid. */
function tiedWorks(
  { range, objective, levels }: BottleneckRange,
  rivals: Int32Array,
  candidates: readonly number[],
  worstBid: Rational | undefined,
): number[] {
  if (candidates.length < 2) return [];
  const levelAt = (at: number): number => rivals[candidates[at]];
  const ownLoadIsWorse = (at: number): boolean => {
    const order = worstBid?.mul(range.works[candidates[at]]).compare(levels.load(levelAt(at)));
    return order === undefined || order === (objective === "makespan" ? 1 : -1);
  };
  const worst = levelAt(firstIndex(1, candidates.length, ownLoadIsWorse) - 1);
  return candidates.filter(
    (work, at) =>
      rivals[work] <= worst &&
      (rivals[work] === levelAt(at - 1) || rivals[work] === levelAt(at + 1)),
  );
}

/*
 * While a rival is the bottleneck, several works of one machine can be equally good, and the tie
 * order chooses among them by the works of the machines ahead. This is the second pass of the
 * bottleneck search, run for all of a machine's bids at once.
 */

/** A rival in its layer, with its level for each work. */
export interface RivalLayer {
  readonly layer: Layer;
  readonly level: Int32Array;
  /** For each vertex, the best level of the rivals before. */
  readonly fromStart: Int32Array;
}

/** The layer of the machine whose bid moves. */
interface OwnLayer extends Omit<RivalLayer, "level"> {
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
function prefixRanks(ownLayer: OwnLayer, rivals: Int32Array, tied: readonly number[]): Int32Array {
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
