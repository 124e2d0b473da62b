/**
 * Rounds a flow to whole jobs, as Lenstra, Shmoys and Tardos do. Each job ends on a machine that
 * held a part of it, and each machine ends with at most its load in the flow plus one job.
 */

import type { JobAmounts } from "./low-flow.js";

export const UNPLACED = -1;

/** An edge of the graph of split jobs. Machine i is vertex i, and job j is vertex m + j. */
interface SplitEdge {
  readonly machine: number;
  readonly jobVertex: number;
  amount: bigint;
}

/** The machine of each job that the flow holds. It must hold all of a job, or none. */
export function wholeJobs(held: readonly JobAmounts[], sizes: readonly bigint[]): Int32Array {
  const machineOf = new Int32Array(sizes.length).fill(UNPLACED);
  const graph = new SplitJobs();
  for (const [machine, work] of held.entries()) {
    for (const [job, amount] of work) {
      if (amount === sizes[job]) machineOf[job] = machine;
      else graph.add({ machine, jobVertex: held.length + job, amount });
    }
  }
  for (let machine = 0; machine < held.length; machine++) {
    while (graph.partsAt(machine).size > 0) {
      const part = graph.simplifyFrom(machine);
      if (part) machineOf[part.jobVertex - held.length] = part.machine;
    }
  }
  return machineOf;
}

class SplitJobs {
  private readonly parts = new Map<number, Set<SplitEdge>>();

  add(part: SplitEdge): void {
    for (const end of [part.machine, part.jobVertex]) {
      this.parts.set(end, this.partsAt(end).add(part));
    }
  }

  partsAt(vertex: number): Set<SplitEdge> {
    return this.parts.get(vertex) ?? new Set();
  }

  /**
   * Walks until it closes a cycle, which it breaks, or meets a dead end, whose part it returns to
   * be made whole. Either that part is all of its job, or its machine has no other to round up.
   */
  simplifyFrom(start: number): SplitEdge | undefined {
    const walk: SplitEdge[] = [];
    const depths = new Map<number, number>();
    let vertex = start;
    while (!depths.has(vertex)) {
      depths.set(vertex, walk.length);
      const [first, second] = this.partsAt(vertex);
      const onward = first === walk.at(-1) ? second : first;
      if (onward === undefined) {
        for (const part of this.partsAt(first.jobVertex)) this.remove(part);
        return first;
      }
      walk.push(onward);
      vertex = onward.machine + onward.jobVertex - vertex;
    }
    this.breakCycle(walk.slice(depths.get(vertex)));
    return undefined;
  }

  /** Moves work from every other part to its neighbour, which keeps each load and each job's size. */
  private breakCycle(cycle: readonly SplitEdge[]): void {
    const giving = cycle.filter((_, step) => step % 2 === 0);
    const moved = giving.reduce((least, part) =>
      part.amount < least.amount ? part : least,
    ).amount;
    for (const [step, part] of cycle.entries()) {
      part.amount += step % 2 === 0 ? -moved : moved;
      if (part.amount === 0n) this.remove(part);
    }
  }

  private remove(part: SplitEdge): void {
    this.partsAt(part.machine).delete(part);
    this.partsAt(part.jobVertex).delete(part);
  }
}
