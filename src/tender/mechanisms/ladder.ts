/**
 * Jobs, largest first, as a ladder that slots descend. A rung is a run of jobs of nearly one size. A
 * slot starts on some rung, and holds one job of that rung or of any later one. When it steps over a
 * gap between sizes, the room that it no longer needs becomes further slots. Handing the jobs out
 * greedily is then exactly optimal: docs/tender-range.md.
 */

import type { Workload } from "../../model/workload.js";
import type { Market } from "../market.js";
import { firstFit, Remaining } from "../pool.js";
import { type Placement, type PublicData, UNPLACED } from "../public-data.js";
import { type Cheapest, estimated, type Part } from "./range.js";

/** Pairs of a rung and how many slots start on it. */
export type Slots = ArrayLike<number>;

export class Ladder {
  /** The largest size on each rung. */
  readonly sizes: readonly bigint[];
  /** The first job of each rung, and then the number of jobs. */
  readonly starts: Int32Array;
  /** For the rungs below which a gap frees slots, rising: the rung, and those slots. */
  private readonly gapRungs: number[] = [];
  private readonly gapSlots: Slots[] = [];
  /** For each rung, the first of those gaps that is not above it. */
  private readonly firstGap: Int32Array;

  private runs = new Int32Array(48);

  /** A gap counts if it is at least one part in `narrowest` of the size above it, or always. */
  constructor(jobs: readonly bigint[], starts: readonly number[], narrowest?: bigint) {
    this.starts = Int32Array.from(starts);
    this.sizes = starts.slice(0, -1).map((job) => jobs[job]);
    this.firstGap = new Int32Array(this.sizes.length);
    for (let rung = 0; rung < this.sizes.length; rung++) {
      this.firstGap[rung] = this.gapRungs.length;
      const least = jobs[starts[rung + 1] - 1];
      const gap = least - (this.sizes[rung + 1] ?? least);
      const freed = narrowest && gap * narrowest < least ? [] : this.cut(gap);
      if (freed.length === 0) continue;
      this.gapRungs.push(rung);
      this.gapSlots.push(Int32Array.from(freed));
    }
  }

  /** Cuts room into the largest slots that it holds, and adds them to `slots`. */
  cut(room: bigint, slots: number[] = []): number[] {
    const { sizes, starts } = this;
    for (let rest = room; rest >= sizes[sizes.length - 1]; ) {
      const rung = firstFit(sizes, rest);
      slots.push(rung, Math.min(Number(rest / sizes[rung]), starts[sizes.length]));
      rest %= sizes[rung];
    }
    return slots;
  }

  /**
   * Each slot of each machine in turn takes the largest job that it can. The result has triples: a
   * machine, and from which job up to which it gets. The jobs that are left come last, as `UNPLACED`.
   */
  fill(slotsOf: (machine: number) => Slots, order: readonly number[]): Int32Array {
    const { gapRungs, gapSlots, firstGap, starts } = this;
    const rungs = new Remaining(this.sizes.length);
    const nextJob = starts.slice();
    // A gap whose slots are too small for all that is left can be passed over from then on.
    const gaps = new Remaining(gapRungs.length);
    // Pairs of a gap and how many slots have passed it.
    const passed: number[] = [];
    let length = 0;
    for (const machine of order) {
      if (rungs.left === 0) break;
      for (let slots = slotsOf(machine), multiple = 1; ; ) {
        for (let pair = 0; pair < slots.length; pair += 2) {
          for (let above = slots[pair], count = slots[pair + 1] * multiple; count > 0; ) {
            const rung = rungs.from(above);
            if (rung === rungs.count) break;
            let gap = rung > above ? gaps.from(firstGap[above]) : gaps.count;
            for (; gap < gaps.count && gapRungs[gap] < rung; gap = gaps.from(gap + 1)) {
              if (rungs.from(gapSlots[gap][0]) === rungs.count) gaps.strike(gap);
              else passed.push(gap, count);
            }
            const taken = Math.min(count, starts[rung + 1] - nextJob[rung]);
            length = this.record(length, machine, nextJob[rung], nextJob[rung] + taken);
            nextJob[rung] += taken;
            if (nextJob[rung] === starts[rung + 1]) rungs.strike(rung);
            count -= taken;
            above = rung;
          }
        }
        if (passed.length === 0) break;
        multiple = passed.pop() as number;
        slots = gapSlots[passed.pop() as number];
      }
    }
    for (let rung = rungs.from(0); rung < rungs.count; rung = rungs.from(rung + 1)) {
      length = this.record(length, UNPLACED, nextJob[rung], starts[rung + 1]);
    }
    return this.runs.slice(0, length);
  }

  private record(at: number, machine: number, from: number, to: number): number {
    if (at === this.runs.length) {
      const longer = new Int32Array(2 * at);
      longer.set(this.runs);
      this.runs = longer;
    }
    this.runs[at] = machine;
    this.runs[at + 1] = from;
    this.runs[at + 2] = to;
    return at + 3;
  }
}

/** What stands on a ladder: the jobs themselves, or runs of them that stay together. */
export interface LadderJobs extends Pick<Workload, "prefix" | "total"> {
  /** For each, its size and those after it, as a double. */
  readonly rests: Float64Array;
  /** The jobs of each, if they are not the jobs themselves. Any others stay unplaced. */
  readonly jobs?: readonly { readonly from: number; readonly to: number }[];
}

/** Summed from the least up, so that a difference is as precise as the sizes in it. */
export function restsOf(sizes: readonly bigint[]): Float64Array {
  const rests = new Float64Array(sizes.length + 1);
  for (let at = sizes.length - 1; at >= 0; at--) rests[at] = rests[at + 1] + Number(sizes[at]);
  return rests;
}

/** Every way to use the slots of one layout. */
export function layoutPart(
  { workload, rowOf }: PublicData,
  ladder: Ladder,
  { prefix, total, rests, jobs }: LadderJobs,
  slotsOf: (machine: number) => Slots,
): Part {
  const [whole, leftOut] = [Number(workload.total), Number(workload.total - total)];
  const areExact = Number.isSafeInteger(rests[0]);
  const fromRuns = (runs: Int32Array): Placement => {
    const works = new Map<number, bigint>();
    let [rough, exact, unplaced] = [0, 0n, workload.total];
    for (let at = 0; at < runs.length && runs[at] !== UNPLACED; at += 3) {
      if (areExact) rough += rests[runs[at + 1]] - rests[runs[at + 2]];
      else exact += prefix[runs[at + 2]] - prefix[runs[at + 1]];
      if (at + 3 < runs.length && runs[at + 3] === runs[at]) continue;
      const work = areExact ? BigInt(rough) : exact;
      works.set(runs[at], work);
      unplaced -= work;
      rough = 0;
      exact = 0n;
    }
    const assignment = (): Int32Array => {
      const machines = new Int32Array(workload.sizes.length).fill(UNPLACED);
      for (let at = 0; at < runs.length; at += 3) {
        const run = { from: runs[at + 1], to: runs[at + 2] };
        for (const { from, to } of jobs?.slice(run.from, run.to) ?? [run])
          machines.fill(runs[at], from, to);
      }
      return machines;
    };
    return { works, unplaced, assignment };
  };
  return (market: Market): Cheapest | undefined => {
    const runs = ladder.fill(slotsOf, market.order);
    let estimate = leftOut > 0 ? (leftOut / whole) * market.roughOutside : 0;
    for (let at = 0, work = 0; at < runs.length; at += 3) {
      work += rests[runs[at + 1]] - rests[runs[at + 2]];
      if (at + 3 < runs.length && runs[at + 3] === runs[at]) continue;
      const rate = runs[at] === UNPLACED ? market.roughOutside : market.rough(rowOf[runs[at]]);
      estimate += rate * (work / whole);
      work = 0;
    }
    return estimated(estimate, () => fromRuns(runs));
  };
}
