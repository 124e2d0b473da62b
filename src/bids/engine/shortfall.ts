/**
 * Says when a result is far from the best. The distance to the bound cannot show that alone, since
 * the bound may be weak, so nothing is said unless a better schedule has been found.
 */

import { Rational } from "../../exact/rational.js";
import { firstIndex } from "../../exact/search.js";
import type { Workload } from "../../model/workload.js";
import { displayNumber } from "../../text/display.js";
import { lptStar } from "../mechanisms/papers/lpt-star.js";
import { roundRobin } from "../mechanisms/papers/round-robin.js";
import { snc } from "../mechanisms/papers/snc.js";
import type { Mechanism } from "../model/mechanism.js";
import { type Objective, objectiveValue } from "../model/objective.js";
import { type Bids, rankOrder } from "../model/ranking.js";
import { Auction } from "./auction.js";
import { participationAt } from "./participation.js";
import type { Schedule } from "./result.js";

/** A result is far off from this factor to its bound, if a schedule beats it by the next factor. */
const FAR = Rational.from("1.25");
const CLEARLY = Rational.from("1.2");

/** Truthful mechanisms that need next to no preparation, and so can be tried on the way. */
const QUICK: readonly Mechanism[] = [lptStar, roundRobin, snc];
const MOST_JOBS_TRIED = 200_000;

export const SHORTFALL = "This schedule is far from the best";

const REMEDIES =
  "The default mechanism, auto, is usually close, and closer once the largest jobs are split. " +
  "`truebid compare` tries every mechanism; choose one before the next round's bids are known, " +
  "or lying may pay.";

interface Rival {
  readonly name: string;
  readonly value: Rational;
}

export function isFarFromBound(schedule: Schedule): boolean {
  return schedule.objective !== "custom" && beats(schedule, schedule.bound, FAR);
}

/** One paragraph, or none. */
export function describeShortfall(auction: Auction, schedule: Schedule): string[] {
  if (!isFarFromBound(schedule)) return [];
  const better = (first: Rival, second: Rival): number =>
    first.value.compare(second.value) * (schedule.objective === "cover" ? -1 : 1);
  const isClear = ({ value }: Rival): boolean => beats(schedule, value, CLEARLY);
  const [truthful] = quickRivals(auction).filter(isClear).sort(better);
  const [greedy] = greedyRivals(auction).sort(better);
  const greedyIsBest = isClear(greedy) && !(truthful && better(truthful, greedy) <= 0);
  if (!truthful && !greedyIsBest) return [];

  const reaches = ({ value }: Rival): string => `reaches ${displayNumber(value)}`;
  const findings = [
    truthful && `${truthful.name}, which is truthful, ${reaches(truthful)}`,
    greedyIsBest && `${greedy.name}, which owners could game, ${reaches(greedy)}`,
  ];
  return [
    `${SHORTFALL}: ${distanceOf(schedule)}. On the same bids, ` +
      `${findings.filter(Boolean).join(", and ")}. ${REMEDIES}`,
  ];
}

/** Whether `other` is better than the schedule's value by at least this factor. */
function beats({ objective, value }: Schedule, other: Rational, factor: Rational): boolean {
  const [high, low] = objective === "cover" ? [other, value] : [value, other];
  return high.gt(low) && high.ge(low.mul(factor));
}

function distanceOf({ objective, value, bound }: Schedule): string {
  const name = /^l\d/.test(objective) ? `${objective} norm` : objective;
  const ratio = displayNumber(value.div(bound), "nearest", 3);
  return `its ${name} of ${displayNumber(value)} is ${ratio} times the bound`;
}

function greedyRivals({ round, objective }: Auction): Rival[] {
  const { workload, unit } = round.jobs;
  const bids = participationAt(round, round.bids).participants.map(
    (machine) => round.bids[machine],
  );
  return greedySchedules(workload, bids, objective).map((works) => {
    const loads = works.map((work, at) => unit.mul(work).mul(bids[at]));
    return { name: "a greedy schedule", value: objectiveValue(objective, loads) };
  });
}

function quickRivals({ round, objective, mechanism: used }: Auction): Rival[] {
  if (round.jobs.ids.length > MOST_JOBS_TRIED) return [];
  const serves = (mechanism: Mechanism): boolean =>
    mechanism !== used && mechanism.objectives.some((kind) => kind === objective.kind);
  return QUICK.filter(serves).map((mechanism) => {
    const outcome = new Auction({ ...round, objective, mechanism, options: {} }).run();
    const loads = outcome.participants.map((machine) =>
      outcome.work(machine).mul(round.bids[machine]),
    );
    return { name: mechanism.name, value: objectiveValue(objective, loads) };
  });
}

/** Small jobs are placed in runs, of about this many to a machine. */
const RUNS_PER_MACHINE = 12;
const FEWEST_RUNS = 2000;

/** What a greedy rule minimises, from a machine's load and what the job would add to it. */
type Harm = (load: number, added: number) => number;

/** The machines' works under each greedy rule. A good one shows that the bound is not just weak. */
function greedySchedules(workload: Workload, bids: Bids, objective: Objective): bigint[][] {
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
