/** Why one owner got its work and its payment, in a few sentences. */

import { quote, suggest, TruebidError } from "../errors.js";
import { highest } from "../exact/extremes.js";
import { Rational } from "../exact/rational.js";
import { indices } from "../exact/search.js";
import {
  counted,
  displayMoney,
  displayNumber,
  displayPayment,
  displayText,
  displayTime,
} from "../text/display.js";
import { displayName, listWithin } from "../text/layout.js";
import { slownessOf } from "./auction.js";
import { run, scheduleOf } from "./clear.js";
import { describeClass } from "./needs.js";
import type { TenderOutcome } from "./outcome.js";
import { UNPLACED } from "./public-data.js";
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
    ...whyPaid(outcome, owner, own, cost),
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

function whyPaid(
  outcome: TenderOutcome,
  owner: number,
  own: readonly number[],
  cost: Rational,
): string[] {
  if (!outcome.auction.mechanism.truthful) {
    return [
      "It is paid just that. So it would have gained by asking more, for as long as it kept the work.",
    ];
  }
  const settled = outcome.profitOf(owner);
  if (settled === undefined) {
    return ["The others cannot meet the deadline without it, so a payment needs a reserve."];
  }
  const { profit, indispensable, scarce } = settled;
  const { tender, listPrices } = outcome.auction;
  const listed = own.filter((row) => listPrices[row]);
  const rest = listed.length < own.length ? ", and without its other machines," : "";
  const otherwise =
    listed.length > 0 ? `With this owner at its list prices${rest}` : "Without this owner";
  const needs = scarce.map((one) => displayText(describeClass(tender, one))).filter(Boolean);
  const which =
    needs.length > 0 ? ` (${listWithin(needs, (need) => `jobs with ${need}`, 120)})` : "";
  const left = indispensable ? `, with more work left unplaced at the reserve${which}` : "";
  const atList = Rational.sum(listed.map((row) => outcome.costOf(row, listPrices[row])));
  const cap = rest
    ? ""
    : ` At list, the same hours would cost ${displayPayment(atList)}, and it is never paid more.`;
  const value = outcome.value();
  return [
    `The best schedule costs ${displayMoney(value)} in all. ${otherwise} it would cost ` +
      `${displayMoney(value.add(profit))}${left}. It is paid its cost plus that saving of ` +
      `${displayPayment(profit)}, which makes ${displayPayment(cost.add(profit))}.${cap}`,
    `Its own prices have no say in what the work would cost ${listed.length > 0 ? "with it at list" : "without it"}. They only choose the ` +
      "schedule, and its profit is greatest when that is the cheapest at its true costs.",
  ];
}

function whyIdle({ auction, prices, placement }: TenderOutcome, own: readonly number[]): string {
  const { tender, data } = auction;
  const offered = own.filter((row) => prices[row] !== null);
  if (offered.length === 0) return "It offered no machine.";
  // The workload is sorted, so the last job of a class is its shortest.
  const shortest = new Map(data.workload.sizes.map((size, job) => [data.classOf[job], size]));
  const atBase = (row: number, jobClass: number): Rational =>
    (prices[row] as Rational).mul(slownessOf(tender, row, tender.classes[jobClass].type) ?? 0n);
  const suited = offered.flatMap((row) =>
    [...shortest].flatMap(([jobClass, size]) => {
      const { ticks, capacity } = data.fleets[row];
      return ticks[jobClass] > 0n
        ? { row, jobClass, fits: ticks[jobClass] * size <= capacity }
        : [];
    }),
  );
  if (shortest.size === 0) return "No job takes any time.";
  if (suited.length === 0) return "None of its machines can run any of these jobs.";
  const able = suited.filter(({ fits }) => fits);
  if (able.length === 0) return "None of its machines can finish even the shortest job in time.";
  const { jobClass, asked } = able
    .map(({ row, jobClass }) => ({ jobClass, asked: atBase(row, jobClass) }))
    .reduce((best, one) => (one.asked.lt(best.asked) ? one : best));
  const needs = displayText(describeClass(tender, jobClass));
  const base = needs
    ? `the base speed, on jobs with ${needs}`
    : `speed ${displayNumber(tender.baseSpeed)}`;
  const lead = `For the work of an hour at ${base}, its best offer asks ${displayMoney(asked)}`;
  const { reserve } = tender;
  if (reserve?.lt(asked)) return `${lead}, which is above the reserve of ${displayMoney(reserve)}.`;
  const holders = placement
    .assignment()
    .filter((at, job) => at !== UNPLACED && data.classOf[job] === jobClass);
  const used = [...new Set(holders.map((machine) => auction.rowOf[machine]))];
  if (used.length === 0) return `${lead}.`;
  const dearest = highest(used.map((row) => atBase(row, jobClass)));
  const fit = dearest.gt(asked)
    ? ", but takes jobs for which this owner's machines have no room"
    : "";
  const where = data.classCount > 1 ? "on those jobs" : "at work";
  return `${lead}. The dearest machine ${where} asks ${displayMoney(dearest)}${fit}.`;
}
