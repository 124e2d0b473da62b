/** Bids that are easy to read. Steps in work curves tend to lie at such bids, too. */

import { Rational } from "../../exact/rational.js";
import { decimalExponent } from "../../exact/significant.js";

const TEN = Rational.of(10n);

/** A number of few digits in the closed interval, which must be positive. */
export function simpleBetween(low: Rational, high: Rational): Rational {
  // Without the scaling, the least denominator near 1e-50 would have fifty arbitrary digits.
  const exponent = decimalExponent(low);
  const scale = Math.abs(exponent) > 2 ? TEN.pow(exponent) : Rational.ONE;
  return leastDenominator(low.div(scale), high.div(scale)).mul(scale);
}

/** By continued fractions. */
function leastDenominator(low: Rational, high: Rational): Rational {
  if (high.ge(low.ceil())) return Rational.of(low.ceil());
  const whole = low.floor();
  return leastDenominator(high.sub(whole).inverse(), low.sub(whole).inverse()).inverse().add(whole);
}

/** A simple number in the middle half of the interval, or of its decades if it spans many. */
export function simpleMiddle(low: Rational, high: Rational): Rational {
  if (high.gt(low.mul(1000n))) {
    return TEN.pow(Math.ceil((decimalExponent(low) + decimalExponent(high)) / 2));
  }
  const quarter = high.sub(low).div(4n);
  return simpleBetween(low.add(quarter), high.sub(quarter));
}

/** The characters that matter in the written number; a fraction counts as harder than a decimal. */
export function complexity(value: Rational): number {
  const text = value.toString();
  if (text.includes("/")) return text.length + 1;
  const significant = text.replace(".", "").replace(/^0+|0+$/g, "");
  return significant.length + (significant === text ? 0 : 0.5);
}
