import type { Rational } from "../../../../../exact/rational.js";
import type { Step } from "../../../model/mechanism.js";
import { type Bids, withBid } from "../../../model/ranking.js";
import { type Found, LevelSearch } from "./search.js";
import type { Walker } from "./walk.js";

/**
 * A machine keeps its work until its load reaches the best makespan that its rivals could manage
 * if it held less. The schedule that manages it takes over there.
 */
export function makespanCurve(
  search: LevelSearch,
  optimum: Found,
  machine: number,
  ceiling: Rational | undefined,
): Step[] {
  const steps: Step[] = [];
  for (let found: Found | undefined = optimum; found && found.works[machine] > 0n; ) {
    const work: bigint = found.works[machine];
    const end = ceiling?.mul(work);
    found = end?.le(found.value)
      ? undefined
      : search.optimumFrom(found.value, end, { machine, work: work - 1n });
    steps.push({ upTo: found?.value.div(work) ?? (ceiling as Rational), work });
  }
  return steps;
}

/**
 * The mirror image, traced from the ceiling down: a machine keeps its work until its load falls to
 * the best cover that its rivals could manage if it held more.
 */
export function coverCurve(walker: Walker, bids: Bids, machine: number, ceiling: Rational): Step[] {
  const search = new LevelSearch(walker, withBid(bids, machine, ceiling));
  const steps: Step[] = [];
  let upTo = ceiling;
  for (let found: Found | undefined = search.optimum(); found; ) {
    const work: bigint = found.works[machine];
    steps.push({ upTo, work });
    const end = bids[machine].mul(work);
    found = end.ge(found.value)
      ? undefined
      : search.optimumFrom(found.value, end, { machine, work: work + 1n });
    if (found) upTo = found.value.div(work);
  }
  return steps.reverse();
}
