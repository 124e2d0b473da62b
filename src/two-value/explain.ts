import { Rational } from "../exact/rational.js";
import { jobsOf } from "../formats/write/loads.js";
import { machineIndex } from "../model/fields.js";
import { counted, displayCount, displayMoney, displayPayment } from "../text/display.js";
import { displayName } from "../text/layout.js";
import { clearTwoValue } from "./clear.js";
import { parseTwoValueRound, type TwoValueRound } from "./round.js";

export function explainTwoValue(round: TwoValueRound, machineId: string): string[] {
  const machine = machineIndex(parseTwoValueRound(round).machineIds, machineId);
  const settled = clearTwoValue(round).machines[machine];
  const { load, payment, profit, shares, expected } = settled;
  const low = new Set(round.machines[machine].low.map(String));
  const held = jobsOf(settled);
  const heldLow = held.filter((job) => low.has(job)).length;
  const got =
    held.length === 0
      ? "no work"
      : `${shares ? "shares of " : ""}${counted(held.length, "job")}, ${displayCount(heldLow)} ` +
        `of them low here, at a cost of ${displayMoney(load)}`;
  const paragraphs = [
    `${displayName(machineId)} reported ${displayCount(low.size)} of ` +
      `${counted(round.jobs.length, "job")} as low, and got ${got}.`,
    `It is paid ${displayPayment(payment)}: that cost, plus ${displayPayment(profit)}. ` +
      (profit.equals(Rational.ZERO)
        ? "Calling a low job high would have gained it nothing, so it needs no reward for honesty."
        : "The extra covers whatever it could have gained by calling low jobs high."),
  ];
  if (expected === undefined) return paragraphs;
  return [
    ...paragraphs,
    `That is one draw of a lottery. On average its cost is ${displayMoney(expected.load)} and ` +
      `its payment ${displayPayment(expected.payment)}.`,
  ];
}
