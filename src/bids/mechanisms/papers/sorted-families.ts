/**
 * What the ordered and structured families of `unified-ptas` share: classes of like sizes, and the
 * graph of the schedules whose works fall from the fastest machine to the slowest.
 */

import { bitLength, ceilDivide } from "../../../exact/integers.js";
import { Rational } from "../../../exact/rational.js";
import { firstIndex } from "../../../exact/search.js";
import { PowerGrid } from "../../parts/power-grid.js";
import type { EdgePath, Layer, RangeGraph } from "../../parts/range/graph.js";
import { Lattice, type Queue, type QueueItem, queuesOf } from "../../parts/range/lattice.js";

/**
 * A set of schedules, described by the bundles that can follow one another, heaviest first. A state
 * stands for the bundles so far. Works are named by their position in `works`.
 */
export interface Family {
  readonly works: readonly bigint[];
  readonly origins: readonly number[];
  /** The work that is left to do. */
  rest(state: number): number;
  /** Visits each next bundle whose work lies from `low` to `high`. */
  moves(state: number, low: number, high: number, visit: Visit): void;
  /** Whether one last bundle may hold all that is left. */
  canFinish(state: number): boolean;
  /** The layer of each job, given the state after each layer but the last. */
  bundlesOf(chain: readonly number[]): Int32Array;
}

export type Visit = (work: number, state: number) => void;

/** The schedules that give the larger jobs of each queue to the faster machines. */
export function orderedFamily(queues: readonly Queue[], jobCount: number): Family {
  const lattice = new Lattice(queues);
  return {
    works: Lattice.numberWorks([lattice]),
    origins: [0],
    rest: (done) => lattice.rest(done),
    moves: (done, low, high, visit) => lattice.visitMoves(done, low, high, visit),
    canFinish: () => true,
    bundlesOf: (chain) => lattice.bundlesOf(chain, jobCount),
  };
}

/** Below this, the powers of 1 + epsilon that bound the mini-classes are too long to work out. */
const FINEST_GRID = Rational.of(1n, 1n << 14n);

/** Epstein, Levin and van Stee's class of a size: the k with 2^k < size <= 2^(k+1). */
export function megaClass(size: bigint): number {
  return bitLength(size - 1n) - 1;
}

/** The fewest queues into which falling items fit, with sizes within a factor 1 + epsilon. */
export function widestClasses(items: readonly QueueItem[], epsilon: Rational): Queue[] {
  const { numerator, denominator } = epsilon.add(1n);
  return queuesOf(items, (first, next) => first * denominator <= next * numerator);
}

/**
 * Cuts falling items at the powers of 2, and between them at steps of a factor 1 + epsilon. Any
 * classes that narrow give the same guarantee, so a tiny epsilon takes the widest within each
 * mega-class.
 */
export function miniClasses(epsilon: Rational): (items: readonly QueueItem[]) => Queue[] {
  if (epsilon.lt(FINEST_GRID)) {
    const sameMegaClass = (a: bigint, b: bigint): boolean => megaClass(a) === megaClass(b);
    return (items) =>
      queuesOf(items, sameMegaClass).flatMap((mega) => widestClasses(mega, epsilon));
  }
  const grid = new PowerGrid(epsilon.add(1n));
  const { numerator, denominator } = grid.base;
  const floors = new Map<bigint, bigint>();
  const floorOf = (size: bigint): bigint => {
    const start = Rational.of(2n).pow(megaClass(size));
    const point = grid.point(grid.ceilExponent(start.inverse().mul(size)) - 1);
    return (point.numerator * start.numerator) / (point.denominator * start.denominator);
  };
  const together = (first: bigint, next: bigint): boolean => {
    if (first === next) return true;
    if (first * denominator > next * numerator) return false;
    const floor = floors.get(first) ?? floorOf(first);
    floors.set(first, floor);
    return next > floor;
  };
  return (items) => queuesOf(items, together);
}

/*
 * The schedules of a family whose works fall from the fastest machine to the slowest.
 *
 * The order must be part of the graph, since sorting the winner afterwards is not monotone. So each
 * state lists its next bundles from the lightest up, and a vertex is a state with a cap on the next
 * work: it owns a stretch of that list and inherits all that comes before.
 */

/** An edge is held in one double, as work x SLOTS + the slot of its next state, to sort natively. */
const SLOTS = 2 ** 28;

/** A state takes about as much memory as this many edges. */
export const EDGES_PER_STATE = 10;

/** The edges of one layer, before there are vertices. Slot s holds the list of `states[s]`. */
interface Lists {
  readonly states: readonly number[];
  readonly starts: Int32Array;
  readonly work: Int32Array;
  /** At first a slot of the next layer, then an edge of it, and in the end a vertex. */
  readonly next: Int32Array;
}

/** The states that a layer starts from, and the lightest and heaviest bundles that lead to each. */
interface Arrivals {
  readonly states: number[];
  readonly floors: number[];
  readonly caps: number[];
}

/** Undefined if that takes more memory than `edgeLimit` edges. */
export function sortedRange(
  family: Family,
  depth: number,
  edgeLimit: number,
): RangeGraph | undefined {
  const lists: Lists[] = [];
  const total = family.works.length - 1;
  let arrivals: Arrivals = { states: [family.origins[0]], floors: [total], caps: [total] };
  for (let layer = 0, room = edgeLimit; layer < depth; layer++) {
    const listed = listEdges(family, arrivals, layer === 0, depth - layer, room);
    if (listed === undefined) return undefined;
    [lists[layer], arrivals] = listed;
    room -= lists[layer].work.length + EDGES_PER_STATE * arrivals.states.length;
  }
  const layers = new Array<Layer>(depth);
  const stateOf = new Array<Int32Array>(depth);
  for (let layer = depth - 1; layer >= 0; layer--) {
    const incoming = layer > 0 ? link(lists[layer - 1], lists[layer]) : new Int32Array(0);
    [layers[layer], stateOf[layer]] = makeVertices(lists[layer], incoming);
  }
  const chainOf = (path: EdgePath): number[] =>
    path.slice(0, -1).map((edge, layer) => stateOf[layer + 1][layers[layer].next[edge]]);
  return {
    works: family.works,
    layers,
    order: "rank",
    bundlesOf: (path) => family.bundlesOf(chainOf(path)),
  };
}

function listEdges(
  family: Family,
  { states, floors, caps }: Arrivals,
  isFirst: boolean,
  machinesLeft: number,
  room: number,
): [Lists, Arrivals] | undefined {
  const { works } = family;
  const reached: Arrivals = { states: [], floors: [], caps: [] };
  const slots = new Map<number, number>();
  const starts = new Int32Array(states.length + 1);
  let edges = new Float64Array(64);
  let count = 0;
  const add = (work: number, state: number): void => {
    let slot = slots.get(state);
    if (slot === undefined) {
      slot = reached.states.push(state) - 1;
      slots.set(state, slot);
      reached.floors.push(work);
      reached.caps.push(work);
    } else if (work > reached.caps[slot]) reached.caps[slot] = work;
    else if (work < reached.floors[slot]) reached.floors[slot] = work;
    if (count === edges.length) edges = grown(edges);
    edges[count++] = work * SLOTS + slot;
  };

  for (const [slot, listed] of states.entries()) {
    for (const state of isFirst ? family.origins : [listed]) {
      const rest = family.rest(state);
      if (machinesLeft > 1) {
        const share = ceilDivide(works[rest], BigInt(machinesLeft));
        const low = firstIndex(0, rest, (at) => works[at] >= share);
        family.moves(state, low, caps[slot], add);
      } else if (family.canFinish(state)) add(rest, 0);
      if (count + EDGES_PER_STATE * reached.states.length > room) return undefined;
    }
    // Under a single cap the whole list is open, and its order does not matter.
    if (floors[slot] < caps[slot] && count - starts[slot] > 1)
      edges.subarray(starts[slot], count).sort();
    starts[slot + 1] = count;
  }
  const lists = { states, starts, work: new Int32Array(count), next: new Int32Array(count) };
  for (let edge = 0; edge < count; edge++) {
    lists.work[edge] = Math.floor(edges[edge] / SLOTS);
    lists.next[edge] = edges[edge] - lists.work[edge] * SLOTS;
  }
  return [lists, reached];
}

/** Pages that are never written cost nothing, so it grows generously. */
function grown(values: Float64Array): Float64Array<ArrayBuffer> {
  const larger = new Float64Array(4 * values.length);
  larger.set(values);
  return larger;
}

/**
 * Points each edge at the heaviest edge that may follow it, and drops those that have none.
 * Returns the pointers.
 */
function link({ states, starts, work, next }: Lists, after: Lists): Int32Array {
  let kept = 0;
  for (let slot = 0, edge = 0; slot < states.length; slot++) {
    for (; edge < starts[slot + 1]; edge++) {
      const [first, end] = [after.starts[next[edge]], after.starts[next[edge] + 1]];
      const cap = work[edge];
      const allFit = first === end || after.work[end - 1] <= cap;
      const beyond = allFit ? end : firstIndex(first, end, (at) => after.work[at] > cap);
      if (beyond === first) continue;
      work[kept] = cap;
      next[kept++] = beyond - 1;
    }
    starts[slot + 1] = kept;
  }
  return next.subarray(0, kept);
}

/** Ends a vertex at each edge pointed at, and at each list's end. Renumbers the pointers to suit. */
function makeVertices(lists: Lists, incoming: Int32Array): [Layer, Int32Array] {
  const { states, starts } = lists;
  const edges = starts[states.length];
  const endsVertex = new Uint8Array(edges);
  for (let at = 0; at < incoming.length; at++) endsVertex[incoming[at]] = 1;
  for (const end of starts) if (end > 0) endsVertex[end - 1] = 1;
  const count = endsVertex.reduce((sum, flag) => sum + flag, 0);

  const layer: Layer = {
    starts: new Int32Array(count + 1),
    inherits: new Uint8Array(count),
    work: lists.work.subarray(0, edges),
    next: lists.next.subarray(0, edges),
  };
  const stateOf = new Int32Array(count);
  const vertexOf = new Int32Array(edges);
  for (let slot = 0, vertex = 0; slot < states.length; slot++) {
    for (let edge = starts[slot]; edge < starts[slot + 1]; edge++) {
      if (!endsVertex[edge]) continue;
      vertexOf[edge] = vertex;
      stateOf[vertex] = states[slot];
      layer.inherits[vertex] = layer.starts[vertex] > starts[slot] ? 1 : 0;
      layer.starts[++vertex] = edge + 1;
    }
  }
  for (let at = 0; at < incoming.length; at++) incoming[at] = vertexOf[incoming[at]];
  return [layer, stateOf];
}
