/** What the table tells a buyer who could do better. */

import { timesCost } from "../../text/phrases.js";
import { Auction } from "./engine/auction.js";
import type { Result, Schedule } from "./engine/result.js";
import { parseRound, type Round } from "./engine/round.js";
import { describeShortfall, isFarFromBound, SHORTFALL } from "./engine/shortfall.js";

/** From this multiple of cost, the table points to the reserve and to `winners`. */
const COSTLY = 2n;

export function adviceOn(result: Schedule | Result, round: Round): string[] {
  return [...onQuality(result, round), ...onPayments(result)];
}

/** From edition 2, the result's notes already hold this. */
function onQuality(result: Schedule, round: Round): string[] {
  if (result.options.edition) return result.notes.filter((note) => note.startsWith(SHORTFALL));
  return isFarFromBound(result) ? describeShortfall(new Auction(parseRound(round)), result) : [];
}

function onPayments(result: Schedule | Result): string[] {
  const { totalCost, options, machines } = result;
  const capped = options.reserve || machines.some(({ excluded }) => excluded);
  if (!("totalPayment" in result) || capped || totalCost.isZero()) return [];
  if (result.totalPayment.lt(totalCost.mul(COSTLY))) return [];
  const orWinners =
    " Or announce that the highest bid is left out and acts as the reserve, with " +
    `--winners ${machines.length - 1}.`;
  return [
    `Payments are ${timesCost(result.totalPayment, totalCost)} times cost because there is no reserve: ` +
      "each unit of work earns the highest bid at which its machine would have kept it. " +
      "Announce the highest bid that you accept, with --reserve, to pay less." +
      (machines.length > 1 ? orWinners : ""),
  ];
}
