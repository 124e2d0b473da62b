/** A range too large to list, as a graph. rule.ts makes a mechanism of it. */

import type { Rational } from "../../../exact/rational.js";
import { indices } from "../../../exact/search.js";
import type { Step } from "../../model/mechanism.js";

/**
 * A set of schedules that ignores the bids, stored as a layered graph. Each path from the single
 * vertex of the first layer is one schedule, and its edge in layer k is the k-th machine's bundle.
 */
export interface RangeGraph {
  /** Every weight that a bundle can have, rising. Edges name their work by its position here. */
  readonly works: readonly bigint[];
  /** Machines beyond the last layer stay idle. */
  readonly layers: readonly Layer[];
  /** The order of the machines. A range handed out by rank must hold falling works only. */
  readonly order: "id" | "rank";
  /** The layer of each job. */
  bundlesOf(path: EdgePath): Int32Array;
}

/** Every vertex has a path to the end, which is vertex 0 after the last layer. */
export interface Layer {
  /** Vertex v owns the edges from `starts[v]` up to `starts[v + 1]`. */
  readonly starts: Int32Array;
  /** 1 where a vertex may also use every edge that the vertex before it may use. */
  readonly inherits: Uint8Array;
  readonly work: Int32Array;
  /** The vertex of the next layer to which each edge leads. */
  readonly next: Int32Array;
}

/** One edge of each layer. */
export type EdgePath = readonly number[];

/** The search of a range on one set of bids. */
export interface GraphSearch {
  /** Among the best paths, one whose works are lexicographically least. */
  bestPath(): EdgePath;
  /** No machine has taken its bundle yet. */
  readonly start: Frontier;
}

/** The best ways for some rivals to fill the first layers. */
export interface Frontier {
  extend(rival: number): Frontier;
  /**
   * The work curve of a machine in the next layer, while the later layers keep their machines.
   * Without `to`, the curve goes on until the work is 0.
   */
  steps(from: Rational, to: Rational | undefined): Step[];
}

/** The vertices in a layer, or the single one beyond the last. */
export function vertexCount(layer: Layer | undefined): number {
  return layer?.inherits.length ?? 1;
}

/** A layer with one vertex. */
export function fanOut(work: Int32Array, next: Int32Array): Layer {
  return { starts: Int32Array.of(0, work.length), inherits: new Uint8Array(1), work, next };
}

/** A last layer, in which vertex v leaves `work[v]` to do. */
export function fanIn(work: Int32Array): Layer {
  return {
    starts: new Int32Array(work.length + 1).map((_, vertex) => vertex),
    inherits: new Uint8Array(work.length),
    work,
    next: new Int32Array(work.length),
  };
}

/** The works that a machine in one layer may be given. */
export interface LayerWorks {
  /** Positions in the range's works, rising. */
  readonly open: readonly number[];
  /** For each edge, the position of its work in `open`. */
  readonly slotOf: Int32Array;
}

/** A layer with far fewer edges than the range has works gets a list of its own. */
export function worksByLayer({ works, layers }: RangeGraph): LayerWorks[] {
  const all = indices(works.length);
  return layers.map(({ work }) => {
    if (4 * work.length > works.length) return { open: all, slotOf: work };
    const open = [...new Set(work)].sort((a, b) => a - b);
    const slots = new Map(open.map((position, slot) => [position, slot]));
    return { open, slotOf: work.map((position) => slots.get(position) as number) };
  });
}
