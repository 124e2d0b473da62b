/** What the table tells a buyer who could do better. */

import { timesCost } from "../../text/phrases.js";
import type { Result, Schedule } from "./engine/result.js";

/** From this multiple of cost, the table points to the reserve. */
const COSTLY = 2n;

export function adviceOn(result: Schedule | Result): string[] {
  const { totalCost, options } = result;
  if (!("totalPayment" in result) || options.reserve || totalCost.isZero()) return [];
  if (result.totalPayment.lt(totalCost.mul(COSTLY))) return [];
  return [
    `Payments are ${timesCost(result.totalPayment, totalCost)} times cost because there is no reserve: ` +
      "each unit of work earns the highest bid at which its machine would have kept it. " +
      "Announce the highest bid that you accept, with --reserve, to pay less.",
  ];
}
