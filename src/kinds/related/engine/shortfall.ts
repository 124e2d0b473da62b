/**
 * Says when a result is far from the best. The distance to the bound cannot show that alone, since
 * the bound may be weak, so nothing is said unless a better schedule has been found.
 */

import { Rational } from "../../../exact/rational.js";
import { displayNumber } from "../../../text/display.js";
import { lptStar } from "../mechanisms/papers/lpt-star.js";
import { roundRobin } from "../mechanisms/papers/round-robin.js";
import { snc } from "../mechanisms/papers/snc.js";
import type { Mechanism } from "../model/mechanism.js";
import { objectiveValue } from "../model/objective.js";
import { Auction } from "./auction.js";
import { entryAt } from "./entry.js";
import { greedySchedules } from "./greedy-witness.js";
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
  const bids = entryAt(round, round.bids).takers.map((machine) => round.bids[machine]);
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
    const loads = outcome.takers.map((machine) => outcome.work(machine).mul(round.bids[machine]));
    return { name: mechanism.name, value: objectiveValue(objective, loads) };
  });
}
