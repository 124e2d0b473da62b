/**
 * Estimates of what a range costs to search and to pay for, from public data alone. The unit is
 * one visit to an edge; the other weights are measured relative to that.
 */

import { bitLength } from "../../../../exact/integers.js";
import type { PublicData } from "../../model/mechanism.js";

/** The most that a round may take, and the most for a round that counts as quick. */
export const EFFORT_LIMIT = 6e9;
export const QUICK_EFFORT = 2e8;
/** These two bound the memory. */
export const EDGE_LIMIT = 45e6;
export const LOAD_LIMIT = 3e6;

export interface RangeSize {
  /** The distinct weights of a bundle, or an upper bound on them. */
  readonly works: number;
  readonly layers: number;
  /** Summed over the search and every work curve. */
  readonly edgeVisits: number;
  /** The pairs of a working machine and a layer that it can be in. */
  readonly pieces: number;
}

const EFFORT_PER_LOAD = 400;
/** Finding one step of a curve on the bid grid. Each work may be a step. */
const EFFORT_PER_GRID_STEP = 12_000;
/** A user's function counts as a norm with costs of this many bits. */
const CUSTOM_BITS = 1500;

export function effortOf(size: RangeSize, { workload, objective }: PublicData): number {
  const { works, layers, edgeVisits, pieces } = size;
  if (works * layers > LOAD_LIMIT) return Number.POSITIVE_INFINITY;
  const bits = bitLength(workload.total);
  const tables = works * (EFFORT_PER_LOAD * layers + 20 * pieces);
  if (objective.kind === "makespan" || objective.kind === "cover") {
    // A payment's denominator is a common multiple of the works on the curve.
    const paymentBits = works * (Math.max(0, bits - bitLength(BigInt(works))) + 1.5);
    return edgeVisits + tables + paymentBits * (paymentBits / 1000 + works / 160);
  }
  const costBits = objective.kind === "norm" ? objective.power * (bits + 30) : CUSTOM_BITS;
  // Long costs slow every exact sum, and the powers behind each load and step more still.
  const powers = 2 * tables + works * (EFFORT_PER_GRID_STEP + 200 * pieces);
  return (1 + costBits / 1500) * (2.5 * edgeVisits + (1 + costBits / 8000) * powers);
}
