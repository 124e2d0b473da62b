import type { Rational } from "../../../../../exact/rational.js";
import type { Assignment } from "../../../../../model/workload.js";
import type { Rule, Step } from "../../../model/mechanism.js";
import { type Bids, rankOrder, rivalBids } from "../../../model/ranking.js";
import { type Bundles, handOut } from "../../../parts/bundles.js";
import type { Profile, Profiles } from "./profiles.js";

/** A stretch of a machine's bids, over which neither the profile nor its rank changes. */
interface BidInterval {
  readonly exponent: number;
  readonly rank: number;
  /** Lazy, because a far point of a fine grid is a long number. */
  upTo(): Rational | undefined;
}

/** Rounds the bids up to a profile, and hands out the bundles chosen for it in order of bid. */
export function profileRule(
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
 * From a bid of 0 up. A stretch ends at a rival's bid or at a grid point, but points more than the
 * cap away from the lowest rival change no profile. The rivals must be rising.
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
