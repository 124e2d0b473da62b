import { compareIntegers } from "../../../../../exact/integers.js";
import { indices } from "../../../../../exact/search.js";
import type { Bundles } from "../../../parts/bundles.js";
import { bestBundles } from "../../../parts/range/best-bundles.js";
import type { Goal } from "./goal.js";
import type { Profile, Profiles } from "./profiles.js";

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
