/** A bill for people and spreadsheets, and the table of the jobs that remain. */

import { Rational } from "../exact/rational.js";
import { roundToPlaces } from "../exact/significant.js";
import type { Sheet } from "../formats/write/view.js";
import { isFields } from "../model/fields.js";
import { counted, displayAmounts, displayCount, displayPayment } from "../text/display.js";
import {
  displayName,
  joinBlocks,
  listWithin,
  numberColumn,
  SHORT_LIST,
  TABLE_WIDTH,
  textColumn,
  withList,
  wrap,
} from "../text/layout.js";
import type { TenderJob } from "./round.js";
import type { Bill, Statement } from "./settle.js";

export function toBillTable(bill: Bill, width: number = TABLE_WIDTH): string {
  const owners = bill.owners.filter(
    ({ payment, missed }) => !payment.isZero() || missed.length > 0,
  );
  const amounts = displayAmounts(
    owners.flatMap(({ payment, deduction, due }) => [payment, deduction, due]),
    "up",
  );
  const money = (column: number): string[] => owners.map((_, row) => amounts[3 * row + column]);
  const columns = [
    textColumn(
      "owner",
      owners.map(({ id }) => displayName(id)),
    ),
    numberColumn("payment", money(0)),
    numberColumn(
      "missed",
      owners.map(({ missed }) => displayCount(missed.length)),
    ),
    numberColumn("deduction", money(1)),
    numberColumn("due", money(2)),
  ];
  const missedJobs = (room: number): string[] =>
    owners.map(({ missed }) => listWithin(missed, displayName, room));
  const missed = owners.reduce((count, owner) => count + owner.missed.length, 0);
  const unplaced = bill.remaining.length - missed;
  const remark = (applies: (owner: Statement) => unknown, text: string): string[] => {
    const names = listWithin(owners.filter(applies), ({ id }) => displayName(id), SHORT_LIST);
    return owners.some(applies) ? wrap(`${names}: ${text}`) : [];
  };
  return joinBlocks(
    ...withList(columns, (room) => textColumn("missed jobs", missedJobs(room)), width),
    [
      `total due  ${displayPayment(bill.totalDue)}`,
      `remaining  ${counted(bill.remaining.length, "job")}${unplaced > 0 ? `, of which ${displayCount(unplaced)} unplaced` : ""}`,
    ],
    remark(({ due }) => due.lt(0n), "a negative amount is owed to the buyer."),
    remark(
      ({ forfeited }) => forfeited,
      "no other owner's machines with list prices were found to have time for the missed jobs, and there is no reserve, so the whole payment is deducted.",
    ),
  );
}

export function billSheet({ owners }: Bill): Sheet {
  return {
    header: ["owner", "payment", "missed_count", "deduction", "due"],
    rows: owners.map(({ id, payment, missed, deduction, due }) => [
      id,
      { value: payment, rounding: "up" },
      missed.length,
      { value: deduction, rounding: "up" },
      { value: due, rounding: "up" },
    ]),
  };
}

/** Payments and dues go up to so many places, and deductions follow, so that the accounts add up. */
export function roundedBill(bill: Bill, places: number): Bill {
  const owners = bill.owners.map((owner) => {
    const [payment, due] = [owner.payment, owner.due].map((sum) =>
      roundToPlaces(sum, places, "up"),
    );
    return { ...owner, payment, deduction: payment.sub(due), due };
  });
  return { ...bill, owners, totalDue: Rational.sum(owners.map(({ due }) => due)) };
}

type NamedJob = Extract<TenderJob, { size: unknown }> & { readonly id: string };

/** As they were given, but each with its id, which may have come from its position. */
export function remainingJobs(jobs: readonly TenderJob[], { remaining }: Bill): NamedJob[] {
  const kept: NamedJob[] = [];
  for (const [at, job] of jobs.entries()) {
    const fields = isFields(job) ? job : { size: job };
    const id = String(("id" in fields ? fields.id : undefined) ?? `j${at + 1}`);
    if (id === remaining[kept.length]) kept.push({ ...fields, id } as NamedJob);
  }
  return kept;
}

/** It has the columns of `all` the jobs, so that the same flags read it. Text keeps a size's digits. */
export function jobsSheet(
  jobs: readonly NamedJob[],
  all: readonly unknown[],
): { header: string[]; rows: string[][]; needs: string[] } {
  const described = all.filter(isFields);
  const typed = described.some(({ type }) => type != null);
  const needs = [...new Set(described.flatMap((job) => Object.keys(job.needs ?? {})))];
  const rows = jobs.map((job) => {
    const own = new Map(Object.entries(job.needs ?? {}));
    return [
      job.id,
      String(job.size),
      ...(typed ? [String(job.type ?? "")] : []),
      ...needs.map((need) => [own.get(need) ?? ""].flat().join("|")),
    ];
  });
  return { header: ["job", "seconds", ...(typed ? ["type"] : []), ...needs], rows, needs };
}
