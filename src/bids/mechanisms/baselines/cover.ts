/**
 * Rules for cover that are not monotone: those that Epstein and van Stee try and reject.
 *
 * First, the greedy rules of their section 2, which take the jobs largest first. The paper shows
 * that least-loaded greedy and Approach-Average have no finite ratio.
 */

import { errorAt } from "../../../errors.js";
import { compareProducts } from "../../../exact/filter.js";
import { bitLength, ceilDivide } from "../../../exact/integers.js";
import { Rational } from "../../../exact/rational.js";
import { firstIndex, indices } from "../../../exact/search.js";
import { type Workload, workloadOf } from "../../../model/workload.js";
import { displayCount } from "../../../text/display.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../../model/mechanism.js";
import { type Bids, rankOrder } from "../../model/ranking.js";
import { fixedBundles } from "../../parts/bundles.js";
import { leastLoaded } from "../../parts/greedy.js";
import { PowerGrid } from "../../parts/power-grid.js";
import { roundRobinParts } from "../papers/round-robin.js";
import { bestCut, bidSpread, forTwoMachines, nextCover, runsFrom } from "../papers/snc.js";

/** Approach-Average looks at every machine for every job. */
const MOST_PAIRS = 2_000_000;

const FAILED_COVER_RULE = {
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

/*
 * Biased-Greedy: each job, largest first, goes to the machine whose load is least so far; the lower
 * bid wins a tie. It is not monotone.
 *
 * Cover >= OPT / m. O(n log m) time. Azar and Epstein, as described by Epstein and van Stee.
 */

export const biasedGreedy: Mechanism = {
  name: "biased-greedy",
  objectives: ["cover"],
  truthfulness: "none",
  summary: "Gives each job, largest first, to the least loaded machine; the faster wins a tie.",
  guarantee: "m, the number of machines",
  reach: "any round",
  citation: CITATIONS.azarEpstein,
  prepare: ({ workload, machineCount }) => ({
    allocate: (bids) => leastLoaded(workload.sizes, bids),
    guarantee: () => Rational.from(machineCount),
  }),
};

/*
 * The three adaptations of Speed-aware SNC that Epstein and van Stee show not to be monotone, at
 * the end of their section 7: more machines, rounded speeds, and rounded sizes.
 *
 * No proven ratio. O(n + m log^2 n) time.
 */

export const ssncMulti: Mechanism = {
  ...FAILED_COVER_RULE,
  name: "ssnc-multi",
  summary: "Extends ssnc to three or more machines, where it can be gamed.",
  prepare: (data) => handOutRuns(data, (bids) => speedAwareRuns(data, bids)),
};

export const ssncRoundedSpeeds: Mechanism = {
  ...FAILED_COVER_RULE,
  name: "ssnc-rounded-speeds",
  summary: "ssnc-multi on speeds rounded down to powers of 2.",
  prepare(data): Rule {
    const grid = new PowerGrid(Rational.of(2n));
    const rounded = (bids: Bids): Bids => bids.map((bid) => grid.roundUp(bid));
    return handOutRuns(data, (bids) => speedAwareRuns(data, rounded(bids)));
  },
};

export const ssncRoundedSizes: Mechanism = {
  ...FAILED_COVER_RULE,
  name: "ssnc-rounded-sizes",
  summary: "ssnc on sizes rounded up to the smallest size times a power of 2.",
  reach: "2 machines, any number of jobs",
  prepare: forTwoMachines("ssnc-rounded-sizes", (data) => {
    const rounded = roundedSizes(data.workload);
    return handOutRuns(data, (bids) => runsFrom(rounded, [0, bestCut(rounded, bidSpread(bids))]));
  }),
};

/** The runs go out by their real weights, the heaviest to the lowest bidder. */
function handOutRuns(data: PublicData, runsAt: (bids: Bids) => Int32Array): Rule {
  return {
    allocate: (bids) => fixedBundles(data, runsAt(bids)).allocate(bids),
    guarantee: () => null,
  };
}

/** In units of the smallest size. */
function roundedSizes({ sizes }: Workload): Workload {
  const smallest = sizes[sizes.length - 1];
  return workloadOf(sizes.map((size) => 1n << BigInt(bitLength(ceilDivide(size, smallest) - 1n))));
}

/**
 * Next Cover on the bids as given, aiming at the highest load that a run of the largest jobs gives
 * the fastest machine and that all the others can match.
 */
function speedAwareRuns(data: PublicData, bids: Bids): Int32Array {
  const { workload } = data;
  const order = rankOrder(bids);
  const shares = order.map((machine) => bids[order[0]].div(bids[machine]));
  const startsAt = (head: number): number[] | undefined =>
    nextCover(
      workload,
      shares.map((share) => share.mul(workload.prefix[head]).ceil()),
    );
  const head = firstIndex(1, workload.sizes.length, (jobs) => !startsAt(jobs)) - 1;
  // The paper's sketch leaves open the case that even the largest job alone sets too high an aim.
  return head === 0 ? roundRobinParts(data) : runsFrom(workload, startsAt(head) as number[]);
}
