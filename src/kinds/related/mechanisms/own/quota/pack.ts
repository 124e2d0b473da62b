import { firstIndex } from "../../../../../exact/search.js";
import type { Workload } from "../../../../../model/workload.js";
import type { Floor } from "./floors.js";
import type { QuotaPlan } from "./plan.js";
import type { Seats } from "./seat-order.js";

/** More than the number of machines, so that seats and id sort as one number. */
const IDS = 2 ** 16;

/**
 * Turns a seat vector into a schedule, without seeing the bids, so that each machine's work is
 * within less than half a seat of its quota.
 *
 * It steers by floats, counted in seats. They are below 2^21 and each result comes from fewer than
 * 2^22 roundings, so it is off by less than 2^-10 of a seat, for which the plan's grain leaves room.
 */
export class Packer {
  private readonly workload: Workload;
  private readonly plan: QuotaPlan;
  private readonly floors: readonly Floor[];
  private readonly seatsPerUnit: number;
  private readonly bundleSeats: Float64Array;
  private readonly unfilled: Float64Array;
  private readonly heap: Int32Array;
  private readonly bySeats: Float64Array;
  private readonly bundleOwners: Int32Array;
  private partOwners: number[] = [];
  private floor: Floor;

  constructor(workload: Workload, plan: QuotaPlan, floors: readonly Floor[], machineCount: number) {
    const { prefix, total } = workload;
    const edges = plan.bundleEdges;
    this.workload = workload;
    this.plan = plan;
    this.floors = floors;
    this.floor = floors[0];
    this.seatsPerUnit = plan.seats / Number(total);
    this.bundleSeats = Float64Array.from(edges.slice(1), (end, bundle) =>
      this.inSeats(prefix[end] - prefix[edges[bundle]]),
    );
    this.unfilled = new Float64Array(machineCount);
    this.heap = new Int32Array(machineCount);
    this.bySeats = new Float64Array(machineCount);
    this.bundleOwners = new Int32Array(this.bundleSeats.length);
  }

  assign(seats: Seats): Int32Array {
    this.placeLargeJobs(seats);
    const edges = this.plan.bundleEdges;
    const assignment = new Int32Array(this.workload.sizes.length);
    for (const [giant, part] of this.floor.partOf.entries())
      assignment[giant] = this.partOwners[part];
    for (const [bundle, owner] of this.bundleOwners.entries()) {
      assignment.fill(owner, edges[bundle], edges[bundle + 1]);
    }
    for (let machine = 0; machine < seats.length; machine++) {
      assignment.fill(machine, ...this.sandOf(seats, machine));
    }
    return assignment;
  }

  /** The exact work that `assign` gives one machine. */
  workOf(seats: Seats, machine: number): bigint {
    this.placeLargeJobs(seats);
    const { prefix } = this.workload;
    const edges = this.plan.bundleEdges;
    const [from, to] = this.sandOf(seats, machine);
    let work = prefix[to] - prefix[from];
    const part = this.partOwners.indexOf(machine);
    if (part >= 0) work += this.floor.weights[part];
    for (let bundle = 0; bundle < this.bundleOwners.length; bundle++) {
      if (this.bundleOwners[bundle] !== machine) continue;
      work += prefix[edges[bundle + 1]] - prefix[edges[bundle]];
    }
    return work;
  }

  private inSeats(work: bigint): number {
    return Number(work) * this.seatsPerUnit;
  }

  private placeLargeJobs(seats: Seats): void {
    this.unfilled.set(seats);
    if (this.plan.giants > 0) this.placeGiants(seats);
    if (this.bundleSeats.length > 0) this.placeBundles();
  }

  /** The first floor that the seats cover, handed out by (seats falling, id). */
  private placeGiants(seats: Seats): void {
    const { bySeats, unfilled } = this;
    for (let machine = 0; machine < seats.length; machine++) {
      bySeats[machine] = (this.plan.seats - seats[machine]) * IDS + machine;
    }
    bySeats.sort();
    const ownerAt = (place: number): number => bySeats[place] % IDS;
    this.floor = this.floors.find((floor) =>
      floor.seats.every((needed, place) => seats[ownerAt(place)] >= needed),
    ) as Floor;
    this.partOwners = this.floor.weights.map((_, part) => ownerAt(part));
    for (const [part, owner] of this.partOwners.entries()) {
      unfilled[owner] -= this.inSeats(this.floor.weights[part]);
    }
  }

  /** Each bundle goes to the machine with the most unfilled quota, the lower id on a tie. */
  private placeBundles(): void {
    const { heap, unfilled, bundleSeats, bundleOwners } = this;
    for (let machine = 0; machine < heap.length; machine++) heap[machine] = machine;
    for (let slot = (heap.length >> 1) - 1; slot >= 0; slot--) sink(heap, unfilled, slot);
    for (let bundle = 0; bundle < bundleSeats.length; bundle++) {
      bundleOwners[bundle] = heap[0];
      unfilled[heap[0]] -= bundleSeats[bundle];
      sink(heap, unfilled, 0);
    }
  }

  /** The sand lies in a line. Each machine, in id order, takes the grains that start in its stretch. */
  private sandOf(seats: Seats, machine: number): [number, number] {
    if (seats[machine] === 0) return [0, 0];
    const { sizes, prefix } = this.workload;
    const sandFrom = this.plan.bundleEdges[this.plan.bundleEdges.length - 1];
    let start = this.inSeats(prefix[sandFrom]);
    for (let earlier = 0; earlier < machine; earlier++)
      start += Math.max(0, this.unfilled[earlier]);
    const cutAt = (point: number): number =>
      firstIndex(sandFrom, sizes.length, (job) => this.inSeats(prefix[job]) >= point);
    const isLast = seats.findLastIndex((held) => held > 0) === machine;
    return [
      cutAt(start),
      isLast ? sizes.length : cutAt(start + Math.max(0, this.unfilled[machine])),
    ];
  }
}

/** Restores a heap of machines, most unfilled first. Written out, since it is the hot loop. */
function sink(heap: Int32Array, unfilled: Float64Array, from: number): void {
  const machine = heap[from];
  const room = unfilled[machine];
  let slot = from;
  for (let child = 2 * slot + 1; child < heap.length; child = 2 * slot + 1) {
    if (child + 1 < heap.length) {
      const gap = unfilled[heap[child + 1]] - unfilled[heap[child]];
      if (gap > 0 || (gap === 0 && heap[child + 1] < heap[child])) child++;
    }
    const gap = unfilled[heap[child]] - room;
    if (gap < 0 || (gap === 0 && heap[child] > machine)) break;
    heap[slot] = heap[child];
    slot = child;
  }
  heap[slot] = machine;
}
