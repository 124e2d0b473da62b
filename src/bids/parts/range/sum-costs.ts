/** The terms of an objective that is a sum over the machines: a norm, or a user's function. */

import { errorAt, quote, type TruebidError } from "../../../errors.js";
import { compareIntegers, lcm } from "../../../exact/integers.js";
import type { Fraction } from "../../../exact/parse-fraction.js";
import { Rational } from "../../../exact/rational.js";
import type { Objective } from "../../model/objective.js";
import type { Bids } from "../../model/ranking.js";

export type SumObjective = Extract<Objective, { kind: "norm" | "custom" }>;

/** At one bid, the cost of a work: 0 for no work, and not in lowest terms. */
export type CostAt = (bid: Rational) => (work: bigint) => Fraction;

export const NO_COST: Fraction = { numerator: 0n, denominator: 1n };

export function addCosts(a: Fraction, b: Fraction): Fraction {
  if (a.numerator === 0n) return b;
  if (b.numerator === 0n) return a;
  if (a.denominator === b.denominator) {
    return { numerator: a.numerator + b.numerator, denominator: a.denominator };
  }
  return {
    numerator: a.numerator * b.denominator + b.numerator * a.denominator,
    denominator: a.denominator * b.denominator,
  };
}

export function compareCosts(a: Fraction, b: Fraction): number {
  return a.denominator === b.denominator
    ? compareIntegers(a.numerator, b.numerator)
    : compareIntegers(a.numerator * b.denominator, b.numerator * a.denominator);
}

export function costFunction(objective: SumObjective, unit: Rational, bids: Bids): CostAt {
  if (objective.kind === "custom") {
    const idle = objective.cost(Rational.ZERO).neg();
    return (bid: Rational): ReturnType<CostAt> => {
      const rate = bid.mul(unit);
      return (work: bigint): Fraction => addCosts(objective.cost(rate.mul(work)), idle);
    };
  }
  // A norm ignores a common factor, and this one makes the costs at the given bids whole.
  const scale = bids.reduce((common, bid) => lcm(common, bid.denominator), 1n);
  const power = BigInt(objective.power);
  return (bid: Rational): ReturnType<CostAt> => {
    const rate = bid.mul(scale);
    const denominator = rate.denominator ** power;
    return (work: bigint): Fraction => ({
      numerator: (rate.numerator * work) ** power,
      denominator,
    });
  };
}

/** Checks a user's function on the rising works of one machine, whose load is work x rate. */
function checkConvex(works: readonly bigint[], costs: readonly Fraction[], rate: Rational): void {
  const load = (at: number): string => quote(rate.mul(works[at]));
  let previous = NO_COST;
  for (let at = 1; at < works.length; at++) {
    const before = costs[at - 1];
    const rise = addCosts(costs[at], { ...before, numerator: -before.numerator });
    const slope = { ...rise, denominator: rise.denominator * (works[at] - works[at - 1]) };
    if (slope.numerator <= 0n) {
      throw badCost(`does not increase from load ${load(at - 1)} to load ${load(at)}`);
    }
    if (compareCosts(slope, previous) < 0) {
      throw badCost(`is not convex at loads ${load(at - 2)}, ${load(at - 1)} and ${load(at)}`);
    }
    previous = slope;
  }
}

export function badCost(problem: string): TruebidError {
  return errorAt(
    "invalid-rule",
    ["objective"],
    `the function ${problem}, so lying could pay. Give a convex, strictly increasing function, ` +
      "and compute it with Rational, since floating-point rounding breaks convexity.",
  );
}

/*
 * One machine's cost for each work of a range. Most works never come close to being chosen, and a
 * user's function can be slow, so costs are worked out for works about 1% apart, and otherwise on
 * demand. Convexity brackets those in between.
 */

const SPACING = 1.01;
/** Far above the error of a rough cost, and of a chord through two works that far apart. */
const RELATIVE_MARGIN = 1e-9;
const ABSOLUTE_MARGIN = 10;

export class MachineCosts {
  /** Bounds on the rough cost of each work that has been bracketed. They meet once it is known. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** The costs that have been worked out. */
  private readonly known = new Map<number, Fraction>();
  private readonly works: readonly bigint[];
  private readonly costOf: (work: bigint) => Fraction;
  private readonly typical: Fraction;
  private readonly rate: Rational | undefined;

  /** `rate`, the load for each unit of work, is given if the function has to be checked. */
  constructor(
    works: readonly bigint[],
    costOf: (work: bigint) => Fraction,
    typical: Fraction,
    rate: Rational | undefined,
  ) {
    this.rate = rate;
    this.low = new Float64Array(works.length);
    this.high = new Float64Array(works.length);
    this.works = works;
    this.costOf = costOf;
    this.typical = typical;
  }

  exact(work: number): Fraction {
    let cost = this.known.get(work);
    if (cost === undefined) {
      cost = this.costOf(this.works[work]);
      this.known.set(work, cost);
      const [rough, low, high] = [roughCost(cost, this.typical), this.low[work], this.high[work]];
      this.low[work] = this.high[work] = rough;
      const bracketed = low !== high;
      if (bracketed && (rough < low || rough > high)) this.check();
    }
    return cost;
  }

  rough(work: number): number {
    this.exact(work);
    return this.low[work];
  }

  /** Refuses a function whose costs so far are not convex and increasing. */
  check(): void {
    if (this.rate === undefined) return;
    const rising = [...this.known].sort(([a], [b]) => a - b);
    const works = rising.map(([work]) => this.works[work]);
    checkConvex(
      works,
      rising.map(([, cost]) => cost),
      this.rate,
    );
  }

  /** `open` lists rising positions in the works, and `roughWorks` holds the works as doubles. */
  bracket(open: readonly number[], roughWorks: Float64Array): void {
    const { low, high } = this;
    // Each stretch lies above the line that continues the last chord, and below its own chord.
    let slope = 0;
    for (let start = 0, end = 0; start < open.length; start = end) {
      const [from, fromCost] = [roughWorks[open[start]], this.rough(open[start])];
      for (end = start + 1; end < open.length && roughWorks[open[end]] <= from * SPACING; ) end++;
      const last = open[Math.min(end, open.length - 1)];
      const [width, toCost] = [roughWorks[last] - from, this.rough(last)];
      const hasChord = end < open.length && toCost < CAP;
      for (let at = start + 1; at < end; at++) {
        const work = open[at];
        if (this.known.has(work)) continue;
        const beyond = roughWorks[work] - from;
        const floor = Math.min(CAP, fromCost + slope * (beyond / from));
        const roof = hasChord ? fromCost + (toCost - fromCost) * (beyond / width) : toCost;
        low[work] = floor * (1 - RELATIVE_MARGIN) - ABSOLUTE_MARGIN;
        high[work] = roof + toCost * RELATIVE_MARGIN + ABSOLUTE_MARGIN;
      }
      // The rise for each share of the work, which can neither overflow nor underflow.
      slope = hasChord ? (toCost - fromCost) * (roughWorks[last] / width) : 0;
    }
  }
}

/**
 * A rough cost is a double: the cost in units of 2^-500 of a typical one, rounded down and capped.
 * It cannot underflow, and a sum of a few thousand cannot overflow.
 */
const PRECISION = 500n;
const CAP = 1e300;
/** Both exceed the error of a sum with one term for each machine. */
const RELATIVE_ERROR = 1e-11;
const ABSOLUTE_ERROR = 1e5;

function roughCost(cost: Fraction, typical: Fraction): number {
  const scaled = (cost.numerator * typical.denominator) << PRECISION;
  return Math.min(CAP, Number(scaled / (cost.denominator * typical.numerator)));
}

/** Any rough cost above this belongs to an exact cost that is strictly higher. */
export function doubtLimit(rough: number): number {
  return rough < CAP ? rough * (1 + RELATIVE_ERROR) + ABSOLUTE_ERROR : Number.MAX_VALUE;
}

/** Paths, each known by one edge and the vertex from which that edge is taken. */
interface Paths {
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
