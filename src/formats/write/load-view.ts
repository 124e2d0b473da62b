/** The view of a result in which every machine has one load and one payment. */

import { lowest } from "../../exact/extremes.js";
import {
  counted,
  describeGuarantee,
  displayCount,
  displayMoney,
  displayNumber,
  displayPayment,
  timesCost,
  valueAgainstBound,
} from "../../text/display.js";
import {
  type Column,
  displayName,
  layOut,
  listWithin,
  textColumn,
  withList,
} from "../../text/layout.js";
import { sheetNumber } from "./csv.js";
import {
  ABOVE_RESERVE,
  figureColumns,
  figuresOf,
  jobsOf,
  type Printable,
  type PrintableMachine,
  type PrintableShare,
  whyExcluded,
} from "./loads.js";
import type { ResultView, Sheet, SheetCell } from "./view.js";

export function loadView(result: Printable): ResultView {
  return {
    heading: heading(result),
    tables: (width) => tables(result, width),
    totals: totals(result),
    advice: [],
    byMachine: () => byMachine(result),
    byJob: () => byJob(result),
  };
}

function tables(result: Printable, width: number): string[][] {
  const { machines } = result;
  const names = textColumn(
    "machine",
    machines.map(({ id }) => displayName(id)),
  );
  const figures = figureColumns(result);
  const expected = figures.filter(({ title }) => title.startsWith("expected"));
  const drawn = figures.filter((column) => !expected.includes(column));
  const main: Column[] = [names, ...drawn];
  const runs = (room: number): Column =>
    textColumn(
      machines[0].jobs ? "runs" : "shares",
      machines.map((machine) => describeJobs(result, machine, room)),
    );
  const shares = (room: number): Column =>
    textColumn(
      "expected shares",
      machines.map((machine) => listShares(machine.expected?.shares ?? [], room)),
    );
  return [
    ...withList(main, runs, width),
    ...(machines[0].expected?.shares
      ? withList([names, ...expected], shares, width)
      : [expected.length > 0 ? layOut([names, ...expected]) : []]),
  ];
}

function describeJobs(result: Printable, machine: PrintableMachine, room: number): string {
  const { jobs, shares = [], excluded } = machine;
  if (excluded) return `(${whyExcluded(result, machine)})`;
  return jobs ? listWithin(jobs, displayName, room) : listShares(shares, room);
}

function listShares(shares: readonly PrintableShare[], room: number): string {
  const describe = ({ job, share }: PrintableShare, longest: number): string => {
    const percent = `${displayNumber(share.mul(100n), "nearest", 3)}%`;
    return `${displayName(job, longest - percent.length - 1)} ${percent}`;
  };
  return listWithin(shares, describe, room);
}

function heading({ mechanism, machines, options }: Printable): string {
  const jobCount = machines[0].jobs
    ? machines.reduce((count, machine) => count + jobsOf(machine).length, 0)
    : new Set(machines.flatMap(jobsOf)).size;
  const chosen = options?.mechanism === "auto" ? " (chosen by auto)" : "";
  const size = `${counted(jobCount, "job")} on ${counted(machines.length, "machine")}`;
  return `${size}, by ${mechanism}${chosen}`;
}

function totals(result: Printable): [string, string][] {
  const { objective = "makespan", guarantee, totalCost, totalPayment, machines } = result;
  const { reserve, winners } = result.options ?? {};
  const rows: [string, string][] = [
    [/^l\d/.test(objective) ? `${objective} norm` : objective, valueAgainstBound(result)],
    ["guarantee", describeGuarantee(guarantee)],
    ["total cost", displayMoney(totalCost)],
  ];
  if (totalPayment) {
    const times = totalCost.isZero() ? "" : `, ${timesCost(totalPayment, totalCost)} times cost`;
    rows.push(["total payment", displayPayment(totalPayment) + times]);
  }
  if (reserve) {
    const excluded = machines.filter(
      (machine) => whyExcluded(result, machine) === ABOVE_RESERVE,
    ).length;
    const effect = excluded > 0 ? `, which excludes ${counted(excluded, "machine")}` : "";
    rows.push(["reserve", displayNumber(reserve) + effect]);
  }
  if (winners) rows.push(["winners", displayCount(winners) + effectOfWinners(result)]);
  return rows;
}

function effectOfWinners(result: Printable): string {
  const bids = result.machines.flatMap((machine) =>
    machine.excluded && whyExcluded(result, machine) !== ABOVE_RESERVE ? (machine.bid ?? []) : [],
  );
  if (bids.length === 0) return ", which leaves no machine out";
  const next = displayNumber(lowest(bids));
  return `, which leaves out ${counted(bids.length, "machine")}; the next bid, ${next}, acts as the reserve`;
}

function byMachine(result: Printable): Sheet {
  const figures = figuresOf(result);
  const anyExcluded = result.machines.some(({ excluded }) => excluded);
  const header = [
    "machine",
    ...figures.map(({ name }) => name.replace(" ", "_")),
    ...(anyExcluded ? ["excluded"] : []),
    "job_count",
    "jobs",
  ];
  const named = ({ job, share }: PrintableShare): string =>
    `${job} (${sheetNumber({ value: share })})`;
  const rows = result.machines.map((machine, index) => [
    machine.id,
    ...figures.map(({ values, rounding }) => ({ value: values[index], rounding })),
    ...(anyExcluded ? [machine.excluded === true] : []),
    jobsOf(machine).length,
    machine.jobs ?? machine.shares?.map(named) ?? [],
  ]);
  return { header, rows };
}

function byJob({ machines }: Printable): Sheet {
  const fractional = machines.some(({ jobs }) => jobs === undefined);
  function* rows(): Iterable<SheetCell[]> {
    for (const { id, jobs = [], shares = [] } of machines) {
      for (const job of jobs) yield [job, id];
      for (const { job, share } of shares) yield [job, id, { value: share }];
    }
  }
  return { header: ["job", "machine", ...(fractional ? ["share"] : [])], rows: rows() };
}
