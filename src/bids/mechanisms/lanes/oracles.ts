/** Two ways to find the first schedule of the lanes within given limits. Both find the same one. */

import type { FeasibilityOracle, WorkLimits } from "../../parts/level-search.js";
import type { LaneGraph } from "./graph.js";

/** More than the floats in one comparison can be off, relative to the total work. */
const FLOAT_ERROR = 2 ** -44;

const NO_LABEL = 0x7fffffff;

/**
 * Makes one full pass over the graph.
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

  /** The machine of each job in the schedule that was found last. */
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

const NO_TURN = -1;

/** After a search by windows has run out of effort, this many go straight to a full pass. */
const PASSES_AFTER_GIVING_UP = 15;

/**
 * Gives the answers of `LabelOracle`, mostly many times faster.
 *
 * Near the best level, the limits add up to little more or less than the work, so each turn must
 * end within a narrow window of states. This search goes from one window to the next, and never
 * visits the states between. Where the windows turn out wide, it makes a full pass.
 */
export class WindowOracle implements FeasibilityOracle {
  readonly cover: boolean;
  readonly total: bigint;
  readonly fullPass: LabelOracle;
  private readonly graph: LaneGraph;
  private readonly machineCount: number;
  private readonly last: number;
  private readonly slack: number;
  /** For makespan, the first turn that can end at each state; for cover, the most that can have. */
  private readonly turns: Int32Array;
  /** For makespan, the latest state at which that turn can begin. */
  private readonly starts: Int32Array;
  /** For cover, the earliest state at which each turn can begin. */
  private readonly earliest: Int32Array;
  /** The work that must be done once each turn has ended: at least, or for cover at most. */
  private readonly due: Float64Array;
  private sources: number[][] | undefined;
  private passesLeft = 0;

  constructor(graph: LaneGraph, machineCount: number, cover: boolean) {
    this.fullPass = new LabelOracle(graph, machineCount, cover);
    this.cover = cover;
    this.total = this.fullPass.total;
    this.graph = graph;
    this.machineCount = machineCount;
    this.last = graph.done.length - 1;
    this.slack = graph.roughDone[this.last] * FLOAT_ERROR;
    this.turns = new Int32Array(graph.done.length);
    this.starts = new Int32Array(graph.done.length);
    this.earliest = new Int32Array(machineCount);
    this.due = new Float64Array(machineCount);
  }

  isFeasible(limits: WorkLimits): boolean {
    return this.searchWindows(limits) ?? this.fullPass.isFeasible(limits);
  }

  firstFeasible(limits: WorkLimits): bigint[] | undefined {
    const met = this.searchWindows(limits);
    if (met === undefined) return this.fullPass.firstFeasible(limits);
    if (!met) return undefined;
    return this.cover ? this.coverWorks(limits) : this.makespanWorks();
  }

  /** Undefined if that would take more effort than a full pass. */
  private searchWindows(limits: WorkLimits): boolean | undefined {
    if (this.passesLeft-- > 0) return undefined;
    const { due, machineCount, cover, graph } = this;
    const margin = this.slack * (machineCount + 1);
    due[machineCount - 1] = graph.roughDone[this.last] + (cover ? margin : -margin);
    for (let turn = machineCount - 1; turn > 0; turn--)
      due[turn - 1] = due[turn] - limits.rough[turn];
    const effort = 2 * graph.item.length;
    const met = cover ? this.reachesCover(limits, effort) : this.fitsMakespan(limits, effort);
    this.passesLeft = met === undefined ? PASSES_AFTER_GIVING_UP : 0;
    return met;
  }

  private fitsMakespan(limits: WorkLimits, effort: number): boolean | undefined {
    const { turns, starts, due, slack, last } = this;
    const { done, roughDone } = this.graph;
    turns.fill(NO_TURN);
    turns[0] = 0;
    for (let turn = 0, low = 0, top = 0, left = effort; turn < this.machineCount; turn++) {
      const room = limits.rough[turn];
      const lowestStart = low;
      const latestStart = top;
      low = this.firstFrom(due[turn], low);
      // Downwards, so that a state which this turn reaches is never taken for its start.
      for (
        let end = this.firstFrom(roughDone[top] + room + 2 * slack, top) - 1;
        end >= low;
        end--
      ) {
        if (--left < 0) return undefined;
        if (turns[end] !== NO_TURN) continue;
        for (let start = Math.min(latestStart, end - 1); start >= lowestStart; start--, left--) {
          const excess = roughDone[end] - roughDone[start] - room;
          if (excess > slack) break;
          if (turns[start] === NO_TURN || !this.leadsTo(start, end)) continue;
          if (excess >= -slack && done[end] - done[start] > limits.exact(turn)) break;
          turns[end] = turn;
          starts[end] = start;
          if (end === last) return true;
          top = Math.max(top, end);
          break;
        }
      }
      if (top < low) break;
    }
    return false;
  }

  private makespanWorks(): bigint[] {
    const { turns, starts } = this;
    const { done } = this.graph;
    const works = new Array<bigint>(this.machineCount).fill(0n);
    for (let end = this.last; end > 0; end = starts[end]) {
      works[turns[end]] = done[end] - done[starts[end]];
    }
    return works;
  }

  private reachesCover(limits: WorkLimits, effort: number): boolean | undefined {
    const { turns, earliest, due, slack, last, machineCount } = this;
    const { roughDone } = this.graph;
    turns.fill(0);
    for (let turn = 0, latestStart = 0, left = effort; turn < machineCount - 1; turn++) {
      const need = limits.rough[turn];
      const first = earliest[turn];
      const high = this.firstFrom(due[turn] + slack, first);
      earliest[turn + 1] = high;
      for (
        let end = this.firstFrom(roughDone[first] + need - 2 * slack, first);
        end < high;
        end++
      ) {
        if (--left < 0) return undefined;
        for (let start = first; start <= latestStart; start++, left--) {
          if (roughDone[end] - roughDone[start] - need < -slack) break;
          if (turns[start] < turn || !this.leadsTo(start, end)) continue;
          if (!this.fills(limits, turn, start, end)) break;
          turns[end] = turn + 1;
          earliest[turn + 1] = Math.min(earliest[turn + 1], end);
          break;
        }
      }
      if (earliest[turn + 1] === high) return false;
      latestStart = high - 1;
    }
    return this.fills(limits, machineCount - 1, earliest[machineCount - 1], last);
  }

  /** As a full pass does, it ends a turn by the edge from the earliest state that will serve. */
  private coverWorks(limits: WorkLimits): bigint[] {
    const { turns, earliest, machineCount } = this;
    const { done } = this.graph;
    const works = new Array<bigint>(machineCount);
    let end = earliest[machineCount - 1];
    works[machineCount - 1] = this.total - done[end];
    for (let turn = machineCount - 2; turn >= 0; turn--) {
      for (const before of this.statesBefore(end)) {
        let start = earliest[turn];
        while (start <= before && (turns[start] < turn || !this.leadsTo(start, before))) start++;
        if (start > before || !this.fills(limits, turn, start, end)) continue;
        works[turn] = done[end] - done[start];
        end = start;
        break;
      }
    }
    return works;
  }

  /** Rising. */
  private statesBefore(state: number): readonly number[] {
    if (this.sources === undefined) {
      const { done, firstEdge, target } = this.graph;
      this.sources = done.map(() => []);
      for (let from = 0; from < this.last; from++) {
        for (let edge = firstEdge[from]; edge < firstEdge[from + 1]; edge++) {
          this.sources[target[edge]].push(from);
        }
      }
    }
    return this.sources[state];
  }

  private fills(limits: WorkLimits, turn: number, start: number, end: number): boolean {
    const { done, roughDone } = this.graph;
    const excess = roughDone[end] - roughDone[start] - limits.rough[turn];
    if (Math.abs(excess) > this.slack) return excess > 0;
    return done[end] - done[start] >= limits.exact(turn);
  }

  private leadsTo(start: number, end: number): boolean {
    const { places, laneCount } = this.graph;
    for (let lane = 0; lane < laneCount; lane++) {
      if (places[start * laneCount + lane] > places[end * laneCount + lane]) return false;
    }
    return true;
  }

  /** The first state from `low` on with at least this much work done. Written out, as it is hot. */
  private firstFrom(work: number, low: number): number {
    const { roughDone } = this.graph;
    let first = low;
    for (let high = roughDone.length; first < high; ) {
      const middle = (first + high) >> 1;
      if (roughDone[middle] >= work) high = middle;
      else first = middle + 1;
    }
    return first;
  }
}
