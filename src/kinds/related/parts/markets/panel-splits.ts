import { indices } from "../../../../exact/search.js";
import { type Bundles, sortedBundles } from "../bundles.js";
import { sampleMarkets } from "./panel.js";

/**
 * Splits of falling sizes that suit many markets: LPT on k equal machines, and on the public panel.
 * The first keeps everything together, so that any machine can be left idle. Each split has
 * min(jobs, machines) bundles.
 */
export function sampleSplits(
  sizes: readonly bigint[],
  machineCount: number,
  count: number,
): Bundles[] {
  const widest = Math.min(sizes.length, machineCount);
  const equalCount = Math.min(widest, Math.ceil(count / 3));
  const equal = indices(equalCount).map((step) => {
    const width = step === 0 ? 1 : 1 + Math.round(((widest - 1) * step) / (equalCount - 1));
    return new Array<number>(width).fill(1);
  });
  const varied = sampleMarkets(machineCount, count - equalCount).map((speeds) =>
    speeds.sort((a, b) => b - a).slice(0, widest),
  );
  const roughSizes = sizes.map(Number);
  return [...equal, ...varied].map((speeds) =>
    sortedBundles(sizes, roughLpt(roughSizes, speeds), widest),
  );
}

/** In floats: any split is sound as long as it ignores the bids, so rounding can do no harm. */
function roughLpt(sizes: readonly number[], speeds: readonly number[]): number[] {
  const works = new Float64Array(speeds.length);
  return sizes.map((size) => {
    let best = 0;
    for (let machine = 1; machine < speeds.length; machine++) {
      if ((works[machine] + size) * speeds[best] < (works[best] + size) * speeds[machine]) {
        best = machine;
      }
    }
    works[best] += size;
    return best;
  });
}
