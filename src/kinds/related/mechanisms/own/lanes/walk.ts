import type { FeasibilityOracle, WorkLimits } from "../../../parts/level-search.js";
import type { LaneGraph } from "./graph.js";

/** More than the floats in one comparison can be off, relative to the total work. */
export const FLOAT_ERROR = 2 ** -44;

const NO_LABEL = 0x7fffffff;

/**
 * Decides whether the lanes can be dealt out within given limits.
 *
 * Machines take their turns in input order, so a walk through the graph is a schedule. Each state
 * keeps its best label: whose turn it is, and the state at which that turn began. A better label
 * can do all that a worse one can, so one pass finds a schedule if there is any. The one found is
 * the first in a fixed order: by its last label, then its last edge, then the label before that...
 */
export class LabelOracle implements FeasibilityOracle {
  readonly cover: boolean;
  readonly total: bigint;
  private readonly graph: LaneGraph;
  private readonly machineCount: number;
  private readonly last: number;
  /** A label is (turn << shift) + start, with turn or start flipped so that less is better. */
  private readonly shift: number;
  private readonly labels: Int32Array;
  private readonly cameFrom: Int32Array;
  /** The total of the limits from each machine on, for dropping walks that cannot succeed. */
  private readonly later: Float64Array;
  private readonly slack: number;

  constructor(graph: LaneGraph, machineCount: number, cover: boolean) {
    this.cover = cover;
    this.total = graph.done[graph.done.length - 1];
    this.graph = graph;
    this.machineCount = machineCount;
    this.last = graph.done.length - 1;
    this.shift = 32 - Math.clz32(this.last);
    this.labels = new Int32Array(graph.done.length);
    this.cameFrom = new Int32Array(graph.done.length);
    this.later = new Float64Array(machineCount + 1);
    this.slack = graph.roughDone[this.last] * FLOAT_ERROR;
  }

  isFeasible(limits: WorkLimits): boolean {
    return this.cover ? this.reachesCover(limits) : this.fitsMakespan(limits);
  }

  firstFeasible(limits: WorkLimits): bigint[] | undefined {
    if (!this.isFeasible(limits)) return undefined;
    const { done } = this.graph;
    const works = new Array<bigint>(this.machineCount).fill(0n);
    let turnEnd = this.last;
    for (let state = this.last; state > 0; ) {
      const machine = this.machineInto(state);
      state = this.cameFrom[state];
      if (state > 0 && this.machineInto(state) === machine) continue;
      works[machine] = done[turnEnd] - done[state];
      turnEnd = state;
    }
    return works;
  }

  /** The machine of each job in the schedule that was dealt last. */
  assignment(jobCount: number): Int32Array {
    const { firstEdge, target, item } = this.graph;
    const assignment = new Int32Array(jobCount);
    for (let state = this.last; state > 0; state = this.cameFrom[state]) {
      const { from, to } = item[target.indexOf(state, firstEdge[this.cameFrom[state]])];
      assignment.fill(this.machineInto(state), from, to);
    }
    return assignment;
  }

  /** The machine that took the item on the best walk's edge into this state. */
  private machineInto(state: number): number {
    const { labels, shift } = this;
    if (!this.cover) return labels[state] >> shift;
    return this.machineCount - 1 - (labels[this.cameFrom[state]] >> shift);
  }

  /** For makespan: the earliest turn is the best, and then the one that began last. */
  private fitsMakespan(limits: WorkLimits): boolean {
    const { labels, cameFrom, later, last, shift, slack, machineCount } = this;
    const { done, roughDone, firstEdge, target } = this.graph;
    const { rough } = limits;
    const mask = (1 << shift) - 1;
    const hopeless = roughDone[last] - slack * (machineCount + 1);
    this.reset(rough, mask);
    for (let state = 0; state < last; state++) {
      const label = labels[state];
      if (label === NO_LABEL) continue;
      const turn = label >> shift;
      const start = mask - (label & mask);
      if (roughDone[start] + later[turn] < hopeless) continue;
      for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
        const next = target[edge];
        if (labels[next] <= label) continue;
        let machine = turn;
        let begun = start;
        for (; machine < machineCount; machine++, begun = state) {
          const excess = roughDone[next] - roughDone[begun] - rough[machine];
          if (excess < -slack) break;
          if (excess <= slack && done[next] - done[begun] <= limits.exact(machine)) break;
        }
        const reached = (machine << shift) + mask - begun;
        if (machine === machineCount || reached >= labels[next]) continue;
        labels[next] = reached;
        cameFrom[next] = state;
      }
    }
    return labels[last] !== NO_LABEL;
  }

  /**
   * For cover, where every limit is positive: a turn ends as soon as its limit is met, and the last
   * machine takes what is left. The latest turn is the best, and then the one that began first.
   */
  private reachesCover(limits: WorkLimits): boolean {
    const { labels, cameFrom, later, last, shift, slack, machineCount } = this;
    const { done, roughDone, firstEdge, target } = this.graph;
    const { rough } = limits;
    const mask = (1 << shift) - 1;
    const hopeless = roughDone[last] + slack * (machineCount + 1);
    this.reset(rough, (machineCount - 1) << shift);
    for (let state = 0; state < last; state++) {
      const label = labels[state];
      if (label === NO_LABEL) continue;
      const waiting = label >> shift;
      const turn = machineCount - 1 - waiting;
      const start = label & mask;
      if (roughDone[start] + later[turn] > hopeless) continue;
      for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
        const next = target[edge];
        const excess = roughDone[next] - roughDone[start] - rough[turn];
        const ends =
          waiting > 0 &&
          excess >= -slack &&
          (excess > slack || done[next] - done[start] >= limits.exact(turn));
        const reached = ends ? ((waiting - 1) << shift) + next : label;
        if (reached >= labels[next]) continue;
        labels[next] = reached;
        cameFrom[next] = state;
      }
    }
    return (
      labels[last] <= mask && done[last] - done[labels[last]] >= limits.exact(machineCount - 1)
    );
  }

  private reset(rough: Float64Array, firstLabel: number): void {
    this.labels.fill(NO_LABEL);
    this.labels[0] = firstLabel;
    for (let machine = this.machineCount - 1; machine >= 0; machine--) {
      this.later[machine] = this.later[machine + 1] + rough[machine];
    }
  }
}
