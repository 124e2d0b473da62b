/** How the headline figures of any result are put into words. */

import type { Rational } from "../exact/rational.js";
import { displayGap, displayMoney, displayNumber, displayRatio } from "./display.js";

interface Bounded {
  readonly objective?: string;
  readonly value: Rational;
  readonly bound: Rational;
}

export function valueAgainstBound({ objective, value, bound }: Bounded): string {
  const display = objective === "cost" ? displayMoney : displayNumber;
  const shown = display(value);
  if (value.equals(bound)) return `${shown}, equal to the bound: no schedule does better`;
  const side = objective === "cover" ? "below the upper" : "above the lower";
  const against = `${side} bound of ${display(bound)}`;
  if (bound.isZero()) return `${shown}, ${against}`;
  return `${shown}, ${displayGap(value, bound)} ${against}`;
}

export function describeGuarantee(guarantee: Rational | null): string {
  if (guarantee === null) return "none is proved";
  if (guarantee.equals(1n)) return "optimal";
  return `within a factor ${displayRatio(guarantee)} of the best`;
}

export function timesCost(payment: Rational, cost: Rational): string {
  return displayNumber(payment.div(cost), "nearest", 3);
}
