/**
 * Rochet's theorem as a tool: a rule has truthful payments exactly when no cycle of lies lowers the
 * total cost. For T types, this returns such payments or such a cycle in O(T^3) steps at worst.
 * Reference: Lavi and Swamy, Theorem 3.2.
 */

import { errorAt, quote, TruebidError } from "../errors.js";
import { lcm } from "../exact/integers.js";
import { type Numeric, Rational } from "../exact/rational.js";
import { indices } from "../exact/search.js";

/** One owner's side of a mechanism, with the reports of all the others held fixed. */
export interface TypeSpace<Type, Outcome> {
  /** Everything that the owner could be, and so everything that the owner could report. */
  readonly types: readonly Type[];
  /** What the owner gets for a report. It is called once for each type. */
  rule(report: Type): Outcome;
  /** What an outcome costs an owner of the type. For a buyer, give minus its value. */
  cost(type: Type, outcome: Outcome): Numeric;
  /** Of the negative cycles with two steps, the one between the closest types is returned. */
  distance?(first: Type, second: Type): number;
}

/** What an honest owner of one type gets, and is paid. */
export interface TypePayment<Type, Outcome> {
  readonly type: Type;
  readonly outcome: Outcome;
  readonly cost: Rational;
  readonly payment: Rational;
  readonly profit: Rational;
}

/** The type lies by reporting the next step's type. The last step reports the first's. */
export interface CycleStep<Type, Outcome> {
  readonly type: Type;
  /** What the honest report gets. */
  readonly outcome: Outcome;
  readonly honestCost: Rational;
  readonly lyingCost: Rational;
}

/** Payments that make a rule truthful, or a cycle of lies which shows that none can. */
export type CycleVerdict<Type, Outcome> =
  | {
      readonly monotone: true;
      /** In the order of the types: the least truthful payments that leave no type with a loss. */
      readonly payments: readonly TypePayment<Type, Outcome>[];
    }
  | {
      readonly monotone: false;
      /** It has two steps if any negative cycle has two. */
      readonly cycle: readonly CycleStep<Type, Outcome>[];
      /** The lying costs minus the honest costs: below 0. */
      readonly weight: Rational;
    };

export const MOST_TYPES = 1024;

/** `costs[type][report]`. */
type CostMatrix = readonly (readonly bigint[])[];

/**
 * Finds the payments that make a rule truthful, or the negative cycle that rules them out.
 *
 * @param space - One owner's possible types, the rule, and what each outcome costs each type.
 * @throws {TruebidError} "invalid-rule" for a malformed space, and "limit-exceeded" beyond 1,024
 * types.
 * @example
 * checkCycleMonotonicity({
 *   types: [1, 2, 3],
 *   rule: (cost) => (cost < 3 ? 1 : 0),
 *   cost: (cost, work) => cost * work,
 * }).monotone; // true
 */
export function checkCycleMonotonicity<Type, Outcome>(
  space: TypeSpace<Type, Outcome>,
): CycleVerdict<Type, Outcome> {
  requireTypeSpace(space);
  const { types } = space;
  const outcomes = types.map((type) => space.rule(type));
  const costs = types.map((type, at) => outcomes.map((got) => readCost(space.cost(type, got), at)));
  let scale = 1n;
  for (const { denominator } of costs.flat()) {
    if (scale % denominator !== 0n) scale = lcm(scale, denominator);
  }
  const scaled = costs.map((row) => row.map((cost) => cost.numerator * (scale / cost.denominator)));
  const distance = (a: number, b: number): number => space.distance?.(types[a], types[b]) ?? 0;
  const found = closestNegativePair(scaled, distance) ?? leastProfits(scaled);
  if ("profits" in found) {
    const payments = types.map((type, at) => {
      const cost = costs[at][at];
      const profit = Rational.of(found.profits[at], scale);
      return { type, outcome: outcomes[at], cost, payment: cost.add(profit), profit };
    });
    return { monotone: true, payments };
  }
  const cycle = found.cycle.map((at, step) => ({
    type: types[at],
    outcome: outcomes[at],
    honestCost: costs[at][at],
    lyingCost: costs[at][found.cycle[(step + 1) % found.cycle.length]],
  }));
  const weight = Rational.sum(cycle.map(({ honestCost, lyingCost }) => lyingCost.sub(honestCost)));
  return { monotone: false, cycle, weight };
}

function requireTypeSpace<Type, Outcome>(space: TypeSpace<Type, Outcome>): void {
  if (!Array.isArray(space?.types) || space.types.length === 0) {
    throw errorAt("invalid-rule", ["types"], "there are none. Give a list of at least one type.");
  }
  if (space.types.length > MOST_TYPES) {
    const problem = `${space.types.length} is more than the limit of ${MOST_TYPES}. Try a subset.`;
    throw errorAt("limit-exceeded", ["types"], problem);
  }
  for (const key of ["rule", "cost"] as const) {
    if (typeof space[key] === "function") continue;
    throw errorAt("invalid-rule", [key], `${quote(space[key])} will not do. Give a function.`);
  }
}

function readCost(value: Numeric, type: number): Rational {
  try {
    return Rational.from(value);
  } catch (error) {
    if (!(error instanceof TruebidError)) throw error;
    throw errorAt("invalid-rule", ["cost"], `for types[${type}], ${error.message}`);
  }
}

function closestNegativePair(
  costs: CostMatrix,
  distance: (a: number, b: number) => number,
): { cycle: number[] } | undefined {
  let best: { cycle: number[]; apart: number } | undefined;
  for (let b = 1; b < costs.length; b++) {
    for (let a = 0; a < b; a++) {
      if (costs[a][b] + costs[b][a] >= costs[a][a] + costs[b][b]) continue;
      const apart = distance(a, b);
      if (best === undefined || apart < best.apart) best = { cycle: [a, b], apart };
    }
  }
  return best;
}

/**
 * Bellman and Ford's method. Every profit starts at 0, and rises to what the type could earn by its
 * best lie. That settles unless the best lies come to form a cycle, and such a cycle is negative.
 */
function leastProfits(costs: CostMatrix): { profits: bigint[] } | { cycle: number[] } {
  const payments = costs.map((row, type) => row[type]);
  const bestLie = new Int32Array(costs.length).fill(-1);
  // Sweeping both ways settles types that are listed in order, rising or falling, at once.
  const order = indices(costs.length);
  for (let changed = true; changed; order.reverse()) {
    changed = false;
    for (const type of order) {
      const row = costs[type];
      for (let report = 0; report < row.length; report++) {
        const needed = payments[report] - row[report] + row[type];
        if (needed <= payments[type]) continue;
        payments[type] = needed;
        bestLie[type] = report;
        changed = true;
      }
    }
    const cycle = cycleIn(bestLie);
    if (cycle) return { cycle };
  }
  return { profits: payments.map((payment, type) => payment - costs[type][type]) };
}

function cycleIn(next: Int32Array): number[] | undefined {
  const seenFrom = new Int32Array(next.length).fill(-1);
  for (let start = 0; start < next.length; start++) {
    const path: number[] = [];
    let at = start;
    for (; at >= 0 && seenFrom[at] < 0; at = next[at]) {
      seenFrom[at] = start;
      path.push(at);
    }
    if (at >= 0 && seenFrom[at] === start) return path.slice(path.indexOf(at));
  }
  return undefined;
}
