/** Numbers and names for people. Nothing here feeds back into a decision or a payment. */

import { Rational, type Rounding } from "../exact/rational.js";
import { decimalExponent, roundSignificant, roundToPlaces } from "../exact/significant.js";

const DIGITS = 6;
const TEN = Rational.of(10n);

/** Numbers from 1e-4 to below 1e15 are written without an exponent. */
function isPlain(exponent: number): boolean {
  return exponent >= -4 && exponent < 15;
}

/** Rounds to `digits` significant digits, but keeps every digit before the point. */
export function displayNumber(
  value: Rational,
  rounding: Rounding = "nearest",
  digits: number = DIGITS,
): string {
  if (value.isZero()) return "0";
  const exponent = decimalExponent(value);
  if (isPlain(exponent)) {
    return roundToPlaces(value, Math.max(0, digits - 1 - exponent), rounding).toString();
  }
  const rounded = roundSignificant(value, digits, rounding);
  const power = decimalExponent(rounded);
  return isPlain(power) ? rounded.toString() : `${rounded.div(TEN.pow(power))}e${power}`;
}

/** To the hundredth, as in "12.50", or to three digits where that takes more places. */
export function displayMoney(value: Rational, rounding: Rounding = "nearest"): string {
  return displayAmounts([value], rounding)[0];
}

/** Rounds upwards, so that whoever pays the figure shown never pays too little. */
export function displayPayment(value: Rational): string {
  return displayMoney(value, "up");
}

/** A column of money, with the places of its largest amount. One too small for those gets its own. */
export function displayAmounts(
  values: readonly Rational[],
  rounding: Rounding = "nearest",
): string[] {
  const exponents = values.map((value) => (value.isZero() ? -Infinity : decimalExponent(value)));
  const places = Math.max(2, 2 - Math.max(-4, ...exponents));
  const fits = exponents.map((exponent) => isPlain(exponent) && exponent >= -places);
  const shown = withPlaces(
    values.map((value, row) => (fits[row] ? value : Rational.ZERO)),
    places,
    rounding,
    2,
  );
  return values.map((value, row) =>
    fits[row] || value.isZero() ? shown[row] : displayNumber(value, rounding, 3),
  );
}

/** A column of hourly prices. Each keeps three digits at least, since they are there to be compared. */
export function displayPrices(prices: readonly Rational[]): string[] {
  const exponents = prices.filter((price) => !price.isZero()).map(decimalExponent);
  if (!exponents.every(isPlain)) return prices.map((price) => displayMoney(price));
  return withPlaces(prices, 2 - Math.min(0, ...exponents), "nearest", 2);
}

/** Zeros that every value ends in are left out. Unless all are whole, `fewest` places stay. */
function withPlaces(
  values: readonly Rational[],
  places: number,
  rounding: Rounding,
  fewest: number = 0,
): string[] {
  const parts = values.map((value) => String(roundToPlaces(value, places, rounding)).split("."));
  const least = values.every(({ denominator }) => denominator === 1n) ? 0 : fewest;
  const used = Math.max(least, ...parts.map(([, decimals = ""]) => decimals.length));
  return parts.map(([whole, decimals = ""]) =>
    used === 0 ? whole : `${whole}.${decimals.padEnd(used, "0")}`,
  );
}

/** A share, as in "23%" and "4.5%". One above zero never reads as "0%". */
export function displayPercent(share: Rational, rounding: Rounding = "nearest"): string {
  return `${displayNumber(share.mul(100n), rounding, 2)}%`;
}

/** A ratio of at least 1, rounded upwards so that only an exact 1 reads as "1". */
export function displayRatio(ratio: Rational): string {
  return displayNumber(ratio, "up", ratio.lt(2n) ? 5 : 3);
}

/** How far a value is from its bound, as in "8.4%". Rounded upwards; the bound must not be 0. */
export function displayGap(value: Rational, bound: Rational): string {
  const gap = value.sub(bound).div(bound).abs().mul(100n);
  return `${gap.lt("0.001") ? "under 0.001" : displayNumber(gap, "up", 2)}%`;
}

/** The exact value if it is short enough to read and to type back; otherwise "~" and a rounding. */
export function displayExact(value: Rational): string {
  const decimal = displayNumber(value, "nearest", 15);
  if (value.equals(decimal)) return decimal;
  const fraction = value.toString();
  return fraction.length <= 15 ? fraction : `~${displayNumber(value, "nearest", 12)}`;
}

/** Two numbers, with enough digits to show how they differ. */
export function displayApart(first: Rational, second: Rational): [string, string] {
  const size = first.abs().max(second.abs());
  const shared = first.equals(second) ? 0 : decimalExponent(size.div(first.sub(second)));
  const digits = Math.min(Math.max(DIGITS, shared + 3), 60);
  return [displayNumber(first, "nearest", digits), displayNumber(second, "nearest", digits)];
}

/** A column with the same decimal places in every row, unless its sizes lie too far apart. */
export function displayColumn(
  values: readonly Rational[],
  rounding: Rounding = "nearest",
): string[] {
  const exponents = values.filter((value) => !value.isZero()).map(decimalExponent);
  if (exponents.length === 0) return values.map(() => "0");
  const [least, greatest] = [Math.min(...exponents), Math.max(...exponents)];
  if (!isPlain(least) || !isPlain(greatest) || greatest - least > DIGITS) {
    return values.map((value) => displayNumber(value, rounding));
  }
  // The largest gets all the digits, and the smallest at least three.
  return withPlaces(values, Math.max(0, DIGITS - 1 - greatest, 2 - least), rounding);
}

/** As in "149,185", whatever the locale. */
export function displayCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** As in "1 job" and "1,500 jobs". */
export function counted(count: number, noun: string): string {
  return `${displayCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** As in "8 machines" for all of them, and "3 of 8 machines" for some. */
export function countedOf(count: number, all: number, noun: string): string {
  return (count === all ? "" : `${displayCount(count)} of `) + counted(all, noun);
}

/** Spells out the characters that could move a terminal's cursor or reorder its text. */
export function displayText(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** As in "3 h 05 min", "12 min 30 s" and "4.2 s". Rounded upwards, so that nothing seems early. */
export function displayTime(seconds: Rational): string {
  if (seconds.lt(59n)) return `${displayNumber(seconds, "up", 3)} s`;
  if (seconds.gt(10n ** 15n)) return `${displayNumber(seconds.div(3600n), "up")} h`;
  const [unit, large, small] = seconds.gt(3599n) ? [60n, "h", "min"] : [1n, "min", "s"];
  const count = Number(seconds.div(unit).ceil());
  const rest = String(count % 60).padStart(2, "0");
  return `${displayCount(Math.floor(count / 60))} ${large} ${rest} ${small}`;
}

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
