/** The figures of a result in which every machine has one load and one payment. */

import type { Rational, Rounding } from "../../exact/rational.js";
import { displayAmounts, displayColumn } from "../../text/display.js";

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
export interface Figure {
  readonly name: string;
  readonly rounding: Rounding;
  readonly values: readonly Rational[];
}

/** The figures that this result has. */
export function figuresOf({ machines }: Printable): Figure[] {
  const figure = (name: string, values: (Rational | undefined)[]): Figure[] => {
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

/** Payments and profits, which are the figures that round upwards, are shown as money. */
export function displayFigure({ values, rounding }: Figure): string[] {
  return rounding === "up" ? displayAmounts(values, rounding) : displayColumn(values);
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
