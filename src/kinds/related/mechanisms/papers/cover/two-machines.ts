/**
 * Two rules for two machines. Each cuts the sorted jobs in two, so as to maximise
 * min(head / r, tail), and gives the heavier part to the lower bidder. With s the higher bid over
 * the lower, SNC takes r = 1 and Speed-aware SNC takes r = s.
 *
 * SNC: cover >= OPT (s + 1) / max(3, 2s). SSNC: cover >= OPT / min(1 + s / (s + 1), 1 + 1 / s).
 * Both bounds are tight. O(log n) time for the cut. Epstein and van Stee, section 7.
 */

import { errorAt } from "../../../../../errors.js";
import { bitLength } from "../../../../../exact/integers.js";
import { Rational } from "../../../../../exact/rational.js";
import { firstIndex } from "../../../../../exact/search.js";
import type { Workload } from "../../../../../model/workload.js";
import { CITATIONS } from "../../../model/citations.js";
import type { Mechanism, PublicData, Rule, Step } from "../../../model/mechanism.js";
import {
  allToLowestBidder,
  coverCeiling,
  everyCoverIsZero,
  fixedBundles,
} from "../../../parts/fixed-bundles.js";
import { paymentsOutOfReach } from "../../../parts/reach.js";
import { runsFrom } from "./next-cover.js";
import { bidSpread } from "./snc.js";

/** Every job can add a step to a curve of SSNC, and a new factor to a payment's denominator. */
const MOST_PAYMENT_BITS = 2_500_000;

export const sncTwo: Mechanism = {
  name: "snc-two",
  objectives: ["cover"],
  truthfulness: "deterministic",
  summary: "Cuts the sorted jobs in two as evenly as it can; the lower bid gets the heavier part.",
  guarantee: "max(3, 2s) / (s + 1), for bids that differ by a factor s",
  reach: "2 machines, any number of jobs",
  citation: CITATIONS.epsteinVanStee,
  prepare: forTwoMachines("snc-two", (data) => ({
    ...handOutCut(data, Rational.ONE),
    guarantee: (bids) => bidSpread(bids).mul(2n).max(3n).div(bidSpread(bids).add(1n)),
  })),
};

export const ssnc: Mechanism = {
  name: "ssnc",
  objectives: ["cover"],
  truthfulness: "deterministic",
  summary: "Cuts the sorted jobs in two, in proportion to the two speeds.",
  guarantee: "min(1 + s / (s + 1), 1 + 1 / s) <= 1.62, for bids that differ by a factor s",
  reach: "2 machines; with payments, about 30,000 jobs",
  citation: CITATIONS.epsteinVanStee,
  prepare: forTwoMachines("ssnc", (data) => ({
    allocate: (bids) => handOutCut(data, bidSpread(bids)).allocate(bids),
    guarantee: (bids) => {
      const spread = bidSpread(bids);
      return spread.div(spread.add(1n)).min(spread.inverse()).add(1n);
    },
    workCurves: (bids, ceiling) => {
      requireShortPayments(data.workload);
      return (machine) => speedAwareCurve(data.workload, bids[1 - machine], coverCeiling(ceiling));
    },
  })),
};

export function forTwoMachines(
  name: string,
  prepare: (data: PublicData) => Rule,
): Mechanism["prepare"] {
  return (data) => {
    if (data.machineCount !== 2) {
      const problem =
        `${name} is for two machines, and ${data.machineCount} take part. ` +
        'Choose "snc" or "auto", which serve any number.';
      throw errorAt("not-applicable", ["mechanism"], problem);
    }
    return everyCoverIsZero(data) ? allToLowestBidder(data) : prepare(data);
  };
}

function handOutCut(data: PublicData, ratio: Rational): Omit<Rule, "guarantee"> {
  return fixedBundles(data, runsFrom(data.workload, [0, bestCut(data.workload, ratio)]));
}

/** The number of jobs in the head; the shortest head wins a tie. */
export function bestCut(workload: Workload, ratio: Rational): number {
  return firstIndex(1, workload.sizes.length - 1, (cut) => ratio.le(lastRatio(workload, cut)));
}

/** The highest ratio at which the head does not gain from one more job. */
function lastRatio({ prefix, total }: Workload, cut: number): Rational {
  return Rational.of(prefix[cut], total - prefix[cut + 1]);
}

/** From a bid of 0 up: the cut moves towards the middle until the bids meet, and then back. */
function speedAwareCurve(workload: Workload, rival: Rational, ceiling: Rational): Step[] {
  const { sizes, prefix, total } = workload;
  const even = bestCut(workload, Rational.ONE);
  const asFaster: Step[] = [];
  const asSlower: Step[] = [];
  let ratioBefore = Rational.ONE;
  for (let cut = even; cut < sizes.length; cut++) {
    const heavier = 2n * prefix[cut] > total ? prefix[cut] : total - prefix[cut];
    const ratio = cut + 1 < sizes.length ? lastRatio(workload, cut) : undefined;
    asFaster.push({ upTo: rival.div(ratioBefore), work: heavier });
    asSlower.push({ upTo: ratio?.mul(rival) ?? ceiling, work: total - heavier });
    ratioBefore = ratio ?? ratioBefore;
  }
  return [...asFaster.reverse(), ...asSlower];
}

function requireShortPayments({ sizes, total }: Workload): void {
  if (sizes.length * bitLength(total) <= MOST_PAYMENT_BITS) return;
  const cause = `each of the ${sizes.length} jobs can lengthen their exact fractions`;
  throw paymentsOutOfReach("ssnc", cause, 'Choose "snc-two"');
}
