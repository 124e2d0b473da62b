/**
 * The three adaptations of Speed-aware SNC that Epstein and van Stee show not to be monotone, at
 * the end of their section 7: more machines, rounded speeds, and rounded sizes.
 *
 * No proven ratio. O(n + m log^2 n) time.
 */

import { bitLength, ceilDivide } from "../../../../exact/integers.js";
import { Rational } from "../../../../exact/rational.js";
import { firstIndex } from "../../../../exact/search.js";
import { type Workload, workloadOf } from "../../../../model/workload.js";
import type { Mechanism, PublicData, Rule } from "../../model/mechanism.js";
import { type Bids, rankOrder } from "../../model/ranking.js";
import { fixedBundles } from "../../parts/fixed-bundles.js";
import { PowerGrid } from "../../parts/power-grid.js";
import { nextCover, runsFrom } from "../papers/cover/next-cover.js";
import { roundRobinParts } from "../papers/cover/round-robin.js";
import { bidSpread } from "../papers/cover/snc.js";
import { bestCut, forTwoMachines } from "../papers/cover/two-machines.js";
import { FAILED_COVER_RULE } from "./cover-greedy.js";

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
