/** A good schedule, found quickly, to show that a poor result is not just a weak bound. */

import { Rational } from "../../../exact/rational.js";
import { firstIndex } from "../../../exact/search.js";
import type { Workload } from "../../../model/workload.js";
import type { Objective } from "../model/objective.js";
import { type Bids, rankOrder } from "../model/ranking.js";

/** Small jobs are placed in runs, of about this many to a machine. */
const RUNS_PER_MACHINE = 12;
const FEWEST_RUNS = 2000;

/** What a greedy rule minimises, from a machine's load and what the job would add to it. */
type Harm = (load: number, added: number) => number;

/** The machines' works under each greedy rule for the objective. */
export function greedySchedules(workload: Workload, bids: Bids, objective: Objective): bigint[][] {
  return harmsFor(objective).map((harmOf) => greedyWorks(workload, bids, harmOf));
}

/** Each job, largest first, goes where it does least harm. Floats steer, and the works are exact. */
function greedyWorks(workload: Workload, bids: Bids, harmOf: Harm): bigint[] {
  const ranked = rankOrder(bids);
  const rates = Float64Array.from(ranked, (machine) =>
    bids[machine].div(bids[ranked[0]]).toNumber(),
  );
  const loads = new Float64Array(bids.length);
  const works = bids.map(() => 0n);
  for (const run of runsOf(workload, Math.max(FEWEST_RUNS, RUNS_PER_MACHINE * bids.length))) {
    const share = Rational.of(run, workload.total).toNumber();
    let best = 0;
    let least = Number.POSITIVE_INFINITY;
    for (let rank = 0; rank < loads.length; rank++) {
      const harm = harmOf(loads[rank], share * rates[rank]);
      if (harm < least) {
        best = rank;
        least = harm;
      }
      // No slower machine can beat an idle one.
      if (loads[rank] === 0) break;
    }
    loads[best] += share * rates[best];
    works[ranked[best]] += run;
  }
  return works;
}

function harmsFor(objective: Objective): Harm[] {
  // Half of the job keeps a large one off a slow machine, but may leave a machine idle.
  if (objective.kind === "cover")
    return [(load, added): number => load + added / 2, (load): number => load];
  if (objective.kind !== "norm") return [(load, added): number => load + added];
  const { power } = objective;
  // Repeated products, since engines may round powers differently.
  const growth: Harm = (load, added) => {
    let before = 1;
    let after = 1;
    for (let factor = 0; factor < power; factor++) {
      before *= load;
      after *= load + added;
    }
    return after - before;
  };
  return [growth];
}

/** The first `count` jobs one by one, and the others in up to about `count` runs of like weight. */
function* runsOf({ sizes, prefix, total }: Workload, count: number): Iterable<bigint> {
  yield* sizes.slice(0, count);
  if (sizes.length <= count) return;
  const weight = (total - prefix[count]) / BigInt(count);
  for (let from = count; from < sizes.length; ) {
    const goal = prefix[from] + weight;
    const to = firstIndex(from + 1, sizes.length, (job) => prefix[job] >= goal);
    yield prefix[to] - prefix[from];
    from = to;
  }
}
