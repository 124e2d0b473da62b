/**
 * The monotone FPTASs for makespan and for cover: Monotone-Black-Box around the classic schemes.
 *
 * Within a factor 1 + epsilon of the best. The grid takes a base of at most 1 + epsilon / 2, and
 * the inner scheme takes the ratio (1 + epsilon) / base, which is above 1. Their product is the
 * ratio of the whole. For a fixed number of machines, the time is polynomial in n, 1 / epsilon and
 * the length of the sizes. Andelman, Azar and Sorani, section 5; Epstein and van Stee, section 4.
 */

import type { Assignment } from "../../../../../model/workload.js";
import { CITATIONS } from "../../../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../../../model/mechanism.js";
import type { Bids } from "../../../model/ranking.js";
import { allToLowestBidder, everyCoverIsZero } from "../../../parts/fixed-bundles.js";
import { DEFAULT_EPSILON, withinReach } from "../../../parts/reach.js";
import { classicFptas } from "./classic-fptas.js";
import type { Goal } from "./goal.js";
import { baseWithin, makeMonotone } from "./transformation.js";

const SHARED = {
  truthfulness: "deterministic",
  guarantee: "1 + epsilon",
  reach: "about 10,000 jobs on 2 machines or 30 on 3 at epsilon 0.25; more at a larger one",
  defaults: { epsilon: DEFAULT_EPSILON },
} as const;

export const monotoneFptas: Mechanism = {
  ...SHARED,
  name: "monotone-fptas",
  objectives: ["makespan"],
  summary:
    "Runs the Horowitz-Sahni FPTAS on every set of rounded bids, and picks the best schedule.",
  citation: CITATIONS.andelman,
  prepare: (data) => prepareFptas(monotoneFptas.name, "makespan", data),
};

export const coverFptas: Mechanism = {
  ...SHARED,
  name: "cover-fptas",
  objectives: ["cover"],
  summary: "Runs a dynamic programme on every set of rounded bids, and picks the best schedule.",
  citation: CITATIONS.epsteinVanStee,
  prepare: (data) =>
    everyCoverIsZero(data) ? allToLowestBidder(data) : prepareFptas(coverFptas.name, "cover", data),
};

function prepareFptas(name: string, goal: Goal, data: PublicData): Rule {
  return withinReach(name, data, (epsilon, effort) => {
    const base = baseWithin(epsilon.div(2n));
    const ratio = epsilon.add(1n).div(base);
    const schedule = (bids: Bids): Assignment =>
      classicFptas(goal, data.workload, bids, ratio, effort);
    return makeMonotone(data, { goal, ratio, schedule }, base, effort);
  });
}
