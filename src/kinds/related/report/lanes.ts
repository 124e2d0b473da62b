/** From a result to the lanes of its Gantt chart. */

import { whyExcluded } from "../../../formats/write/loads.js";
import { listsByOwner, type ParsedJobs, roughSizes } from "../../../model/jobs.js";
import { figure } from "../../../report/figures.js";
import type { GanttData, Lane } from "../../../report/gantt.js";
import type { Outcome } from "../engine/outcome.js";
import type { Schedule } from "../engine/result.js";

/** The sizes of each machine's jobs. It is quicker than looking up their ids. */
export function sizesHeld(jobs: ParsedJobs, outcome: Outcome): number[][] {
  return listsByOwner(roughSizes(jobs), outcome.machineOfEachJob(), outcome.bids.length);
}

/** `sizes` has those of each machine's jobs, in the schedule's order. */
export function relatedLanes(schedule: Schedule, sizes: readonly (readonly number[])[]): GanttData {
  const lanes = schedule.machines.map((machine, at): Lane => {
    const { id, bid, jobs, load } = machine;
    const pace = bid.toNumber();
    return {
      machine: id,
      load: load.toNumber(),
      detail: `bid ${figure(bid)}`,
      whyIdle: whyExcluded(schedule, machine) ?? "idle",
      blocks: () => jobs.map((job, place) => ({ job, time: sizes[at][place] * pace })),
    };
  });
  const load = schedule.bound.toNumber();
  if (schedule.objective === "makespan") return { lanes, bound: { label: "lower bound", load } };
  if (schedule.objective === "cover") return { lanes, bound: { label: "cover at most", load } };
  return { lanes };
}
