/**
 * The range of a large tender: every way to put items into the slots of one of several layouts.
 *
 * Of equal values, the most work placed wins, and then the earliest layout.
 */

import { compareIntegers } from "../../../../exact/integers.js";
import { Rational } from "../../../../exact/rational.js";
import {
  type Market,
  machinesWithout,
  type Placement,
  type PublicData,
  type Rule,
  type Search,
  UNPLACED,
  valueOver,
} from "../../rule.js";
import { chooseItems, type Item } from "./items.js";
import { Ladder, type Layout } from "./ladder.js";
import { Layouts } from "./layouts.js";

/** Far above the rounding error of an estimate, and above all that can be lost to underflow. */
const MARGIN = 1 + 1e-9;
const UNDERFLOW = 1e-300;

interface Filled {
  readonly layout: Layout;
  readonly position: number;
  readonly holders: Int32Array;
  /** Of the items' value. Infinite where some are left over and there is no reserve. */
  readonly estimate: number;
}

export function slotRange(data: PublicData): Rule {
  const items = chooseItems(data);
  const ladder = new Ladder(items.map(({ size }) => size));
  const layouts = new Layouts(data, ladder);
  const allFit =
    items.reduce((jobs, { from, to }) => jobs + to - from, 0) === data.workload.sizes.length;
  const largest = Number(ladder.sizes[0]);
  const shares = Float64Array.from(ladder.sizes, (size) => Number(size) / largest);

  function search(market: Market): Search {
    if (!allFit && !market.outside) return { best: undefined, without: () => undefined };
    const estimateOf = estimator(shares, market);
    const fill = (layout: Layout, position: number, order: readonly number[]): Filled => {
      const holders = ladder.fill(layout, order);
      return { layout, position, holders, estimate: estimateOf(holders) };
    };
    const all = [...layouts].map((layout, position) => fill(layout, position, market.order));
    const promising = all.filter(isFeasible).sort((a, b) => a.estimate - b.estimate);
    const best = (candidates: readonly Filled[]): Placement | undefined =>
      exactlyBest(candidates, market, (holders) => placementOf(data, items, holders));
    return {
      best: best(all),
      without(owner: number): Placement | undefined {
        const order = machinesWithout(market.order, data, owner);
        const candidates: Filled[] = [];
        let least = Number.POSITIVE_INFINITY;
        for (const { layout, position, estimate } of promising) {
          // No layout gets cheaper by losing machines.
          if (isClearlyAbove(estimate, least)) break;
          const candidate = fill(layout, position, order);
          least = Math.min(least, candidate.estimate);
          candidates.push(candidate);
        }
        return best(candidates);
      },
    };
  }

  return {
    parameters: { range: "slots", items: items.length },
    exhaustive: false,
    search,
    canFinish(machines: readonly number[]): boolean {
      if (!allFit) return false;
      for (const layout of layouts)
        if (!ladder.fill(layout, machines).includes(UNPLACED)) return true;
      return false;
    },
  };
}

const isFeasible = ({ estimate }: Filled): boolean => Number.isFinite(estimate);

function isClearlyAbove(estimate: number, other: number): boolean {
  return estimate > other * MARGIN + UNDERFLOW;
}

/** In units of the largest item at the highest rate, so that nothing overflows. */
function estimator(shares: Float64Array, market: Market): (holders: Int32Array) => number {
  const { rates, rateOf, outside } = market;
  const highest = outside ?? rates.at(-1) ?? Rational.ZERO;
  const relative = rates.map((rate) => (highest.isZero() ? 0 : rate.div(highest).toNumber()));
  const ofMachine = Float64Array.from(rateOf, (rate) => relative[rate]);
  const ofUnplaced = outside ? 1 : Number.POSITIVE_INFINITY;
  return (holders: Int32Array): number => {
    let estimate = 0;
    for (let item = 0; item < holders.length; item++) {
      estimate +=
        shares[item] * (holders[item] === UNPLACED ? ofUnplaced : ofMachine[holders[item]]);
    }
    return estimate;
  };
}

/** Floats set aside what is clearly worse, and fractions choose among the rest. */
function exactlyBest(
  candidates: readonly Filled[],
  market: Market,
  place: (holders: Int32Array) => Placement,
): Placement | undefined {
  const least = Math.min(...candidates.map(({ estimate }) => estimate));
  const close = candidates.filter((one) => isFeasible(one) && !isClearlyAbove(one.estimate, least));
  let best: Placement | undefined;
  for (const { holders } of close.sort((a, b) => a.position - b.position)) {
    const other = place(holders);
    const order =
      best &&
      (valueOver(market, other, best).compare(0n) ||
        compareIntegers(other.unplaced, best.unplaced));
    if (order === undefined || order < 0) best = other;
  }
  return best;
}

function placementOf(
  { workload, capacities }: PublicData,
  items: readonly Item[],
  holders: Int32Array,
): Placement {
  const totals = new Array<bigint>(capacities.length).fill(0n);
  for (let item = 0; item < holders.length; item++) {
    if (holders[item] !== UNPLACED) totals[holders[item]] += items[item].size;
  }
  const works = new Map<number, bigint>();
  let unplaced = workload.total;
  for (let machine = 0; machine < totals.length; machine++) {
    if (totals[machine] === 0n) continue;
    works.set(machine, totals[machine]);
    unplaced -= totals[machine];
  }
  const assignment = (): Int32Array => {
    const machines = new Int32Array(workload.sizes.length).fill(UNPLACED);
    for (const [item, { from, to }] of items.entries()) machines.fill(holders[item], from, to);
    return machines;
  };
  return { works, unplaced, assignment };
}
