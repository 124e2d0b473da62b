/** Norms and custom objectives on a range: shortest paths, with one term for each machine. */

import { highest, lowest } from "../../../exact/extremes.js";
import type { Fraction } from "../../../exact/parse-fraction.js";
import type { Rational } from "../../../exact/rational.js";
import { forEachChange } from "../../../exact/search.js";
import { gridIndex, gridPoint } from "../../model/bid-grid.js";
import type { PublicData, Step } from "../../model/mechanism.js";
import type { Bids } from "../../model/ranking.js";
import {
  type EdgePath,
  type Frontier,
  type GraphSearch,
  type Layer,
  type LayerWorks,
  type RangeGraph,
  vertexCount,
  worksByLayer,
} from "./graph.js";
import {
  addCosts,
  badCost,
  CheapestPaths,
  type CostAt,
  compareCosts,
  costFunction,
  doubtLimit,
  MachineCosts,
  NO_COST,
  type SumObjective,
} from "./sum-costs.js";

/** The cheapest way to each vertex of a layer, with the least works on a tie. */
interface ForwardTable {
  readonly depth: number;
  readonly best: CheapestPaths;
  readonly previous?: ForwardTable;
}

/** Keeps the recursion for exact costs shallow when there are thousands of machines. */
const SETTLE_EVERY = 200;

/** Up to this many, a user's function is checked at every work, and not only where it is needed. */
const FEW_WORKS = 1000;

/** The bids are in the order of the layers. */
export function sumSearch(
  range: RangeGraph,
  objective: SumObjective,
  { unit, edition }: PublicData,
  bids: Bids,
): GraphSearch {
  const { works, layers } = range;
  const total = works[works.length - 1];
  const costAt: CostAt = costFunction(objective, unit, bids);
  const typical = costAt(lowest(bids))(total);
  if (typical.numerator <= 0n) throw badCost("does not increase from load 0");
  const layerWorks = worksByLayer(range);
  const roughWorks = Float64Array.from(works, Number);
  const checksAll = objective.kind === "custom" && (edition === 1 || works.length <= FEW_WORKS);
  const costs = bids.map((bid, place): MachineCosts => {
    const rate = objective.kind === "custom" ? bid.mul(unit) : undefined;
    const own = new MachineCosts(works, costAt(bid), typical, rate);
    if (checksAll) for (const work of works.keys()) own.exact(work);
    // A machine moves up one layer when a rival's work curve passes it.
    for (const open of new Set([layerWorks[place - 1]?.open, layerWorks[place]?.open])) {
      if (open) own.bracket(open, roughWorks);
    }
    own.check();
    return own;
  });
  // At this bid, the least work costs more than all the work would on any rival.
  const hopeless = highest(bids).mul(2n * total);
  const origin: ForwardTable = { depth: 0, best: emptyPath() };
  let toEnd: CheapestPaths[] | undefined;

  const frontierOf = (table: ForwardTable): Frontier => ({
    extend: (rival) => frontierOf(stepForward(layers, table, costs[rival])),
    steps(from: Rational, to: Rational | undefined): Step[] {
      toEnd ??= pathsToEnd(layers, costs);
      const choices = choicesAt(range, layerWorks[table.depth], table, toEnd[table.depth + 1]);
      const steps = gridSteps(choices, costAt, from, to ?? hopeless);
      if (to === undefined && steps.at(-1)?.work) throw badCost("stops increasing at high loads");
      return steps;
    },
  });
  return { bestPath: () => cheapestPath(layers, costs, origin), start: frontierOf(origin) };
}

function emptyPath(): CheapestPaths {
  const best = new CheapestPaths(1, { cost: (): Fraction => NO_COST });
  best.offer(0, 0, 0, 0);
  return best;
}

function cheapestPath(
  layers: readonly Layer[],
  costs: readonly MachineCosts[],
  origin: ForwardTable,
): EdgePath {
  let table = origin;
  for (const depth of layers.keys()) table = stepForward(layers, table, costs[depth]);
  const path = new Array<number>(layers.length);
  for (let vertex = 0; table.previous; table = table.previous) {
    path[table.depth - 1] = table.best.edge[vertex];
    vertex = table.best.vertex[vertex];
  }
  return path;
}

/** Compares the works on the ways to two vertices, from the first layer on. */
function compareWays(
  layers: readonly Layer[],
  end: ForwardTable,
  first: number,
  second: number,
): number {
  let order = 0;
  for (
    let [table, a, b] = [end, first, second];
    table.previous && a !== b;
    table = table.previous
  ) {
    const { work } = layers[table.depth - 1];
    const { vertex, edge } = table.best;
    order = work[edge[a]] - work[edge[b]] || order;
    [a, b] = [vertex[a], vertex[b]];
  }
  return order;
}

function stepForward(
  layers: readonly Layer[],
  table: ForwardTable,
  costs: MachineCosts,
): ForwardTable {
  const { starts, work, next } = layers[table.depth];
  const depth = table.depth + 1;
  const before = table.best;
  const best = new CheapestPaths(vertexCount(layers[depth]), {
    cost: (vertex, edge): Fraction => addCosts(before.cost(vertex), costs.exact(work[edge])),
    compare: (vertex, edge, otherVertex, otherEdge): number =>
      compareWays(layers, table, vertex, otherVertex) || work[edge] - work[otherEdge],
  });
  const { low } = costs;
  const limits = limitsAfter(layers[table.depth], before.rough, costs.high, best.rough.length);
  for (let vertex = 0; vertex < before.rough.length; vertex++) {
    const soFar = before.rough[vertex];
    for (let edge = starts[vertex], end = starts[vertex + 1]; edge < end; edge++) {
      if (soFar + low[work[edge]] > limits[next[edge]]) continue;
      best.offer(next[edge], soFar + costs.rough(work[edge]), vertex, edge);
    }
  }
  for (let vertex = best.rough.length - 1; vertex > 0; vertex--) {
    if (layers[depth].inherits[vertex]) best.share(vertex, vertex - 1);
  }
  if (depth % SETTLE_EVERY === 0) best.settle();
  return { depth, best, previous: table };
}

/** For each vertex of the next layer, a rough cost above which a way to it is not the cheapest. */
function limitsAfter(
  { starts, work, next }: Layer,
  before: Float64Array,
  high: Float64Array,
  vertices: number,
): Float64Array {
  const least = new Float64Array(vertices).fill(Number.POSITIVE_INFINITY);
  for (let vertex = 0; vertex < before.length; vertex++) {
    const soFar = before[vertex];
    for (let edge = starts[vertex], end = starts[vertex + 1]; edge < end; edge++) {
      const atMost = soFar + high[work[edge]];
      if (atMost < least[next[edge]]) least[next[edge]] = atMost;
    }
  }
  return least.map(doubtLimit);
}

/** For each layer but the first, the cheapest way from each vertex to the end. */
function pathsToEnd(layers: readonly Layer[], costs: readonly MachineCosts[]): CheapestPaths[] {
  const toEnd = new Array<CheapestPaths>(layers.length + 1);
  toEnd[layers.length] = emptyPath();
  for (let depth = layers.length - 1; depth > 0; depth--) {
    toEnd[depth] = stepBack(layers[depth], costs[depth], toEnd[depth + 1]);
    if (depth % SETTLE_EVERY === 0) toEnd[depth].settle();
  }
  return toEnd;
}

function stepBack(layer: Layer, costs: MachineCosts, after: CheapestPaths): CheapestPaths {
  const { starts, inherits, work, next } = layer;
  const best = new CheapestPaths(inherits.length, {
    cost: (_, edge): Fraction => addCosts(costs.exact(work[edge]), after.cost(next[edge])),
  });
  const [{ low, high }, rest] = [costs, after.rough];
  for (let vertex = 0; vertex < inherits.length; vertex++) {
    if (inherits[vertex]) best.share(vertex - 1, vertex);
    const end = starts[vertex + 1];
    let least = best.rough[vertex];
    for (let edge = starts[vertex]; edge < end; edge++) {
      const atMost = high[work[edge]] + rest[next[edge]];
      if (atMost < least) least = atMost;
    }
    const limit = doubtLimit(least);
    for (let edge = starts[vertex]; edge < end; edge++) {
      if (low[work[edge]] + rest[next[edge]] > limit) continue;
      best.offer(vertex, costs.rough(work[edge]) + rest[next[edge]], vertex, edge);
    }
  }
  return best;
}

/** The works open to the machine in the trail's layer, each with its rivals' least cost. */
function choicesAt(
  { works, layers }: RangeGraph,
  { open, slotOf }: LayerWorks,
  table: ForwardTable,
  after: CheapestPaths,
): WorkChoice[] {
  const { starts, next } = layers[table.depth];
  const before = table.best;
  const best = new CheapestPaths(open.length, {
    cost: (vertex, edge): Fraction => addCosts(before.cost(vertex), after.cost(next[edge])),
    compare: (vertex, _, otherVertex): number => compareWays(layers, table, vertex, otherVertex),
  });
  for (let vertex = 0; vertex < before.rough.length; vertex++) {
    const soFar = before.rough[vertex];
    for (let edge = starts[vertex], end = starts[vertex + 1]; edge < end; edge++) {
      best.offer(slotOf[edge], soFar + after.rough[next[edge]], vertex, edge);
    }
  }
  return candidateSlots(best.rough).map((slot) => ({
    work: works[open[slot]],
    rivalCost: best.cost(slot),
    vertex: best.vertex[slot],
    compareAhead: (other) => compareWays(layers, table, best.vertex[slot], other.vertex),
  }));
}

/** Leaves out each work beside which the rivals plainly cost more than beside a lighter one. */
function candidateSlots(rivalCosts: Float64Array): number[] {
  const slots: number[] = [];
  let limit = Number.MAX_VALUE;
  for (let slot = 0; slot < rivalCosts.length; slot++) {
    if (rivalCosts[slot] > limit) continue;
    slots.push(slot);
    limit = Math.min(limit, doubtLimit(rivalCosts[slot]));
  }
  return slots;
}

/** A work that one machine can have, and the best that its rivals can then do. */
interface WorkChoice {
  readonly work: bigint;
  readonly rivalCost: Fraction;
  /** Where the rivals ahead of the machine end up. */
  readonly vertex: number;
  /** Compares the works of those rivals, which settle a tie first. */
  compareAhead(other: WorkChoice): number;
}

/**
 * The work curve on the bid grid, from choices of rising work. It bisects the bids, and since the
 * work only falls, each probe need only try the choices between those made on its two sides.
 */
function gridSteps(
  allChoices: readonly WorkChoice[],
  costAt: CostAt,
  from: Rational,
  to: Rational,
): Step[] {
  const choices = undominated(allChoices);
  const choose = (point: number, heaviest: number, lightest: number): number => {
    const ownCost = costAt(gridPoint(point));
    const costOf = (at: number): Fraction =>
      addCosts(ownCost(choices[at].work), choices[at].rivalCost);
    let [best, bestCost] = [lightest, costOf(lightest)];
    for (let at = lightest + 1; at <= heaviest; at++) {
      const cost = costOf(at);
      const order = compareCosts(cost, bestCost) || choices[at].compareAhead(choices[best]);
      if (order < 0) [best, bestCost] = [at, cost];
    }
    return best;
  };

  const steps: Step[] = [];
  const addStep = (point: number, choice: number): void => {
    steps.push({ upTo: gridPoint(point), work: choices[choice].work });
  };
  const [first, last] = [gridIndex(from), gridIndex(to)];
  const atFirst = choose(first, choices.length - 1, 0);
  const atLast = choose(last, atFirst, 0);
  forEachChange([first, atFirst], [last, atLast], choose, addStep);
  addStep(last, atLast);
  return steps;
}

/** More work can only be chosen if it makes the rivals cheaper. */
function undominated(choices: readonly WorkChoice[]): WorkChoice[] {
  const kept: WorkChoice[] = [];
  for (const choice of choices) {
    const last = kept.at(-1);
    if (!last || compareCosts(choice.rivalCost, last.rivalCost) < 0) kept.push(choice);
  }
  return kept;
}
