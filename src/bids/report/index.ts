import { whyExcluded } from "../../formats/write/loads.js";
import { listsByOwner, type ParsedJobs, roughSizes, sizesById } from "../../model/jobs.js";
import { figure } from "../../report/figures.js";
import type { GanttData, GanttRow } from "../../report/gantt.js";
import { loadParts } from "../../report/load-parts.js";
import type { ReportParts } from "../../report/parts.js";
import { Auction } from "../engine/auction.js";
import type { Outcome } from "../engine/outcome.js";
import type { Result, Schedule } from "../engine/result.js";
import { type ParsedRound, parseRound, type Round } from "../engine/round.js";
import { Workings, workingsOf } from "../engine/workings.js";
import { curveGallery } from "./curve-gallery.js";

export function report(round: Round, result: Schedule | Result): ReportParts {
  const kept = workingsOf.get(result);
  let parsedRound = kept?.auction.round;
  const parsed = (): ParsedRound => (parsedRound ??= parseRound(round));
  return {
    ...loadParts(result, round.jobs.length),
    schedule: () =>
      relatedGantt(
        result,
        kept ? sizesHeld(parsed().jobs, kept.outcome) : sizesListed(parsed(), result),
      ),
    explanation: () => "totalPayment" in result && curveGallery(kept ?? rework(parsed()), result),
  };
}

function rework(round: ParsedRound): Workings {
  const auction = new Auction(round);
  return new Workings(auction, auction.run());
}

function sizesListed(round: ParsedRound, { machines }: Schedule): number[][] {
  const sizes = sizesById(round.jobs);
  return machines.map(({ jobs }) => jobs.map((job) => sizes.get(job) ?? 0));
}

/** The sizes of each machine's jobs. It is quicker than looking up their ids. */
export function sizesHeld(jobs: ParsedJobs, outcome: Outcome): number[][] {
  return listsByOwner(roughSizes(jobs), outcome.machineOfEachJob(), outcome.bids.length);
}

/** `sizes` has those of each machine's jobs, in the schedule's order. */
export function relatedGantt(schedule: Schedule, sizes: readonly (readonly number[])[]): GanttData {
  const rows = schedule.machines.map((machine, at): GanttRow => {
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
  if (schedule.objective === "makespan") return { rows, bound: { label: "lower bound", load } };
  if (schedule.objective === "cover") return { rows, bound: { label: "cover at most", load } };
  return { rows };
}
