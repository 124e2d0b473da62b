/**
 * The flow network of Lavi and Swamy: work goes only to machines that report it low, and all the
 * machines have one capacity. Maximum flows are found by Dinic's method, in at most m phases. A
 * search costs m/32 words for each job, however many low pairs there are.
 *
 * A machine's load never falls. Ties go to the job that came first, then to the first machine.
 */

import {
  allMachines,
  contains,
  firstLowIn,
  insert,
  type MachineSet,
  type Reports,
  remove,
} from "../reports.js";

/** A positive amount of work for each of some jobs. */
export type JobAmounts = Map<number, bigint>;

export class LowFlow {
  capacity = 0n;
  /** The value of the flow: the sum of the loads. */
  placed = 0n;
  /**
   * After `maximise`, the full machines that the waiting work can reach. They form a minimum cut,
   * so their number is the rate at which the maximum flow grows with the capacity.
   */
  bottleneck: readonly number[] = [];
  waiting: JobAmounts = new Map();
  held: JobAmounts[];
  loads: bigint[];
  private readonly reports: Reports;
  private readonly usable: MachineSet;
  /** The usable machines that have room. */
  private readonly open: MachineSet;

  constructor(reports: Reports) {
    this.reports = reports;
    this.loads = new Array<bigint>(reports.machineCount).fill(0n);
    this.held = this.loads.map(() => new Map());
    this.usable = allMachines(reports);
    this.open = new Int32Array(reports.width);
  }

  copy(): LowFlow {
    const copy = new LowFlow(this.reports);
    copy.capacity = this.capacity;
    copy.placed = this.placed;
    copy.bottleneck = this.bottleneck;
    copy.waiting = new Map(this.waiting);
    copy.held = this.held.map((work) => new Map(work));
    copy.loads = [...this.loads];
    copy.usable.set(this.usable);
    copy.open.set(this.open);
    return copy;
  }

  /** Sets a capacity no lower than the last, and places all that fits. */
  raiseTo(capacity: bigint): void {
    this.capacity = capacity;
    for (const [machine, load] of this.loads.entries()) {
      if (load < capacity && contains(this.usable, machine)) insert(this.open, machine);
    }
    this.maximise();
  }

  /** From now on, no work moves to or from the machine. */
  freeze(machine: number): void {
    remove(this.usable, machine);
    remove(this.open, machine);
  }

  /** Becomes the maximum flow for the machine reporting every job high. */
  withdraw(machine: number): void {
    this.freeze(machine);
    for (const [job, amount] of this.held[machine]) addWork(this.waiting, job, amount);
    this.held[machine].clear();
    this.placed -= this.loads[machine];
    this.loads[machine] = 0n;
    this.maximise();
  }

  maximise(): void {
    for (let layers = this.layers(); layers; layers = this.layers()) this.block(layers);
  }

  /** The machines by distance from the waiting work, ending with the open ones if any is reached. */
  private layers(): MachineSet[] | undefined {
    const { reports, open } = this;
    const unseen = this.usable.slice();
    const layers: MachineSet[] = [];
    const reached: number[] = [];
    for (let sources = [this.waiting]; sources.length > 0; ) {
      const layer = new Int32Array(reports.width);
      const start = reached.length;
      for (const work of sources) {
        for (const job of work.keys()) {
          for (let next = firstLowIn(unseen, reports, job); next >= 0; ) {
            if (contains(open, next)) return [...layers, open];
            remove(unseen, next);
            insert(layer, next);
            reached.push(next);
            next = firstLowIn(unseen, reports, job);
          }
        }
      }
      layers.push(layer);
      sources = reached.slice(start).map((machine) => this.held[machine]);
    }
    this.bottleneck = reached;
    return undefined;
  }

  /** Augments along the layers until no path is left in them. */
  private block(layers: readonly MachineSet[]): void {
    const cursors: CurrentArc[] = [];
    const cursorOf = (machine: number): CurrentArc => {
      cursors[machine] ??= new CurrentArc(this.held[machine]);
      return cursors[machine];
    };
    // A path moves jobs[0] onto machines[0], jobs[1] from there onto machines[1], and so on.
    const jobs: number[] = [];
    const machines: number[] = [];
    for (const source of this.waiting.keys()) {
      for (let depth = 0; depth > 0 || this.waiting.has(source); ) {
        const job = depth === 0 ? source : cursorOf(machines[depth - 1]).job();
        if (job === undefined) {
          depth--;
          remove(layers[depth], machines[depth]);
          continue;
        }
        const next = firstLowIn(layers[depth], this.reports, job);
        if (next < 0) {
          if (depth === 0) break;
          cursorOf(machines[depth - 1]).advance();
          continue;
        }
        jobs[depth] = job;
        machines[depth] = next;
        depth = (depth + 1) % layers.length;
        if (depth === 0) this.augment(jobs, machines);
      }
    }
  }

  private augment(jobs: readonly number[], machines: readonly number[]): void {
    const last = machines[machines.length - 1];
    const giver = (step: number): JobAmounts =>
      step === 0 ? this.waiting : this.held[machines[step - 1]];
    let amount = this.capacity - this.loads[last];
    for (let step = 0; step < jobs.length; step++) {
      const available = giver(step).get(jobs[step]) as bigint;
      if (available < amount) amount = available;
    }
    for (let step = 0; step < jobs.length; step++) {
      addWork(giver(step), jobs[step], -amount);
      addWork(this.held[machines[step]], jobs[step], amount);
    }
    this.placed += amount;
    this.loads[last] += amount;
    if (this.loads[last] === this.capacity) remove(this.open, last);
  }
}

export function addWork(work: JobAmounts, job: number, amount: bigint): void {
  const sum = (work.get(job) ?? 0n) + amount;
  if (sum === 0n) work.delete(job);
  else work.set(job, sum);
}

/** Walks once through the jobs that a machine holds, while they come and go. */
class CurrentArc {
  private readonly work: JobAmounts;
  private readonly rest: Iterator<number, undefined>;
  private current: number | undefined;

  constructor(work: JobAmounts) {
    this.work = work;
    this.rest = work.keys();
    this.advance();
  }

  job(): number | undefined {
    if (this.current !== undefined && !this.work.has(this.current)) this.advance();
    return this.current;
  }

  advance(): void {
    this.current = this.rest.next().value;
  }
}

/*
 * Prefix-maximal flows: cut down to any whole capacity, such a flow is still a maximum flow.
 *
 * Lavi and Swamy raise the capacity one unit at a time, or solve a convex-cost flow. But the
 * maximum flow is a concave function of the capacity with at most m bends, and between two bends a
 * single step does as well as many. The bends are found by crossing tangents, in O(m) maximum
 * flows.
 */

/** `start` is a maximum flow for capacity 0, and is left as it is. */
export function prefixMaximalFlow(start: LowFlow, capacity: bigint): LowFlow {
  let flow = start;
  const targets = [capacity];
  while (targets.length > 0) {
    const trial = flow.copy();
    trial.raiseTo(targets[targets.length - 1]);
    const bend = bendBetween(flow, trial);
    if (bend === undefined) {
      flow = trial;
      targets.pop();
    } else targets.push(bend);
  }
  return flow;
}

/** A capacity strictly between the two, where their tangents cross; none if one step is safe. */
function bendBetween(below: LowFlow, above: LowFlow): bigint | undefined {
  const rise = above.placed - below.placed;
  const run = above.capacity - below.capacity;
  const steep = BigInt(below.bottleneck.length);
  const shallow = BigInt(above.bottleneck.length);
  if (run === 1n || rise === steep * run) return undefined;
  const offset = (rise - shallow * run) / (steep - shallow);
  return below.capacity + (offset > 0n ? offset : 1n);
}
