/** Tenders made from a workload and a price list. */

import type { Offer, Tender } from "../src/index.js";
import { logNormalSizes } from "./workloads.js";

export interface PriceList {
  readonly name: string;
  readonly offers: readonly Offer[];
}

export function generatedPrices(count: number, owners: number): PriceList {
  const [speeds, rates] = [logNormalSizes(count, 1, 2), logNormalSizes(count, 0.6, 3)];
  const offers = speeds.map((speed, row) => ({
    owner: `owner-${row % owners}`,
    speed,
    price: ((Number(speed) * Number(rates[row])) / 100).toFixed(4),
  }));
  return { name: "generated", offers };
}

/**
 * The load is the work over the market's capacity. Jobs that no machine can run in that time are
 * left out, since every method would leave them unplaced. The reserve is twice the dearest offer.
 */
export function tenderAt(sizes: readonly string[], offers: readonly Offer[], load: number): Tender {
  const speeds = offers.map(({ speed }) => Number(speed));
  const supply = offers.reduce((sum, { count = 1 }, row) => sum + speeds[row] * Number(count), 0);
  const work = sizes.reduce((sum, size) => sum + Number(size), 0);
  const deadline = (work / load / supply).toPrecision(6);
  const longest = Math.max(...speeds) * Number(deadline);
  const dearest = Math.max(...offers.map(({ price }, row) => Number(price) / speeds[row]));
  return {
    jobs: sizes.filter((size) => Number(size) < longest),
    machines: offers,
    deadline,
    reserve: (2 * dearest).toPrecision(4),
  };
}
