/**
 * Rounds the edge weights of a bipartite graph to 0 or 1, keeping each weight's expectation and
 * each vertex's total. It finds a cycle of fractional edges and shifts weight between its odd and
 * even edges, one way or the other at fair odds, until an edge is whole; then it repeats.
 */

import type { Coin } from "./coin.js";

export interface Edges {
  readonly lefts: number[];
  readonly rights: number[];
  /** Whole numbers from 1 to `one`. At each vertex they sum to a multiple of `one`. */
  readonly weights: number[];
}

/** The edges that end with weight `one`. */
export function roundEdges(edges: Edges, one: number, coin: Coin): number[] {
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
