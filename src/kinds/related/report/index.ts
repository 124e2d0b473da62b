import { sizesById } from "../../../model/jobs.js";
import { loadParts } from "../../../report/load-parts.js";
import type { ReportParts } from "../../../report/parts.js";
import { Auction } from "../engine/auction.js";
import type { Result, Schedule } from "../engine/result.js";
import { type ParsedRound, parseRound, type Round } from "../engine/round.js";
import { curveGallery } from "./curve-gallery.js";
import { relatedLanes } from "./lanes.js";

export function report(round: Round, result: Schedule | Result): ReportParts {
  let parsedRound: ParsedRound | undefined;
  const parsed = (): ParsedRound => (parsedRound ??= parseRound(round));
  return {
    ...loadParts(result, round.jobs.length),
    schedule: () => relatedLanes(result, sizesById(parsed().jobs)),
    explanation: () => "totalPayment" in result && curveGallery(new Auction(parsed()), result),
  };
}
