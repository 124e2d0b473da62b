import { bitLength } from "../../exact/integers.js";
import { Rational } from "../../exact/rational.js";

/** The whole powers of a rational base above 1, to which several rules round their bids. */
export class PowerGrid {
  readonly base: Rational;
  private readonly logBase: number;
  private readonly points = new Map<number, Rational>();

  constructor(base: Rational) {
    this.base = base;
    this.logBase = roughLog(base);
  }

  /** The base raised to an integer of either sign. */
  point(exponent: number): Rational {
    let point = this.points.get(exponent);
    if (point === undefined) {
      point = this.base.pow(exponent);
      this.points.set(exponent, point);
    }
    return point;
  }

  /** The least exponent whose point is at or above the positive value. */
  ceilExponent(value: Rational): number {
    // The logarithm only says where to start; exact comparisons decide.
    let exponent = Math.trunc(roughLog(value) / this.logBase) || 0;
    while (this.point(exponent).lt(value)) exponent++;
    while (this.point(exponent - 1).ge(value)) exponent--;
    return exponent;
  }

  /** The least exponent whose point is strictly above the positive value. */
  exponentAbove(value: Rational): number {
    const exponent = this.ceilExponent(value);
    return this.point(exponent).equals(value) ? exponent + 1 : exponent;
  }

  roundUp(value: Rational): Rational {
    return this.point(this.ceilExponent(value));
  }

  /** The points from `low` to `high`, both included, rising. */
  pointsBetween(low: Rational, high: Rational): Rational[] {
    const first = this.ceilExponent(low);
    const length = Math.max(0, this.exponentAbove(high) - first);
    return Array.from({ length }, (_, step) => this.point(first + step));
  }
}

/** The natural logarithm as a double, accurate also near 1 and beyond the range of doubles. */
function roughLog(value: Rational): number {
  const doublings = bitLength(value.numerator) - bitLength(value.denominator);
  if (Math.abs(doublings) <= 1) return Math.log1p(value.sub(Rational.ONE).toNumber());
  return Math.log(value.div(Rational.of(2n).pow(doublings)).toNumber()) + doublings * Math.LN2;
}
