/**
 * For jobs of several classes: every way to put bundles of jobs into the slots of a layout. A bundle may
 * take any slot that is long enough, on a machine that can run it, and costs its own time there.
 */

import { sumIntegers } from "../../../exact/integers.js";
import { type Market, ROUNDING } from "../../market.js";
import { type Placement, type PublicData, placementOf, UNPLACED } from "../../public-data.js";
import type { Cheapest, Part } from "../range.js";
import { type Bundles, bundlesOf } from "./bundles.js";
import { Costs } from "./costs.js";
import { layoutOf } from "./layouts.js";
import { Matching } from "./matching.js";
import { SlotGraph } from "./slot-graph.js";

/** A layout takes about the square of its bundles to solve, and this much to make. */
const [EFFORT, TO_MAKE] = [2_500_000, 30_000];
const FEWEST = 2;

/** `listed` is the market at list prices, if there are any. */
export function* matchings(data: PublicData, listed: Market | undefined): Iterable<Part> {
  const { total } = data.workload;
  const bundles = bundlesOf(data);
  const leftOut = total - sumIntegers(bundles.sizes);
  // Every layout asks for the same costs in turn.
  let costs: Costs | undefined;
  const count = Math.max(FEWEST, Math.floor(EFFORT / (bundles.sizes.length ** 2 + TO_MAKE)));
  for (let layout = 0; layout < count; layout++) {
    const graph = new SlotGraph(data.fleets, bundles, layoutOf(data, bundles, layout, listed));
    const solve = (market: Market, before?: Matching, ceiling?: number): Cheapest | undefined => {
      if (leftOut > 0n && !market.outside) return undefined;
      if (costs?.market !== market) costs = new Costs(data, bundles, market);
      const elsewhere = leftOut > 0n ? (Number(leftOut) / Number(total)) * market.roughOutside : 0;
      const matching = Matching.solve(
        costs,
        graph,
        before,
        ceiling && ceiling * (1 + ROUNDING) - elsewhere,
      );
      if (matching === undefined) return undefined;
      const { low, high } = matching.bounds();
      return {
        low: low + elsewhere * (1 - ROUNDING),
        high: high + elsewhere * (1 + ROUNDING),
        placement: (): Placement => placed(data, bundles, matching.finish(), leftOut),
        again: (dearer: Market, most: number): Cheapest | undefined =>
          solve(dearer, matching, most),
      };
    };
    yield solve;
  }
}

function placed(
  data: PublicData,
  { sizes, classes, jobs }: Bundles,
  holders: Int32Array,
  leftOut: bigint,
): Placement {
  const merged = { ...data, workload: { ...data.workload, sizes }, classOf: classes };
  const { works, unplaced } = placementOf(merged, holders);
  const assignment = (): Int32Array => {
    const machines = new Int32Array(data.classOf.length).fill(UNPLACED);
    for (const [bundle, own] of jobs.entries())
      for (const job of own) machines[job] = holders[bundle];
    return machines;
  };
  return { works, unplaced: unplaced + leftOut, assignment };
}
