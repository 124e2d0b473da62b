import { Auction } from "../src/bids/engine/auction.js";
import { parseRound } from "../src/bids/engine/round.js";
import { Rational } from "../src/index.js";

type Harm = (load: number, added: number) => number;

/** What greedy minimises, from a machine's load and what the job adds. The best rule counts. */
const HARMS: Record<string, readonly Harm[]> = {
  makespan: [(load, added) => load + added],
  cover: [(load, added) => load + added / 2, (load) => load],
  l2: [(load, added) => added * (2 * load + added)],
};

export const OBJECTIVES: readonly string[] = Object.keys(HARMS);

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
    const [value, ...rivals] = [
      loads,
      ...HARMS[objective].map((harmOf) => greedyLoads(harmOf, falling, speeds)),
    ].map((found) => scoreOf(objective, found));
    return objective === "cover" ? Math.max(...rivals) / value : value / Math.min(...rivals);
  };
}

function scoreOf(objective: string, loads: Iterable<number>): number {
  if (objective === "l2") return Math.hypot(...loads);
  return objective === "cover" ? Math.min(...loads) : Math.max(...loads);
}

/** Each job goes where it does least harm. The faster machine wins a tie. */
function greedyLoads(harmOf: Harm, falling: Float64Array, speeds: readonly string[]): Float64Array {
  const bids = Float64Array.from(speeds, (speed) => 1 / Number(speed)).sort();
  const loads = new Float64Array(bids.length);
  for (const size of falling) {
    let best = 0;
    let least = Number.POSITIVE_INFINITY;
    for (let machine = 0; machine < bids.length; machine++) {
      const harm = harmOf(loads[machine], size * bids[machine]);
      if (harm < least) {
        best = machine;
        least = harm;
      }
    }
    loads[best] += size * bids[best];
  }
  return loads;
}

/** What a user would write without truebid: LPT in floats, scanning the machines for each job. */
export function floatLpt(sizes: readonly string[], speeds: readonly string[]): number {
  const rising = new Float64Array(sizes.length);
  for (let job = 0; job < sizes.length; job++) rising[job] = Number(sizes[job]);
  rising.sort();
  const bids = Float64Array.from(speeds, (speed) => 1 / Number(speed));
  const works = new Float64Array(bids.length);
  let makespan = 0;
  for (let job = rising.length - 1; job >= 0; job--) {
    const size = rising[job];
    let best = 0;
    let earliest = Number.POSITIVE_INFINITY;
    for (let machine = 0; machine < bids.length; machine++) {
      const finish = (works[machine] + size) * bids[machine];
      if (finish < earliest) {
        earliest = finish;
        best = machine;
      }
    }
    works[best] += size;
    makespan = Math.max(makespan, earliest);
  }
  return makespan;
}
