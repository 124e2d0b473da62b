/**
 * One machine's cost for each work of a range. Most works never come close to being chosen, and a
 * user's function can be slow, so costs are worked out for works about 1% apart, and otherwise on
 * demand. Convexity brackets those in between.
 */

import type { Fraction } from "../../../../exact/parse-fraction.js";
import type { Rational } from "../../../../exact/rational.js";
import { CAP, roughCost } from "./cheapest.js";
import { checkConvex } from "./load-costs.js";

const SPACING = 1.01;
/** Far above the error of a rough cost, and of a chord through two works that far apart. */
const RELATIVE_MARGIN = 1e-9;
const ABSOLUTE_MARGIN = 10;

export class MachineCosts {
  /** Bounds on the rough cost of each work that has been bracketed. They meet once it is known. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** The costs that have been worked out. */
  private readonly known = new Map<number, Fraction>();
  private readonly works: readonly bigint[];
  private readonly costOf: (work: bigint) => Fraction;
  private readonly typical: Fraction;
  private readonly rate: Rational | undefined;

  /** `rate`, the load for each unit of work, is given if the function has to be checked. */
  constructor(
    works: readonly bigint[],
    costOf: (work: bigint) => Fraction,
    typical: Fraction,
    rate: Rational | undefined,
  ) {
    this.rate = rate;
    this.low = new Float64Array(works.length);
    this.high = new Float64Array(works.length);
    this.works = works;
    this.costOf = costOf;
    this.typical = typical;
  }

  exact(work: number): Fraction {
    let cost = this.known.get(work);
    if (cost === undefined) {
      cost = this.costOf(this.works[work]);
      this.known.set(work, cost);
      const [rough, low, high] = [roughCost(cost, this.typical), this.low[work], this.high[work]];
      this.low[work] = this.high[work] = rough;
      const bracketed = low !== high;
      if (bracketed && (rough < low || rough > high)) this.check();
    }
    return cost;
  }

  rough(work: number): number {
    this.exact(work);
    return this.low[work];
  }

  /** Refuses a function whose costs so far are not convex and increasing. */
  check(): void {
    if (this.rate === undefined) return;
    const rising = [...this.known].sort(([a], [b]) => a - b);
    const works = rising.map(([work]) => this.works[work]);
    checkConvex(
      works,
      rising.map(([, cost]) => cost),
      this.rate,
    );
  }

  /** `open` lists rising positions in the works, and `roughWorks` holds the works as doubles. */
  bracket(open: readonly number[], roughWorks: Float64Array): void {
    const { low, high } = this;
    // Each stretch lies above the line that continues the last chord, and below its own chord.
    let slope = 0;
    for (let start = 0, end = 0; start < open.length; start = end) {
      const [from, fromCost] = [roughWorks[open[start]], this.rough(open[start])];
      for (end = start + 1; end < open.length && roughWorks[open[end]] <= from * SPACING; ) end++;
      const last = open[Math.min(end, open.length - 1)];
      const [width, toCost] = [roughWorks[last] - from, this.rough(last)];
      const hasChord = end < open.length && toCost < CAP;
      for (let at = start + 1; at < end; at++) {
        const work = open[at];
        if (this.known.has(work)) continue;
        const beyond = roughWorks[work] - from;
        const floor = Math.min(CAP, fromCost + slope * (beyond / from));
        const roof = hasChord ? fromCost + (toCost - fromCost) * (beyond / width) : toCost;
        low[work] = floor * (1 - RELATIVE_MARGIN) - ABSOLUTE_MARGIN;
        high[work] = roof + toCost * RELATIVE_MARGIN + ABSOLUTE_MARGIN;
      }
      // The rise for each share of the work, which can neither overflow nor underflow.
      slope = hasChord ? (toCost - fromCost) * (roughWorks[last] / width) : 0;
    }
  }
}
