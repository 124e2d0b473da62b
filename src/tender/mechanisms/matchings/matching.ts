/**
 * The cheapest way to put bundles into the slots of one layout, as a flow of least cost.
 *
 * One unit flows from each bundle to the root: straight there if it is unplaced, or into the shortest
 * slots of some row that hold it, on to longer slots of that row, and out through a slot that is free.
 * Floats find a flow by successive shortest paths, and with it a toll for every slot. The tolls prove
 * that only a few moves could still gain, and integers then cancel every cycle of those that does.
 * Both methods are in Ahuja, Magnanti and Orlin, Network Flows, chapter 9.
 */

import TinyQueue from "tinyqueue";
import { UNDERFLOW } from "../../market.js";
import { UNPLACED } from "../../public-data.js";
import type { Costs } from "./costs.js";
import { negativeCycle } from "./negative-cycle.js";
import { NONE, ROOT, type SlotGraph } from "./slot-graph.js";

/** From one node to another: by moving a bundle, or else along a row, or to or from the root. */
interface Move {
  readonly from: number;
  readonly to: number;
  readonly bundle: number;
}

const NEVER = Number.POSITIVE_INFINITY;
/** Above the relative error of a cost, and of one sum. */
const ERROR = 4e-15;

export class Matching {
  private readonly costs: Costs;
  private readonly graph: SlotGraph;
  /** For each bundle: the node that it enters, and the next bundle that does. */
  private readonly nodeOf: Int32Array;
  private readonly nextAt: Int32Array;
  /** For each node: its first bundle, how many of its slots are used, the flow to the next node, and its toll. */
  private readonly firstAt: number[];
  private readonly used: number[];
  private readonly onward: number[];
  private readonly toll: number[];
  /** The nodes that more leaves than enters, and how much more. */
  private readonly lacking = new Map<number, number>();
  /** For each node, in the search for a path. */
  private readonly distance: number[] = [];
  private readonly cameFrom: number[] = [];
  private readonly cameBy: number[] = [];

  /**
   * Undefined where a bundle is left over and there is no reserve, or where the cost is sure to pass
   * `ceiling`. It starts from `before`, which must have had no higher costs.
   */
  static solve(
    costs: Costs,
    graph: SlotGraph,
    before?: Matching,
    ceiling: number = NEVER,
  ): Matching | undefined {
    const matching = new Matching(costs, graph, before);
    if (before) matching.release(before.costs);
    if (ceiling < NEVER && matching.bounds().low > ceiling) return undefined;
    for (const [bundle, node] of matching.nodeOf.entries()) {
      if (node === NONE && !matching.augment(bundle)) return undefined;
    }
    while (matching.lacking.size > 0) matching.augment(NONE);
    return matching;
  }

  private constructor(costs: Costs, graph: SlotGraph, before?: Matching) {
    this.costs = costs;
    this.graph = graph;
    this.nodeOf = before?.nodeOf.slice() ?? new Int32Array(costs.shares.length).fill(NONE);
    this.nextAt = before?.nextAt.slice() ?? this.nodeOf.slice();
    this.firstAt = before?.firstAt.slice() ?? [];
    this.used = before?.used.slice() ?? [];
    this.onward = before?.onward.slice() ?? [];
    this.toll = before?.toll.slice() ?? [];
    this.grow();
  }

  /** As estimates: no matching costs less than `low`, and this one at most `high`. With tolls, each bundle costs `least` or more. */
  bounds(): { low: number; high: number; least: Float64Array } {
    const { toll, nodeOf } = this;
    const { row, machines } = this.graph;
    this.grow();
    // Any tolls give a bound, if none is negative or above that of a longer slot.
    for (let node = 1; node < toll.length; node++) {
      toll[node] = Math.max(toll[node], row[node - 1] === row[node] ? toll[node - 1] : 0);
    }
    const least = new Float64Array(nodeOf.length);
    let [value, paid] = [0, 0];
    for (const [bundle, node] of nodeOf.entries()) {
      const cost = node === NONE ? NEVER : this.costAt(bundle, node);
      least[bundle] = cost + (toll[node] ?? 0);
      this.offer(bundle, 0, least[bundle], (_, total) => {
        least[bundle] = total;
        return total;
      });
      value += cost;
      paid += least[bundle];
    }
    const refunded = toll.reduce((sum, each, node) => sum + each * machines[node].length, 0);
    const error = (nodeOf.length + toll.length) * (ERROR * (paid + refunded) + UNDERFLOW);
    return { low: paid - refunded - error, high: value + error, least };
  }

  /** The machine of each bundle in the exact optimum. Of equal values, the most work placed wins. */
  finish(): Int32Array {
    const { row, machines } = this.graph;
    for (let cycle: number[] | undefined = []; cycle; ) {
      const moves = this.doubtfulMoves();
      const changes = moves.map(({ from, to, bundle }) => ({
        bundle,
        from: row[from],
        to: row[to],
      }));
      cycle = negativeCycle(row.length, moves, this.costs.exactly(changes));
      for (const move of cycle ?? []) this.make(moves[move]);
    }
    const holders = new Int32Array(this.nodeOf.length).fill(UNPLACED);
    const waiting: number[] = [];
    for (let node = 1; node < row.length; node++) {
      for (let bundle = this.firstAt[node]; bundle !== NONE; bundle = this.nextAt[bundle])
        waiting.push(bundle);
      for (let slot = 0; slot < this.used[node]; slot++)
        holders[waiting.pop() as number] = machines[node][slot];
    }
    return holders;
  }

  /** Each move adds its excess over the tolls to the lower bound. So one whose excess passes the gap is of no use. */
  private doubtfulMoves(): Move[] {
    const { low, high, least } = this.bounds();
    const { toll, used, onward, nodeOf } = this;
    const { row, machines } = this.graph;
    const gap = high - low;
    const moves: Move[] = [];
    for (const [bundle, from] of nodeOf.entries()) {
      this.offer(bundle, 0, least[bundle] + gap, (to) => {
        if (to !== from) moves.push({ from, to, bundle });
        return least[bundle] + gap;
      });
    }
    const add = (from: number, to: number): number => moves.push({ from, to, bundle: NONE });
    for (let node = 1; node < row.length; node++) {
      if (used[node] < machines[node].length) add(node, ROOT);
      if (used[node] > 0 && toll[node] <= gap) add(ROOT, node);
      if (row[node + 1] === row[node] && toll[node + 1] - toll[node] <= gap) add(node, node + 1);
      if (onward[node] > 0) add(node + 1, node);
    }
    return moves;
  }

  /** Takes out the bundles whose cost has risen. Their slots stay spoken for, unless the row has gone. */
  private release(before: Costs): void {
    const { classes, rates, market } = this.costs;
    const { row } = this.graph;
    for (const [bundle, node] of this.nodeOf.entries()) {
      if (rates[classes[bundle]][row[node]] === before.rates[classes[bundle]][row[node]]) continue;
      this.unlink(bundle);
      if (market.takesPart(row[node])) this.lacking.set(node, (this.lacking.get(node) ?? 0) + 1);
    }
    for (let node = 1; node < row.length; node++) {
      if (!market.takesPart(row[node]))
        for (const figures of [this.used, this.onward, this.toll]) figures[node] = 0;
    }
  }

  /**
   * Sends a unit along a shortest path: from a bundle to the root or to a node that lacks one, or with no
   * bundle, from the root to such a node. Distances include the tolls, which keep every move's at 0 or more.
   */
  private augment(bundle: number): boolean {
    const { toll, used, onward, firstAt, nextAt, lacking, distance, cameFrom, cameBy } = this;
    const { row, machines } = this.graph;
    const { firstLike } = this.costs;
    const queue = new TinyQueue<{ node: number; far: number }>([], (a, b) => a.far - b.far);
    const touched: number[] = [];
    const at = { node: NONE, bundle, far: 0 };
    const best = { node: NONE, far: NEVER };
    const reach = (node: number, total: number): number => {
      const far = Math.max(total, at.far);
      if (far >= distance[node] || far >= best.far) return best.far;
      if (distance[node] === NEVER) touched.push(node);
      distance[node] = far;
      cameFrom[node] = at.node;
      cameBy[node] = at.bundle;
      const isFree = node === ROOT || used[node] < machines[node].length;
      if ((isFree && bundle !== NONE) || (lacking.size > 0 && lacking.has(node)))
        Object.assign(best, { node, far });
      else queue.push({ node, far });
      return best.far;
    };
    if (bundle === NONE) reach(ROOT, 0);
    else this.offer(bundle, 0, NEVER, reach);
    for (let next = queue.pop(); next && next.far < best.far; next = queue.pop()) {
      const { node, far } = next;
      if (far > distance[node]) continue;
      at.node = node;
      at.bundle = NONE;
      at.far = far;
      if (node === ROOT) {
        for (let to = 1; to < row.length; to++) if (used[to] > 0) reach(to, toll[to]);
      } else {
        if (row[node + 1] === row[node]) reach(node + 1, far + toll[node + 1] - toll[node]);
        if (onward[node - 1] > 0) reach(node - 1, far);
      }
      for (let held = firstAt[node]; held !== NONE && far < best.far; held = nextAt[held]) {
        // A bundle just like the last one has the same moves.
        if (at.bundle !== NONE && firstLike[held] === firstLike[at.bundle]) continue;
        at.bundle = held;
        this.offer(held, far - toll[node] - this.costAt(held, node), best.far, reach);
      }
    }
    if (best.node === NONE) return false;
    const lacks = lacking.get(best.node);
    if (lacks === 1) lacking.delete(best.node);
    else if (lacks) lacking.set(best.node, lacks - 1);
    else if (best.node !== ROOT) used[best.node]++;
    for (let to = best.node; to !== NONE && (to !== ROOT || bundle !== NONE); to = cameFrom[to]) {
      this.make({ from: cameFrom[to], to, bundle: cameBy[to] });
    }
    for (const node of touched) {
      toll[node] += Math.max(0, best.far - distance[node]);
      distance[node] = NEVER;
    }
    // The root's toll is 0 by definition.
    if (bundle === NONE)
      for (let node = 0; node < toll.length; node++)
        toll[node] = Math.max(0, toll[node] - best.far);
    return true;
  }

  /** Tells `take` of each node that the bundle could enter for less than the limit, from `base`. It returns the new limit. */
  private offer(
    bundle: number,
    base: number,
    limit: number,
    take: (node: number, total: number) => number,
  ): void {
    const { classes, shares, choices, rates, market } = this.costs;
    const { toll, distance } = this;
    const { entries } = this.graph;
    const rows = choices[classes[bundle]];
    const rateOn = rates[classes[bundle]];
    const share = shares[bundle];
    const first = bundle * rateOn.length;
    let most = limit;
    for (let at = 0; at < rows.length; at++) {
      const cost = base + share * rateOn[rows[at]];
      if (cost >= most) return;
      if (entries[first + rows[at]] === ROOT) {
        this.graph.open(rows[at]);
        this.grow();
      }
      const node = entries[first + rows[at]];
      if (node === NONE) continue;
      const total = cost + toll[node];
      if (total < most && total < distance[node]) most = take(node, total);
    }
    if (base + share * market.roughOutside < most) take(ROOT, base + share * market.roughOutside);
  }

  private costAt(bundle: number, node: number): number {
    const { shares, rates, classes, market } = this.costs;
    return (
      shares[bundle] *
      (node === ROOT ? market.roughOutside : rates[classes[bundle]][this.graph.row[node]])
    );
  }

  private make({ from, to, bundle }: Move): void {
    if (bundle !== NONE) {
      if (this.nodeOf[bundle] !== NONE) this.unlink(bundle);
      this.nodeOf[bundle] = to;
      this.nextAt[bundle] = this.firstAt[to];
      this.firstAt[to] = bundle;
    } else if (from === ROOT) this.used[to]--;
    else if (to === ROOT) this.used[from]++;
    else this.onward[Math.min(from, to)] += to - from;
  }

  private unlink(bundle: number): void {
    const { firstAt, nextAt, nodeOf } = this;
    let before = firstAt[nodeOf[bundle]];
    if (before === bundle) firstAt[nodeOf[bundle]] = nextAt[bundle];
    else {
      while (nextAt[before] !== bundle) before = nextAt[before];
      nextAt[before] = nextAt[bundle];
    }
    nodeOf[bundle] = NONE;
  }

  /** Catches up with the nodes that the graph has gained. */
  private grow(): void {
    for (let node = this.distance.length; node < this.graph.row.length; node++) {
      this.distance[node] = NEVER;
      this.cameFrom[node] = this.cameBy[node] = NONE;
      this.firstAt[node] ??= NONE;
      this.used[node] ??= 0;
      this.onward[node] ??= 0;
      this.toll[node] ??= 0;
    }
  }
}
