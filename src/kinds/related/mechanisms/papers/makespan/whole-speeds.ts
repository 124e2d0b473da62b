/** The option `maxSpeed`: the only admissible bids are 1/maxSpeed, ..., 1/2 and 1. */

import type { Problem } from "../../../../../errors.js";
import { errorAt, quote } from "../../../../../errors.js";
import { Rational } from "../../../../../exact/rational.js";
import { indices } from "../../../../../exact/search.js";
import type { Option } from "../../../../../model/options.js";
import type { BidDomain, Step } from "../../../model/mechanism.js";
import type { MechanismOptions } from "../../../model/options.js";
import type { Bids } from "../../../model/ranking.js";

export const MAX_SPEED: Option = {
  name: "maxSpeed",
  value: "integer",
  help: "uniform, opt-gc: speeds are whole, and at most this",
  takes: { wholeFrom: 1 },
  description: "For uniform and opt-gc: every speed is a whole number from 1 to this.",
  label: "Highest whole speed",
  blank: "none",
};

export function wholeSpeedDomain({ maxSpeed }: MechanismOptions): BidDomain | undefined {
  if (maxSpeed === undefined) return undefined;
  return {
    highest: Rational.ONE,
    require: (bids) => wholeSpeeds(bids, maxSpeed),
    first: (count) =>
      indices(Math.min(maxSpeed, count)).map((at) => Rational.of(1n, BigInt(at + 1))),
    round(bid: Rational, direction: "up" | "down"): Rational {
      const speed = direction === "down" ? bid.inverse().ceil() : bid.inverse().floor();
      return Rational.of(speed).min(maxSpeed).inverse();
    },
  };
}

export function wholeSpeeds(bids: Bids, maxSpeed: number): bigint[] {
  const stray = bids.find((bid) => bid.numerator !== 1n || bid.denominator > maxSpeed);
  if (stray === undefined) return bids.map((bid) => bid.denominator);
  // A rule is not told of machines above the reserve, so only the bid can identify this one.
  const problem: Problem = (spell) =>
    `a machine has speed ${quote(stray.inverse())} (bid ${quote(stray)}), which is not a whole ` +
    `number from 1 to ${maxSpeed}. Correct that speed, or leave ${spell(MAX_SPEED.name)} out.`;
  throw errorAt("invalid-option", [MAX_SPEED.name], problem);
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
