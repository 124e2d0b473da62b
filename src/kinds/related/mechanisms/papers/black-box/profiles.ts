/** The finitely many sets of bids that Monotone-Black-Box tells apart. */

import { bitLength } from "../../../../../exact/integers.js";
import { Rational } from "../../../../../exact/rational.js";
import type { PublicData } from "../../../model/mechanism.js";
import { PowerGrid } from "../../../parts/power-grid.js";

/** One exponent for each machine: rising, from 0, and at most the cap. */
export type Profile = readonly number[];

export class Profiles {
  readonly grid: PowerGrid;
  /** At this exponent, the smallest job takes longer than all the jobs would at exponent 0. */
  readonly cap: number;
  private readonly machineCount: number;

  constructor({ workload: { sizes, total }, machineCount }: PublicData, base: Rational) {
    this.grid = new PowerGrid(base);
    this.cap = this.grid.exponentAbove(Rational.of(total, sizes[sizes.length - 1]));
    this.machineCount = machineCount;
  }

  /** The binomial coefficient (cap + m - 1, m - 1). Roughly, or Infinity, if it is huge. */
  get count(): number {
    let count = 1;
    for (let free = 1; free < this.machineCount; free++) count = (count * (this.cap + free)) / free;
    return count;
  }

  /** The length of the longest bid. */
  get bits(): number {
    return bitLength(this.grid.point(this.cap).numerator);
  }

  /** In lexicographic order. */
  *all(): Generator<Profile> {
    const profile = new Array<number>(this.machineCount).fill(0);
    for (;;) {
      yield [...profile];
      const last = profile.findLastIndex((exponent) => exponent < this.cap);
      if (last === 0) return;
      profile.fill(profile[last] + 1, last);
    }
  }

  /** The profile of bids that round up to these rising exponents. */
  of(exponents: readonly number[]): Profile {
    return exponents.map((exponent) => Math.min(exponent - exponents[0], this.cap));
  }

  bids(profile: Profile): Rational[] {
    return profile.map((exponent) => this.grid.point(exponent));
  }
}
