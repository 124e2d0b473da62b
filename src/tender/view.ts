import { highest } from "../exact/extremes.js";
import { Rational } from "../exact/rational.js";
import type { LabelledLine, ResultView, Sheet, SheetCell } from "../formats/write/view.js";
import {
  counted,
  describeGuarantee,
  displayCount,
  displayMoney,
  displayNumber,
  displayPayment,
  displayPrices,
  displayTime,
  timesCost,
  valueAgainstBound,
} from "../text/display.js";
import {
  type Column,
  displayName,
  layOut,
  listWithin,
  numberColumn,
  textColumn,
  withList,
} from "../text/layout.js";
import {
  type AnyOwner,
  type AnyTenderResult,
  accountColumns,
  besideList,
  doubtOnBaseSpeed,
  headroomInWords,
  indispensableInWords,
  needsInWords,
  noShoppingInWords,
  savingInWords,
  savingOf,
  titleOf,
  unplacedInWords,
  type Working,
  workingMachines,
  workingOwners,
} from "./facts.js";
import type { Tender } from "./round.js";

export function tenderView(result: AnyTenderResult, tender: Tender): ResultView {
  const working = workingMachines(result);
  return {
    heading: `${titleOf(result)}, by ${result.mechanism}`,
    lead: lead(result),
    tables: (width) =>
      working.length === 0 ? [] : [...machineTables(working, width), ownerTable(result)],
    totals: totals(result, working),
    advice: [...doubtOnBaseSpeed(tender), ...indispensableInWords(result)],
    byMachine: () => byMachine(result),
    byJob: () => byJob(result, working),
  };
}

function lead(result: AnyTenderResult): LabelledLine[] {
  const saving = savingOf(result);
  if (!saving) return [];
  const elsewhere = result.unplaced.length > 0 ? ", with unplaced jobs at the reserve" : "";
  return [
    ["you pay", saving.outlay + elsewhere],
    ["shopping", `${saving.shopping} at list prices${besideList(result)}`],
    ["saving", savingInWords(saving)],
  ];
}

function machineTables(working: readonly Working[], width: number): string[][] {
  const hasFleets = working.some(({ name, owner }) => name !== owner);
  const columns = [
    textColumn(
      "machine",
      working.map(({ name }) => displayName(name)),
    ),
    ...(hasFleets
      ? [
          textColumn(
            "owner",
            working.map(({ owner }) => displayName(owner)),
          ),
        ]
      : []),
    numberColumn("price/h", displayPrices(working.map(({ price }) => price))),
    ...listPriceColumn(working),
    numberColumn(
      "jobs",
      working.map(({ jobs }) => displayCount(jobs.length)),
    ),
    numberColumn(
      "finishes",
      working.map(({ time }) => displayTime(time)),
    ),
  ];
  const runs = (room: number): Column =>
    textColumn(
      "runs",
      working.map(({ jobs }) => listWithin(jobs, displayName, room)),
    );
  return withList(columns, runs, width);
}

function listPriceColumn(working: readonly Working[]): Column[] {
  if (!working.some(({ listPrice }) => listPrice)) return [];
  const shown = displayPrices(working.map(({ listPrice }) => listPrice ?? Rational.ZERO));
  return [
    numberColumn(
      "list",
      shown.map((text, row) => (working[row].listPrice ? text : "-")),
    ),
  ];
}

function ownerTable(result: AnyTenderResult): string[] {
  const owners = workingOwners(result);
  return layOut([
    textColumn(
      "owner",
      owners.map(({ id }) => displayName(id)),
    ),
    ...accountColumns(result, owners),
    textColumn(
      "",
      owners.map(({ indispensable }) => (indispensable ? "indispensable" : "")),
    ),
  ]);
}

function totals(result: AnyTenderResult, working: readonly Working[]): LabelledLine[] {
  const { finish, options, unplaced, totalCost, totalPayment, guarantee, listCost } = result;
  const { deadline, reserve, baseSpeed } = options;
  const done = working.length > 0 ? displayTime(finish) : "nothing runs";
  const isShort = unplaced.length > 0;
  const times =
    totalPayment && !totalCost.isZero() ? `, ${timesCost(totalPayment, totalCost)} times cost` : "";
  const unpaid =
    listCost && !totalPayment && `${displayPayment(listCost)} at list prices${besideList(result)}`;
  const idle = result.machines.filter(({ runs }) => runs.length === 0).map(({ id }) => id);
  const lines: [string, string | false | null | undefined][] = [
    ["finish", `${done}, for a deadline of ${displayTime(deadline)}`],
    ["time to spare", headroomInWords(result)],
    ["needs read", needsInWords(result)],
    ["unplaced", isShort && unplacedInWords(result)],
    ["machines' cost", isShort && displayMoney(totalCost)],
    [isShort ? "cost in all" : "total cost", valueAgainstBound(result)],
    ["guarantee", guarantee && describeGuarantee(guarantee)],
    ["total payment", totalPayment && displayPayment(totalPayment) + times],
    ["shopping", unpaid || noShoppingInWords(result)],
    ["reserve", reserve && `${displayMoney(reserve)} an hour at speed ${displayNumber(baseSpeed)}`],
    [
      "idle",
      idle.length > 0 && `${counted(idle.length, "offer")}: ${listWithin(idle, displayName, 60)}`,
    ],
  ];
  return lines.filter((line): line is [string, string] => Boolean(line[1]));
}

/** One row for each offer. An owner's payment stands in its first row alone, so that the column adds up. */
function byMachine(result: AnyTenderResult): Sheet {
  const unlisted = new Map<string, AnyOwner>(result.owners.map((owner) => [owner.id, owner]));
  const paid = result.totalPayment !== undefined;
  const rows = result.machines.map(({ id, owner, price, cost, runs }): SheetCell[] => {
    const first = unlisted.get(owner);
    unlisted.delete(owner);
    const money = [first?.payment, first?.profit].map(
      (value): SheetCell => (value ? { value, rounding: "up" } : ""),
    );
    const jobs = runs.flatMap((run) => run.jobs);
    const finish = highest([Rational.ZERO, ...runs.map(({ time }) => time)]);
    return [
      id,
      owner,
      price ? { value: price } : "",
      runs.length,
      { value: finish },
      { value: cost },
      ...(paid ? money : []),
      jobs.length,
      jobs,
    ];
  });
  const header = [
    "machine",
    "owner",
    "price",
    "working",
    "finish_seconds",
    "cost",
    ...(paid ? ["owner_payment", "owner_profit"] : []),
    "job_count",
    "jobs",
  ];
  const rest = [
    "",
    "",
    "",
    "",
    "",
    { value: result.value.sub(result.totalCost) },
    ...(paid ? ["", ""] : []),
    result.unplaced.length,
    result.unplaced,
  ];
  return { header, rows: result.unplaced.length > 0 ? [...rows, rest] : rows };
}

/** An unplaced job has no machine. */
function byJob({ machines, unplaced }: AnyTenderResult, working: readonly Working[]): Sheet {
  function* rows(): Iterable<SheetCell[]> {
    for (const { row, copy, owner, jobs } of working) {
      for (const job of jobs) yield [job, machines[row].id, copy, owner];
    }
    for (const job of unplaced) yield [job, "", "", ""];
  }
  return { header: ["job", "machine", "copy", "owner"], rows: rows() };
}
