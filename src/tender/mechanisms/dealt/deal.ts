/**
 * Makes a layout by dealing copies of the job list to the machines, and keeping the sizes that each
 * got as its slots. Whichever machines then turn out cheap, their slots resemble the jobs.
 */

import { firstFit, Remaining } from "../../pool.js";
import type { Ladder, Slots } from "../ladder.js";

export interface DealingStyle {
  /** Whether a machine with room to spare gets a sample of all sizes, or the largest first. */
  readonly mixed: boolean;
  /** Whether a machine passes over the largest item for a few that fill it better. */
  readonly looksAhead: boolean;
  /** Where the sampling starts, from 0 to 1. */
  readonly phase: number;
}

/** Steps of this length round a circle spread more evenly than random ones. */
const GOLDEN = 0.6180339887498949;
/** Looking ahead tries first items from the whole room down to a third of it, and a few after each. */
const TRIES = 12n;
const FOLLOWERS = 3;
/** It must fill this part of the machine more, since large items are the harder to place. */
const WORTH_IT = 100n;

/** Deals to the machines in turn. When a copy of the list runs out, the next machine starts another. */
export class SlotDealer {
  private readonly ladder: Ladder;
  private readonly style: DealingStyle;
  private items: Remaining;
  private phase: number;

  constructor(ladder: Ladder, style: DealingStyle) {
    this.ladder = ladder;
    this.style = style;
    this.items = new Remaining(ladder.sizes.length);
    this.phase = style.phase;
  }

  deal(capacity: bigint): Slots {
    const { sizes } = this.ladder;
    if (this.items.left === 0) this.items = new Remaining(sizes.length);
    const dealt: number[] = [];
    let room = capacity;
    for (let largest = this.fit(room); largest < sizes.length; largest = this.fit(room)) {
      const item = this.choose(largest, room, capacity);
      this.items.strike(item);
      dealt.push(item);
      room -= sizes[item];
    }
    const slots: number[] = [];
    if (dealt.length === 0 || room >= sizes[dealt[dealt.length - 1]] || room * 1000n < capacity) {
      for (const item of dealt) slots.push(this.topRung(item), 1);
      this.ladder.cut(room, slots);
    } else {
      // Room that is too little for a slot like the others makes each of them a little larger.
      for (const item of dealt)
        this.ladder.cut((sizes[item] * capacity) / (capacity - room), slots);
    }
    return Int32Array.from(slots);
  }

  private topRung(item: number): number {
    const { sizes } = this.ladder;
    return sizes[item - 1] === sizes[item] ? firstFit(sizes, sizes[item]) : item;
  }

  private fit(room: bigint): number {
    const first = this.items.from(0);
    const { sizes } = this.ladder;
    return first === sizes.length || sizes[first] <= room
      ? first
      : this.items.from(firstFit(sizes, room));
  }

  private choose(largest: number, room: bigint, capacity: bigint): number {
    const { sizes } = this.ladder;
    if (this.style.mixed && room > 2n * sizes[largest]) {
      this.phase = (this.phase + GOLDEN) % 1;
      const sampled = this.items.from(largest + Math.floor(this.phase * (sizes.length - largest)));
      return sampled < sizes.length ? sampled : largest;
    }
    if (!this.style.looksAhead || room > 3n * sizes[largest]) return largest;
    const margin = capacity / WORTH_IT;
    let [best, waste] = [largest, this.wasteAfter(largest, room)];
    for (let step = 1n; step <= TRIES && waste > margin; step++) {
      const other = this.fit(room - (2n * room * step) / (3n * TRIES));
      if (other === sizes.length) break;
      const less = this.wasteAfter(other, room);
      if (less + margin < waste) [best, waste] = [other, less];
    }
    return best;
  }

  private wasteAfter(first: number, room: bigint): bigint {
    const { sizes } = this.ladder;
    let rest = room - sizes[first];
    for (let item = first, count = 0; count < FOLLOWERS; count++) {
      item = Math.max(this.fit(rest), this.items.from(item + 1));
      if (item === sizes.length) break;
      rest -= sizes[item];
    }
    return rest;
  }
}
