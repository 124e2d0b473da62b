/** Why a tender without a reserve cannot be cleared. */

import { errorAt, quote, type TruebidError } from "../errors.js";
import type { Rational } from "../exact/rational.js";
import { displayNumber, displayPercent, displayText, displayTime } from "../text/display.js";
import type { TenderAuction } from "./auction.js";
import { earliestDeadline, isEarliestProved, isHopeless } from "./earliest.js";
import { describeClass, hasRow } from "./needs.js";
import { tooLong, unmetNeeds } from "./remarks.js";

const RESERVE = "set a reserve (--reserve), what an hour at the base speed costs you elsewhere";

export function cannotFinish(auction: TenderAuction): TruebidError {
  const { deadline, prices, margin } = auction.tender;
  if (prices.every((price) => price === null)) {
    const problem = `none is offered, since every price is null. Give a price, or ${RESERVE}.`;
    return errorAt("cannot-finish", ["machines"], problem);
  }
  const [unmet] = unmetNeeds(auction, auction.marketAt(prices));
  if (unmet !== undefined) {
    const problem = `${unmet} Add such a machine, or ${RESERVE}, to let jobs stay unplaced.`;
    return errorAt("cannot-finish", ["machines"], problem);
  }
  const earliest = earliestDeadline(auction);
  const isProved = isEarliestProved(auction);
  if (earliest === undefined) {
    const problem =
      `they are not available for long enough: no deadline ${isProved ? "can be met" : "was found to work"}. ` +
      `Add machines or time, or ${RESERVE}, to let jobs stay unplaced.`;
    return errorAt("cannot-finish", ["machines"], problem);
  }
  const within = `${displayTime(deadline)}${margin.isZero() ? "" : ` with a margin of ${displayPercent(margin)}`}`;
  const cause =
    auction.rule.exhaustive || isHopeless(auction)
      ? `the jobs cannot be done within ${within}${longestJob(auction)}.`
      : `${auction.mechanism.name} found no way to do the jobs within ${within}.`;
  const found = `The earliest deadline ${isProved ? "that can be met" : "that was found to work"} is ${inSeconds(earliest)}`;
  const remedy = earliest.lt(deadline)
    ? `${found}: other schedules are tried for each deadline, and this one is tight. Ask for that one, allow more time,`
    : `${found}. Allow that long, add machines,`;
  return errorAt(
    "cannot-finish",
    ["deadline"],
    `${cause} ${remedy} or ${RESERVE}, to let jobs stay unplaced.`,
  );
}

function longestJob({ tender, data }: TenderAuction): string {
  const { ids, positions } = tender.jobs;
  const [job] = tooLong(data, (row) => tender.prices[row] !== null);
  return job === undefined ? "" : `: no machine can run ${quote(ids[positions[job]])} in time`;
}

/** As it can be typed back, and as it reads. */
export function inSeconds(deadline: Rational): string {
  const seconds = `${displayNumber(deadline, "up")} s`;
  return deadline.lt(60n) ? seconds : `${seconds} (${displayTime(deadline)})`;
}

export function indispensable(auction: TenderAuction, owner: number): TruebidError {
  const { tender, rule } = auction;
  const rest = auction.marketAt(tender.prices).without(owner);
  const scarce = tender.classes.findIndex((_, jobClass) => !hasRow(tender, rest, jobClass));
  const need = scarce >= 0 && describeClass(tender, scarce);
  const others = need
    ? `no other can run the jobs with ${displayText(need)}`
    : rule.exhaustive
      ? "the others cannot meet the deadline"
      : "no way was found for the others to meet the deadline";
  const problem =
    `the owner ${quote(tender.owners[owner])} is indispensable: ${others}, so a truthful payment ` +
    `would be infinite. Allow more time, invite more owners, or ${RESERVE}.`;
  return errorAt("reserve-required", ["reserve"], problem);
}
