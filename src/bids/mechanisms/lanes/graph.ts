/** Sorts the items into lanes, and builds the graph of how far each lane can have been taken. */

import { largestFirst } from "../../../model/workload.js";
import type { Item } from "../../parts/items.js";

export interface LanePattern {
  /** The lengths of the lanes for the heaviest items, which wait for machines that can take them. */
  readonly free: readonly number[];
  /** How many paced lanes share the other items, by size. */
  readonly paced: number;
}

interface Lane {
  readonly items: readonly Item[];
  /** Paced lanes must advance at about the same pace; the others are free. */
  readonly paced: boolean;
}

/** The golden ratio's fraction in 32 bits: its multiples spread evenly at every length. */
const GOLDEN_STEP = 0x9e3779b9;

/**
 * Paced lanes get equal totals of the square root of size: between equal counts, which leaves the
 * large items no choice, and equal work, which lumps the small ones together.
 */
export function makeLanes(items: readonly Item[], { free, paced }: LanePattern): Lane[] {
  const rest = [...items];
  const heaviest = free.map((length) => rest.splice(0, length));
  const weights = rest.map(({ size }) => Math.sqrt(Number(size)));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const classes = Array.from({ length: paced }, (): Item[] => []);
  let before = 0;
  for (const [index, item] of rest.entries()) {
    const lane = Math.floor(((before + weights[index] / 2) / total) * paced);
    classes[Math.min(lane, paced - 1)].push(item);
    before += weights[index];
  }
  const lanes = [
    ...heaviest.map((lane) => ({ items: mix(lane), paced: false })),
    ...classes.map((lane) => ({ items: mix(lane), paced: true })),
  ];
  return lanes.filter((lane) => lane.items.length > 0);
}

/** Every stretch of a mixed lane has heavy and light items, so no machine meets only heavy ones. */
function mix(items: readonly Item[]): Item[] {
  const keyed = items.map((item, index) => ({ item, key: Math.imul(index + 1, GOLDEN_STEP) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/**
 * A state is how far each lane has been taken; an edge takes one more item. States are numbered by
 * the work done, from 0 (nothing) to the last (everything). A walk leads from one state to another
 * exactly if no lane is further along in the first.
 */
export interface LaneGraph {
  readonly done: readonly bigint[];
  readonly roughDone: Float64Array;
  readonly laneCount: number;
  /** Entry state x laneCount + lane is how many items that lane has given up. */
  readonly places: Uint16Array;
  /** The edges from state s are `firstEdge[s]` up to `firstEdge[s + 1]`. */
  readonly firstEdge: Int32Array;
  readonly target: Int32Array;
  readonly item: readonly Item[];
}

const PACE_HALVINGS = 7;

/** The graph with the loosest pace that has at most `mostStates` states, if there is one. */
export function buildGraph(lanes: readonly Lane[], mostStates: number): LaneGraph | undefined {
  const free = lanes.reduce((states, { items }) => states * (items.length + 1), 1);
  if (free > Number.MAX_SAFE_INTEGER) return undefined;
  if (free <= mostStates) return explore(lanes, 1);
  if (countStates(lanes, 0) > mostStates) return undefined;
  const longest = Math.max(...lanes.map(({ items }) => items.length));
  let fits = 0;
  // A lead has room for about lead x longest states beside each item of the longest lane.
  let tooLoose = Math.min(1, mostStates / longest / longest);
  for (let halving = 0; halving < PACE_HALVINGS; halving++) {
    const lead = (fits + tooLoose) / 2;
    if (countStates(lanes, lead) > mostStates) tooLoose = lead;
    else fits = lead;
  }
  return explore(lanes, fits);
}

/** Where the middle of the next item lies, as a share of the lane's length. */
const progress = ({ items }: Lane, place: number): number => (place + 0.5) / items.length;

/** Counts each state under its slowest paced lane, the earliest of those that tie. */
export function countStates(lanes: readonly Lane[], lead: number): number {
  const paced = lanes.filter((lane) => lane.paced);
  let count = paced.length === 0 ? 1 : 0;
  for (const [slowest, lane] of paced.entries()) {
    const least = paced.map(() => 0);
    const most = paced.map(() => 0);
    for (let place = 0; place <= lane.items.length; place++) {
      const behind = progress(lane, place);
      let states = 1;
      for (let other = 0; other < paced.length; other++) {
        if (other === slowest) continue;
        while (progress(paced[other], least[other]) < behind) least[other]++;
        if (other < slowest && progress(paced[other], least[other]) === behind) least[other]++;
        while (progress(paced[other], most[other]) <= Math.min(1, behind + lead)) most[other]++;
        states *= Math.max(0, most[other] - least[other] + 1);
      }
      count += states;
    }
  }
  return lanes.reduce((states, { items, paced }) => states * (paced ? 1 : items.length + 1), count);
}

/** No paced lane may get further ahead of the slowest than `lead`, as a share of its length. */
function explore(lanes: readonly Lane[], lead: number): LaneGraph {
  const laneCount = lanes.length;
  const strides = lanes.map((_, lane) =>
    lanes.slice(0, lane).reduce((stride, { items }) => stride * (items.length + 1), 1),
  );
  const stateCount = countStates(lanes, lead);
  const places = new Uint16Array(stateCount * laneCount);
  // For each state and lane, the state that its next item leads to; 0 if it may not be taken.
  const next = new Int32Array(places.length);
  const codes = [0];
  const done = [0n];
  const stateOf = new Map<number, number>();
  for (let state = 0, row = 0; state < stateCount; state++, row += laneCount) {
    let slowest = 1;
    for (let lane = 0; lane < laneCount; lane++) {
      if (lanes[lane].paced) slowest = Math.min(slowest, progress(lanes[lane], places[row + lane]));
    }
    for (let lane = 0; lane < laneCount; lane++) {
      const place = places[row + lane];
      const furthest = lanes[lane].paced ? Math.min(1, slowest + lead) : 1;
      if (progress(lanes[lane], place) > furthest) continue;
      const code = codes[state] + strides[lane];
      let target = stateOf.get(code);
      if (target === undefined) {
        target = codes.push(code) - 1;
        stateOf.set(code, target);
        done.push(done[state] + lanes[lane].items[place].size);
        for (let each = 0; each < laneCount; each++)
          places[target * laneCount + each] = places[row + each];
        places[target * laneCount + lane]++;
      }
      next[row + lane] = target;
    }
  }
  return numberByWork(lanes, done, places, next);
}

/** Equal states keep the order in which they were found. */
function numberByWork(
  lanes: readonly Lane[],
  work: readonly bigint[],
  found: Uint16Array,
  next: Int32Array,
): LaneGraph {
  const laneCount = lanes.length;
  const total = work[work.length - 1];
  const order = largestFirst(work.map((done) => total - done));
  const numbered = new Int32Array(order.length);
  for (let number = 0; number < order.length; number++) numbered[order[number]] = number;
  const places = new Uint16Array(found.length);
  const roughDone = new Float64Array(order.length);
  const firstEdge = new Int32Array(order.length + 1);
  const target = new Int32Array(next.length);
  const done: bigint[] = [];
  const item: Item[] = [];
  for (let number = 0; number < order.length; number++) {
    done.push(work[order[number]]);
    roughDone[number] = Number(done[number]);
    for (let lane = 0, entry = order[number] * laneCount; lane < laneCount; lane++, entry++) {
      places[number * laneCount + lane] = found[entry];
      if (next[entry] === 0) continue;
      target[item.length] = numbered[next[entry]];
      item.push(lanes[lane].items[found[entry]]);
    }
    firstEdge[number + 1] = item.length;
  }
  return { done, roughDone, laneCount, places, firstEdge, target, item };
}
