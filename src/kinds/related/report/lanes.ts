/** From a result to the lanes of its Gantt chart. */

import { figure } from "../../../report/figures.js";
import type { GanttData, Lane } from "../../../report/gantt.js";
import type { Schedule } from "../engine/result.js";

export function relatedLanes(schedule: Schedule, sizes: ReadonlyMap<string, number>): GanttData {
  const lanes = schedule.machines.map(({ id, bid, jobs, load, excluded }): Lane => {
    const pace = bid.toNumber();
    return {
      machine: id,
      load: load.toNumber(),
      detail: `bid ${figure(bid)}`,
      whyIdle: excluded ? "above the reserve" : "idle",
      blocks: () => jobs.map((job) => ({ job, time: (sizes.get(job) ?? 0) * pace })),
    };
  });
  const load = schedule.bound.toNumber();
  if (schedule.objective === "makespan") return { lanes, bound: { label: "lower bound", load } };
  if (schedule.objective === "cover") return { lanes, bound: { label: "cover at most", load } };
  return { lanes };
}
