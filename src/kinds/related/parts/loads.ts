import { clearSign, compareProducts } from "../../../exact/filter.js";
import { Rational } from "../../../exact/rational.js";
import type { Workload } from "../../../model/workload.js";

/** A bid with its estimate on the scale of a `LoadOrder`. */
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

  /** The worse of a load and work x price. */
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
