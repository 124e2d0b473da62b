/** A tender as its rule sees it before the prices, and a schedule in those terms. */

import type { Workload } from "../model/workload.js";

/**
 * Prices are absent by design, and so is which are null. A machine is one copy of a row. Its time is
 * counted in ticks, chosen for each row so that every job takes a whole number of them. Where all
 * jobs are of one class, a job takes as many ticks as its size.
 */
export interface PublicData {
  readonly workload: Workload;
  readonly fleets: readonly Fleet[];
  /** For each machine: its row, its owner, and the ticks that it can work. */
  readonly rowOf: Int32Array;
  readonly ownerOf: Int32Array;
  readonly capacities: readonly bigint[];
  readonly ownerCount: number;
  readonly classCount: number;
  /** Of each job of the workload. */
  readonly classOf: Int32Array;
}

/** The machines of one row. */
export interface Fleet {
  readonly id: string;
  readonly owner: number;
  /** They are numbered from `first`. */
  readonly first: number;
  readonly count: number;
  readonly capacity: bigint;
  /** By class: the ticks for a unit of size, or 0 if it cannot run those jobs. */
  readonly ticks: readonly bigint[];
  /** By class, roughly: its time for a job over the job's size, or infinity. */
  readonly slowness: Float64Array;
  /** Roughly, the units of size that a machine of slowness 1 would do in its time. */
  readonly span: number;
}

export const UNPLACED = -1;

export interface Loads {
  /** The ticks of each machine that works. */
  readonly works: ReadonlyMap<number, bigint>;
  readonly unplaced: bigint;
}

export interface Placement extends Loads {
  /** The machine of each job, or `UNPLACED`. */
  assignment(): Int32Array;
}

/** By class: the largest size that a machine of these rows can finish in time. */
export function longestJobs(fleets: readonly Fleet[], classCount: number): bigint[] {
  const longest = new Array<bigint>(classCount).fill(0n);
  for (const { capacity, ticks } of fleets) {
    for (const [jobClass, each] of ticks.entries()) {
      if (each > 0n && capacity / each > longest[jobClass]) longest[jobClass] = capacity / each;
    }
  }
  return longest;
}

export function placementOf(data: PublicData, assignment: Int32Array): Placement {
  const { workload, fleets, rowOf, classOf, classCount } = data;
  const totals = new Array<bigint>(rowOf.length).fill(0n);
  let unplaced = 0n;
  for (let job = 0; job < assignment.length; job++) {
    const [machine, size] = [assignment[job], workload.sizes[job]];
    if (machine === UNPLACED) unplaced += size;
    else
      totals[machine] += classCount > 1 ? size * fleets[rowOf[machine]].ticks[classOf[job]] : size;
  }
  const works = new Map([...totals.entries()].filter(([, work]) => work > 0n));
  return { works, unplaced, assignment: () => assignment };
}
