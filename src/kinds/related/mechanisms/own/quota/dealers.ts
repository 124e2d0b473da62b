/** Two ways to place the bundles. Neither sees the bids, and each gives a bundle where it fits. */

import { sink } from "./heap.js";

export interface Dealer {
  /** The machine of each bundle, in the last deal. */
  readonly owners: Int32Array;
  /** Takes the bundles out of the rooms. False if each has gone where it went before. */
  deal(rooms: Float64Array): boolean;
  /** Whether the last deal would stand if the machine had had this room. */
  allows(machine: number, room: number): boolean;
}

/** Each bundle goes to the machine with the most room, the lower id on a tie. */
export class RoomiestFirst implements Dealer {
  readonly owners: Int32Array;
  private readonly sizes: Float64Array;
  private readonly heap: Int32Array;

  constructor(sizes: Float64Array, machineCount: number) {
    this.sizes = sizes;
    this.owners = new Int32Array(sizes.length);
    this.heap = new Int32Array(machineCount);
  }

  deal(rooms: Float64Array): boolean {
    const { heap, sizes, owners } = this;
    if (sizes.length === 0) return false;
    for (let machine = 0; machine < heap.length; machine++) heap[machine] = machine;
    for (let slot = (heap.length >> 1) - 1; slot >= 0; slot--) sink(heap, rooms, slot);
    for (let bundle = 0; bundle < sizes.length; bundle++) {
      owners[bundle] = heap[0];
      rooms[heap[0]] -= sizes[bundle];
      sink(heap, rooms, 0);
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
export class InTurn implements Dealer {
  readonly owners: Int32Array;
  private readonly sizes: Float64Array;
  private readonly taken: Float64Array;
  /** The least room with which each machine would have taken more. It is 0 before the first deal. */
  private readonly limits: Float64Array;

  constructor(sizes: Float64Array, machineCount: number) {
    this.sizes = sizes;
    this.owners = new Int32Array(sizes.length);
    this.taken = new Float64Array(machineCount);
    this.limits = new Float64Array(machineCount);
  }

  deal(rooms: Float64Array): boolean {
    let standing = 0;
    while (standing < rooms.length && this.allows(standing, rooms[standing])) standing++;
    const changed = standing < rooms.length;
    if (changed) this.dealAfresh(rooms);
    const { taken } = this;
    for (let machine = 0; machine < rooms.length; machine++) rooms[machine] -= taken[machine];
    return changed;
  }

  allows(machine: number, room: number): boolean {
    return this.taken[machine] <= room && room < this.limits[machine];
  }

  private dealAfresh(rooms: Float64Array): void {
    const { sizes, owners, taken, limits } = this;
    taken.fill(0);
    limits.fill(Number.POSITIVE_INFINITY);
    for (let bundle = 0, machine = 0; bundle < sizes.length; ) {
      const needed = taken[machine] + sizes[bundle];
      if (needed <= rooms[machine]) {
        taken[machine] = needed;
        owners[bundle++] = machine;
      } else {
        if (needed < limits[machine]) limits[machine] = needed;
        if (++machine === rooms.length) machine = 0;
      }
    }
  }
}
