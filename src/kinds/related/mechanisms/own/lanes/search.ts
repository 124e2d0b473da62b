import { highest, lowest } from "../../../../../exact/extremes.js";
import { clearSign, compareProducts } from "../../../../../exact/filter.js";
import { ceilDivide } from "../../../../../exact/integers.js";
import { Rational } from "../../../../../exact/rational.js";
import type { Bids } from "../../../model/ranking.js";
import type { Limits, Walker } from "./walk.js";

/** One machine's bid is set aside: it may hold at most (for cover, at least) this much work. */
export interface Pin {
  readonly machine: number;
  readonly work: bigint;
}

export interface Found {
  readonly works: readonly bigint[];
  /** The worst load of the machines that are not pinned. */
  readonly value: Rational;
}

/** How many probes in a row may fail before the best schedule so far is tested for optimality. */
const PATIENCE = 3;

/**
 * Finds the exact best value in the range, at one set of bids. Floats choose where to probe; a
 * value is accepted only once a probe for anything strictly better has failed.
 */
export class LevelSearch {
  private readonly walker: Walker;
  private readonly bids: Bids;
  private readonly roughBids: Float64Array;
  private readonly rough: Float64Array;
  /** The first stride of a search is about 2^-strideBits of the level. */
  private strideBits = 10;

  constructor(walker: Walker, bids: Bids) {
    this.walker = walker;
    this.bids = bids;
    this.roughBids = Float64Array.from(bids, (bid) => bid.toNumber());
    this.rough = new Float64Array(bids.length);
  }

  optimum(): Found {
    const { walker, bids } = this;
    const cheapest = lowest(bids);
    const [sure, beyond] = walker.cover
      ? [cheapest, highest(bids).mul(walker.total)]
      : [cheapest.mul(walker.total), Rational.ZERO];
    return this.refine(this.attempt(sure) as Found, sure, beyond);
  }

  /** The best schedule under the pin, given that it is no better than `from`; none if past `end`. */
  optimumFrom(from: Rational, end: Rational | undefined, pin: Pin): Found | undefined {
    const found = this.attempt(from, pin);
    if (found !== undefined) return { works: found.works, value: from };
    let failed = from;
    for (let bits = this.strideBits; ; bits--) {
      const stride = Rational.of(2n).pow(-bits).add(1n);
      const next = this.walker.cover ? from.div(stride) : from.mul(stride);
      const atEnd = end !== undefined && !this.better(next, end);
      const level = atEnd ? end : next;
      const reached = this.attempt(level, pin);
      if (reached !== undefined) {
        this.strideBits = bits === this.strideBits ? bits + 1 : Math.max(4, this.strideBits - 1);
        return this.refine(reached, level, failed, pin);
      }
      if (atEnd) return undefined;
      failed = level;
    }
  }

  /** The first schedule, in the walker's order, with no load worse than the level. */
  attempt(level: Rational, pin?: Pin, strictly: boolean = false): Found | undefined {
    const works = this.walker.deal(this.limitsAt(level, pin, strictly));
    return works && { works, value: this.worstLoad(works, pin) };
  }

  private better(a: Rational, b: Rational): boolean {
    return this.walker.cover ? a.gt(b) : a.lt(b);
  }

  /** Bisects between a schedule, found at `probed`, and a level that is out of reach. */
  private refine(first: Found, probed: Rational, outOfReach: Rational, pin?: Pin): Found {
    let [best, failed] = [first, outOfReach];
    // How far the last schedule beat its level hints at how far apart the possible values lie.
    let spacing = distance(probed, best.value);
    for (let failures = 0; ; ) {
      const close = failures >= PATIENCE || distance(best.value, failed) < 2 * spacing;
      const level = close ? best.value : best.value.add(failed).div(2n);
      const found = this.attempt(level, pin, close);
      if (found !== undefined) {
        [best, spacing, failures] = [found, distance(level, found.value), 0];
      } else if (close) return best;
      else [failed, failures] = [level, failures + 1];
    }
  }

  private limitsAt(level: Rational, pin: Pin | undefined, strictly: boolean): Limits {
    const { bids, rough, roughBids } = this;
    const roughLevel = level.toNumber();
    for (let machine = 0; machine < rough.length; machine++) {
      rough[machine] = Number.isFinite(roughLevel)
        ? roughLevel / roughBids[machine]
        : level.div(bids[machine]).toNumber();
    }
    if (pin !== undefined) rough[pin.machine] = Number(pin.work);
    const exact = (machine: number): bigint => {
      if (machine === pin?.machine) return pin.work;
      const above = level.numerator * bids[machine].denominator;
      const below = level.denominator * bids[machine].numerator;
      if (this.walker.cover) return strictly ? above / below + 1n : ceilDivide(above, below);
      return strictly ? ceilDivide(above, below) - 1n : above / below;
    };
    return { rough, exact };
  }

  private worstLoad(works: readonly bigint[], pin: Pin | undefined): Rational {
    const { bids, roughBids } = this;
    const worse = this.walker.cover ? -1 : 1;
    let worst = -1;
    let roughWorst = 0;
    for (let machine = 0; machine < works.length; machine++) {
      if (machine === pin?.machine) continue;
      const load = Number(works[machine]) * roughBids[machine];
      const isWorse =
        worst < 0 ||
        (clearSign(load, roughWorst) ||
          compareProducts(works[machine], bids[machine], works[worst], bids[worst])) === worse;
      if (isWorse) [worst, roughWorst] = [machine, load];
    }
    return bids[worst].mul(works[worst]);
  }
}

function distance(a: Rational, b: Rational): number {
  return Math.abs(a.toNumber() - b.toNumber());
}
