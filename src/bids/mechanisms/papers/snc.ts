/**
 * Sorted Next Cover: bisects for the highest quota that Next Cover can give to m identical
 * machines, and hands out those bundles. It halves at the arithmetic mean, since the paper's
 * geometric mean is irrational; the proof only needs success at the low end, failure at the high
 * end, and the gap.
 *
 * Cover >= OPT / min(m, (2 + epsilon) s), where s is the highest bid over the lowest.
 * O(n log m + m log n log(1 / epsilon)) time. Epstein and van Stee, section 5.
 */

import { errorAt } from "../../../errors.js";
import { highest, lowest } from "../../../exact/extremes.js";
import { bitLength } from "../../../exact/integers.js";
import { Rational } from "../../../exact/rational.js";
import { firstIndex } from "../../../exact/search.js";
import { type Workload, worksOf } from "../../../model/workload.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule, Step } from "../../model/mechanism.js";
import type { Bids } from "../../model/ranking.js";
import {
  allToLowestBidder,
  coverCeiling,
  everyCoverIsZero,
  fixedBundles,
} from "../../parts/bundles.js";
import { listSchedule } from "../../parts/greedy.js";
import { DEFAULT_EPSILON, paymentsOutOfReach } from "../../parts/reach.js";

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

/* Next Cover (Azar and Epstein): cuts the jobs, largest first, into consecutive runs. */

/**
 * Closes each run as soon as it holds its quota of work, and returns the job at which each starts.
 * Returns undefined if the jobs run out first. O(m log n) time.
 */
export function nextCover({ prefix }: Workload, quotas: readonly bigint[]): number[] | undefined {
  const starts: number[] = [];
  let start = 0;
  for (const quota of quotas) {
    starts.push(start);
    const needed = prefix[start] + quota;
    start = firstIndex(start, prefix.length, (end) => prefix[end] >= needed);
    if (start === prefix.length) return undefined;
  }
  return starts;
}

/** The run of each job. The last run takes the surplus. */
export function runsFrom({ sizes }: Workload, starts: readonly number[]): Int32Array {
  const runs = new Int32Array(sizes.length);
  for (const [run, start] of starts.entries()) runs.fill(run, start, starts[run + 1]);
  return runs;
}

/*
 * Two rules for two machines. Each cuts the sorted jobs in two, so as to maximise
 * min(head / r, tail), and gives the heavier part to the lower bidder. With s the higher bid over
 * the lower, SNC takes r = 1 and Speed-aware SNC takes r = s.
 *
 * SNC: cover >= OPT (s + 1) / max(3, 2s). SSNC: cover >= OPT / min(1 + s / (s + 1), 1 + 1 / s).
 * Both bounds are tight. O(log n) time for the cut. Epstein and van Stee, section 7.
 */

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
