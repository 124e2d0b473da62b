/** From a result to the lanes of its Gantt chart. */

import type { Schedule } from "../kinds/related/engine/result.js";
import type { TwoValueSchedule } from "../kinds/two-value/result.js";
import type { ParsedTwoValueRound } from "../kinds/two-value/round.js";
import { timeOn } from "../kinds/two-value/times.js";
import type { ParsedJobs } from "../model/jobs.js";
import { figure, percent } from "./figures.js";
import type { Block, GanttData, Lane } from "./gantt.js";

export function sizesById({ ids, unit, workload, positions }: ParsedJobs): Map<string, number> {
  const scale = unit.toNumber();
  const sizeAt = (rank: number): number => Number(workload.sizes[rank] ?? 0n) * scale;
  return new Map(Array.from(positions, (position, rank) => [ids[position], sizeAt(rank)]));
}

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

export function twoValueLanes(schedule: TwoValueSchedule, round: ParsedTwoValueRound): GanttData {
  const { data, reports } = round;
  const positions = new Map(data.jobIds.map((id, job) => [id, job]));
  const unit = data.times.unit.toNumber();
  const block = (machine: number, id: string, share: number): Block => {
    const job = positions.get(id) ?? 0;
    return {
      job: share < 1 ? `${id} (${percent(share)})` : id,
      time: Number(timeOn(data.times, reports, machine, job)) * unit * share,
      slow: !reports.isLow(machine, job),
    };
  };
  const lanes = schedule.machines.map(
    ({ id, jobs, shares = [], load }, machine): Lane => ({
      machine: id,
      load: load.toNumber(),
      detail: "",
      whyIdle: "idle",
      blocks: () =>
        jobs?.map((job) => block(machine, job, 1)) ??
        shares.map(({ job, share }) => block(machine, job, share.toNumber())),
    }),
  );
  return { lanes, bound: { label: "lower bound", load: schedule.bound.toNumber() } };
}
