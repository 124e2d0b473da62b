import type { FeasibilityOracle, WorkLimits } from "../../../parts/level-search.js";
import type { LaneGraph } from "./graph.js";
import { FLOAT_ERROR, LabelOracle } from "./walk.js";

const NO_TURN = -1;

/** After leaps have run out of effort, this many questions go straight to the walker. */
const PASSES_AFTER_GIVING_UP = 15;

/**
 * Gives the walker's answers, mostly many times faster.
 *
 * Near the best level, the limits add up to little more or less than the work, so each turn must end
 * within a narrow window of states. The leaper goes from one window to the next, and never visits
 * the states between. Where the windows turn out wide, it hands the question to the walker.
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

  /** Undefined if that would take more effort than a walk. */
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

  /** As the walker does, it ends a turn by the edge from the earliest state that will serve. */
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
