/** Greedy splits for imagined fleets. Floats will do, since any split that ignores the bids is sound. */

import type { PublicData } from "../../../model/mechanism.js";
import type { Item } from "../../../parts/items/small-jobs.js";
import { type ImaginedMarket, variedMarkets } from "../../../parts/markets/fleets.js";
import { sink } from "./heap.js";
import { type Partition, Split } from "./split.js";

/**
 * A norm has nothing but these splits, so it gets the most. The foresight is the one that makes
 * `greedy` the usual rule for the objective; for a norm, a fleet's speeds stand for ideal shares.
 */
const SETTINGS = {
  makespan: { perMachine: 2, most: 200, foresight: 1 },
  cover: { perMachine: 4, most: 300, foresight: 0.5 },
  sum: { perMachine: 80, most: 3000, foresight: 0.5 },
};

const FEWEST_MARKETS = 48;
const MARKETS_TIMES_ITEMS = 1.5e7;
const NARROW_GROWTH = 1.2;

export function imaginedSplits(items: readonly Item[], data: PublicData): Split[] {
  const { machineCount } = data;
  const { kind } = data.objective;
  const { perMachine, most, foresight } =
    SETTINGS[kind === "makespan" || kind === "cover" ? kind : "sum"];
  const sizes = Float64Array.from(items, ({ size }) => Number(size));
  const affordable = Math.floor(MARKETS_TIMES_ITEMS / items.length);
  const count = Math.max(FEWEST_MARKETS, Math.min(most, perMachine * machineCount, affordable));
  const markets = variedMarkets(machineCount, sizes, count, kind !== "cover");
  if (machineCount <= affordable) {
    markets.push(Array.from(sizes.subarray(0, machineCount), (speed) => ({ count: 1, speed })));
  }
  // The first of these keeps all the work together, so that any machine can be left idle.
  for (
    let width = 1;
    kind !== "cover" && width < machineCount;
    width = Math.ceil(width * NARROW_GROWTH)
  ) {
    markets.push([{ count: width, speed: 1 }]);
  }
  return markets.map((market) => {
    const remake = (): Partition & { works: Float64Array } => ({
      items,
      ...greedy(sizes, market, machineCount, foresight, kind === "cover"),
    });
    return new Split(remake().works, remake);
  });
}

/**
 * Gives each item to the machine with the least (work + foresight x size) / speed. Of the machines
 * of one band, only the lightest can win. For cover, the last items go to machines that have none.
 */
function greedy(
  sizes: Float64Array,
  market: ImaginedMarket,
  machineCount: number,
  foresight: number,
  cover: boolean,
): { partOf: Int32Array; works: Float64Array } {
  const partOf = new Int32Array(sizes.length);
  // Each band's stretch of these two is a heap, with its lightest machine on top.
  const works = new Float64Array(machineCount);
  const parts = new Int32Array(machineCount).map((_, part) => part);
  const tops = new Int32Array(market.length + 1);
  for (const [band, { count }] of market.entries()) tops[band + 1] = tops[band] + count;
  const slowness = Float64Array.from(market, ({ speed }) => market[0].speed / speed);
  let idle = machineCount;
  for (let item = 0; item < sizes.length; item++) {
    const mustFill = cover && sizes.length - item <= idle;
    const ahead = foresight * sizes[item];
    let best = 0;
    let least = Number.POSITIVE_INFINITY;
    for (let band = 0; band < slowness.length; band++) {
      const work = works[tops[band]];
      const load = (work + ahead) * slowness[band];
      if (load < least || (mustFill && work === 0)) {
        best = band;
        least = load;
      }
      // No slower machine can beat an idle one.
      if (work === 0) break;
    }
    const top = tops[best];
    if (works[top] === 0) idle--;
    partOf[item] = parts[top];
    sink(works, parts, top, tops[best + 1], works[top] + sizes[item]);
  }
  return { partOf, works };
}
