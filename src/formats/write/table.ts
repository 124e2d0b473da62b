/** A result as a table for people. */

import { Rational } from "../../exact/rational.js";
import {
  counted,
  displayColumn,
  displayCount,
  displayGap,
  displayNumber,
  displayPayment,
  displayRatio,
} from "../../text/display.js";
import {
  type Column,
  displayName,
  joinBlocks,
  layOut,
  listWithin,
  numberColumn,
  roomBeside,
  TABLE_WIDTH,
  textColumn,
  wrap,
} from "../../text/layout.js";
import {
  type Figure,
  figuresOf,
  jobsOf,
  type Printable,
  type PrintableMachine,
  type PrintableShare,
} from "./figures.js";

/** From this multiple of cost, the table points to the reserve. */
const COSTLY = Rational.of(2n);
const NARROWEST_LIST = 24;

export function toTable(result: Printable, width: number = TABLE_WIDTH): string {
  const { machines } = result;
  const names = textColumn(
    "machine",
    machines.map(({ id }) => displayName(id)),
  );
  const counts = machines.map((machine) => displayCount(jobsOf(machine).length));
  const figures = figuresOf(result).map(figureColumn);
  const expected = figures.filter(({ title }) => title.startsWith("expected"));
  const drawn = figures.filter((column) => !expected.includes(column));
  const main: Column[] = [names, numberColumn("jobs", counts), ...drawn];
  const runs = (room: number): Column =>
    textColumn(
      machines[0].jobs ? "runs" : "shares",
      machines.map((machine) => describeJobs(machine, room)),
    );
  const shares = (room: number): Column =>
    textColumn(
      "expected shares",
      machines.map((machine) => listShares(machine.expected?.shares ?? [], room)),
    );
  return joinBlocks(
    [heading(result)],
    ...withList(main, runs, width),
    ...(machines[0].expected?.shares
      ? withList([names, ...expected], shares, width)
      : [expected.length > 0 ? layOut([names, ...expected]) : []]),
    summary(result),
    reserveAdvice(result),
  );
}

function figureColumn({ name, values, rounding }: Figure): Column {
  return numberColumn(name, displayColumn(values, rounding));
}

/** The list of jobs goes beside the figures if there is room, and otherwise below them. */
function withList(columns: Column[], list: (room: number) => Column, width: number): string[][] {
  const room = roomBeside(columns, width);
  if (room >= NARROWEST_LIST) return [layOut([...columns, list(room)])];
  const names = columns.slice(0, 1);
  return [layOut(columns), layOut([...names, list(roomBeside(names, width))])];
}

function describeJobs({ jobs, shares = [], excluded }: PrintableMachine, room: number): string {
  if (excluded) return "(above the reserve)";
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

function summary(result: Printable): string[] {
  const { objective = "makespan", guarantee, totalCost, totalPayment, machines } = result;
  const reserve = result.options?.reserve;
  const rows: [string, string][] = [
    [/^l\d/.test(objective) ? `${objective} norm` : objective, valueAgainstBound(result)],
    ["guarantee", describeGuarantee(guarantee)],
    ["total cost", displayNumber(totalCost)],
  ];
  if (totalPayment) {
    const times = totalCost.isZero() ? "" : `, ${timesCost(totalPayment, totalCost)} times cost`;
    rows.push(["total payment", displayPayment(totalPayment) + times]);
  }
  if (reserve) {
    const excluded = machines.filter((machine) => machine.excluded).length;
    const effect = excluded > 0 ? `, which excludes ${counted(excluded, "machine")}` : "";
    rows.push(["reserve", displayNumber(reserve) + effect]);
  }
  return rows.map(([label, text]) => label.padEnd(15) + text);
}

function valueAgainstBound({ objective, value, bound }: Printable): string {
  const shown = displayNumber(value);
  if (value.equals(bound)) return `${shown}, equal to the bound: no schedule does better`;
  const side = objective === "cover" ? "below the upper" : "above the lower";
  const against = `${side} bound of ${displayNumber(bound)}`;
  if (bound.isZero()) return `${shown}, ${against}`;
  return `${shown}, ${displayGap(value, bound)} ${against}`;
}

function describeGuarantee(guarantee: Rational | null): string {
  if (guarantee === null) return "none is proved";
  if (guarantee.equals(1n)) return "optimal";
  return `within a factor ${displayRatio(guarantee)} of the best`;
}

function timesCost(payment: Rational, cost: Rational): string {
  return displayNumber(payment.div(cost), "nearest", 3);
}

function reserveAdvice({ totalPayment, totalCost, options, machines }: Printable): string[] {
  const takesReserve = machines[0].bid !== undefined && options?.reserve === undefined;
  if (!takesReserve || !totalPayment || totalCost.isZero()) return [];
  if (totalPayment.lt(totalCost.mul(COSTLY))) return [];
  return wrap(
    `Payments are ${timesCost(totalPayment, totalCost)} times cost because there is no reserve: ` +
      "each unit of work earns the highest bid at which its machine would have kept it. " +
      "Announce the highest bid that you accept, with --reserve, to pay less.",
  );
}
