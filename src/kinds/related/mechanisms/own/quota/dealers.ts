/** Two ways to place the bundles. Neither sees the bids, and each gives a bundle where it fits. */

import { sink } from "./heap.js";

export interface ItemPlacer {
  /** The machine of each bundle, in the last deal. */
  readonly machineOf: Int32Array;
  /** Takes the bundles out of the rooms. False if each has gone where it went before. */
  place(unfilled: Float64Array): boolean;
  /** Whether the last deal would stand if the machine had had this room. */
  allows(machine: number, room: number): boolean;
}

/** Each bundle goes to the machine with the most room, the lower id on a tie. */
export class RoomiestFirst implements ItemPlacer {
  readonly machineOf: Int32Array;
  private readonly sizes: Float64Array;
  private readonly heap: Int32Array;

  constructor(sizes: Float64Array, machineCount: number) {
    this.sizes = sizes;
    this.machineOf = new Int32Array(sizes.length);
    this.heap = new Int32Array(machineCount);
  }

  place(unfilled: Float64Array): boolean {
    const { heap, sizes, machineOf } = this;
    if (sizes.length === 0) return false;
    for (let machine = 0; machine < heap.length; machine++) heap[machine] = machine;
    for (let slot = (heap.length >> 1) - 1; slot >= 0; slot--) sink(heap, unfilled, slot);
    for (let item = 0; item < sizes.length; item++) {
      machineOf[item] = heap[0];
      unfilled[heap[0]] -= sizes[item];
      sink(heap, unfilled, 0);
    }
    return true;
  }

  allows(): boolean {
    return this.sizes.length === 0;
  }
}

/**
 * The machines take turns, and each takes bundles for as long as the next one fits. A seat more or
 * less seldom changes that, so most steps of a work curve need no new deal.
 *
 * Sums of the sizes and rooms must be exact, so that a deal which stands is the one that would be
 * made afresh, and so that there is always a machine with room.
 */
export class InTurn implements ItemPlacer {
  readonly machineOf: Int32Array;
  private readonly sizes: Float64Array;
  private readonly taken: Float64Array;
  /** The least room with which each machine would have taken more. It is 0 before the first deal. */
  private readonly limits: Float64Array;

  constructor(sizes: Float64Array, machineCount: number) {
    this.sizes = sizes;
    this.machineOf = new Int32Array(sizes.length);
    this.taken = new Float64Array(machineCount);
    this.limits = new Float64Array(machineCount);
  }

  place(unfilled: Float64Array): boolean {
    let standing = 0;
    while (standing < unfilled.length && this.allows(standing, unfilled[standing])) standing++;
    const changed = standing < unfilled.length;
    if (changed) this.placeAfresh(unfilled);
    const { taken } = this;
    for (let machine = 0; machine < unfilled.length; machine++) unfilled[machine] -= taken[machine];
    return changed;
  }

  allows(machine: number, room: number): boolean {
    return this.taken[machine] <= room && room < this.limits[machine];
  }

  private placeAfresh(unfilled: Float64Array): void {
    const { sizes, machineOf, taken, limits } = this;
    taken.fill(0);
    limits.fill(Number.POSITIVE_INFINITY);
    for (let item = 0, machine = 0; item < sizes.length; ) {
      const needed = taken[machine] + sizes[item];
      if (needed <= unfilled[machine]) {
        taken[machine] = needed;
        machineOf[item++] = machine;
      } else {
        if (needed < limits[machine]) limits[machine] = needed;
        if (++machine === unfilled.length) machine = 0;
      }
    }
  }
}
