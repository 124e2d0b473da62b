/** The ways in which people write one number. `numbers.ts` chooses among them for a column. */

import { Rational } from "../../../exact/rational.js";
import type { Cell } from "../table.js";
import { CURRENCY_SIGN } from "./currency.js";
import { MONTH, timeUnit } from "./units.js";

/** Far longer than any number within the limits. Longer text never meets a regular expression. */
const LONGEST = 400;

const CURRENCY = new RegExp(String.raw`^(-?)(${CURRENCY_SIGN})\s?|\s?(${CURRENCY_SIGN})$`, "u");
const CLOCK =
  /^(?:(\d+)(?:[-+]|d |\sdays?,?\s)(?=\d+:\d\d:))?(\d+):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d+))?$/;
/** A comma is left out here: in `1,234 s` it could be either mark. */
const IN_UNITS = /(\d+(?:\.\d+)?) ?([a-zµμ]+|(?<= )[A-Z][a-z]+)(?:,? (?=\d))?/gy;
const ISO_DURATION =
  /^P(?=.)(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;
const QUOTIENT = /^[+-]?\d+ ?\/ ?\d+$/;

function numberPattern(mark: string, separators: string): RegExp {
  const thousands = String.raw`[1-9]\d{0,2}(?:(?!\t)[${separators}\s'’]\d{3})+`;
  const lakhs = String.raw`[1-9]\d?(?:,\d\d)+,\d{3}`;
  const whole = String.raw`\d*|${thousands}${separators === "," ? `|${lakhs}` : ""}`;
  return new RegExp(
    String.raw`^([+-]?)(?=[${mark}]?\d)(${whole})(?:[${mark}](\d*))?([eE][+-]?\d+)?$`,
  );
}

const WITH_POINT = numberPattern(".", ",");
const WITH_COMMA = numberPattern(",", ".");

interface Amount {
  readonly digits: string;
  readonly currency?: string;
}

/** Parts a number from its currency sign, and turns full-width digits and signs into ASCII. */
export function amountOf(text: string): Amount {
  if (text.length > LONGEST) return { digits: text };
  const ascii = text
    .replace(/[\uff0b-\uff1a]/g, (wide) => wide.normalize("NFKC"))
    .replace("−", "-");
  const sign = CURRENCY.exec(ascii);
  if (!sign) return { digits: ascii };
  return { digits: ascii.replace(sign[0], sign[1] ?? ""), currency: sign[2] ?? sign[3] };
}

/** The number with a decimal point and no separators, if it can be read with this decimal mark. */
export function plainDecimal(digits: string, mark: string): string | undefined {
  if (digits.length > LONGEST) return undefined;
  const parts = (mark === "comma" ? WITH_COMMA : WITH_POINT).exec(digits);
  if (!parts) return undefined;
  const [, sign, whole, places, exponent = ""] = parts;
  return `${sign}${whole.replace(/\D/g, "") || "0"}${places ? `.${places}` : ""}${exponent}`;
}

interface Clock {
  /** "open" for `1:30`, which could be minutes or hours. */
  readonly form: "hh:mm:ss" | "mm:ss" | "open";
  seconds(openForm?: string): string;
}

/**
 * Reads `1:02:03`, `2:03.5`, Slurm's `1-02:03:04`, HTCondor's `1+02:03:04`, Python's `1 day, 2:03:04`,
 * `1h 2m 3.5s`, `80us`, LSF's `90 second(s)` and ISO 8601's `PT1H30M`.
 */
export function clockOf(text: string): Clock | undefined {
  if (text.length > LONGEST) return undefined;
  const parts = CLOCK.exec(text);
  if (!parts) return clockInUnits(text);
  const [, days = "0", first, second, third, places] = parts;
  const form = third ? "hh:mm:ss" : places ? "mm:ss" : "open";
  const seconds = (openForm?: string): string => {
    let whole = (BigInt(days) * 24n + BigInt(first)) * 60n + BigInt(second);
    if (third || (form === "open" && openForm === "hh:mm"))
      whole = whole * 60n + BigInt(third ?? 0);
    return places ? `${whole}.${places}` : `${whole}`;
  };
  return { form, seconds };
}

function clockInUnits(written: string): Clock | undefined {
  const iso = ISO_DURATION.exec(written)?.slice(1);
  const text =
    iso?.map((amount, at) => (amount ? amount + "wdhms"[at] : "")).join("") ??
    written.replace(/\(s\)|(?<=[a-z]{2})\.$/g, "");
  const parts: Rational[] = [];
  let larger = MONTH.seconds;
  let length = 0;
  for (const [part, amount, word] of text.matchAll(IN_UNITS)) {
    const unit = timeUnit(word)?.seconds;
    // Each unit is smaller than the one before. A month has no fixed length.
    if (unit === undefined || unit.ge(larger)) return undefined;
    parts.push(unit.mul(amount));
    larger = unit;
    length += part.length;
  }
  if (length === 0 || length < text.length) return undefined;
  return { form: "hh:mm:ss", seconds: () => `${Rational.sum(parts)}` };
}

const WITH_UNIT =
  /^((?:[A-Z]{3} ?|[x×])?)(\P{Nd}{0,4}\d[\d.,'’\s]*?(?:e[+-]?\d+)?)\s*([\p{L}\p{Sc}/×].*)?$/u;
/** These multiply a number, and are no unit of it. */
const MAGNITUDE = /^(?:[kmb]|bn|mio|thousand|million|billion)(?!\p{L})/iu;

/** Parts `200 TFLOPS`, `x8`, `TRY 38` or `70 €/mo` into the number and the rest. */
export function splitUnit(cell: Cell): readonly [amount: Cell, unit: string] {
  // "$2 hourly" would pass for a duration.
  const isPlain = looksNumeric(cell) && !/ly$|\p{Sc}.*\p{Ll}$/u.test(String(cell));
  if (isPlain || String(cell).length > 200) return [cell, ""];
  const [, before, amount = "", after = ""] = WITH_UNIT.exec(String(cell)) ?? [];
  return looksNumeric(amount) && !MAGNITUDE.test(after)
    ? [amount, `${before} ${after}`.trim()]
    : [cell, ""];
}

/** A number, perhaps with the period that it pays for. */
export function isAmount(cell: Cell): boolean {
  const [amount, unit] = splitUnit(cell);
  return looksNumeric(amount) && /^$|^\S{0,3} ?(?:\/|\b(?:per|an?) )|ly$/i.test(unit);
}

export function looksNumeric(cell: Cell): boolean {
  if (typeof cell === "number") return true;
  if (!/[\d\uff10-\uff19]/.test(cell)) return false;
  const { digits } = amountOf(cell);
  return (
    (plainDecimal(digits, "point") ?? plainDecimal(digits, "comma") ?? clockOf(digits)) !==
      undefined || QUOTIENT.test(digits)
  );
}
