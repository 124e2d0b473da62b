/**
 * Monotone-Black-Box: makes any c-approximation monotone. The algorithm never sees the bids. It is
 * run on every profile of powers of a base, and its schedules form a range. The bids, rounded up to
 * powers, then select the best of that range, and such a selection is monotone.
 *
 * The ratio is c x base: the range holds a c-approximation for the rounded bids, and rounding moves
 * every load, of that schedule and of the best, up by a factor between 1 and the base.
 *
 * Capping the exponents changes no selection. With W the total work, a capped machine with a job
 * has a load above W. For cover it is then not the least loaded, since the fastest has at most W.
 * For makespan it loses to giving the fastest everything, which is always in the range.
 *
 * O(cap^(m - 1)) runs of the algorithm, where base^cap is about W over the smallest size.
 * Andelman, Azar and Sorani, section 5; for cover, Epstein and van Stee, section 4.2.
 */

import { errorAt, quote } from "../../../errors.js";
import { bitLength, compareIntegers, powerOfTen } from "../../../exact/integers.js";
import { Rational } from "../../../exact/rational.js";
import { indices } from "../../../exact/search.js";
import { roundSignificant } from "../../../exact/significant.js";
import { LIMITS } from "../../../limits.js";
import type { Assignment } from "../../../model/workload.js";
import type { PublicData, Rule, Step } from "../../model/mechanism.js";
import { objectiveScore } from "../../model/objective.js";
import { type Bids, rankOrder, rivalBids } from "../../model/ranking.js";
import { type Bundles, handOut, sortedBundles } from "../../parts/bundles.js";
import { PowerGrid } from "../../parts/power-grid.js";
import type { Effort } from "../../parts/reach.js";
import { roundRobinParts } from "./round-robin.js";

/** Here a bid of 1e100 already rounds to a fraction with a hundred thousand digits above the line. */
const FINEST_STEP = Rational.of(1n, 200n);

const HIGHEST_BID = Rational.of(powerOfTen(LIMITS.exponent));

interface BlackBox {
  readonly goal: Goal;
  readonly ratio: Rational;
  /** The bids are rising, from 1. */
  schedule(bids: Bids): Assignment;
}

/** The base 1 + k or 1 + 1/k that is nearest below 1 + step. Its powers are short fractions. */
export function baseWithin(step: Rational): Rational {
  return (step.ge(1n) ? Rational.of(step.floor()) : Rational.of(1n, step.inverse().ceil())).add(1n);
}

export function makeMonotone(
  data: PublicData,
  box: BlackBox,
  base: Rational,
  effort: Effort,
): Rule {
  effort.require(base.sub(1n).ge(FINEST_STEP));
  const profiles = new Profiles(data, base);
  effort.spend(profiles.count * stepsPerProfile(data, profiles));
  const range = rangeOf(data, box, profiles);
  effort.spend(stepsForPayments(data, profiles, range.length));
  return {
    ...profileRule(profiles, selectionFrom(range, box.goal, profiles)),
    parameters: {
      base: String(base),
      boxRatio: String(box.ratio),
      profiles: profiles.count,
      schedules: range.length,
    },
    guarantee: () => box.ratio.mul(base),
  };
}

/** For each machine, its share of a greedy pass and some arithmetic on reduced fractions. */
function stepsPerProfile({ workload, machineCount }: PublicData, profiles: Profiles): number {
  const length = (profiles.bits + bitLength(workload.total)) / 100;
  const greedy = workload.sizes.length * (3 + length / 10);
  const fractions = 100 * (1 + length / 2 + length ** 2 / 300);
  return machineCount * (greedy + fractions);
}

/**
 * A work curve selects up to twice the cap times, reading the whole range each time. It also steps
 * at grid points, which are charged for at the length that the most extreme bid would give them.
 */
function stepsForPayments(
  { machineCount }: PublicData,
  profiles: Profiles,
  schedules: number,
): number {
  const { grid, cap } = profiles;
  const longestPoint = grid.ceilExponent(HIGHEST_BID) * bitLength(grid.base.numerator);
  const selecting = (cap * schedules * machineCount) / 3;
  return machineCount * (selecting + Math.min(cap, schedules) * longestPoint);
}

function rangeOf(data: PublicData, box: BlackBox, profiles: Profiles): Bundles[] {
  const { sizes } = data.workload;
  const bundled = (parts: Assignment): Bundles => sortedBundles(sizes, parts, data.machineCount);
  const plain = bundled(
    box.goal === "makespan" ? new Int32Array(sizes.length) : roundRobinParts(data),
  );
  const range = new Map([[String(plain.weights), plain]]);
  for (const profile of profiles.all()) {
    const bids = profiles.bids(profile);
    const bundles = bundled(box.schedule(bids));
    checkRatio(box, bundles, plain, bids);
    if (!range.has(String(bundles.weights))) range.set(String(bundles.weights), bundles);
  }
  return [...range.values()];
}

/** A ratio cannot be verified, but one that a plain schedule refutes must not reach a result. */
function checkRatio({ goal, ratio }: BlackBox, found: Bundles, plain: Bundles, bids: Bids): void {
  const promised = improved(goal, valueFor(goal, found.weights, bids), ratio);
  if (!beats(goal, valueFor(goal, plain.weights, bids), promised)) return;
  const shown = bids.map((bid) => roundSignificant(bid, 4, "nearest")).join(", ");
  const rival = goal === "makespan" ? "giving every job to the fastest machine" : "round-robin";
  const problem =
    `the algorithm is not within its ratio of ${quote(ratio)}: on bids of about ${shown}, ` +
    `${rival} beats it by more than that. Correct the algorithm, or state a higher ratio.`;
  throw errorAt("invalid-rule", ["mechanism"], problem);
}

/** The two objectives that are set by one machine's load, and that mirror each other. */
export type Goal = "makespan" | "cover";

export function valueFor(goal: Goal, works: readonly bigint[], bids: Bids): Rational {
  const loads = works.map((work, machine) => bids[machine].mul(work));
  return objectiveScore({ kind: goal }, loads);
}

/** Strictly. */
export function beats(goal: Goal, value: Rational, other: Rational): boolean {
  return goal === "makespan" ? value.lt(other) : value.gt(other);
}

/** The value that is `ratio` times better. */
export function improved(goal: Goal, value: Rational, ratio: Rational): Rational {
  return goal === "makespan" ? value.div(ratio) : value.mul(ratio);
}

/** One exponent for each machine: rising, from 0, and at most the cap. */
type Profile = readonly number[];

/** The finitely many sets of bids that Monotone-Black-Box tells apart. */
export class Profiles {
  readonly grid: PowerGrid;
  /** At this exponent, the smallest job takes longer than all the jobs would at exponent 0. */
  readonly cap: number;
  private readonly machineCount: number;

  constructor({ workload: { sizes, total }, machineCount }: PublicData, base: Rational) {
    this.grid = new PowerGrid(base);
    this.cap = this.grid.exponentAbove(Rational.of(total, sizes[sizes.length - 1]));
    this.machineCount = machineCount;
  }

  /** The binomial coefficient (cap + m - 1, m - 1). Roughly, or Infinity, if it is huge. */
  get count(): number {
    let count = 1;
    for (let free = 1; free < this.machineCount; free++) count = (count * (this.cap + free)) / free;
    return count;
  }

  /** The length of the longest bid. */
  get bits(): number {
    return bitLength(this.grid.point(this.cap).numerator);
  }

  /** In lexicographic order. */
  *all(): Generator<Profile> {
    const profile = new Array<number>(this.machineCount).fill(0);
    for (;;) {
      yield [...profile];
      const last = profile.findLastIndex((exponent) => exponent < this.cap);
      if (last === 0) return;
      profile.fill(profile[last] + 1, last);
    }
  }

  /** The profile of bids that round up to these rising exponents. */
  of(exponents: readonly number[]): Profile {
    return exponents.map((exponent) => Math.min(exponent - exponents[0], this.cap));
  }

  bids(profile: Profile): Rational[] {
    return profile.map((exponent) => this.grid.point(exponent));
  }
}

/** An interval of a machine's bids, over which neither the profile nor its rank changes. */
interface BidInterval {
  readonly exponent: number;
  readonly rank: number;
  /** Lazy, because a far point of a fine grid is a long number. */
  upTo(): Rational | undefined;
}

/** Rounds the bids up to a profile, and hands out the bundles chosen for it in order of bid. */
function profileRule(
  profiles: Profiles,
  choose: (profile: Profile) => Bundles,
): Omit<Rule, "guarantee"> {
  const allocate = (bids: Bids): Assignment => {
    const order = rankOrder(bids);
    const exponents = order.map((machine) => profiles.grid.ceilExponent(bids[machine]));
    return handOut(choose(profiles.of(exponents)).bundleOf, order);
  };

  const curve = (bids: Bids, machine: number, ceiling: Rational | undefined): Step[] => {
    const rivals = rivalBids(bids, machine).sort((a, b) => a.compare(b));
    const exponents = rivals.map((bid) => profiles.grid.ceilExponent(bid));
    const own = profiles.grid.ceilExponent(bids[machine]);
    const last = ceiling ? profiles.grid.ceilExponent(ceiling) : Number.POSITIVE_INFINITY;
    const intervals = intervalsAmong(profiles, rivals, exponents, ceiling).filter(
      ({ exponent }, index, all) =>
        exponent >= own && (index === 0 || all[index - 1].exponent <= last),
    );
    const works = intervals.map(
      ({ exponent, rank }) =>
        choose(profiles.of(exponents.toSpliced(rank, 0, exponent))).weights[rank],
    );
    return intervals.flatMap((interval, index) => {
      const upTo = works[index] !== works[index + 1] && interval.upTo();
      return upTo ? [{ upTo, work: works[index] }] : [];
    });
  };

  return { allocate, workCurves: (bids, ceiling) => (machine) => curve(bids, machine, ceiling) };
}

/**
 * From a bid of 0 up. An interval ends at a rival's bid or at a grid point, but points more than
 * the cap away from the lowest rival change no profile. The rivals must be rising.
 */
function intervalsAmong(
  { grid, cap }: Profiles,
  rivals: Bids,
  exponents: readonly number[],
  ceiling: Rational | undefined,
): BidInterval[] {
  const intervals = rivals.map(
    (bid, rank): BidInterval => ({ exponent: exponents[rank], rank, upTo: () => bid }),
  );
  for (let exponent = exponents[0] - cap; exponent < exponents[0] + cap; exponent++) {
    const rank = exponents.filter((rival) => rival <= exponent).length;
    intervals.push({ exponent, rank, upTo: () => grid.point(exponent) });
  }
  intervals.sort((a, b) => a.exponent - b.exponent || a.rank - b.rank);
  intervals.push({ exponent: Number.POSITIVE_INFINITY, rank: rivals.length, upTo: () => ceiling });
  return intervals;
}

/** Far above the error of the logarithms, which stay below 1,500 and so cannot overflow. */
const FILTER_MARGIN = 1e-9;

/**
 * The best schedule for a profile. A tie goes to the lexicographically largest weights. A work
 * curve selects hundreds of times, so estimates first drop the schedules that surely lose.
 */
export function selectionFrom(
  schedules: readonly Bundles[],
  goal: Goal,
  profiles: Profiles,
): (profile: Profile) => Bundles {
  const range = schedules.toSorted(heavierFirst);
  const sign = goal === "makespan" ? 1 : -1;
  const logBase = Math.log(profiles.grid.base.toNumber());
  const logWeights = range.map(({ weights }) => weights.map((weight) => Math.log(Number(weight))));

  return (profile: Profile): Bundles => {
    /** The logarithm of a load, signed so that higher is worse. */
    const badness = (at: number, rank: number): number =>
      sign * (logWeights[at][rank] + profile[rank] * logBase);
    const estimates = new Float64Array(range.length).fill(Number.NEGATIVE_INFINITY);
    let best = Number.POSITIVE_INFINITY;
    for (let at = 0; at < range.length; at++) {
      for (let rank = 0; rank < profile.length; rank++) {
        estimates[at] = Math.max(estimates[at], badness(at, rank));
      }
      best = Math.min(best, estimates[at]);
    }
    const isClose = (estimate: number): boolean => estimate <= best + FILTER_MARGIN;

    // The first close schedule wins all ties, so another must do better at one of its bottlenecks.
    const first = estimates.findIndex(isClose);
    const bottlenecks = indices(profile.length).filter(
      (rank) => badness(first, rank) >= best - FILTER_MARGIN,
    );
    const relieves = ({ weights }: Bundles): boolean =>
      bottlenecks.some(
        (rank) => sign * compareIntegers(weights[rank], range[first].weights[rank]) < 0,
      );
    const candidates = range.filter(
      (bundles, at) => at === first || (isClose(estimates[at]) && relieves(bundles)),
    );
    if (candidates.length === 1) return candidates[0];
    return candidates[bestBundles(candidates, profiles.bids(profile), goal)];
  };
}

function heavierFirst(a: Bundles, b: Bundles): number {
  const rank = a.weights.findIndex((weight, at) => weight !== b.weights[at]);
  return rank < 0 ? 0 : compareIntegers(b.weights[rank], a.weights[rank]);
}

/**
 * The position of the best candidate when each list of falling weights is handed out by rank; the
 * earliest wins a tie. If the list and its order ignore the bids, this choice is monotone.
 *
 * For a short list. A range too large to list is a `RangeGraph`.
 */
export function bestBundles(
  candidates: readonly Pick<Bundles, "weights">[],
  bids: Bids,
  goal: Goal,
): number {
  const rising = rankOrder(bids).map((machine) => bids[machine]);
  const values = candidates.map(({ weights }) => valueFor(goal, weights, rising));
  return values.reduce((best, value, at) => (beats(goal, value, values[best]) ? at : best), 0);
}
