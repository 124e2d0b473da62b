/**
 * The sample markets: a seeded list of made-up speeds, the same for every round with that many
 * machines. Rules are tuned on them, because tuning on the bids would let an owner steer the
 * choice.
 */

import { seededRandom } from "../../exact/random.js";
import { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import { worksOf } from "../../model/workload.js";
import { certifiedBound } from "../model/bounds.js";
import type { PublicData, Rule } from "../model/mechanism.js";
import { objectiveValue } from "../model/objective.js";
import { type Bundles, sortedBundles } from "./bundles.js";
import { floatLpt } from "./float-lpt.js";

/** The fastest machine's speed over the slowest's, and how far the speeds lean to the slow end. */
const SHAPES = [
  { spread: 6, lean: 1 },
  { spread: 2, lean: 1 },
  { spread: 6, lean: 2 },
  { spread: 1.2, lean: 1 },
  { spread: 20, lean: 3 },
  { spread: 1000, lean: 8 },
  { spread: 10, lean: 1 },
  { spread: 60, lean: 6 },
];

/** A rule that was built on one sample is judged on another. */
const BUILDING_SEED = 1;
const JUDGING_SEED = 2;
const JUDGING_MARKETS = 2 * SHAPES.length;
/** A round of over half a million jobs is judged on fewer markets. */
const MARKETS_TIMES_JOBS = 8e6;

/** The speeds of each market, as whole numbers in no order. */
export function sampleMarkets(
  machineCount: number,
  marketCount: number,
  seed: number = BUILDING_SEED,
): number[][] {
  const { fraction } = seededRandom(seed);
  return Array.from({ length: marketCount }, (_, market) => {
    const { spread, lean } = SHAPES[market % SHAPES.length];
    return Array.from({ length: machineCount }, () => {
      const draw = fraction();
      // Repeated products, since engines may round powers differently.
      let height = 1;
      for (let factor = 0; factor < lean; factor++) height *= draw;
      return Math.round(1000 * (1 + (spread - 1) * height));
    });
  });
}

/**
 * How close a rule comes to the certified bound, on average over the sample: 1 at best, and 0 at
 * worst. It is a float, since any choice made from it is truthful.
 */
export function scoreOnSample(data: PublicData, rule: Rule): number {
  const { workload, machineCount, objective } = data;
  const markets = Math.min(JUDGING_MARKETS, Math.ceil(MARKETS_TIMES_JOBS / workload.sizes.length));
  const scores = sampleMarkets(machineCount, markets, JUDGING_SEED).map((speeds) => {
    // Whole bids lie on the grid that the norms need.
    const bids = speeds.map((speed) => Rational.from(Math.round(1e8 / speed)));
    const works = worksOf(workload.sizes, rule.allocate(bids), machineCount);
    const loads = works.map((work, machine) => bids[machine].mul(work));
    const value = objectiveValue(objective, loads);
    const bound = certifiedBound(objective, workload, Rational.ONE, bids);
    return bound.isZero() ? 1 : value.min(bound).div(value.max(bound)).toNumber();
  });
  return scores.reduce((sum, score) => sum + score) / scores.length;
}

/**
 * Splits of falling sizes that suit many markets: LPT on k equal machines, and on the sample
 * markets. The first keeps everything together, so that any machine can be left idle. Each split
 * has min(jobs, machines) bundles.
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
  const roughSizes = Float64Array.from(sizes, Number);
  return [...equal, ...varied].map((speeds) => {
    const market = speeds.map((speed) => ({ count: 1, speed }));
    const { partOf } = floatLpt(roughSizes, market, widest, { arithmetic: "cross-multiply" });
    return sortedBundles(sizes, partOf, widest);
  });
}
