/** What a buyer is told of a tender's result, in the table and in the report alike. */

import { Rational } from "../../exact/rational.js";
import { counted, displayAmounts, displayMoney } from "../../text/display.js";
import {
  type Column,
  displayName,
  listWithin,
  numberColumn,
  SHORT_LIST,
} from "../../text/layout.js";
import type { OwnerResult, OwnerSchedule, TenderResult, TenderSchedule } from "./result.js";
import type { Tender } from "./round.js";

/** With or without payments. */
export type AnyTenderResult = TenderSchedule & Partial<Pick<TenderResult, "totalPayment">>;
export type AnyOwner = OwnerSchedule & Partial<OwnerResult>;

export interface Working {
  /** The row's id, with the copy's number if the row has several machines at work. */
  readonly name: string;
  readonly row: number;
  readonly copy: number;
  readonly owner: string;
  readonly price: Rational;
  readonly jobs: readonly string[];
  readonly time: Rational;
  readonly cost: Rational;
}

export function workingMachines({ machines }: TenderSchedule): Working[] {
  return machines.flatMap(({ id, owner, price: asked, runs }, row) => {
    const price = asked ?? Rational.ZERO;
    return runs.map(({ jobs, time }, at) => {
      const name = runs.length > 1 ? `${id} #${at + 1}` : id;
      return {
        name,
        row,
        copy: at + 1,
        owner,
        price,
        jobs,
        time,
        cost: price.mul(time).div(3600n),
      };
    });
  });
}

export function workingOwners(result: TenderSchedule): AnyOwner[] {
  const working = new Set(
    result.machines.filter(({ runs }) => runs.length > 0).map(({ owner }) => owner),
  );
  return result.owners.filter(({ id }) => working.has(id));
}

/** What these owners' work costs, and what they are paid if that is known. */
export function accountColumns(result: AnyTenderResult, owners: readonly AnyOwner[]): Column[] {
  const keys = result.totalPayment ? (["cost", "payment", "profit"] as const) : (["cost"] as const);
  return keys.map((key) => {
    const amounts = owners.map((owner) => owner[key] ?? Rational.ZERO);
    return numberColumn(key, displayAmounts(amounts, key === "cost" ? "nearest" : "up"));
  });
}

export function titleOf(result: TenderSchedule): string {
  const jobs = workingMachines(result).reduce(
    (count, run) => count + run.jobs.length,
    result.unplaced.length,
  );
  return `${counted(jobs, "job")}, ${counted(result.machines.length, "offer")} from ${counted(result.owners.length, "owner")}`;
}

export function unplacedInWords({ unplaced, value, totalCost }: TenderSchedule): string {
  const cost = displayMoney(value.sub(totalCost));
  return `${counted(unplaced.length, "job")}, at ${cost} elsewhere: ${listWithin(unplaced, displayName, SHORT_LIST)}`;
}

export function indispensableInWords(result: TenderSchedule): string[] {
  const names = workingOwners(result)
    .filter((owner) => owner.indispensable)
    .map(({ id }) => id);
  if (names.length === 0) return [];
  const [is, it] = names.length === 1 ? ["is", "it"] : ["are", "any one of them"];
  return [
    `${listWithin(names, displayName, SHORT_LIST)} ${is} indispensable: without ${it}, the best schedule ` +
      "found leaves more work unplaced, so that work is paid at the reserve. More time, more " +
      "owners or a lower reserve would lower the payment.",
  ];
}

/** Forgetting the base speed makes every job seem short, and nothing else would show it. */
export function doubtOnBaseSpeed({ baseSpeed, machines }: Tender): string[] {
  const isFar = machines.every(({ speed }) => Rational.from(speed).ge(10n));
  if (baseSpeed != null || !isFar) return [];
  return [
    "Sizes were taken as seconds at speed 1, and every machine is at least 10 times faster. If the " +
      "jobs were timed on a real machine, give its speed with --base-speed.",
  ];
}
