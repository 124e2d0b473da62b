/** What each bundle costs on each row of one market: roughly, and exactly when asked. */

import { lcm, sumIntegers } from "../../../exact/integers.js";
import type { Rational } from "../../../exact/rational.js";
import { indices } from "../../../exact/search.js";
import type { Market } from "../../market.js";
import { type PublicData, UNPLACED } from "../../public-data.js";
import type { Bundles } from "./bundles.js";

export class Costs {
  readonly market: Market;
  /** For each bundle: its class, and its share of the work. */
  readonly classes: Int32Array;
  readonly shares: Float64Array;
  /** For each bundle: the first of the run that has its class and size. */
  readonly firstLike: Int32Array;
  /** By class: the rows that it may use, cheapest first, and for every row an estimate of the rate. */
  readonly choices: readonly Int32Array[];
  readonly rates: readonly Float64Array[];
  private readonly data: PublicData;
  private readonly sizes: readonly bigint[];

  constructor(data: PublicData, { sizes, roughSizes, classes }: Bundles, market: Market) {
    const whole = Number(data.workload.total);
    this.data = data;
    this.market = market;
    this.sizes = sizes;
    this.classes = classes;
    this.shares = roughSizes.map((size) => size / whole);
    let first = 0;
    this.firstLike = classes.map((jobClass, bundle) => {
      if (jobClass !== classes[first] || sizes[bundle] !== sizes[first]) first = bundle;
      return first;
    });
    this.choices = indices(data.classCount).map((one) => Int32Array.from(market.rowsFor(one)));
    this.rates = indices(data.classCount).map((one) => market.roughRates(one));
  }

  /**
   * What moving each bundle from one row to another adds, as integers on one scale. Its lowest digits
   * count the work left unplaced, which settles ties. A change with no bundle adds nothing.
   */
  exactly(changes: readonly { bundle: number; from: number; to: number }[]): bigint[] {
    const { sizes, classes, market, data } = this;
    const cellOf = (row: number, bundle: number): number => row * data.classCount + classes[bundle];
    const exact = new Map<number, Rational>();
    for (const { bundle, from, to } of changes) {
      for (const row of bundle < 0 ? [] : [from, to]) {
        if (exact.has(cellOf(row, bundle))) continue;
        const rate =
          row === UNPLACED
            ? market.outside
            : market.rateOf(row).mul(data.fleets[row].ticks[classes[bundle]]);
        exact.set(cellOf(row, bundle), rate as Rational);
      }
    }
    const denominators = new Set([...exact.values()].map(({ denominator }) => denominator));
    const common = [...denominators].reduce(lcm, 1n) * (sumIntegers(sizes) + 1n);
    const whole = new Map<number, bigint>();
    for (const [cell, { numerator, denominator }] of exact) {
      whole.set(cell, numerator * (common / denominator) + (cell < 0 ? 1n : 0n));
    }
    const rateOn = (row: number, bundle: number): bigint =>
      whole.get(cellOf(row, bundle)) as bigint;
    return changes.map(({ bundle, from, to }) =>
      bundle < 0 ? 0n : (rateOn(to, bundle) - rateOn(from, bundle)) * sizes[bundle],
    );
  }
}
