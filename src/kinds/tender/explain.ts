/** Why one owner got its work and its payment, in a few sentences. */

import { quote, suggest, TruebidError } from "../../errors.js";
import { highest, lowest } from "../../exact/extremes.js";
import { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import { counted, displayMoney, displayNumber, displayPayment } from "../../text/display.js";
import { displayName } from "../../text/layout.js";
import { displayTime } from "../../text/time.js";
import { run, scheduleOf } from "./clear.js";
import type { TenderOutcome } from "./outcome.js";
import { type ParsedTender, parseTender, type Tender } from "./round.js";

/** `id` names an owner, or else one of its machines. */
export function explainTender(tender: Tender, id: string): string[] {
  const owner = ownerIndex(parseTender(tender), id);
  const outcome = run(tender);
  const { rows, owners } = outcome.auction.tender;
  const schedule = scheduleOf(outcome);
  const own = indices(rows.length).filter((row) => rows[row].owner === owner);
  const runs = own.flatMap((row) => schedule.machines[row].runs);
  const name = displayName(owners[owner]);
  if (runs.length === 0)
    return [`${name} got no work, and so is paid nothing. ${whyIdle(outcome, own)}`];
  const jobs = runs.reduce((count, { jobs }) => count + jobs.length, 0);
  const { cost } = schedule.owners[owner];
  return [
    `${name} runs ${counted(jobs, "job")} on ${counted(runs.length, "machine")}, for ` +
      `${displayTime(Rational.sum(runs.map(({ time }) => time)))} in all. At its prices that costs ${displayMoney(cost)}.`,
    ...whyPaid(outcome, owner, cost, schedule.value),
  ];
}

export function ownerIndex({ owners, rows }: ParsedTender, id: string): number {
  const owner = owners.includes(id) ? owners.indexOf(id) : rows.find((row) => row.id === id)?.owner;
  if (owner !== undefined) return owner;
  const remedy = suggest(String(id), [...new Set([...owners, ...rows.map((row) => row.id)])]);
  throw new TruebidError(
    "unknown-id",
    `The tender has no owner or machine ${quote(id)}. ${remedy}`,
  );
}

function whyPaid(outcome: TenderOutcome, owner: number, cost: Rational, value: Rational): string[] {
  if (!outcome.auction.mechanism.truthful) {
    return [
      "It is paid just that. So it would have gained by asking more, for as long as it kept the work.",
    ];
  }
  const settled = outcome.settle(owner);
  if (settled === undefined) {
    return ["The others cannot meet the deadline without it, so a payment needs a reserve."];
  }
  const { profit, indispensable } = settled;
  return [
    `The best schedule costs ${displayMoney(value)} in all. Without this owner it would cost ` +
      `${displayMoney(value.add(profit))}${indispensable ? ", with more work left unplaced at the reserve" : ""}. ` +
      `It is paid its cost plus that saving of ${displayPayment(profit)}, which makes ${displayPayment(cost.add(profit))}.`,
    "Its own prices have no say in what the work would cost without it. They only choose the " +
      "schedule, and its profit is greatest when that is the cheapest at its true costs.",
  ];
}

function whyIdle({ auction, prices, works }: TenderOutcome, own: readonly number[]): string {
  const { rows, baseSpeed, reserve, jobs } = auction.tender;
  const offered = own.filter((row) => prices[row] !== null);
  if (offered.length === 0) return "It offered no machine.";
  const smallest = jobs.workload.sizes.at(-1) ?? 0n;
  const able = offered.filter(
    (row) => auction.data.capacities[auction.rowOf.indexOf(row)] >= smallest,
  );
  if (able.length === 0) return "None of its machines can finish even the shortest job in time.";
  const atBase = (row: number): Rational =>
    (prices[row] as Rational).mul(baseSpeed).div(rows[row].speed);
  const asked = lowest(able.map(atBase));
  const lead = `For the work of an hour at speed ${displayNumber(baseSpeed)}, its best offer asks ${displayMoney(asked)}`;
  if (reserve?.lt(asked)) return `${lead}, which is above the reserve of ${displayMoney(reserve)}.`;
  const used = indices(rows.length)
    .filter((row) => works[row] > 0n)
    .map(atBase);
  if (used.length === 0) return `${lead}.`;
  const dearest = highest(used);
  const fit = dearest.gt(asked)
    ? ", but takes jobs for which this owner's machines have no room"
    : "";
  return `${lead}. The dearest machine at work asks ${displayMoney(dearest)}${fit}.`;
}
