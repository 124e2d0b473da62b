import type { Rational } from "../../exact/rational.js";
import { fractionalOptimum, supportLimitedOptimum } from "./flow/fractional-optimum.js";
import type { PublicData, Rule } from "./mechanism.js";
import { isWithin, RATIO_REACH, SPREAD_REACH } from "./reach.js";
import type { Reports } from "./reports.js";
import { fastestBound, fastestTimes, firstOtherRatio } from "./times.js";

/** A makespan that no schedule of the kind beats, in real units. */
export function makespanBound(data: PublicData, reports: Reports, kind: Rule["kind"]): Rational {
  const { times } = data;
  if (kind === "fractional") return fractionalOptimum(times, reports).makespan.mul(times.unit);
  const flowsAreQuick = isWithin(firstOtherRatio(times) < 0 ? RATIO_REACH : SPREAD_REACH, data);
  const bound = flowsAreQuick
    ? supportLimitedOptimum(times, reports).makespan
    : fastestBound(fastestTimes(times, reports), data.machineCount);
  // An integral makespan is a whole number of units.
  return times.unit.mul(bound.ceil());
}
