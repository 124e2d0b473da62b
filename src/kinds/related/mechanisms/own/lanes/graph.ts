import { compareIntegers } from "../../../../../exact/integers.js";
import { indices } from "../../../../../exact/search.js";
import type { Item } from "../../../parts/items/small-jobs.js";
import type { Lane } from "./layout.js";

/**
 * A state is how far each lane has been taken; an edge takes one more item. States are numbered by
 * the work done, from 0 (nothing) to the last (everything).
 */
export interface LaneGraph {
  readonly done: readonly bigint[];
  readonly roughDone: Float64Array;
  /** The edges from state s are `firstEdge[s]` up to `firstEdge[s + 1]`. */
  readonly firstEdge: Int32Array;
  readonly target: Int32Array;
  readonly item: readonly Item[];
}

/** The edges from each state, with states numbered in order of discovery. */
type Sketch = readonly (readonly { item: Item; target: number }[])[];

const PACE_HALVINGS = 7;

/** The graph with the loosest pace that has at most `mostStates` states, if there is one. */
export function buildGraph(lanes: readonly Lane[], mostStates: number): LaneGraph | undefined {
  const free = lanes.reduce((states, { items }) => states * (items.length + 1), 1);
  if (free > Number.MAX_SAFE_INTEGER) return undefined;
  if (free <= mostStates) return numberByWork(explore(lanes, 1, mostStates) as Sketch);
  let best = explore(lanes, 0, mostStates);
  if (best === undefined) return undefined;
  const longest = Math.max(...lanes.map(({ items }) => items.length));
  let fits = 0;
  // A lead has room for about lead x longest states beside each item of the longest lane.
  let tooLoose = Math.min(1, mostStates / longest / longest);
  for (let halving = 0; halving < PACE_HALVINGS; halving++) {
    const lead = (fits + tooLoose) / 2;
    const sketch = explore(lanes, lead, mostStates);
    if (sketch === undefined) tooLoose = lead;
    else [best, fits] = [sketch, lead];
  }
  return numberByWork(best);
}

/** No paced lane may get further ahead of the slowest than `lead`, as a share of its length. */
function explore(lanes: readonly Lane[], lead: number, mostStates: number): Sketch | undefined {
  const strides = lanes.map((_, lane) =>
    lanes.slice(0, lane).reduce((stride, { items }) => stride * (items.length + 1), 1),
  );
  const codes = [0];
  const stateOf = new Map([[0, 0]]);
  const edges = [];
  const places = new Int32Array(lanes.length);
  const progress = (lane: number): number => (places[lane] + 0.5) / lanes[lane].items.length;
  for (const code of codes) {
    let slowest = 1;
    for (let lane = 0; lane < lanes.length; lane++) {
      places[lane] = Math.floor(code / strides[lane]) % (lanes[lane].items.length + 1);
      if (lanes[lane].paced) slowest = Math.min(slowest, progress(lane));
    }
    const outgoing = [];
    for (let lane = 0; lane < lanes.length; lane++) {
      if (progress(lane) > (lanes[lane].paced ? Math.min(1, slowest + lead) : 1)) continue;
      const next = code + strides[lane];
      let target = stateOf.get(next);
      if (target === undefined) {
        target = codes.push(next) - 1;
        stateOf.set(next, target);
      }
      outgoing.push({ item: lanes[lane].items[places[lane]], target });
    }
    if (codes.length > mostStates) return undefined;
    edges.push(outgoing);
  }
  return edges;
}

function numberByWork(edges: Sketch): LaneGraph {
  const work = new Array<bigint>(edges.length).fill(0n);
  for (const [state, outgoing] of edges.entries()) {
    for (const { item, target } of outgoing) {
      work[target] = work[state] + item.size;
    }
  }
  const order = indices(edges.length).sort((a, b) => compareIntegers(work[a], work[b]) || a - b);
  const numbered = new Int32Array(order.length);
  const firstEdge = new Int32Array(order.length + 1);
  for (const [number, state] of order.entries()) {
    numbered[state] = number;
    firstEdge[number + 1] = firstEdge[number] + edges[state].length;
  }
  const all = order.flatMap((state) => edges[state]);
  const done = order.map((state) => work[state]);
  return {
    done,
    roughDone: Float64Array.from(done, Number),
    firstEdge,
    target: Int32Array.from(all, ({ target }) => numbered[target]),
    item: all.map(({ item }) => item),
  };
}
