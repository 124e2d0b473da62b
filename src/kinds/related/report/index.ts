import { sizesById } from "../../../model/jobs.js";
import { loadParts } from "../../../report/load-parts.js";
import type { ReportParts } from "../../../report/parts.js";
import { Auction } from "../engine/auction.js";
import type { Result, Schedule } from "../engine/result.js";
import { type ParsedRound, parseRound, type Round } from "../engine/round.js";
import { Workings, workingsOf } from "../engine/workings.js";
import { curveGallery } from "./curve-gallery.js";
import { relatedLanes, sizesHeld } from "./lanes.js";

export function report(round: Round, result: Schedule | Result): ReportParts {
  const kept = workingsOf.get(result);
  let parsedRound = kept?.auction.round;
  const parsed = (): ParsedRound => (parsedRound ??= parseRound(round));
  return {
    ...loadParts(result, round.jobs.length),
    schedule: () =>
      relatedLanes(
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
