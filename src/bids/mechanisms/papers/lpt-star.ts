/**
 * LPT* of Kovács: LPT on bids rounded up to powers of 2, with ties to the slower machine. Within
 * each class of equal rounded bids, the heavier bundles then go to the lower bids.
 *
 * Monotone, and makespan <= 2.8 OPT. One run takes O(n (k + log m)) time for k classes; all
 * payments take O(k log(total size / least size)) runs.
 */

import { bitLength, compareIntegers } from "../../../exact/integers.js";
import { Rational } from "../../../exact/rational.js";
import { indices } from "../../../exact/search.js";
import { worksOf } from "../../../model/workload.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule, Step } from "../../model/mechanism.js";
import { handOut } from "../../parts/bundles.js";
import { earliestFinish } from "../../parts/greedy.js";
import { ANY_ROUND, paymentsOutOfReach } from "../../parts/reach.js";
import { doublingClassRule, POWERS_OF_TWO } from "./doubling-classes.js";

/** The most that all payments may take at the worst bids, in looks at one class for one job. */
const BUDGET = 3e10;

export const lptStar: Mechanism = {
  name: "lpt-star",
  objectives: ["makespan"],
  truthfulness: "deterministic",
  summary: "LPT on bids rounded to powers of 2.",
  guarantee: "2.8",
  reach: "150,000 jobs on 100 machines",
  citation: CITATIONS.kovacs,
  prepare,
};

function prepare(data: PublicData): Rule {
  const { sizes } = data.workload;
  const rule = doublingClassRule(data.workload, (exponents) => ranksByLpt(sizes, exponents));
  return {
    allocate: rule.allocate,
    guarantee: () => Rational.of(14n, 5n),
    workCurves: (bids, ceiling): ((machine: number) => readonly Step[]) => {
      if (lptStarCanPay(data)) return rule.workCurves(bids, ceiling);
      const cause = `${sizes.length} jobs must be scheduled again for each doubling of a bid`;
      throw paymentsOutOfReach(lptStar.name, cause, `Use ${ANY_ROUND}`);
    },
  };
}

/** A machine is idle once the least job takes it longer than all the work takes the fastest. */
export function lptStarCanPay({ workload: { sizes, total }, machineCount }: PublicData): boolean {
  const doublings = bitLength(total / sizes[sizes.length - 1]);
  const classes = Math.min(machineCount, doublings);
  const runs = (classes * doublings) / 2;
  return runs * sizes.length * (classes + 30) <= BUDGET;
}

function ranksByLpt(sizes: readonly bigint[], exponents: readonly number[]): Int32Array {
  const slowestFirst = exponents.toReversed();
  const places = earliestFinish(
    sizes,
    slowestFirst.map((exponent) => POWERS_OF_TWO.point(exponent)),
  );
  const works = worksOf(sizes, places, exponents.length);
  const byRank = indices(exponents.length).sort(
    (a, b) => slowestFirst[a] - slowestFirst[b] || compareIntegers(works[b], works[a]) || b - a,
  );
  const rankOf = new Int32Array(exponents.length);
  for (const [rank, place] of byRank.entries()) rankOf[place] = rank;
  return handOut(places, rankOf);
}
