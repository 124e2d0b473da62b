/** What a buyer is told of a tender's result, in the table and in the report alike. */

import { Rational } from "../exact/rational.js";
import {
  counted,
  displayAmounts,
  displayMoney,
  displayPercent,
  displayText,
} from "../text/display.js";
import { type Column, displayName, listWithin, numberColumn, SHORT_LIST } from "../text/layout.js";
import type { OwnerResult, OwnerSchedule, TenderResult, TenderSchedule } from "./result.js";
import type { Tender } from "./round.js";

/** Of scarce needs, and of the owners who have them. The JSON has all. */
const MOST_NAMED = 5;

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
  readonly listPrice: Rational | undefined;
  readonly jobs: readonly string[];
  readonly time: Rational;
}

export function workingMachines({ machines }: TenderSchedule): Working[] {
  return machines.flatMap(({ id, owner, price: asked, listPrice, runs }, row) => {
    const price = asked ?? Rational.ZERO;
    return runs.map(({ jobs, time }, at) => {
      const name = runs.length > 1 ? `${id} #${at + 1}` : id;
      return {
        name,
        row,
        copy: at + 1,
        owner,
        price,
        listPrice,
        jobs,
        time,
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

type Spending = Pick<TenderSchedule, "value" | "totalCost" | "listCost"> & {
  readonly totalPayment?: Rational | null;
};

/** All that the buyer pays: the owners, and the reserve for unplaced jobs. */
export function outlayOf({ value, totalCost, totalPayment }: Spending): Rational | undefined {
  return totalPayment?.add(value.sub(totalCost));
}

/** The tender against shopping at list prices. Both count unplaced jobs at the reserve. */
export interface Saving {
  readonly outlay: string;
  readonly shopping: string;
  readonly sign: number;
  /** The difference without its sign, and as a share of shopping, as in "8.89 (15%)". */
  readonly difference: string;
}

export function savingOf(spending: Spending): Saving | undefined {
  const [paid, { listCost }] = [outlayOf(spending), spending];
  if (!paid || !listCost) return undefined;
  const [outlay, shopping] = displayAmounts([paid, listCost], "up");
  const saved = listCost.sub(paid);
  // The three figures should add up as they are shown, unless that would hide the difference.
  const shown = outlay === shopping ? saved : Rational.from(shopping).sub(outlay);
  const share = listCost.isZero() ? "" : ` (${displayPercent(saved.div(listCost).abs())})`;
  return {
    outlay,
    shopping,
    sign: saved.compare(0n),
    difference: displayMoney(shown.abs()) + share,
  };
}

export function savingInWords({ sign, difference }: Saving): string {
  if (sign > 0) return difference;
  return sign < 0 ? `none: the tender costs ${difference} more` : "none: the tender costs the same";
}

/** A reserve can make up most of what shopping costs, so it is never left unsaid. */
export function besideList({ options }: TenderSchedule): string {
  return options.reserve ? ", with any work left over at the reserve" : "";
}

/** Why a tender with list prices has no figure for shopping. */
export function noShoppingInWords({ listCost, machines }: TenderSchedule): string | undefined {
  if (listCost || !machines.some(({ listPrice }) => listPrice)) return undefined;
  return "the machines with list prices do not finish the work alone, so no saving can be told";
}

export function headroomInWords({ headroom }: TenderSchedule): string | undefined {
  if (!headroom) return undefined;
  if (headroom.ge("0.001")) {
    return `every job may run ${displayPercent(headroom, "down")} longer than planned, and still be in time`;
  }
  return `${headroom.isZero() ? "none" : "under 0.1%"}; set a margin if jobs may run longer than planned`;
}

export function needsInWords({ needs = [] }: TenderSchedule): string | undefined {
  const read = needs.map(({ name, read }) => `${displayName(name)} as a ${read}`);
  return read.length > 0 ? read.join(", ") : undefined;
}

export function unplacedInWords({ unplaced, value, totalCost }: TenderSchedule): string {
  const cost = displayMoney(value.sub(totalCost));
  return `${counted(unplaced.length, "job")}, at ${cost} elsewhere: ${listWithin(unplaced, displayName, SHORT_LIST)}`;
}

export function indispensableInWords(result: TenderSchedule): string[] {
  const owners = workingOwners(result).filter((owner) => owner.indispensable);
  if (owners.length === 0) return [];
  const names = listWithin(owners, ({ id }, longest) => displayName(id, longest), SHORT_LIST);
  const [is, it] = owners.length === 1 ? ["is", "it"] : ["are", "any one of them"];
  const scarce = owners.flatMap(({ id, indispensableFor: needs = [] }) => {
    const named = needs.slice(0, MOST_NAMED).map(displayText).join("; or ");
    const rest = needs.length > MOST_NAMED ? `; or ${needs.length - MOST_NAMED} more` : "";
    return named ? `${displayName(id)} is needed for jobs with ${named}${rest}.` : [];
  });
  return [
    `${names} ${is} indispensable: without ${it}, the best schedule ` +
      "found leaves more work unplaced, so that work is paid at the reserve. More time, more " +
      "owners or a lower reserve would lower the payment.",
    ...scarce.slice(0, MOST_NAMED),
  ];
}

/** Forgetting the base speed makes every job seem short, and nothing else would show it. */
export function doubtOnBaseSpeed({
  baseSpeed,
  baseSpeeds,
  baseMachine,
  machines,
}: Tender): string[] {
  const isFar = machines.every(({ speed }) => Rational.from(speed).ge(10n));
  if ((baseSpeed ?? baseSpeeds ?? baseMachine) != null || !isFar) return [];
  return [
    "Sizes were taken as seconds at speed 1, and every machine is at least 10 times faster. If the " +
      "jobs were timed on a real machine, give its speed with --base-speed, or its id with --base-machine.",
  ];
}
