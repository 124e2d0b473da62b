import { clearSign } from "../../../exact/filter.js";
import { ceilDivide } from "../../../exact/integers.js";
import { type Gauge, type Load, loadOf, type Price } from "./loads.js";

/** One machine's bid is set aside: it may hold at most (for cover, at least) this much work. */
export interface Pin {
  readonly machine: number;
  readonly work: bigint;
}

/** The work that each machine may hold at most (makespan) or must hold at least (cover). */
export interface Limits {
  /** Within a relative 2^-48 of the limits, before they are rounded to whole work. */
  readonly rough: Float64Array;
  exact(machine: number): bigint;
  /** Its limit is among the others, which are all in inverse proportion to the bids. */
  readonly pin: Pin | undefined;
}

/** A range of schedules in a fixed order, which can be searched for one that keeps to limits. */
export interface Dealer {
  readonly cover: boolean;
  readonly total: bigint;
  meets(limits: Limits): boolean;
  /** The machines' works in the first schedule within the limits, if there is one. */
  deal(limits: Limits): bigint[] | undefined;
}

export interface Found {
  readonly works: readonly bigint[];
  /** The worst load of the machines that are not pinned. */
  readonly value: Load;
}

/** Once the gap holds about this few values, the best schedule so far is tested for optimality. */
const FEW_VALUES = 6;

const LONGEST_FIRST_STRIDE = 1 / 16;

/**
 * Finds the exact best value in the range, at one set of bids. Floats choose where to probe; a
 * value is accepted only once an exact probe for anything strictly better has failed. A schedule
 * that it returns is the last that the dealer dealt.
 */
export class LevelSearch {
  private readonly dealer: Dealer;
  private readonly gauge: Gauge;
  private readonly prices: readonly Price[];
  private readonly rough: Float64Array;
  private readonly roughTotal: number;
  /** How far from the last level a search looks first, as a share of it. */
  private stride = 1 / 1024;

  constructor(dealer: Dealer, gauge: Gauge, prices: readonly Price[]) {
    this.dealer = dealer;
    this.gauge = gauge;
    this.prices = prices;
    this.rough = new Float64Array(prices.length);
    this.roughTotal = Number(dealer.total);
  }

  optimum(): Found {
    return this.optimumPast(this.divisibleLevel(), LONGEST_FIRST_STRIDE / 4) as Found;
  }

  /** The optimum, given a level that some schedule meets. It is quickest if none does much better. */
  optimumWithin(met: Load): Found {
    let best = this.attempt(met, undefined, true);
    if (best === undefined) return this.attempt(met) as Found;
    for (let stride = 4 * this.stride; ; stride *= 3) {
      const level: number = this.past(best.value.rough, 1 / (1 + stride) - 1);
      const found = this.attemptNear(level);
      if (found === undefined) return this.refine(best, best.value.rough, level);
      best = found;
    }
  }

  /** The best value to within a share `tolerance`, for judging a range. */
  roughOptimum(tolerance: number): number {
    const meets = (level: number): boolean => this.dealer.meets(this.limitsNear(level));
    let failed = this.divisibleLevel();
    let met = this.past(failed, tolerance * 4);
    for (let stride = tolerance * 16; !meets(met); stride *= 4) {
      [failed, met] = [met, this.past(met, stride)];
    }
    while (Math.abs(met - failed) > tolerance * met) {
      const level = Math.sqrt(met) * Math.sqrt(failed);
      if (meets(level)) met = level;
      else failed = level;
    }
    return met;
  }

  /**
   * The best schedule in which the machine holds less than it does (for cover, more), with a value
   * taken as no better than `from`. None if the machine would reach `lastBid` before it took over.
   */
  easedFrom(from: Load, held: Pin, lastBid: Price | undefined): Found | undefined {
    const end = lastBid && loadOf(held.work, lastBid);
    if (end && this.gauge.compare(end, from) <= 0) return undefined;
    const pin = { machine: held.machine, work: held.work - BigInt(this.gauge.sign) };
    const found = this.attempt(from, pin);
    if (found !== undefined) return { works: found.works, value: from };
    return this.optimumPast(from.rough, this.stride, end, pin);
  }

  /** The first schedule, in the dealer's order, with no load worse than the level. */
  attempt(level: Load, pin?: Pin, strictly: boolean = false): Found | undefined {
    const { rough } = this.limitsNear(level.rough, pin);
    const exact = (machine: number): bigint => {
      if (machine === pin?.machine) return pin.work;
      const { bid } = this.prices[machine];
      const above = level.work * level.bid.numerator * bid.denominator;
      const below = level.bid.denominator * bid.numerator;
      if (this.dealer.cover) return strictly ? above / below + 1n : ceilDivide(above, below);
      return strictly ? ceilDivide(above, below) - 1n : above / below;
    };
    return this.valued(this.dealer.deal({ rough, exact, pin }), pin);
  }

  /** What work that could be split at will would reach. No schedule is better. */
  private divisibleLevel(): number {
    return this.roughTotal / this.prices.reduce((speed, { rough }) => speed + 1 / rough, 0);
  }

  private past(level: number, stride: number): number {
    return this.dealer.cover ? level / (1 + stride) : level * (1 + stride);
  }

  /** Strides away from a level that is out of reach until a schedule turns up, then closes in. */
  private optimumPast(from: number, first: number, end?: Load, pin?: Pin): Found | undefined {
    for (let failed = from, stride = first; ; stride *= stride < 1 ? 2 : stride + 1) {
      const level = this.past(failed, Math.min(stride, 2 ** 32));
      const atEnd = end !== undefined && this.gauge.sign * (level - end.rough) >= 0;
      const reached = atEnd ? this.attempt(end, pin) : this.attemptNear(level, pin);
      if (reached !== undefined) {
        const next = this.stride * (stride === first ? 0.85 : 1.4);
        this.stride = Math.max(2 ** -30, Math.min(LONGEST_FIRST_STRIDE, next));
        return this.refine(reached, atEnd ? end.rough : level, failed, pin);
      }
      if (atEnd) return undefined;
      failed = level;
    }
  }

  /** Bisects between a schedule, found at `probed`, and a level that seems out of reach. */
  private refine(first: Found, probed: number, outOfReach: number, pin?: Pin): Found {
    let [best, failed] = [first, outOfReach];
    // How far the last schedule beat its level hints at how far apart the possible values lie.
    let spacing = Math.abs(probed - best.value.rough);
    for (let hasFailed = false; ; ) {
      const { rough } = best.value;
      const middle = Math.sqrt(rough) * Math.sqrt(failed);
      const close: boolean =
        hasFailed ||
        Math.abs(rough - failed) < FEW_VALUES * spacing ||
        clearSign(rough, middle) !== this.gauge.sign;
      const level: number = close ? rough : middle;
      const found: Found | undefined = close
        ? this.attempt(best.value, pin, true)
        : this.attemptNear(level, pin);
      if (found !== undefined) {
        [best, spacing, hasFailed] = [found, Math.abs(level - found.value.rough), false];
      } else if (close) return best;
      else [failed, hasFailed] = [level, true];
    }
  }

  /** As `attempt`, at a rough level. What it finds is the first schedule at its own exact value. */
  private attemptNear(level: number, pin?: Pin): Found | undefined {
    const found = this.valued(this.dealer.deal(this.limitsNear(level, pin)), pin);
    const isPlainlyWithin = found && clearSign(level, found.value.rough) === this.gauge.sign;
    return found === undefined || isPlainlyWithin ? found : this.attempt(found.value, pin);
  }

  private limitsNear(level: number, pin?: Pin): Limits {
    const { rough, prices, roughTotal, dealer } = this;
    for (let machine = 0; machine < rough.length; machine++) {
      rough[machine] = Math.min(2 * roughTotal, level / prices[machine].rough);
    }
    if (pin !== undefined) rough[pin.machine] = Number(pin.work);
    const exact = (machine: number): bigint => {
      if (machine === pin?.machine) return pin.work;
      const limit = rough[machine];
      return BigInt(dealer.cover ? Math.max(1, Math.ceil(limit)) : Math.floor(limit));
    };
    return { rough, exact, pin };
  }

  private valued(works: readonly bigint[] | undefined, pin: Pin | undefined): Found | undefined {
    if (works === undefined) return undefined;
    const first = pin?.machine === 0 ? 1 : 0;
    let value = loadOf(works[first], this.prices[first]);
    for (let machine = first + 1; machine < works.length; machine++) {
      if (machine === pin?.machine) continue;
      value = this.gauge.worse(value, works[machine], this.prices[machine]);
    }
    return { works, value };
  }
}
