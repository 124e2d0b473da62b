/**
 * Solves makespan or cover on a range by bisection. A _level_ is a value to be tried. It gives each
 * machine the limit level / bid on its work, and an oracle says whether some schedule keeps to
 * those.
 */

import { clearSign, compareProducts } from "../../exact/filter.js";
import { ceilDivide } from "../../exact/integers.js";
import { Rational } from "../../exact/rational.js";
import type { Workload } from "../../model/workload.js";

/** A bid with its estimate as a float, on the scale of a `LoadOrder`. */
export interface EstimatedBid {
  readonly exact: Rational;
  readonly rough: number;
}

/** Work x bid. The product is left undone, since most loads are only compared. */
export interface Load {
  readonly work: bigint;
  readonly bid: Rational;
  readonly rough: number;
}

/** Compares loads for makespan or cover: by floats where they are plainly enough, else exactly. */
export class LoadOrder {
  /** 1 where a higher load is worse, and -1 where a lower one is. */
  readonly sign: 1 | -1;
  /** Keeps the estimate of every load that a round can have within the range of doubles. */
  private readonly scale: number;

  constructor({ total }: Pick<Workload, "total">, cover: boolean) {
    this.sign = cover ? -1 : 1;
    this.scale = 1 / Math.sqrt(Number(total));
  }

  estimate(bid: Rational): EstimatedBid {
    return { exact: bid, rough: bid.toNumber() * this.scale };
  }

  /** Negative if `a` is the better. */
  compare(a: Load, b: Load): number {
    return (
      this.sign * (clearSign(a.rough, b.rough) || compareProducts(a.work, a.bid, b.work, b.bid))
    );
  }

  /** The worse of a load and work x bid. */
  worse(load: Load | undefined, work: bigint, bid: EstimatedBid): Load {
    const other = loadOf(work, bid);
    return load && this.compare(load, other) >= 0 ? load : other;
  }
}

export function loadOf(work: bigint, { exact, rough }: EstimatedBid): Load {
  return { work, bid: exact, rough: Number(work) * rough };
}

/** The bid at which this much work makes the load. */
export function bidReaching({ work, bid }: Load, held: bigint): Rational {
  return held === work ? bid : Rational.of(work * bid.numerator, held * bid.denominator);
}

/** One machine's bid is set aside: it may hold at most (for cover, at least) this much work. */
interface FixedLimit {
  readonly machine: number;
  readonly work: bigint;
}

/** The work that each machine may hold at most (makespan) or must hold at least (cover). */
export interface WorkLimits {
  /** Within a relative 2^-48 of the limits, before they are rounded to whole work. */
  readonly rough: Float64Array;
  exact(machine: number): bigint;
  /** Its limit is among the others, which are all in inverse proportion to the bids. */
  readonly fixed: FixedLimit | undefined;
}

/** A range of schedules in a fixed order, which can be searched for one that keeps to limits. */
export interface FeasibilityOracle {
  readonly cover: boolean;
  readonly total: bigint;
  isFeasible(limits: WorkLimits): boolean;
  /** The machines' works in the first schedule within the limits, if there is one. */
  firstFeasible(limits: WorkLimits): bigint[] | undefined;
}

export interface Solution {
  readonly works: readonly bigint[];
  /** The worst load of the machines that have no fixed limit. */
  readonly value: Load;
}

/** Once the gap holds about this few values, the best schedule so far is tested for optimality. */
const FEW_VALUES = 6;

const LONGEST_FIRST_STRIDE = 1 / 16;

/**
 * Finds the exact best value in the range, at one set of bids. Floats choose where to probe; a
 * value is accepted only once an exact probe for anything strictly better has failed. A schedule
 * that it returns is the last that the oracle found.
 */
export class LevelSearch {
  private readonly oracle: FeasibilityOracle;
  private readonly loadOrder: LoadOrder;
  private readonly bids: readonly EstimatedBid[];
  private readonly rough: Float64Array;
  private readonly roughTotal: number;
  /** How far from the last level a search looks first, as a share of it. */
  private stride = 1 / 1024;

  constructor(oracle: FeasibilityOracle, loadOrder: LoadOrder, bids: readonly EstimatedBid[]) {
    this.oracle = oracle;
    this.loadOrder = loadOrder;
    this.bids = bids;
    this.rough = new Float64Array(bids.length);
    this.roughTotal = Number(oracle.total);
  }

  optimum(): Solution {
    return this.optimumPast(this.divisibleLevel(), LONGEST_FIRST_STRIDE / 4) as Solution;
  }

  /** The optimum, given a level that some schedule meets. It is quickest if none does much better. */
  optimumWithin(met: Load): Solution {
    let best = this.attempt(met, undefined, true);
    if (best === undefined) return this.attempt(met) as Solution;
    for (let stride = 4 * this.stride; ; stride *= 3) {
      const level: number = this.past(best.value.rough, 1 / (1 + stride) - 1);
      const found = this.attemptNear(level);
      if (found === undefined) return this.refine(best, best.value.rough, level);
      best = found;
    }
  }

  /** The best value to within a share `tolerance`, for judging a range. */
  roughOptimum(tolerance: number): number {
    const isFeasible = (level: number): boolean => this.oracle.isFeasible(this.limitsNear(level));
    let failed = this.divisibleLevel();
    let met = this.past(failed, tolerance * 4);
    for (let stride = tolerance * 16; !isFeasible(met); stride *= 4) {
      [failed, met] = [met, this.past(met, stride)];
    }
    while (Math.abs(met - failed) > tolerance * met) {
      const level = Math.sqrt(met) * Math.sqrt(failed);
      if (isFeasible(level)) met = level;
      else failed = level;
    }
    return met;
  }

  /**
   * The best schedule in which the machine holds less than it does (for cover, more), with a value
   * taken as no better than `from`. None if the machine would reach `lastBid` before it took over.
   */
  nextOptimum(
    from: Load,
    held: FixedLimit,
    lastBid: EstimatedBid | undefined,
  ): Solution | undefined {
    const end = lastBid && loadOf(held.work, lastBid);
    if (end && this.loadOrder.compare(end, from) <= 0) return undefined;
    const fixed = { machine: held.machine, work: held.work - BigInt(this.loadOrder.sign) };
    const found = this.attempt(from, fixed);
    if (found !== undefined) return { works: found.works, value: from };
    return this.optimumPast(from.rough, this.stride, end, fixed);
  }

  /** The first schedule, in the oracle's order, with no load worse than the level. */
  attempt(level: Load, fixed?: FixedLimit, strictly: boolean = false): Solution | undefined {
    const { rough } = this.limitsNear(level.rough, fixed);
    const exact = (machine: number): bigint => {
      if (machine === fixed?.machine) return fixed.work;
      const bid = this.bids[machine].exact;
      const above = level.work * level.bid.numerator * bid.denominator;
      const below = level.bid.denominator * bid.numerator;
      if (this.oracle.cover) return strictly ? above / below + 1n : ceilDivide(above, below);
      return strictly ? ceilDivide(above, below) - 1n : above / below;
    };
    return this.valued(this.oracle.firstFeasible({ rough, exact, fixed }), fixed);
  }

  /** What work that could be split at will would reach. No schedule is better. */
  private divisibleLevel(): number {
    return this.roughTotal / this.bids.reduce((speed, { rough }) => speed + 1 / rough, 0);
  }

  private past(level: number, stride: number): number {
    return this.oracle.cover ? level / (1 + stride) : level * (1 + stride);
  }

  /** Strides away from a level that is out of reach until a schedule turns up, then closes in. */
  private optimumPast(
    from: number,
    first: number,
    end?: Load,
    fixed?: FixedLimit,
  ): Solution | undefined {
    for (let failed = from, stride = first; ; stride *= stride < 1 ? 2 : stride + 1) {
      const level = this.past(failed, Math.min(stride, 2 ** 32));
      const atEnd = end !== undefined && this.loadOrder.sign * (level - end.rough) >= 0;
      const reached = atEnd ? this.attempt(end, fixed) : this.attemptNear(level, fixed);
      if (reached !== undefined) {
        const next = this.stride * (stride === first ? 0.85 : 1.4);
        this.stride = Math.max(2 ** -30, Math.min(LONGEST_FIRST_STRIDE, next));
        return this.refine(reached, atEnd ? end.rough : level, failed, fixed);
      }
      if (atEnd) return undefined;
      failed = level;
    }
  }

  /** Bisects between a schedule, found at `probed`, and a level that seems out of reach. */
  private refine(
    first: Solution,
    probed: number,
    outOfReach: number,
    fixed?: FixedLimit,
  ): Solution {
    let [best, failed] = [first, outOfReach];
    // How far the last schedule beat its level hints at how far apart the possible values lie.
    let spacing = Math.abs(probed - best.value.rough);
    for (let hasFailed = false; ; ) {
      const { rough } = best.value;
      const middle = Math.sqrt(rough) * Math.sqrt(failed);
      const close: boolean =
        hasFailed ||
        Math.abs(rough - failed) < FEW_VALUES * spacing ||
        clearSign(rough, middle) !== this.loadOrder.sign;
      const level: number = close ? rough : middle;
      const found: Solution | undefined = close
        ? this.attempt(best.value, fixed, true)
        : this.attemptNear(level, fixed);
      if (found !== undefined) {
        [best, spacing, hasFailed] = [found, Math.abs(level - found.value.rough), false];
      } else if (close) return best;
      else [failed, hasFailed] = [level, true];
    }
  }

  /** As `attempt`, at a rough level. What it finds is the first schedule at its own exact value. */
  private attemptNear(level: number, fixed?: FixedLimit): Solution | undefined {
    const found = this.valued(this.oracle.firstFeasible(this.limitsNear(level, fixed)), fixed);
    const isPlainlyWithin = found && clearSign(level, found.value.rough) === this.loadOrder.sign;
    return found === undefined || isPlainlyWithin ? found : this.attempt(found.value, fixed);
  }

  private limitsNear(level: number, fixed?: FixedLimit): WorkLimits {
    const { rough, bids, roughTotal, oracle } = this;
    for (let machine = 0; machine < rough.length; machine++) {
      rough[machine] = Math.min(2 * roughTotal, level / bids[machine].rough);
    }
    if (fixed !== undefined) rough[fixed.machine] = Number(fixed.work);
    const exact = (machine: number): bigint => {
      if (machine === fixed?.machine) return fixed.work;
      const limit = rough[machine];
      return BigInt(oracle.cover ? Math.max(1, Math.ceil(limit)) : Math.floor(limit));
    };
    return { rough, exact, fixed };
  }

  private valued(
    works: readonly bigint[] | undefined,
    fixed: FixedLimit | undefined,
  ): Solution | undefined {
    if (works === undefined) return undefined;
    const first = fixed?.machine === 0 ? 1 : 0;
    let value = loadOf(works[first], this.bids[first]);
    for (let machine = first + 1; machine < works.length; machine++) {
      if (machine === fixed?.machine) continue;
      value = this.loadOrder.worse(value, works[machine], this.bids[machine]);
    }
    return { works, value };
  }
}
