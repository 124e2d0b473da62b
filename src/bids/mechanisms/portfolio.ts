/**
 * `portfolio`: for norms. It runs LPT in advance on about a hundred sets of made-up speeds, and
 * takes the schedule that is best at the real bids. A norm barely feels a work that is a little
 * off.
 *
 * Terms. Each schedule is a _split_: one bundle of jobs for each machine, the heaviest going to the
 * lowest bid. The splits are the paths of a `RangeGraph`, which `rangeRule` searches and pays for.
 *
 * Monotone. The splits ignore the bids, and a higher bid adds more to the cost of a split the more
 * work it gives that machine. Passing a rival only leads to a bundle that is no heavier.
 *
 * Ratio. None is proved.
 *
 * Cost. For k splits and m machines, O(k m) for a schedule once they are made, and for each
 * payment O(k) for each rival that the machine passes.
 *
 * Source. Ours. `blend` does the same with more splits, on any number of machines.
 */

import { TruebidError } from "../../errors.js";
import { compareIntegers } from "../../exact/integers.js";
import { indices } from "../../exact/search.js";
import { CITATIONS } from "../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../model/mechanism.js";
import { assignItems, chooseItems } from "../parts/items.js";
import { type EdgePath, fanIn, fanOut, type Layer } from "../parts/range/graph.js";
import { rangeRule } from "../parts/range/rule.js";
import { sampleSplits } from "../parts/sample-markets.js";

export const portfolio: Mechanism = {
  name: "portfolio",
  objectives: ["norms"],
  truthfulness: "deterministic",
  summary: "The best of about a hundred schedules made in advance.",
  guarantee: "none",
  reach: "any number of jobs on up to 300 machines; best with few jobs for each machine",
  citation: CITATIONS.truebid,
  prepare: preparePortfolio,
};

const MOST_MACHINES = 300;
const MOST_SCHEDULES = 120;

/** Each payment looks at every schedule once for each rival that the machine passes. */
const SCHEDULES_TIMES_MACHINES_SQUARED = 2e6;

function preparePortfolio(data: PublicData): Rule {
  const { workload, machineCount } = data;
  if (machineCount > MOST_MACHINES) {
    throw new TruebidError(
      "out-of-reach",
      `portfolio takes up to ${MOST_MACHINES} machines, not ${machineCount}. Choose the mechanism "auto".`,
      ["mechanism"],
    );
  }
  const items = chooseItems(data);
  const count = Math.min(
    MOST_SCHEDULES,
    Math.floor(SCHEDULES_TIMES_MACHINES_SQUARED / machineCount ** 2),
  );
  const sizes = items.map(({ size }) => size);
  const all = sampleSplits(sizes, machineCount, count);
  const splits = [...new Map(all.map((split) => [split.weights.join(), split])).values()];
  const works = [...new Set(splits.flatMap(({ weights }) => weights))].sort(compareIntegers);
  const placeOf = new Map(works.map((work, place) => [work, place]));

  // One path for each split, sharing only its two ends.
  const own = Int32Array.from(indices(splits.length));
  const depth = splits[0].weights.length;
  const layers = indices(depth).map((rank): Layer => {
    const work = Int32Array.from(splits, ({ weights }) => placeOf.get(weights[rank]) as number);
    const next = rank === depth - 1 ? new Int32Array(splits.length) : own;
    return rank === 0 ? fanOut(work, next) : { ...fanIn(work), next };
  });
  const bundlesOf = ([split]: EdgePath): Int32Array =>
    assignItems(items, splits[split].bundleOf, workload.sizes.length);
  return {
    ...rangeRule({ works, layers, order: "rank", bundlesOf }, data, null),
    parameters: { items: items.length, schedules: splits.length },
  };
}
