/** Quota's second step: from the seats to a schedule. Giants go first, then items, then sand. */

import { firstIndexNear, indices } from "../../../exact/search.js";
import type { Workload } from "../../../model/workload.js";
import type { PublicData } from "../../model/mechanism.js";
import { WorkHeap } from "../../parts/float-lpt.js";
import type { Floor } from "./floors.js";
import { type QuotaPlan, TUNING } from "./plan.js";
import type { Seats } from "./seat-orders.js";

/** Multiples of 1/2^30 of a seat add up exactly in floats. */
const GRID = 2 ** 30;

/** What one machine holds in the last packing. */
interface Holding {
  machine: number;
  inItems: bigint;
  /** Where its stretch of the sand starts, in seats. */
  start: number;
  /** The last machine with seats takes all the sand that is left. */
  isLast: boolean;
  /** The jobs of that stretch. */
  from: number;
  to: number;
}

/**
 * Turns a seat vector into a schedule, without seeing the bids, so that each machine's work is
 * within less than half a seat of its quota. What it keeps from one vector only speeds up the next.
 *
 * It steers by floats, counted in seats. They are below 2^21 and each result comes from fewer than
 * 2^22 roundings of at most 2^-30, so it is off by less than 2^-8 of a seat, for which the plan's
 * `GRAIN` leaves room.
 */
export class Packer {
  private readonly workload: Workload;
  private readonly plan: QuotaPlan;
  private readonly floors: readonly Floor[];
  private readonly placer: ItemPlacer;
  private readonly seatsPerUnit: number;
  private readonly partSeats: readonly (readonly number[])[];
  private readonly sandStart: number;
  private readonly unfilled: Float64Array;
  /** The machines by (seats falling, id), as of the last vector. */
  private readonly bySeats: Int32Array;
  /** For each floor, the part that last found no room. It is likely to find none again. */
  private readonly misfits: Int32Array;
  private readonly holding: Holding = {
    machine: -1,
    inItems: 0n,
    start: 0,
    isLast: false,
    from: 0,
    to: 0,
  };
  private floor: Floor;

  constructor(
    { workload, machineCount, edition }: PublicData,
    plan: QuotaPlan,
    floors: readonly Floor[],
  ) {
    const { prefix, total } = workload;
    const edges = plan.itemEdges;
    const { inTurn } = TUNING[edition];
    const gridPoints = BigInt(plan.seats * GRID);
    const measure = (work: bigint): number =>
      inTurn ? Number((work * gridPoints) / total) / GRID : this.inSeats(work);
    this.workload = workload;
    this.plan = plan;
    this.floors = floors;
    this.floor = floors[0];
    this.seatsPerUnit = plan.seats / Number(total);
    const itemSeats = Float64Array.from(edges.slice(1), (end, item) =>
      measure(prefix[end] - prefix[edges[item]]),
    );
    this.placer = new (inTurn ? InTurn : MostUnfilledFirst)(itemSeats, machineCount);
    this.partSeats = floors.map(({ weights }) => weights.map(measure));
    this.sandStart = measure(prefix[edges[edges.length - 1]]);
    this.unfilled = new Float64Array(machineCount);
    this.bySeats = Int32Array.from(indices(machineCount));
    this.misfits = new Int32Array(floors.length);
  }

  assign(seats: Seats): Int32Array {
    this.placeLargeJobs(seats);
    const { holding, plan, unfilled } = this;
    const assignment = new Int32Array(this.workload.sizes.length);
    for (const [giant, part] of this.floor.partOf.entries()) assignment[giant] = this.bySeats[part];
    for (const [item, machine] of this.placer.machineOf.entries()) {
      assignment.fill(machine, plan.itemEdges[item], plan.itemEdges[item + 1]);
    }
    const last = seats.findLastIndex((held) => held > 0);
    holding.start = this.sandStart;
    for (let machine = 0; machine <= last; machine++) {
      if (seats[machine] === 0) continue;
      holding.isLast = machine === last;
      this.cutSand(machine);
      assignment.fill(machine, holding.from, holding.to);
      holding.start += Math.max(0, unfilled[machine]);
    }
    return assignment;
  }

  /** The exact work that `assign` gives one machine. */
  workOf(seats: Seats, machine: number): bigint {
    if (seats[machine] === 0) return 0n;
    this.placeLargeJobs(seats);
    const { holding, unfilled } = this;
    if (holding.machine !== machine) {
      holding.machine = machine;
      holding.inItems = this.workInItems(machine);
    }
    let start = this.sandStart;
    for (let earlier = 0; earlier < machine; earlier++) start += Math.max(0, unfilled[earlier]);
    holding.start = start;
    holding.isLast = seats.findLastIndex((held) => held > 0) === machine;
    const giants = this.floor.weights[this.bySeats.indexOf(machine)] ?? 0n;
    return giants + holding.inItems + this.cutSand(machine);
  }

  /**
   * `workOf`, where the last call was about the same machine, which has since given one seat to
   * the rival. It mostly takes constant time. There must be no giants.
   */
  workAfterHandover(seats: Seats, machine: number, rival: number): bigint {
    const { placer, holding, unfilled } = this;
    const stands = placer.allows(machine, seats[machine]) && placer.allows(rival, seats[rival]);
    if (!stands || seats[machine] === 0 || seats[rival] === 1) return this.workOf(seats, machine);
    unfilled[machine]--;
    if (rival < machine) holding.start++;
    return holding.inItems + this.cutSand(machine);
  }

  private inSeats(work: bigint): number {
    return Number(work) * this.seatsPerUnit;
  }

  private placeLargeJobs(seats: Seats): void {
    this.unfilled.set(seats);
    if (this.plan.giants > 0) this.placeGiants(seats);
    if (this.placer.place(this.unfilled)) this.holding.machine = -1;
  }

  /** The first floor that the seats meet, handed out by (seats falling, id). */
  private placeGiants(seats: Seats): void {
    const { bySeats, unfilled, misfits } = this;
    sortBySeats(bySeats, seats);
    const first = this.floors.findIndex(({ seats: parts }, floor) => {
      if (seats[bySeats[misfits[floor]]] < parts[misfits[floor]]) return false;
      for (let part = 0; part < parts.length; part++) {
        if (seats[bySeats[part]] >= parts[part]) continue;
        misfits[floor] = part;
        return false;
      }
      return true;
    });
    this.floor = this.floors[first];
    const parts = this.partSeats[first];
    for (let part = 0; part < parts.length; part++) unfilled[bySeats[part]] -= parts[part];
  }

  private workInItems(machine: number): bigint {
    const { prefix } = this.workload;
    const { machineOf } = this.placer;
    const edges = this.plan.itemEdges;
    let work = 0n;
    for (let item = 0; item < machineOf.length; item++) {
      if (machineOf[item] === machine) work += prefix[edges[item + 1]] - prefix[edges[item]];
    }
    return work;
  }

  /** The sand lies in a line. Each machine in turn takes the jobs that start in its stretch. */
  private cutSand(machine: number): bigint {
    const { holding } = this;
    const { sizes, prefix } = this.workload;
    const end = holding.start + Math.max(0, this.unfilled[machine]);
    holding.from = this.cutAt(holding.start, holding.from);
    holding.to = holding.isLast ? sizes.length : this.cutAt(end, holding.to);
    return prefix[holding.to] - prefix[holding.from];
  }

  private cutAt(point: number, guess: number): number {
    const { sizes, prefix } = this.workload;
    const edges = this.plan.itemEdges;
    const passes = (job: number): boolean => this.inSeats(prefix[job]) >= point;
    return firstIndexNear(guess, edges[edges.length - 1], sizes.length, passes);
  }
}

/** By insertion, since one step of a work curve hardly changes the order. */
function sortBySeats(machines: Int32Array, seats: Seats): void {
  for (let next = 1; next < machines.length; next++) {
    const machine = machines[next];
    let place = next;
    for (; place > 0; place--) {
      const before = machines[place - 1];
      if ((seats[before] - seats[machine] || machine - before) > 0) break;
      machines[place] = before;
    }
    machines[place] = machine;
  }
}

/** Puts each item into some unfilled quota that has room for it, without seeing the bids. */
interface ItemPlacer {
  /** The machine of each item, as last placed. */
  readonly machineOf: Int32Array;
  /** Takes the items out of the unfilled quotas. False if each has gone where it went before. */
  place(unfilled: Float64Array): boolean;
  /** Whether the last placing would stand if the machine had had this room. */
  allows(machine: number, room: number): boolean;
}

/** Edition 1: each item goes to the machine with the most unfilled quota, the first on a tie. */
export class MostUnfilledFirst implements ItemPlacer {
  readonly machineOf: Int32Array;
  private readonly sizes: Float64Array;
  private readonly heap: WorkHeap;

  constructor(sizes: Float64Array, machineCount: number) {
    this.sizes = sizes;
    this.machineOf = new Int32Array(sizes.length);
    this.heap = new WorkHeap(machineCount, true);
  }

  place(unfilled: Float64Array): boolean {
    const { heap, sizes, machineOf } = this;
    if (sizes.length === 0) return false;
    const { works, ids } = heap;
    // The heap puts the least on top, so it holds the unfilled quotas negated.
    for (let machine = 0; machine < ids.length; machine++) {
      works[machine] = -unfilled[machine];
      ids[machine] = machine;
    }
    for (let slot = (ids.length >> 1) - 1; slot >= 0; slot--) {
      heap.sink(0, ids.length, works[slot], slot);
    }
    for (let item = 0; item < sizes.length; item++) {
      machineOf[item] = ids[0];
      unfilled[ids[0]] -= sizes[item];
      heap.sink(0, ids.length, works[0] + sizes[item]);
    }
    return true;
  }

  allows(): boolean {
    return this.sizes.length === 0;
  }
}

/**
 * The machines take turns, and each takes items for as long as the next one fits. A seat more or
 * less seldom changes that, so most steps of a work curve need not place them again.
 *
 * Sums of the sizes and quotas must be exact, so that a placing which stands is the one that would
 * be made afresh, and so that there is always a machine with room.
 */
export class InTurn implements ItemPlacer {
  readonly machineOf: Int32Array;
  private readonly sizes: Float64Array;
  private readonly taken: Float64Array;
  /** The least room with which each machine would have taken more. It is 0 at first. */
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
