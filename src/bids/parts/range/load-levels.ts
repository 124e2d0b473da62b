import { compareProducts } from "../../../exact/filter.js";
import type { Rational } from "../../../exact/rational.js";
import { indices } from "../../../exact/search.js";
import type { Bids } from "../../model/ranking.js";

/** Every load that can occur, numbered from the best up, so that a search compares small integers. */
export interface LoadLevels {
  /** The level of each machine with each work. Equal loads share a level. */
  readonly of: readonly Int32Array[];
  load(level: number): Rational;
}

/** Below and above every level. */
export const NO_LOAD = -1;
export const NO_PATH = 0x7fffffff;

/** Far wider than the rounding error of one product. */
const CLEARLY = 1 + 1e-12;

export function loadLevels(works: readonly bigint[], bids: Bids, best: "low" | "high"): LoadLevels {
  const count = works.length;
  const bidOf = (entry: number): Rational => bids[Math.floor(entry / count)];
  const rough = roughLoads(works, bids);
  const compare = (a: number, b: number): number => {
    if (rough[a] * CLEARLY < rough[b]) return -1;
    if (rough[b] * CLEARLY < rough[a]) return 1;
    return compareProducts(works[a % count], bidOf(a), works[b % count], bidOf(b));
  };
  const entries = indices(rough.length).sort(compare);
  if (best === "high") entries.reverse();

  const levels = new Int32Array(entries.length);
  for (let at = 1; at < entries.length; at++) {
    const tied = compare(entries[at - 1], entries[at]) === 0;
    levels[entries[at]] = tied ? levels[entries[at - 1]] : at;
  }
  return {
    of: bids.map((_, machine) => levels.subarray(machine * count, (machine + 1) * count)),
    load: (level) => bidOf(entries[level]).mul(works[entries[level] % count]),
  };
}

/** NaN, which fails every comparison, where a product could overflow or underflow. */
function roughLoads(works: readonly bigint[], bids: Bids): Float64Array {
  const safe = (value: number): number => (value > 1e-150 && value < 1e150 ? value : Number.NaN);
  const roughWorks = works.map((work) => (work === 0n ? 0 : safe(Number(work) * 1e-100)));
  const loads = new Float64Array(works.length * bids.length);
  for (const [machine, bid] of bids.entries()) {
    const roughBid = safe(bid.toNumber());
    for (let work = 0; work < works.length; work++) {
      loads[machine * works.length + work] = roughBid * roughWorks[work];
    }
  }
  return loads;
}
