/**
 * Draws an integral schedule in which each job goes to each machine with exactly its share as the
 * probability. The slots are those of Shmoys and Tardos, as in Lemma 4.2 of Lavi and Swamy; one
 * matching of jobs to slots is then sampled, where the paper lists the whole lottery.
 *
 * In every draw a machine's load is at most its expected load plus (1 + n/grid) times its longest
 * time. The small term comes from moving the shares onto a grid, where doubles hold them exactly.
 */

import { compareIntegers } from "../../exact/integers.js";
import { seededRandom } from "../../exact/random.js";
import type { Rational } from "../../exact/rational.js";
import type { Reports } from "../reports.js";
import { commonDenominator, type Shares, wholeShares } from "../shares.js";
import { type Times, timeOn } from "../times.js";

/** The grid has m times this many steps, so 1/m is on it and twice the grid is below 2^53. */
const STEPS_PER_MACHINE = 2 ** 39;

/** A share, as a whole number of steps of the grid. */
interface GridShare {
  readonly job: number;
  readonly share: Rational;
  steps: number;
}

export function drawSchedule(shares: Shares, times: Times, reports: Reports, coin: Coin): Shares {
  const { jobCount, machineCount } = reports;
  const grid = machineCount * STEPS_PER_MACHINE;
  const rows = shares.map((held) =>
    held.map(({ job, share }): GridShare => ({ job, share, steps: 0 })),
  );
  const columns = Array.from({ length: jobCount }, (): GridShare[] => []);
  for (const row of rows) for (const cell of row) columns[cell.job].push(cell);
  for (const column of columns) moveOntoGrid(column, BigInt(grid), coin);

  for (const [machine, row] of rows.entries()) {
    const time = ({ job }: GridShare): bigint => timeOn(times, reports, machine, job);
    row.sort((a, b) => compareIntegers(time(b), time(a)));
  }
  const { edges, machineOfEdge } = cutIntoSlots(rows, jobCount, grid);
  const machineOf = new Int32Array(jobCount + 1);
  for (const edge of roundEdges(edges, grid, coin))
    machineOf[edges.lefts[edge]] = machineOfEdge[edge];
  return wholeShares(machineOf.subarray(0, jobCount), machineCount);
}

/**
 * Rounds each share of one job up or down to whole steps, keeping its expectation and the job's
 * total. The remainders meet two at a time, and one of the two ends at no step or a whole one.
 */
function moveOntoGrid(column: readonly GridShare[], grid: bigint, coin: Coin): void {
  const step = commonDenominator(column);
  let holder = column[0];
  let held = 0n;
  for (const cell of column) {
    const { numerator, denominator } = cell.share;
    const scaled = numerator * grid;
    cell.steps = Number(scaled / denominator);
    const rest = (scaled % denominator) * (step / denominator);
    if (rest === 0n) continue;
    const sum = held + rest;
    if (sum < step) {
      if (held === 0n || coin(rest, sum)) holder = cell;
    } else if (coin(step - rest, 2n * step - sum)) {
      holder.steps++;
      holder = cell;
    } else cell.steps++;
    held = sum % step;
  }
}

/**
 * Cuts each machine's row into slots of total share 1, and joins each slot to its jobs. Jobs are
 * vertices 0 to n - 1, vertex n is a stand-in that tops up each last slot, and the slots follow.
 */
function cutIntoSlots(
  rows: readonly (readonly GridShare[])[],
  jobCount: number,
  grid: number,
): { edges: Edges; machineOfEdge: number[] } {
  const edges: Edges = { lefts: [], rights: [], weights: [] };
  const machineOfEdge: number[] = [];
  let slot = jobCount;
  let room = 0;
  const pour = (job: number, steps: number, machine: number): void => {
    for (let left = steps; left > 0; ) {
      if (room === 0) [slot, room] = [slot + 1, grid];
      const weight = Math.min(left, room);
      edges.lefts.push(job);
      edges.rights.push(slot);
      edges.weights.push(weight);
      machineOfEdge.push(machine);
      left -= weight;
      room -= weight;
    }
  };
  for (const [machine, row] of rows.entries()) {
    for (const { job, steps } of row) pour(job, steps, machine);
    pour(jobCount, room, machine);
  }
  return { edges, machineOfEdge };
}

/** True with probability exactly `chance / outOf`. It is the only randomness in a draw. */
type Coin = (chance: bigint, outOf: bigint) => boolean;

export function seededCoin(seed: number): Coin {
  const { below } = seededRandom(seed);
  return (chance, outOf) => below(outOf) < chance;
}

/*
 * Rounds the edge weights of a bipartite graph to 0 or 1, keeping each weight's expectation and
 * each vertex's total. It finds a cycle of fractional edges and shifts weight between its odd and
 * even edges, one way or the other at fair odds, until an edge is whole; then it repeats.
 */

interface Edges {
  readonly lefts: number[];
  readonly rights: number[];
  /** Whole numbers from 1 to `one`. At each vertex they sum to a multiple of `one`. */
  readonly weights: number[];
}

/** The edges that end with weight `one`. */
function roundEdges(edges: Edges, one: number, coin: Coin): number[] {
  const graph = new FractionalGraph(edges, one);
  const depthOf = new Int32Array(graph.vertexCount).fill(-1);
  for (let start = 0; start < graph.vertexCount; start++) {
    // Edge k of the walk leads from its vertex k to its vertex k + 1.
    const vertices = [start];
    const walk: number[] = [];
    depthOf[start] = 0;
    for (;;) {
      const here = vertices[walk.length];
      // A whole total leaves no vertex with just one fractional edge: only the start can be stuck.
      const edge = graph.edgeAt(here, walk.at(-1));
      if (edge === undefined) break;
      const next = edges.lefts[edge] + edges.rights[edge] - here;
      walk.push(edge);
      if (depthOf[next] < 0) {
        depthOf[next] = vertices.push(next) - 1;
        continue;
      }
      let kept = depthOf[next];
      graph.shift(walk.slice(kept), coin);
      while (graph.isFractional(walk[kept])) kept++;
      walk.length = kept;
      for (const vertex of vertices.splice(kept + 1)) depthOf[vertex] = -1;
    }
    depthOf[start] = -1;
  }
  return graph.fullEdges();
}

class FractionalGraph {
  readonly vertexCount: number;
  private readonly one: number;
  private readonly weights: Float64Array;
  /** For each vertex, a stack of its edges. Whole ones are dropped as they come to the top. */
  private readonly stacks: number[][];

  constructor({ lefts, rights, weights }: Edges, one: number) {
    this.vertexCount = rights.reduce((most, vertex) => Math.max(most, vertex), -1) + 1;
    this.one = one;
    this.weights = Float64Array.from(weights);
    this.stacks = Array.from({ length: this.vertexCount }, () => []);
    for (let edge = weights.length - 1; edge >= 0; edge--) {
      this.stacks[lefts[edge]].push(edge);
      this.stacks[rights[edge]].push(edge);
    }
  }

  isFractional(edge: number): boolean {
    return this.weights[edge] > 0 && this.weights[edge] < this.one;
  }

  /** The first fractional edge at the vertex, other than the one that led there. */
  edgeAt(vertex: number, entry: number | undefined): number | undefined {
    const stack = this.stacks[vertex];
    const top = this.top(stack);
    if (top === undefined || top !== entry) return top;
    stack.pop();
    const second = this.top(stack);
    stack.push(top);
    return second;
  }

  shift(cycle: readonly number[], coin: Coin): void {
    const { weights, one } = this;
    // How far the even edges can rise, and how far they can fall.
    let rise = one;
    let fall = one;
    for (let at = 0; at < cycle.length; at += 2) {
      const even = weights[cycle[at]];
      const odd = weights[cycle[at + 1]];
      rise = Math.min(rise, one - even, odd);
      fall = Math.min(fall, even, one - odd);
    }
    const change = coin(BigInt(fall), BigInt(rise + fall)) ? rise : -fall;
    for (let at = 0; at < cycle.length; at += 2) {
      weights[cycle[at]] += change;
      weights[cycle[at + 1]] -= change;
    }
  }

  fullEdges(): number[] {
    const full: number[] = [];
    for (const [edge, weight] of this.weights.entries()) if (weight === this.one) full.push(edge);
    return full;
  }

  private top(stack: number[]): number | undefined {
    while (stack.length > 0 && !this.isFractional(stack[stack.length - 1])) stack.pop();
    return stack.at(-1);
  }
}
