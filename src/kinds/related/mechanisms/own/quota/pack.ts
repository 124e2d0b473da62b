import { firstIndex, indices } from "../../../../../exact/search.js";
import type { Workload } from "../../../../../model/workload.js";
import type { Floor } from "./floors.js";
import { sink } from "./heap.js";
import type { QuotaPlan } from "./plan.js";
import type { Seats } from "./seat-order.js";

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
  private readonly partSeats: readonly (readonly number[])[];
  private readonly bundleSeats: Float64Array;
  private readonly unfilled: Float64Array;
  private readonly heap: Int32Array;
  /** The machines by (seats falling, id), as of the last vector. */
  private readonly bySeats: Int32Array;
  /** For each floor, the part that last found no room. It is likely to find none again. */
  private readonly misfits: Int32Array;
  private readonly bundleOwners: Int32Array;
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
    this.bySeats = Int32Array.from(indices(machineCount));
    this.misfits = new Int32Array(floors.length);
    this.partSeats = floors.map(({ weights }) => weights.map((weight) => this.inSeats(weight)));
    this.bundleOwners = new Int32Array(this.bundleSeats.length);
  }

  assign(seats: Seats): Int32Array {
    this.placeLargeJobs(seats);
    const edges = this.plan.bundleEdges;
    const assignment = new Int32Array(this.workload.sizes.length);
    for (const [giant, part] of this.floor.partOf.entries()) assignment[giant] = this.bySeats[part];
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
    work += this.floor.weights[this.bySeats.indexOf(machine)] ?? 0n;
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
