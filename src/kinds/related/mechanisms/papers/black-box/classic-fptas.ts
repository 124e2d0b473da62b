/**
 * The two FPTASs for known speeds: that of Horowitz and Sahni for makespan, and that of Epstein and
 * van Stee (section 4.1) for cover. Both round loads to whole units and run a dynamic programme.
 * Neither is monotone.
 *
 * Within a factor c of the best, for any c > 1. Starting from a greedy schedule, each pass aims at
 * a load c times better than the best so far. A miss proves the ratio. A hit gains at least a
 * factor 1 + (c - 1) / 2c, so with c = 1 + epsilon there are O(log(m) / epsilon) passes, each over
 * at most O(n (n / epsilon)^m) states.
 */

import { Rational } from "../../../../../exact/rational.js";
import { type Assignment, type Workload, worksOf } from "../../../../../model/workload.js";
import { certifiedBound } from "../../../model/bounds/index.js";
import { CITATIONS } from "../../../model/citations.js";
import type { Mechanism } from "../../../model/mechanism.js";
import type { Bids } from "../../../model/ranking.js";
import { earliestFinish } from "../../../parts/earliest-finish.js";
import { DEFAULT_EPSILON, type Effort, withinReach } from "../../../parts/reach.js";
import { leastLoaded } from "../cover/biased-greedy.js";
import { beats, type Goal, improved, valueFor } from "./goal.js";
import { meetTarget } from "./load-programme.js";

/** For each job and machine, in the greedy start. */
const GREEDY_STEPS = 0.1;

export const horowitzSahni: Mechanism = baseline(
  "horowitz-sahni",
  "makespan",
  CITATIONS.horowitzSahni,
);

export const coverDp: Mechanism = baseline("cover-dp", "cover", CITATIONS.epsteinVanStee);

export function classicFptas(
  goal: Goal,
  workload: Workload,
  bids: Bids,
  ratio: Rational,
  effort: Effort,
): Assignment {
  const { sizes } = workload;
  const bound = certifiedBound({ kind: goal }, workload, Rational.ONE, bids);
  const precision = ratio.mul(2n).div(ratio.sub(1n)).ceil();
  let best = goal === "makespan" ? earliestFinish(sizes, bids) : leastLoaded(sizes, bids);
  for (;;) {
    const load = improved(goal, valueFor(goal, worksOf(sizes, best, bids.length), bids), ratio);
    const better =
      beats(goal, bound, load) && meetTarget(sizes, bids, { goal, load, precision }, effort);
    if (!better) return best;
    best = better;
  }
}

function baseline(name: string, goal: Goal, citation: string): Mechanism {
  return {
    name,
    objectives: [goal],
    truthfulness: "none",
    summary: "Rounds the loads and runs a dynamic programme on the bids as given.",
    guarantee: "1 + epsilon",
    reach: "a few machines; more if a greedy schedule is already close",
    citation,
    defaults: { epsilon: DEFAULT_EPSILON },
    prepare: (data) => ({
      allocate: (bids) =>
        withinReach(name, data, (epsilon, effort) => {
          effort.spend(data.workload.sizes.length * bids.length * GREEDY_STEPS);
          return classicFptas(goal, data.workload, bids, epsilon.add(1n), effort);
        }),
      guarantee: () => (data.options.epsilon ?? DEFAULT_EPSILON).add(1n),
    }),
  };
}
