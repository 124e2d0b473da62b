import { Rational } from "../src/index.js";
import { Auction } from "../src/kinds/related/engine/auction.js";
import { parseRound } from "../src/kinds/related/engine/round.js";

export const OBJECTIVES: readonly string[] = ["makespan", "cover", "l2"];

/** Prepares `auto` once. On any speeds, the result is above 1 where it does worse than greedy. */
export function autoOverGreedy(
  objective: string,
  sizes: readonly string[],
  machines: number,
): (speeds: readonly string[]) => number {
  const auction = new Auction(
    parseRound({ jobs: sizes, machines: new Array(machines).fill(1), objective }),
  );
  const falling = Float64Array.from(sizes, Number).sort().reverse();
  return (speeds) => {
    const outcome = auction.run(speeds.map((speed) => Rational.from(speed).inverse()));
    const loads = speeds.map((speed, machine) => outcome.work(machine).toNumber() / Number(speed));
    const ratio =
      scoreOf(objective, loads) / scoreOf(objective, greedyLoads(objective, falling, speeds));
    return objective === "cover" ? 1 / ratio : ratio;
  };
}

function scoreOf(objective: string, loads: Iterable<number>): number {
  if (objective === "l2") return Math.hypot(...loads);
  return objective === "cover" ? Math.min(...loads) : Math.max(...loads);
}

/**
 * Each job goes where it ends soonest (makespan), where the load is least (cover), or where it adds
 * least to the sum of squares (l2). The faster machine wins a tie.
 */
function greedyLoads(
  objective: string,
  falling: Float64Array,
  speeds: readonly string[],
): Float64Array {
  const bids = Float64Array.from(speeds, (speed) => 1 / Number(speed)).sort();
  const loads = new Float64Array(bids.length);
  for (const size of falling) {
    let best = 0;
    let least = Number.POSITIVE_INFINITY;
    for (let machine = 0; machine < bids.length; machine++) {
      const load = loads[machine];
      const added = size * bids[machine];
      const harm =
        objective === "cover"
          ? load
          : objective === "makespan"
            ? load + added
            : added * (2 * load + added);
      if (harm < least) {
        best = machine;
        least = harm;
      }
    }
    loads[best] += size * bids[best];
  }
  return loads;
}
