import { Rational } from "../exact/rational.js";
import { displayNumber } from "../text/display.js";

const PREFIXES = [
  [1e12, "T"],
  [1e9, "G"],
  [1e6, "M"],
  [1e3, "k"],
] as const;

/** A number at the precision of a chart, as in "345.3" and "1.004G". */
export function figure(value: Rational | number): string {
  return abridged(Rational.from(value), 4, 1e6);
}

/** A round number on an axis, as in "600k". It keeps the digits that tell close ticks apart. */
export function tickLabel(tick: number): string {
  return abridged(Rational.from(tick), 12, 1e4);
}

/** A share, as in "38%". A share above zero never reads as "0%". */
export function percent(share: number): string {
  return `${displayNumber(Rational.from(share * 100), "nearest", 2)}%`;
}

function abridged(value: Rational, digits: number, prefixFrom: number): string {
  const size = Math.abs(value.toNumber());
  const prefixed = size >= prefixFrom && size < 1e15 && PREFIXES.find(([unit]) => size >= unit);
  const [unit, prefix] = prefixed || [1, ""];
  return displayNumber(value.div(unit), "nearest", digits) + prefix;
}
