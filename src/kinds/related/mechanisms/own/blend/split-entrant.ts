/** A list of splits as a range for makespan or cover. The earlier split wins a tie. */

import { clearSign } from "../../../../../exact/filter.js";
import { rankOrder } from "../../../model/ranking.js";
import type { Candidate, Optimum, Subrange, Sweep } from "../../../parts/joined-ranges.js";
import { type EstimatedBid, type Load, type LoadOrder, loadOf } from "../../../parts/loads.js";
import { SplitCandidate } from "./cursor.js";
import type { Split } from "./split.js";

export function splitSubrange(splits: readonly Split[], jobCount: number): Subrange {
  return (loadOrder, bids) => {
    const ranked = rankOrder(bids.map(({ exact }) => exact));
    const loads = new SplitLoads(
      loadOrder,
      ranked.map((machine) => bids[machine]),
    );
    const values = splits.map((split) => loads.valueOf(split));
    let tables: readonly RivalTables[] | undefined;
    return {
      best(): Optimum {
        const first = values.reduce(
          (best, value, at) => (loadOrder.compare(value, values[best]) < 0 ? at : best),
          0,
        );
        return {
          value: values[first],
          assignment: () => splits[first].assignment(ranked, jobCount),
        };
      },
      candidates(machine: number, { start }: Sweep): Candidate[] {
        const place = ranked.indexOf(machine);
        if (loadOrder.sign < 0) tables ??= splits.map((split) => loads.rivalTables(split));
        return splits.map((split, at) => {
          const level = tables ? loads.valueAsLast(split, tables[at], place, start) : values[at];
          return new SplitCandidate(loads, split, place, level);
        });
      },
    };
  };
}

/** For each place, the rank with the worst load among the rivals ahead of it, and behind it. */
interface RivalTables {
  readonly ahead: Uint16Array;
  /** Those behind have each moved up one rank. */
  readonly behind: Uint16Array;
}

/** The bids, from the lowest up. */
class SplitLoads {
  readonly loadOrder: LoadOrder;
  readonly bids: readonly EstimatedBid[];
  private readonly rough: Float64Array;

  constructor(loadOrder: LoadOrder, bids: readonly EstimatedBid[]) {
    this.loadOrder = loadOrder;
    this.bids = bids;
    this.rough = Float64Array.from(bids, ({ rough }) => rough);
  }

  valueOf(split: Split): Load {
    let worst = 0;
    for (let rank = 1; rank < this.bids.length; rank++) {
      if (this.isWorse(split, rank, worst, 0)) worst = rank;
    }
    return this.load(split, worst, 0);
  }

  rivalTables(split: Split): RivalTables {
    const last = this.bids.length - 1;
    const ahead = new Uint16Array(last + 1);
    const behind = new Uint16Array(last + 1).fill(last - 1);
    for (let rank = 1; rank < last; rank++) {
      ahead[rank + 1] = this.isWorse(split, rank, ahead[rank], 0) ? rank : ahead[rank];
    }
    for (let rank = last - 2; rank >= 0; rank--) {
      behind[rank] = this.isWorse(split, rank, behind[rank + 1], 1) ? rank : behind[rank + 1];
    }
    return { ahead, behind };
  }

  /** The split's value once the machine at `place` has raised its bid past all its rivals. */
  valueAsLast(
    split: Split,
    { ahead, behind }: RivalTables,
    place: number,
    bid: EstimatedBid,
  ): Load {
    const { loadOrder, bids } = this;
    const last = bids.length - 1;
    let value = loadOf(split.weight(last), bid);
    if (place > 0) value = loadOrder.worse(value, split.weight(ahead[place]), bids[ahead[place]]);
    if (place === last) return value;
    return loadOrder.worse(value, split.weight(behind[place]), bids[behind[place] + 1]);
  }

  private load(split: Split, rank: number, shift: number): Load {
    return loadOf(split.weight(rank), this.bids[rank + shift]);
  }

  private isWorse(split: Split, rank: number, other: number, shift: number): boolean {
    const { loadOrder, rough } = this;
    const sign = clearSign(
      split.rough[rank] * rough[rank + shift],
      split.rough[other] * rough[other + shift],
    );
    if (sign !== 0) return sign === loadOrder.sign;
    return loadOrder.compare(this.load(split, rank, shift), this.load(split, other, shift)) > 0;
  }
}
