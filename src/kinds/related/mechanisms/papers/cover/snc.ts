/**
 * Sorted Next Cover: bisects for the highest quota that Next Cover can give to m identical machines,
 * and hands out those bundles. It halves at the arithmetic mean, since the paper's geometric mean
 * is irrational; the proof only needs success at the low end, failure at the high end, and the gap.
 *
 * Cover >= OPT / min(m, (2 + epsilon) s), where s is the highest bid over the lowest.
 * O(n log m + m log n log(1 / epsilon)) time. Epstein and van Stee, section 5.
 */

import { highest, lowest } from "../../../../../exact/extremes.js";
import { Rational } from "../../../../../exact/rational.js";
import { worksOf } from "../../../../../model/workload.js";
import { CITATIONS } from "../../../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../../../model/mechanism.js";
import type { Bids } from "../../../model/ranking.js";
import { listSchedule } from "../../../parts/earliest-finish.js";
import { allToLowestBidder, everyCoverIsZero, fixedBundles } from "../../../parts/fixed-bundles.js";
import { DEFAULT_EPSILON } from "../../../parts/reach.js";
import { nextCover, runsFrom } from "./next-cover.js";

/** The limit of the paper's Figure 4, which its proof of the bound m uses. */
const COARSEST_EPSILON = Rational.of(1n, 2n);

export const snc: Mechanism = {
  name: "snc",
  objectives: ["cover"],
  truthfulness: "deterministic",
  summary: "Cuts the sorted jobs into runs of like weight, and hands them out in order of bid.",
  guarantee: "min(m, (2 + epsilon) s), for m machines whose bids differ by a factor s",
  reach: "any round",
  citation: CITATIONS.epsteinVanStee,
  defaults: { epsilon: DEFAULT_EPSILON },
  prepare: (data) => (everyCoverIsZero(data) ? allToLowestBidder(data) : prepareSnc(data)),
};

export function bidSpread(bids: Bids): Rational {
  return highest(bids).div(lowest(bids));
}

function prepareSnc(data: PublicData): Rule {
  const { workload, machineCount, options } = data;
  const epsilon = (options.epsilon ?? DEFAULT_EPSILON).min(COARSEST_EPSILON);
  const startsAt = (guess: Rational): number[] | undefined =>
    nextCover(workload, new Array<bigint>(machineCount).fill(guess.ceil()));

  // LPT is within 4/3 of the best cover of identical machines, and Next Cover reaches half of it.
  const estimate = identicalLptCover(data);
  let low = estimate.div(2n);
  let high = estimate.mul(4n).div(3n);
  while (high.sub(low).gt(low.mul(epsilon).div(2n))) {
    const guess = low.add(high).div(2n);
    if (startsAt(guess)) low = guess;
    else high = guess;
  }
  return {
    ...fixedBundles(data, runsFrom(workload, startsAt(low) as number[])),
    guarantee: (bids) => epsilon.add(2n).mul(bidSpread(bids)).min(machineCount),
  };
}

function identicalLptCover({ workload: { sizes }, machineCount }: PublicData): Rational {
  return lowest(worksOf(sizes, listSchedule(sizes, machineCount), machineCount).map(Rational.from));
}
