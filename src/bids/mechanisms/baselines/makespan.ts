/** Classical rules that are not monotone, to compare the truthful ones with and to audit. */

import { highest } from "../../../exact/extremes.js";
import { Rational } from "../../../exact/rational.js";
import { indices } from "../../../exact/search.js";
import { type Assignment, worksOf } from "../../../model/workload.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../../model/mechanism.js";
import { type Bids, rankOrder } from "../../model/ranking.js";
import { handOut } from "../../parts/bundles.js";
import { earliestFinish } from "../../parts/greedy.js";
import { DEFAULT_EPSILON, withinReach } from "../../parts/reach.js";
import { optGc, planGc } from "../papers/opt-gc.js";
import { joinPhases, optimalOnLargest } from "../papers/phases.js";

export const greedy: Mechanism = {
  name: "greedy",
  objectives: ["makespan"],
  truthfulness: "none",
  summary: "Gives each job, in input order, to the machine where it finishes first.",
  guarantee: "m",
  reach: "any round",
  citation: CITATIONS.graham,
  prepare: prepareGreedy,
};

export const grahamPtas: Mechanism = {
  name: "graham-ptas",
  objectives: ["makespan"],
  truthfulness: "none",
  summary: "Places the largest jobs optimally, and each other job where it finishes first.",
  guarantee: "1 + epsilon",
  reach: "any number of jobs on 5 machines at epsilon 0.25",
  citation: CITATIONS.graham,
  defaults: { epsilon: DEFAULT_EPSILON },
  prepare: (data) => withinReach(grahamPtas.name, data, (epsilon) => prepareGraham(data, epsilon)),
};

export const ptasGc: Mechanism = {
  ...optGc,
  name: "ptas-gc",
  truthfulness: "none",
  summary: "Opt-Gc with a step between its phases that adds jobs while the makespan stays put.",
  reach: "any number of jobs on 10 machines",
  prepare: preparePtasGc,
};

function prepareGreedy({ workload: { sizes }, machineCount, positions }: PublicData): Rule {
  const arrivals = indices(sizes.length);
  if (positions) arrivals.sort((a, b) => positions[a] - positions[b]);
  const arriving = arrivals.map((job) => sizes[job]);
  const turnOf = new Int32Array(sizes.length);
  for (const [turn, job] of arrivals.entries()) turnOf[job] = turn;
  return {
    allocate: (bids) => handOut(turnOf, earliestFinish(arriving, bids)),
    // No job finishes later than it would on the fastest machine, and that holds at most all jobs.
    guarantee: () => Rational.of(BigInt(machineCount)),
  };
}

/** Behind h larger jobs, a job placed greedily finishes by (1 + (m - 1)/(h + 1)) OPT. */
function prepareGraham(data: PublicData, epsilon: Rational): Rule {
  const { workload, machineCount } = data;
  const needed = Rational.from(machineCount - 1).div(epsilon);
  const exactJobs = Math.min(Number(needed.ceil()) - 1, workload.sizes.length);
  const first = optimalOnLargest(data, exactJobs);
  const [largest, rest] = [workload.sizes.slice(0, exactJobs), workload.sizes.slice(exactJobs)];
  return {
    parameters: { exactJobs },
    allocate: (bids): Assignment => {
      const placed = first.allocate(bids);
      return joinPhases(placed, earliestFinish(rest, bids, worksOf(largest, placed, machineCount)));
    },
    guarantee: () => (rest.length === 0 ? Rational.ONE : epsilon.add(1n)),
  };
}

function preparePtasGc(data: PublicData): Rule {
  const { sizes } = data.workload;
  const { exactJobs, first, secondFrom, common } = planGc(ptasGc.name, data);
  return {
    ...common,
    allocate: (bids): Assignment => {
      const placed = first.allocate(bids);
      const works = worksOf(sizes.slice(0, exactJobs), placed, bids.length);
      const balanced = joinPhases(placed, fillGaps(sizes.slice(exactJobs), bids, works));
      return joinPhases(balanced, secondFrom(balanced.length).allocate(bids));
    },
  };
}

/** Earliest finish, with ties to the slower machine, up to the first job that would end last. */
function fillGaps(sizes: readonly bigint[], bids: Bids, works: readonly bigint[]): Int32Array {
  const makespan = highest(bids.map((bid, machine) => bid.mul(works[machine])));
  const slowestFirst = rankOrder(bids).reverse();
  const places = earliestFinish(
    sizes,
    slowestFirst.map((machine) => bids[machine]),
    slowestFirst.map((machine) => works[machine]),
  );
  const assignment = handOut(places, slowestFirst);
  const room = bids.map((bid, machine) => makespan.div(bid).floor() - works[machine]);
  for (const [job, machine] of assignment.entries()) {
    room[machine] -= sizes[job];
    if (room[machine] < 0n) return assignment.subarray(0, job);
  }
  return assignment;
}

/*
 * Longest Processing Time: each job, largest first, goes to the machine where it finishes first.
 * It is what a scheduler would run if owners could be trusted. It is not monotone.
 *
 * Makespan <= 2 OPT.
 */

export const lpt: Mechanism = {
  name: "lpt",
  objectives: ["makespan"],
  truthfulness: "none",
  summary: "Gives each job, largest first, to the machine where it finishes first.",
  guarantee: "2",
  reach: "any round",
  citation: CITATIONS.graham,
  prepare: ({ workload }) => ({
    allocate: (bids) => earliestFinish(workload.sizes, bids),
    guarantee: () => Rational.of(2n),
  }),
};
