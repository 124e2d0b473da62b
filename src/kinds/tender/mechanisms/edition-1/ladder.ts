/**
 * The items, largest first, as a ladder that slots descend. A slot starts on some rung, and holds
 * that item or any later one. Each time that it steps down a rung, the room that it no longer needs
 * becomes further slots. Handing items out greedily is then exactly optimal: docs/tender.md.
 */

import { firstFit, Remaining } from "../../pool.js";
import { UNPLACED } from "../../rule.js";

/** Pairs of a rung and how many slots start on it. */
export type Slots = ArrayLike<number>;

/** The slots of every machine. */
export type Layout = readonly Slots[];

export class Ladder {
  readonly sizes: readonly bigint[];
  /** For the rungs below which there is room for a slot, rising: the rung, and the slots freed. */
  private readonly gapRungs: number[] = [];
  private readonly gapSlots: Slots[] = [];
  /** For each rung, the first of those gaps that is not above it. */
  private readonly firstGap: Int32Array;

  constructor(sizes: readonly bigint[]) {
    this.sizes = sizes;
    this.firstGap = new Int32Array(sizes.length);
    for (let rung = 0; rung < sizes.length; rung++) {
      this.firstGap[rung] = this.gapRungs.length;
      const freed = this.cut(sizes[rung] - (sizes[rung + 1] ?? sizes[rung]));
      if (freed.length === 0) continue;
      this.gapRungs.push(rung);
      this.gapSlots.push(freed);
    }
  }

  /** Cuts room into the largest slots that it holds, and adds them to `slots`. */
  cut(room: bigint, slots: number[] = []): number[] {
    const { sizes } = this;
    for (let rest = room; rest >= sizes[sizes.length - 1]; ) {
      const rung = firstFit(sizes, rest);
      slots.push(rung, Math.min(Number(rest / sizes[rung]), sizes.length));
      rest %= sizes[rung];
    }
    return slots;
  }

  /** The machine of each item, when each slot of each machine in turn takes the largest that it can. */
  fill(layout: Layout, order: readonly number[]): Int32Array {
    const { gapRungs, gapSlots, firstGap } = this;
    const items = new Remaining(this.sizes.length);
    // A gap whose slots are too small for all that is left can be passed over from then on.
    const gaps = new Remaining(gapRungs.length);
    const holders = new Int32Array(items.count).fill(UNPLACED);
    const waiting: Slots[] = [];
    for (const machine of order) {
      if (items.left === 0) break;
      for (let slots: Slots | undefined = layout[machine]; slots; slots = waiting.pop()) {
        for (let pair = 0; pair < slots.length; pair += 2) {
          const rung = slots[pair];
          for (let count = slots[pair + 1]; count > 0; count--) {
            const item = items.from(rung);
            if (item === items.count) break;
            items.strike(item);
            holders[item] = machine;
            let gap = gaps.from(firstGap[rung]);
            for (; gap < gaps.count && gapRungs[gap] < item; gap = gaps.from(gap + 1)) {
              if (items.from(gapSlots[gap][0]) === items.count) gaps.strike(gap);
              else waiting.push(gapSlots[gap]);
            }
          }
        }
      }
    }
    return holders;
  }
}
