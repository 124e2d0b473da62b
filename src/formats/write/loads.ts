/** The figures of a result in which every machine has one load and one payment. */

import type { Rational, Rounding } from "../../exact/rational.js";
import { displayAmounts, displayColumn, displayCount } from "../../text/display.js";
import { type Column, numberColumn } from "../../text/layout.js";

export interface PrintableShare {
  readonly job: string;
  readonly share: Rational;
}

export interface PrintableMachine {
  readonly id: string;
  readonly bid?: Rational;
  readonly jobs?: readonly string[];
  readonly shares?: readonly PrintableShare[];
  readonly work?: Rational;
  readonly load: Rational;
  readonly payment?: Rational;
  readonly profit?: Rational;
  readonly excluded?: true;
  readonly expected?: {
    readonly shares?: readonly PrintableShare[];
    readonly work?: Rational;
    readonly load?: Rational;
    readonly payment?: Rational;
  };
}

export interface Printable {
  readonly mechanism: string;
  readonly objective?: string;
  readonly value: Rational;
  readonly bound: Rational;
  readonly guarantee: Rational | null;
  readonly totalCost: Rational;
  readonly totalPayment?: Rational;
  readonly options?: {
    readonly mechanism?: string;
    readonly reserve?: Rational;
    readonly winners?: number;
  };
  readonly machines: readonly PrintableMachine[];
}

/** One number for each machine. */
interface MachineFigure {
  readonly name: string;
  readonly rounding: Rounding;
  readonly values: readonly Rational[];
}

/** The figures that this result has. */
export function figuresOf({ machines }: Printable): MachineFigure[] {
  const figure = (name: string, values: (Rational | undefined)[]): MachineFigure[] => {
    const rounding = /payment|profit/.test(name) ? "up" : "nearest";
    return values.every((value) => value !== undefined) ? [{ name, rounding, values }] : [];
  };
  const drawn = (["bid", "work", "load", "payment", "profit"] as const).flatMap((key) => {
    const values = machines.map((machine) => machine[key]);
    return figure(key, values);
  });
  const expected = (["work", "load", "payment"] as const).flatMap((key) => {
    const values = machines.map((machine) => machine.expected?.[key]);
    return figure(`expected ${key}`, values);
  });
  return [...drawn, ...expected];
}

/** For people: the count of jobs, and then each figure. Those that round upwards are money. */
export function figureColumns(result: Printable): Column[] {
  const counts = result.machines.map((machine) => displayCount(jobsOf(machine).length));
  const figures = figuresOf(result).map(({ name, values, rounding }) =>
    numberColumn(name, (rounding === "up" ? displayAmounts : displayColumn)(values, rounding)),
  );
  return [numberColumn("jobs", counts), ...figures];
}

/** The jobs that a machine runs, in whole or in part. */
export function jobsOf({ jobs, shares = [] }: PrintableMachine): readonly string[] {
  return jobs ?? shares.map(({ job }) => job);
}

export const ABOVE_RESERVE = "above the reserve";

/** Why a machine took no part, or undefined if it did. */
export function whyExcluded(
  { options }: Printable,
  { excluded, bid }: PrintableMachine,
): string | undefined {
  if (!excluded) return undefined;
  return options?.winners === undefined || (bid && options.reserve?.lt(bid))
    ? ABOVE_RESERVE
    : "not among the winners";
}
