/** The option `maxSpeed`: the only admissible bids are 1/maxSpeed, ..., 1/2 and 1. */

import { errorAt, quote } from "../../../../../errors.js";
import { Rational } from "../../../../../exact/rational.js";
import type { Step } from "../../../model/mechanism.js";
import type { Bids } from "../../../model/ranking.js";

export function wholeSpeeds(bids: Bids, maxSpeed: number): bigint[] {
  const stray = bids.find((bid) => bid.numerator !== 1n || bid.denominator > maxSpeed);
  if (stray === undefined) return bids.map((bid) => bid.denominator);
  // A rule is not told of machines above the reserve, so only the bid can identify this one.
  const problem =
    `a machine has speed ${quote(stray.inverse())} (bid ${quote(stray)}), which is not a whole ` +
    `number from 1 to ${maxSpeed}. Correct that speed, or leave maxSpeed out.`;
  throw errorAt("invalid-option", ["maxSpeed"], problem);
}

/** The least whole speed that takes part. */
export function slowestSpeed(ceiling: Rational | undefined): bigint {
  return ceiling === undefined ? 1n : ceiling.inverse().ceil();
}

/**
 * Restricts tidy steps to the admissible bids: between two of those, the work is that of the
 * higher. Where a step ends on one exactly, ties decide, so the rule itself is asked.
 */
export function onWholeSpeeds(
  steps: readonly Step[],
  ceiling: Rational | undefined,
  workAt: (bid: Rational) => bigint,
): Step[] {
  const slowest = slowestSpeed(ceiling);
  const restricted: Step[] = [];
  for (const { upTo, work } of steps) {
    const speed = upTo.inverse().floor();
    if (speed < slowest) return [...restricted, { upTo: Rational.of(1n, slowest), work }];
    restricted.push({ upTo: Rational.of(1n, speed + 1n), work });
    if (upTo.numerator === 1n) restricted.push({ upTo, work: workAt(upTo) });
  }
  return restricted;
}
