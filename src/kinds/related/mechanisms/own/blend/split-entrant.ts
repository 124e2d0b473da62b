/** A list of splits as a range for makespan or cover. The earlier split wins a tie. */

import { clearSign } from "../../../../../exact/filter.js";
import { rankOrder } from "../../../model/ranking.js";
import type { Best, Contender, Entrant, Sweep } from "../../../parts/joined-ranges.js";
import { type Gauge, type Load, loadOf, type Price } from "../../../parts/loads.js";
import { Cursor } from "./cursor.js";
import type { Split } from "./split.js";

export function splitEntrant(splits: readonly Split[], jobCount: number): Entrant {
  return (gauge, prices) => {
    const ranked = rankOrder(prices.map(({ bid }) => bid));
    const field = new Field(
      gauge,
      ranked.map((machine) => prices[machine]),
    );
    const values = splits.map((split) => field.valueOf(split));
    let tables: readonly RivalTables[] | undefined;
    return {
      best(): Best {
        const first = values.reduce(
          (best, value, at) => (gauge.compare(value, values[best]) < 0 ? at : best),
          0,
        );
        return {
          value: values[first],
          assignment: () => splits[first].assignment(ranked, jobCount),
        };
      },
      contenders(machine: number, { start }: Sweep): Contender[] {
        const place = ranked.indexOf(machine);
        if (gauge.sign < 0) tables ??= splits.map((split) => field.rivalTables(split));
        return splits.map((split, at) => {
          const level = tables ? field.valueAsLast(split, tables[at], place, start) : values[at];
          return new Cursor(field, split, place, level);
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
class Field {
  readonly gauge: Gauge;
  readonly prices: readonly Price[];
  private readonly rough: Float64Array;

  constructor(gauge: Gauge, prices: readonly Price[]) {
    this.gauge = gauge;
    this.prices = prices;
    this.rough = Float64Array.from(prices, ({ rough }) => rough);
  }

  valueOf(split: Split): Load {
    let worst = 0;
    for (let rank = 1; rank < this.prices.length; rank++) {
      if (this.isWorse(split, rank, worst, 0)) worst = rank;
    }
    return this.load(split, worst, 0);
  }

  rivalTables(split: Split): RivalTables {
    const last = this.prices.length - 1;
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
  valueAsLast(split: Split, { ahead, behind }: RivalTables, place: number, price: Price): Load {
    const { gauge, prices } = this;
    const last = prices.length - 1;
    let value = loadOf(split.weight(last), price);
    if (place > 0) value = gauge.worse(value, split.weight(ahead[place]), prices[ahead[place]]);
    if (place === last) return value;
    return gauge.worse(value, split.weight(behind[place]), prices[behind[place] + 1]);
  }

  private load(split: Split, rank: number, shift: number): Load {
    return loadOf(split.weight(rank), this.prices[rank + shift]);
  }

  private isWorse(split: Split, rank: number, other: number, shift: number): boolean {
    const { gauge, rough } = this;
    const sign = clearSign(
      split.rough[rank] * rough[rank + shift],
      split.rough[other] * rough[other + shift],
    );
    if (sign !== 0) return sign === gauge.sign;
    return gauge.compare(this.load(split, rank, shift), this.load(split, other, shift)) > 0;
  }
}
