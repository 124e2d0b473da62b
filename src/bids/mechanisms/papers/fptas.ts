/**
 * The monotone FPTASs for makespan and for cover: Monotone-Black-Box around the classic schemes.
 *
 * Within a factor 1 + epsilon of the best. The grid takes a base of at most 1 + epsilon / 2, and
 * the inner scheme takes the ratio (1 + epsilon) / base, which is above 1. Their product is the
 * ratio of the whole. For a fixed number of machines, the time is polynomial in n, 1 / epsilon and
 * the length of the sizes. Andelman, Azar and Sorani, section 5; Epstein and van Stee, section 4.
 */

import { lowest } from "../../../exact/extremes.js";
import { bitLength, ceilDivide } from "../../../exact/integers.js";
import { Rational } from "../../../exact/rational.js";
import { type Assignment, type Workload, worksOf } from "../../../model/workload.js";
import { certifiedBound } from "../../model/bounds.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../../model/mechanism.js";
import { type Bids, rankOrder } from "../../model/ranking.js";
import { allToLowestBidder, everyCoverIsZero } from "../../parts/bundles.js";
import { earliestFinish, leastLoaded } from "../../parts/greedy.js";
import { DEFAULT_EPSILON, type Effort, withinReach } from "../../parts/reach.js";
import { baseWithin, beats, type Goal, improved, makeMonotone, valueFor } from "./black-box.js";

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

/*
 * The two FPTASs for known speeds: that of Horowitz and Sahni for makespan, and that of Epstein and
 * van Stee (section 4.1) for cover. Both round loads to whole units and run a dynamic programme.
 * Neither is monotone.
 *
 * Within a factor c of the best, for any c > 1. Starting from a greedy schedule, each pass aims at
 * a load c times better than the best so far. A miss proves the ratio. A hit gains at least a
 * factor 1 + (c - 1) / 2c, so with c = 1 + epsilon there are O(log(m) / epsilon) passes, each over
 * at most O(n (n / epsilon)^m) states.
 */

/** For each job and machine, in the greedy start. */
const GREEDY_STEPS = 0.1;

export const horowitzSahni: Mechanism = baseline(
  "horowitz-sahni",
  "makespan",
  CITATIONS.horowitzSahni,
);

export const coverDp: Mechanism = baseline("cover-dp", "cover", CITATIONS.epsteinVanStee);

function classicFptas(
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

/*
 * The dynamic programme behind both FPTASs. Loads are counted in whole units, `capacity` of which
 * make up a target load. A state is a number of jobs placed and the units that each machine still
 * lacks, so there are at most n (capacity + 1)^m of them. They are visited on demand, trying
 * machines in input order, and none is expanded twice.
 */

const STEPS_PER_STATE = 8;

/** Bounds the memory. A state is charged for one number a machine, and ten for its place in a set. */
const MOST_STORED_NUMBERS = 20_000_000;

/** All entries are whole numbers, and every sum that is formed of them stays below 2^53. */
interface RoundedRound {
  readonly goal: Goal;
  readonly capacity: number;
  /** For each machine, the units of each job. */
  readonly units: readonly Float64Array[];
  /** Roughly the speeds. The volume test is valid with any weights, and sharpest with these. */
  readonly weights: readonly number[];
  /** From each job on, the weighted units that the jobs need at least, or can supply at most. */
  readonly volumes: Float64Array;
}

interface Target {
  readonly goal: Goal;
  readonly load: Rational;
  /** Rounding misstates a machine's load by less than the target over this. */
  readonly precision: bigint;
}

/**
 * Finds a schedule whenever one keeps every load at most the target (for cover: at least).
 * Rounding favours the search, so what it finds may miss the target by up to load / precision.
 */
export function meetTarget(
  sizes: readonly bigint[],
  bids: Bids,
  target: Target,
  effort: Effort,
): Int32Array | undefined {
  const rounded = roundLoads(sizes, bids, target, effort);
  // For cover, the jobs that are not needed stay with the fastest machine.
  const assignment = new Int32Array(sizes.length).fill(rankOrder(bids)[0]);
  return search(rounded, assignment, effort) ? assignment : undefined;
}

function roundLoads(
  sizes: readonly bigint[],
  bids: Bids,
  { goal, load, precision }: Target,
  effort: Effort,
): RoundedRound {
  const capacity = BigInt(sizes.length) * precision;
  const topWeight = (1n << 52n) / (BigInt(sizes.length + bids.length) * capacity);
  effort.require(topWeight > 0n);
  effort.spend(sizes.length * bids.length * (5 + bitLength(load.numerator) / 100));
  const full = Number(capacity);
  const units = bids.map((bid) => {
    const above = bid.numerator * load.denominator * capacity;
    const below = bid.denominator * load.numerator;
    return Float64Array.from(sizes, (size) =>
      goal === "makespan"
        ? Number((size * above) / below)
        : Math.min(full, Number(ceilDivide(size * above, below))),
    );
  });
  const fastest = lowest(bids);
  const weights = bids.map((bid) =>
    Number(
      ceilDivide(
        topWeight * fastest.numerator * bid.denominator,
        fastest.denominator * bid.numerator,
      ),
    ),
  );
  const volumes = new Float64Array(sizes.length + 1);
  for (let job = sizes.length - 1; job >= 0; job--) {
    let volume = goal === "makespan" ? Number.POSITIVE_INFINITY : 0;
    for (const [machine, weight] of weights.entries()) {
      if (units[machine][job] > full) continue;
      volume = (goal === "makespan" ? Math.min : Math.max)(volume, weight * units[machine][job]);
    }
    volumes[job] = volumes[job + 1] + volume;
  }
  return { goal, capacity: full, units, weights, volumes };
}

/** Depth first, without recursion, since the depth is the number of jobs. */
function search(rounded: RoundedRound, assignment: Int32Array, effort: Effort): boolean {
  const { goal, capacity, units } = rounded;
  const unitsLeft = units.map(() => capacity);
  const expanded = new Set<string>();
  const path: { machine: number; taken: number }[] = [];
  const accepts = (machine: number, job: number): boolean =>
    goal === "makespan" ? units[machine][job] <= unitsLeft[machine] : unitsLeft[machine] > 0;

  for (;;) {
    if (goal === "makespan" ? path.length === assignment.length : !unitsLeft.some(Boolean)) break;
    effort.spend(STEPS_PER_STATE + 2 * unitsLeft.length);
    const known = expanded.size;
    effort.require(known * (10 + unitsLeft.length) < MOST_STORED_NUMBERS);
    const open =
      hasVolume(rounded, unitsLeft, path.length) &&
      expanded.add(`${path.length}:${unitsLeft}`).size > known;
    let machine = open ? 0 : unitsLeft.length;
    while (machine === unitsLeft.length || !accepts(machine, path.length)) {
      if (machine === unitsLeft.length) {
        const undone = path.pop();
        if (undone === undefined) return false;
        unitsLeft[undone.machine] += undone.taken;
        machine = undone.machine;
      }
      machine++;
    }
    const taken = Math.min(units[machine][path.length], unitsLeft[machine]);
    unitsLeft[machine] -= taken;
    path.push({ machine, taken });
  }
  for (const [job, { machine }] of path.entries()) assignment[job] = machine;
  return true;
}

/** False if the jobs from `job` on surely exceed the units left (for cover: fall short). */
function hasVolume(
  { goal, units, weights, volumes }: RoundedRound,
  unitsLeft: readonly number[],
  job: number,
): boolean {
  let volume = 0;
  for (let machine = 0; machine < unitsLeft.length; machine++) {
    const smallest = units[machine][units[machine].length - 1];
    // A room below the smallest job is wasted, or for cover costs that whole job.
    const tooSmall = unitsLeft[machine] > 0 && unitsLeft[machine] < smallest;
    volume +=
      weights[machine] * (!tooSmall ? unitsLeft[machine] : goal === "makespan" ? 0 : smallest);
  }
  return goal === "makespan" ? volumes[job] <= volume : volumes[job] >= volume;
}
