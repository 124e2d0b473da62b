/** A result for programs that cannot read long fractions: every figure becomes a plain decimal. */

import { errorAt, quote } from "../errors.js";
import { Rational, type Rounding } from "../exact/rational.js";
import { roundSignificant, roundToPlaces } from "../exact/significant.js";
import { type Fields, isFields, readWholeNumber } from "./fields.js";

const MOST_DECIMALS = 30;
/** As many as a double can use. A decimal of up to twice as many digits stays exact. */
const DIGITS = 17;

/** A bound or a guarantee that was rounded the other way would claim too much. */
const DIRECTIONS: Readonly<Record<string, Rounding>> = {
  bound: "down",
  guarantee: "up",
  earliest: "up",
  deadline: "up",
};

export function readDecimals(value: unknown): number {
  const places = readWholeNumber(value, ["decimals"], 0);
  if (places <= MOST_DECIMALS) return places;
  throw errorAt(
    "invalid-option",
    ["decimals"],
    `${quote(value)} is too many. Give 0 to ${MOST_DECIMALS} places.`,
  );
}

/**
 * Payments go up to `places` places. Profits and the total follow them, so that the accounts add up.
 * The result records `decimals`, from which `verify` repeats the rounding.
 */
export function withDecimals<Result extends object>(result: Result, places: number): Result {
  const rounded = roundFields(result as Fields, places);
  const payees = [rounded.owners, rounded.machines].find(Array.isArray) ?? [];
  const total = rounded.totalPayment !== undefined && {
    totalPayment: Rational.sum(payees.map(({ payment }) => payment)),
  };
  return { ...rounded, ...total, decimals: places } as Result;
}

export function plainDecimal(value: Rational, rounding: Rounding = "nearest"): Rational {
  const isShort = roundSignificant(value, 2 * DIGITS, "down").equals(value);
  return isShort ? value : roundSignificant(value, DIGITS, rounding);
}

function roundFields(
  fields: Fields,
  places: number,
  isCover: boolean = fields.objective === "cover",
): Fields {
  const { payment, profit } = fields;
  const raised = payment instanceof Rational &&
    profit instanceof Rational && {
      profit: profit.add(roundToPlaces(payment, places, "up").sub(payment)),
    };
  const round = (value: unknown, key: string): unknown => {
    if (Array.isArray(value))
      return typeof value[0] === "string" ? value : value.map((entry) => round(entry, key));
    if (key === "parameters" && isFields(value)) return roundParameters(value);
    if (isFields(value)) return roundFields(value, places, isCover);
    if (!(value instanceof Rational)) return value;
    if (key === "payment" || key === "totalPayment") return roundToPlaces(value, places, "up");
    return plainDecimal(value, key === "bound" && isCover ? "up" : DIRECTIONS[key]);
  };
  return Object.fromEntries(
    Object.entries({ ...fields, ...raised }).map(([key, value]) => [key, round(value, key)]),
  );
}

/** These hold their fractions as text. */
function roundParameters(parameters: Fields): Fields {
  const round = (value: unknown): unknown =>
    typeof value === "string" && /^\d+\/\d+$/.test(value)
      ? String(plainDecimal(Rational.from(value)))
      : value;
  return Object.fromEntries(Object.entries(parameters).map(([key, value]) => [key, round(value)]));
}
