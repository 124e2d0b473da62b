import { percent } from "../report/figures.js";
import type { GanttData, GanttJob, GanttRow } from "../report/gantt.js";
import { loadParts } from "../report/load-parts.js";
import { html } from "../report/markup.js";
import type { ReportParts } from "../report/parts.js";
import type { TwoValueSchedule } from "./result.js";
import { type ParsedTwoValueRound, parseTwoValueRound, type TwoValueRound } from "./round.js";
import { timeOn } from "./times.js";

export function report(round: TwoValueRound, result: TwoValueSchedule): ReportParts {
  return {
    ...loadParts(result, round.jobs.length),
    schedule: () => twoValueGantt(result, parseTwoValueRound(round)),
    explanation:
      () => html`<p class="note">Owners in a two-value round report which jobs are low, not
      one bid, so there are no work curves.</p>`,
  };
}

export function twoValueGantt(schedule: TwoValueSchedule, round: ParsedTwoValueRound): GanttData {
  const { data, reports } = round;
  const positions = new Map(data.jobIds.map((id, job) => [id, job]));
  const unit = data.times.unit.toNumber();
  const block = (machine: number, id: string, share: number): GanttJob => {
    const job = positions.get(id) ?? 0;
    return {
      job: share < 1 ? `${id} (${percent(share)})` : id,
      time: Number(timeOn(data.times, reports, machine, job)) * unit * share,
      slow: !reports.isLow(machine, job),
    };
  };
  const rows = schedule.machines.map(
    ({ id, jobs, shares = [], load }, machine): GanttRow => ({
      machine: id,
      load: load.toNumber(),
      detail: "",
      whyIdle: "idle",
      blocks: () =>
        jobs?.map((job) => block(machine, job, 1)) ??
        shares.map(({ job, share }) => block(machine, job, share.toNumber())),
    }),
  );
  return { rows, bound: { label: "lower bound", load: schedule.bound.toNumber() } };
}
