/** From a placement to the lists of jobs that each machine runs. */

import { ceilDivide, compareIntegers } from "../exact/integers.js";
import { indices } from "../exact/search.js";
import { fillInTurn } from "./mechanisms/cheapest-first.js";
import { canRun } from "./needs.js";
import type { TenderOutcome } from "./outcome.js";
import { type Placement, type PublicData, placementOf, UNPLACED } from "./public-data.js";
import type { TenderRun } from "./result.js";

export function runsOf(outcome: TenderOutcome): { runs: TenderRun[][]; unplaced: string[] } {
  const { auction, market } = outcome;
  const { tender, data, rowOf, tickSeconds } = auction;
  const { ids, positions } = tender.jobs;
  const placement = tender.edition === 1 ? outcome.placement : onFewCopies(data, outcome);
  // A job of size 0 goes to the cheapest machine that works and can run it, or else to the cheapest that can.
  const holderOf = (jobClass: number): number => {
    const able = market.order.filter((machine) => canRun(tender, rowOf[machine], jobClass));
    return able.find((machine) => placement.works.has(machine)) ?? able[0] ?? UNPLACED;
  };
  const holders: number[] = [];
  const assignment = placement.assignment();
  const machineOf = new Int32Array(ids.length);
  for (let job = 0; job < assignment.length; job++) machineOf[positions[job]] = assignment[job];
  for (const position of positions.subarray(assignment.length)) {
    const jobClass = tender.classOf[position];
    holders[jobClass] ??= holderOf(jobClass);
    machineOf[position] = holders[jobClass];
  }
  const lists = Array.from(rowOf, (): string[] => []);
  const unplaced: string[] = [];
  for (let job = 0; job < ids.length; job++) {
    (machineOf[job] === UNPLACED ? unplaced : lists[machineOf[job]]).push(ids[job]);
  }
  const runs = tickSeconds.map((): TenderRun[] => []);
  for (const [machine, jobs] of lists.entries()) {
    const time = tickSeconds[rowOf[machine]].mul(placement.works.get(machine) ?? 0n);
    if (jobs.length > 0) runs[rowOf[machine]].push({ jobs, time });
  }
  return { runs, unplaced };
}

/** Packs each row's jobs by first fit decreasing, if that frees a machine. No cost changes. */
function onFewCopies(data: PublicData, { placement, works }: TenderOutcome): Placement {
  const { fleets, rowOf, workload, classOf, classCount } = data;
  const working = new Int32Array(fleets.length);
  for (const machine of placement.works.keys()) working[rowOf[machine]]++;
  const loose = fleets.map(({ capacity }, row): number[] | undefined =>
    working[row] > 1 && ceilDivide(works[row], capacity) < working[row] ? [] : undefined,
  );
  if (!loose.some(Boolean)) return placement;
  const assignment = placement.assignment().slice();
  for (let job = 0; job < assignment.length; job++) {
    if (assignment[job] !== UNPLACED) loose[rowOf[assignment[job]]]?.push(job);
  }
  for (const [row, jobs] of loose.entries()) {
    if (jobs === undefined) continue;
    const { first, capacity, ticks } = fleets[row];
    const timeOf = (job: number): bigint =>
      classCount > 1 ? workload.sizes[job] * ticks[classOf[job]] : workload.sizes[job];
    if (classCount > 1) jobs.sort((a, b) => compareIntegers(timeOf(b), timeOf(a)));
    const fewer = indices(working[row] - 1);
    const packed = fillInTurn(
      jobs.map(timeOf),
      fewer.map(() => capacity),
      fewer,
    );
    if (packed.unplaced > 0n) continue;
    for (const [at, copy] of packed.assignment().entries()) assignment[jobs[at]] = first + copy;
  }
  return placementOf(data, assignment);
}
