import { Rational } from "../../../../exact/rational.js";
import { rootSignificant } from "../../../../exact/significant.js";
import type { Workload } from "../../../../model/workload.js";
import { NORM_DIGITS, type Objective } from "../objective.js";
import type { Bids } from "../ranking.js";
import { coverBound } from "./cover.js";
import { makespanBound } from "./makespan.js";
import { normPowerBound } from "./norm.js";

/** A value that no schedule beats: a lower bound, or for cover an upper one. */
export function certifiedBound(
  objective: Objective,
  workload: Workload,
  unit: Rational,
  bids: Bids,
): Rational {
  const rising = [...bids].sort((a, b) => a.compare(b));
  switch (objective.kind) {
    case "makespan":
      return makespanBound(workload, rising).mul(unit);
    case "cover":
      return coverBound(workload, rising).mul(unit);
    case "norm": {
      const { power } = objective;
      const score = normPowerBound(workload, rising, power).mul(unit.pow(power));
      return rootSignificant(score, power, NORM_DIGITS, "down");
    }
    case "custom": {
      // Some load reaches the makespan bound, the loads total at least W x the lowest bid, and by
      // convexity the rest cost least when they are equal.
      const peak = makespanBound(workload, rising).mul(unit);
      const others = BigInt(bids.length - 1);
      if (others === 0n) return objective.cost(peak);
      const rest = rising[0].mul(workload.total).mul(unit).sub(peak).max(Rational.ZERO);
      return objective.cost(peak).add(objective.cost(rest.div(others)).mul(others));
    }
  }
}
