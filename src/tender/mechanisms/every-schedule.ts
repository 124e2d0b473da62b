/**
 * The range of a small tender: every schedule. Machines take turns, and a table holds the least cost
 * of each set of jobs so far. That is 3^n steps a machine.
 *
 * Of equal values, the most work placed wins; then the dearest machine takes the least that it can,
 * with sets of jobs ordered as binary numbers whose lowest bit is the largest job.
 */

import { compareIntegers, lcm } from "../../exact/integers.js";
import type { Rational } from "../../exact/rational.js";
import { firstIndex, indices } from "../../exact/search.js";
import type { Market } from "../market.js";
import {
  type Fleet,
  type Placement,
  type PublicData,
  placementOf,
  UNPLACED,
} from "../public-data.js";
import { known, type Part } from "./range.js";

/** About a second. It admits eight jobs on any market. */
const MOST_STEPS = 320_000_000;
/** Pricing and ranking a set costs as much as this many comparisons. */
const STEPS_PER_SET = 40;
const MOST_JOBS = 16;

/** With several classes no machine is known to be idle, and all their rates share one denominator. */
const MOST_UNLIKE_MACHINES = 300;

export function isSmall(
  { workload, classCount, ownerCount }: PublicData,
  machines: number,
): boolean {
  const jobs = workload.sizes.length;
  if (jobs > MOST_JOBS || (classCount > 1 && machines > MOST_UNLIKE_MACHINES)) return false;
  const steps = Number(3n ** BigInt(jobs)) + (STEPS_PER_SET << jobs);
  const searches = 1 + Math.min(jobs, ownerCount);
  return steps * Math.min(machines, jobs << jobs) * searches <= MOST_STEPS;
}

export function everySchedule(data: PublicData): Part {
  const { workload, fleets, rowOf, classOf, classCount } = data;
  const { sizes } = workload;
  const weights = sumsOfSets(sizes);
  const rising = weights.toSorted(compareIntegers);
  // Machines that can hold the same sets of jobs are alike.
  const reach = data.capacities.map((room) =>
    firstIndex(0, rising.length, (at) => rising[at] > room),
  );
  const ticksOn = ({ ticks, capacity }: Fleet): readonly bigint[] =>
    classCount === 1
      ? weights
      : sumsOfSets(sizes.map((size, job) => size * ticks[classOf[job]] || capacity + 1n));
  return (market) => {
    const order = market.order.filter(
      (machine) =>
        data.capacities[machine] > 0n && machine < fleets[rowOf[machine]].first + sizes.length,
    );
    const machines = classCount === 1 ? undominated(order, reach, sizes.length) : order;
    return known(market, cheapest(data, weights, ticksOn, market, machines));
  };
}

function sumsOfSets(terms: readonly bigint[]): bigint[] {
  const sums = [0n];
  for (const term of terms) sums.push(...sums.map((sum) => sum + term));
  return sums;
}

/** After as many cheaper and no smaller machines as there are jobs, one of those is always idle. */
function undominated(order: readonly number[], reach: readonly number[], jobs: number): number[] {
  let largest: number[] = [];
  return order.filter((machine) => {
    if (reach[machine] <= (largest[jobs - 1] ?? 1)) return false;
    largest = [...largest, reach[machine]].sort((a, b) => b - a).slice(0, jobs);
    return true;
  });
}

type Costs = readonly (bigint | undefined)[];

function cheapest(
  data: PublicData,
  weights: readonly bigint[],
  ticksOn: (fleet: Fleet) => readonly bigint[],
  market: Market,
  machines: readonly number[],
): Placement | undefined {
  const { workload, fleets, rowOf } = data;
  const { outside } = market;
  const scale = machines.reduce(
    (common, machine) => lcm(common, market.rateOf(rowOf[machine]).denominator),
    outside?.denominator ?? 1n,
  );
  const whole = (rate: Rational): bigint => rate.numerator * (scale / rate.denominator);
  let costs: Costs = weights.map((_, set) => (set === 0 ? 0n : undefined));
  const turns = machines.map((machine) => {
    const row = rowOf[machine];
    const turn = takeTurn(
      costs,
      ticksOn(fleets[row]),
      whole(market.rateOf(row)),
      fleets[row].capacity,
    );
    costs = turn.costs;
    return turn.taken;
  });
  const all = weights.length - 1;
  const value = (set: number): bigint =>
    (costs[set] as bigint) + (outside ? whole(outside) * weights[all ^ set] : 0n);
  const ends = (outside ? indices(weights.length) : [all]).filter(
    (set) => costs[set] !== undefined,
  );
  if (ends.length === 0) return undefined;
  let placed = ends.reduce((best, set) =>
    (compareIntegers(value(set), value(best)) || compareIntegers(weights[best], weights[set])) < 0
      ? set
      : best,
  );
  const assignment = new Int32Array(workload.sizes.length).fill(UNPLACED);
  for (let turn = machines.length - 1; turn >= 0; turn--) {
    const taken = turns[turn][placed];
    for (const job of assignment.keys()) if (taken & (1 << job)) assignment[job] = machines[turn];
    placed ^= taken;
  }
  return placementOf(data, assignment);
}

/** For each set of jobs, its least cost with one more machine, and the part that this one takes. */
function takeTurn(
  before: Costs,
  weights: readonly bigint[],
  rate: bigint,
  capacity: bigint,
): { costs: Costs; taken: Int32Array } {
  // What the earlier machines save on a set, against this one. Its rank stands in for it below.
  const keys = before.map((cost, set) => (cost ?? 0n) - rate * weights[set]);
  const reached = indices(keys.length).filter((set) => before[set] !== undefined);
  reached.sort((a, b) => compareIntegers(keys[a], keys[b]));
  const ranks = new Int32Array(keys.length).fill(keys.length);
  for (const [rank, set] of reached.entries()) {
    const previous = reached[rank - 1];
    ranks[set] = rank > 0 && keys[set] === keys[previous] ? ranks[previous] : rank;
  }
  const fits = Uint8Array.from(weights, (weight) => Number(weight <= capacity));
  const taken = new Int32Array(keys.length);
  const costs = weights.map((weight, set) => {
    let least = ranks[set];
    for (let part = set & -set; part !== 0; part = (part - set) & set) {
      if (ranks[set ^ part] >= least || !fits[part]) continue;
      least = ranks[set ^ part];
      taken[set] = part;
    }
    return least < keys.length ? keys[set ^ taken[set]] + rate * weight : undefined;
  });
  return { costs, taken };
}
