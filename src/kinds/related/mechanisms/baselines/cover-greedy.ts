/**
 * The greedy rules for cover that Epstein and van Stee reject in their section 2. Each takes the
 * jobs largest first. None is monotone, and the paper shows that least-loaded greedy and
 * Approach-Average have no finite ratio.
 */

import { errorAt } from "../../../../errors.js";
import { compareProducts } from "../../../../exact/filter.js";
import { Rational } from "../../../../exact/rational.js";
import { indices } from "../../../../exact/search.js";
import type { Workload } from "../../../../model/workload.js";
import { displayCount } from "../../../../text/display.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, Rule } from "../../model/mechanism.js";
import { type Bids, rankOrder } from "../../model/ranking.js";
import { leastLoaded } from "../papers/cover/biased-greedy.js";

/** Approach-Average looks at every machine for every job. */
const MOST_PAIRS = 2_000_000;

export const FAILED_COVER_RULE = {
  objectives: ["cover"],
  truthfulness: "none",
  guarantee: "none",
  reach: "any round",
  citation: CITATIONS.epsteinVanStee,
} as const;

export const leastLoadedGreedy: Mechanism = {
  ...FAILED_COVER_RULE,
  name: "least-loaded",
  summary: "Gives each job, largest first, to the least loaded machine; the first wins a tie.",
  prepare: ({ workload, machineCount }) => ({
    allocate: (bids) => leastLoaded(workload.sizes, bids, indices(machineCount)),
    guarantee: () => null,
  }),
};

/**
 * Only a least loaded machine can raise the cover, and of several the slowest raises its own load
 * most. Empty machines are filled fastest first, which is the better of the paper's two variants.
 */
export const lptCover: Mechanism = {
  ...FAILED_COVER_RULE,
  name: "lpt-cover",
  summary: "Gives each job, largest first, to the machine where it raises the least load most.",
  prepare: ({ workload }) => ({
    allocate: (bids) => {
      const fastestFirst = rankOrder(bids);
      return leastLoaded(workload.sizes, bids, fastestFirst, fastestFirst.toReversed());
    },
    guarantee: () => null,
  }),
};

export const approachAverage: Mechanism = {
  ...FAILED_COVER_RULE,
  name: "approach-average",
  summary: "Gives each job, largest first, to the machine that it brings nearest the average load.",
  reach: "2,000,000 jobs x machines",
  prepare({ workload, machineCount }): Rule {
    const pairs = workload.sizes.length * machineCount;
    if (pairs > MOST_PAIRS) {
      const problem =
        `${approachAverage.name} takes at most ${approachAverage.reach}, and the round has ` +
        `${displayCount(pairs)}. Choose "least-loaded" or "auto", which serve any round.`;
      throw errorAt("out-of-reach", ["mechanism"], problem);
    }
    return { allocate: (bids) => nearestToAverage(workload, bids), guarantee: () => null };
  },
};

/** The first machine wins a tie. */
function nearestToAverage({ sizes, total }: Workload, bids: Bids): Int32Array {
  const average = Rational.of(total).div(Rational.sum(bids.map((bid) => bid.inverse())));
  const twiceAverage = average.mul(2n);
  // The average is a long fraction, so it meets only the nearest load on each side of it.
  const fairWorks = bids.map((bid) => average.div(bid).floor());
  const works = bids.map(() => 0n);
  return Int32Array.from(sizes, (size) => {
    const order = (a: number, b: number): number =>
      compareProducts(works[a] + size, bids[a], works[b] + size, bids[b]);
    let [under, over] = [-1, -1];
    for (let machine = 0; machine < bids.length; machine++) {
      if (works[machine] + size <= fairWorks[machine]) {
        if (under < 0 || order(machine, under) > 0) under = machine;
      } else if (over < 0 || order(machine, over) < 0) over = machine;
    }
    let chosen = Math.max(under, over);
    if (under >= 0 && over >= 0) {
      const loads = [under, over].map((machine) => bids[machine].mul(works[machine] + size));
      chosen = (Rational.sum(loads).compare(twiceAverage) || over - under) > 0 ? under : over;
    }
    works[chosen] += size;
    return chosen;
  });
}
