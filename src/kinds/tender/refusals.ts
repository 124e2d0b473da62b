/** Why a tender without a reserve cannot be cleared. */

import { errorAt, quote, type TruebidError } from "../../errors.js";
import type { Rational } from "../../exact/rational.js";
import { displayNumber } from "../../text/display.js";
import { displayTime } from "../../text/time.js";
import type { TenderAuction } from "./auction.js";
import { earliestDeadline, isHopeless } from "./earliest.js";

const RESERVE = "set a reserve (--reserve), the price of an hour elsewhere";

export function cannotFinish(auction: TenderAuction): TruebidError {
  const { deadline, prices } = auction.tender;
  if (prices.every((price) => price === null)) {
    const problem = `none is offered, since every price is null. Give a price, or ${RESERVE}.`;
    return errorAt("cannot-finish", ["machines"], problem);
  }
  const earliest = earliestDeadline(auction);
  const { exhaustive } = auction.rule;
  if (earliest === undefined) {
    const problem =
      `they are not available for long enough: no deadline ${exhaustive ? "can be met" : "was found to work"}. ` +
      `Add machines or time, or ${RESERVE}, to let jobs stay unplaced.`;
    return errorAt("cannot-finish", ["machines"], problem);
  }
  const cause =
    exhaustive || isHopeless(auction)
      ? `the jobs cannot be done within ${displayTime(deadline)}${tooLong(auction)}.`
      : `${auction.mechanism.name} found no way to do the jobs within ${displayTime(deadline)}.`;
  const found = `The earliest deadline ${exhaustive ? "that can be met" : "that was found to work"} is ${inSeconds(earliest)}`;
  const remedy = earliest.lt(deadline)
    ? `${found}: other schedules are tried for each deadline, and this one is tight. Ask for that one, allow more time,`
    : `${found}. Allow that long, add machines,`;
  return errorAt(
    "cannot-finish",
    ["deadline"],
    `${cause} ${remedy} or ${RESERVE}, to let jobs stay unplaced.`,
  );
}

function tooLong({ tender, data, rowOf }: TenderAuction): string {
  const { ids, positions, workload } = tender.jobs;
  const fits = (room: bigint, machine: number): boolean =>
    room >= workload.sizes[0] && tender.prices[rowOf[machine]] !== null;
  return data.capacities.some(fits)
    ? ""
    : `: no machine can run ${quote(ids[positions[0]])} in time`;
}

/** As it can be typed back, and as it reads. */
export function inSeconds(deadline: Rational): string {
  const seconds = `${displayNumber(deadline, "up")} s`;
  return deadline.lt(60n) ? seconds : `${seconds} (${displayTime(deadline)})`;
}

export function indispensable({ tender, rule }: TenderAuction, owner: number): TruebidError {
  const others = rule.exhaustive
    ? "the others cannot meet the deadline"
    : "no way was found for the others to meet the deadline";
  const problem =
    `the owner ${quote(tender.owners[owner])} is indispensable: ${others}, so a truthful payment ` +
    `would be infinite. Allow more time, invite more owners, or ${RESERVE}.`;
  return errorAt("reserve-required", ["reserve"], problem);
}
