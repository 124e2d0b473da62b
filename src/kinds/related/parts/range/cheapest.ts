import type { Fraction } from "../../../../exact/parse-fraction.js";
import { compareCosts } from "./load-costs.js";

/**
 * A rough cost is a double: the cost in units of 2^-500 of a typical one, rounded down and capped.
 * It cannot underflow, and a sum of a few thousand cannot overflow.
 */
const PRECISION = 500n;
export const CAP = 1e300;
/** Both exceed the error of a sum with one term for each machine. */
const RELATIVE_ERROR = 1e-11;
const ABSOLUTE_ERROR = 1e5;

export function roughCost(cost: Fraction, typical: Fraction): number {
  const scaled = (cost.numerator * typical.denominator) << PRECISION;
  return Math.min(CAP, Number(scaled / (cost.denominator * typical.numerator)));
}

/** Any rough cost above this belongs to an exact cost that is strictly higher. */
export function doubtLimit(rough: number): number {
  return rough < CAP ? rough * (1 + RELATIVE_ERROR) + ABSOLUTE_ERROR : Number.MAX_VALUE;
}

/** Paths, each known by one edge and the vertex from which that edge is taken. */
export interface Paths {
  cost(vertex: number, edge: number): Fraction;
  /** Orders paths of equal cost. Without it, the first offered stays. */
  compare?(vertex: number, edge: number, otherVertex: number, otherEdge: number): number;
}

/** The cheapest path offered to each slot. Exact costs are worked out only for close calls. */
export class CheapestPaths {
  /** Infinite while a slot is empty. */
  readonly rough: Float64Array;
  readonly vertex: Int32Array;
  readonly edge: Int32Array;
  readonly paths: Paths;
  private costs: (Fraction | undefined)[] | undefined;

  constructor(slots: number, paths: Paths) {
    this.rough = new Float64Array(slots).fill(Number.POSITIVE_INFINITY);
    this.vertex = new Int32Array(slots);
    this.edge = new Int32Array(slots);
    this.paths = paths;
  }

  has(slot: number): boolean {
    return this.rough[slot] < Number.POSITIVE_INFINITY;
  }

  offer(slot: number, rough: number, vertex: number, edge: number): void {
    if (rough > doubtLimit(this.rough[slot])) return;
    let cost: Fraction | undefined;
    if (this.rough[slot] <= doubtLimit(rough)) {
      cost = this.paths.cost(vertex, edge);
      const order =
        compareCosts(cost, this.cost(slot)) ||
        (this.paths.compare?.(vertex, edge, this.vertex[slot], this.edge[slot]) ?? 0);
      if (order >= 0) return;
    }
    this.rough[slot] = rough;
    this.vertex[slot] = vertex;
    this.edge[slot] = edge;
    if (this.costs) this.costs[slot] = cost;
  }

  /** Offers one slot the path of another. */
  share(from: number, to: number): void {
    this.offer(to, this.rough[from], this.vertex[from], this.edge[from]);
  }

  cost(slot: number): Fraction {
    this.costs ??= new Array(this.rough.length);
    this.costs[slot] ??= this.paths.cost(this.vertex[slot], this.edge[slot]);
    return this.costs[slot];
  }

  /** Works out every cost now, so that a later call need not recurse beyond this point. */
  settle(): void {
    for (let slot = 0; slot < this.rough.length; slot++) if (this.has(slot)) this.cost(slot);
  }
}
