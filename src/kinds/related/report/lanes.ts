/** From a result to the lanes of its Gantt chart. */

import { whyExcluded } from "../../../formats/write/loads.js";
import { figure } from "../../../report/figures.js";
import type { GanttData, Lane } from "../../../report/gantt.js";
import type { Schedule } from "../engine/result.js";

export function relatedLanes(schedule: Schedule, sizes: ReadonlyMap<string, number>): GanttData {
  const lanes = schedule.machines.map((machine): Lane => {
    const { id, bid, jobs, load } = machine;
    const pace = bid.toNumber();
    return {
      machine: id,
      load: load.toNumber(),
      detail: `bid ${figure(bid)}`,
      whyIdle: whyExcluded(schedule, machine) ?? "idle",
      blocks: () => jobs.map((job) => ({ job, time: (sizes.get(job) ?? 0) * pace })),
    };
  });
  const load = schedule.bound.toNumber();
  if (schedule.objective === "makespan") return { lanes, bound: { label: "lower bound", load } };
  if (schedule.objective === "cover") return { lanes, bound: { label: "cover at most", load } };
  return { lanes };
}
