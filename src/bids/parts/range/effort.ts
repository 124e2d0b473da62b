/**
 * Estimates of what a range costs to search and to pay for, from public data alone. The unit is
 * one visit to an edge; the other weights are measured relative to that.
 */

import { bitLength } from "../../../exact/integers.js";
import type { PublicData, Rule } from "../../model/mechanism.js";
import { latticeSize, type Queue } from "./lattice.js";

/** Builds a rule that has been judged affordable. Until it is called, little has been spent. */
export type RuleBuilder = () => Rule;

/** The most that a round may take, and the most for a round that counts as quick. */
export const EFFORT_LIMIT = 6e9;
export const QUICK_EFFORT = 2e8;
/** These two bound the memory. */
export const EDGE_LIMIT = 45e6;
export const LOAD_LIMIT = 3e6;

interface RangeSize {
  /** The distinct weights of a bundle, or an upper bound on them. */
  readonly works: number;
  readonly layers: number;
  /** Summed over the search and every work curve. */
  readonly edgeVisits: number;
  /** The pairs of a working machine and a layer that it can be in. */
  readonly positions: number;
}

const EFFORT_PER_LOAD = 400;
/** Finding one step of a curve on the bid grid. Each work may be a step. */
const EFFORT_PER_GRID_STEP = 12_000;
/** A user's function counts as a norm with costs of this many bits. */
const CUSTOM_BITS = 1500;

export function effortOf(size: RangeSize, { workload, objective }: PublicData): number {
  const { works, layers, edgeVisits, positions } = size;
  if (works * layers > LOAD_LIMIT) return Number.POSITIVE_INFINITY;
  const bits = bitLength(workload.total);
  const tables = works * (EFFORT_PER_LOAD * layers + 20 * positions);
  if (objective.kind === "makespan" || objective.kind === "cover") {
    return edgeVisits + tables + paymentEffort(works, bits);
  }
  const costBits = objective.kind === "norm" ? objective.power * (bits + 30) : CUSTOM_BITS;
  // Long costs slow every exact sum, and the powers behind each load and step more still.
  const powers = 2 * tables + works * (EFFORT_PER_GRID_STEP + 200 * positions);
  return (1 + costBits / 1500) * (2.5 * edgeVisits + (1 + costBits / 8000) * powers);
}

/** A payment's denominator is a common multiple of the works on the curve. */
function paymentEffort(steps: number, bits: number): number {
  const paymentBits = steps * (Math.max(0, bits - bitLength(BigInt(steps))) + 1.5);
  return paymentBits * (paymentBits / 1000 + steps / 160);
}

/** Runs of unequal items make many works, which need less memory each than done sets do. */
const WEIGHT_LIMIT = 1.5e6;
const RUN_LOAD_LIMIT = 7e6;

/**
 * For `allSchedules` on queues of unequal items. Few of their works are ever on a curve, or have
 * their cost worked out. The done sets stand for those, which is a measured estimate and no bound.
 */
export function queuesEffort(queues: readonly Queue[], data: PublicData): number {
  const { workload, machineCount: machines, objective } = data;
  const { doneSets, moves, weights, unevenRuns } = latticeSize(queues);
  const works = Math.min(weights, Number(workload.total) + 1);
  const edges = machines > 2 ? moves : 0;
  const tooLarge =
    edges > EDGE_LIMIT ||
    Math.max(weights, unevenRuns) > WEIGHT_LIMIT ||
    works * machines > RUN_LOAD_LIMIT ||
    doneSets * machines > LOAD_LIMIT;
  if (tooLarge) return Number.POSITIVE_INFINITY;
  const bits = bitLength(workload.total);
  const building = 1500 * weights + 500 * unevenRuns;
  const visits = edges * (machines - 2);
  if (objective.kind === "makespan" || objective.kind === "cover") {
    const search = 2 * visits * (4 + machines) + 700 * works * machines;
    return building + search + paymentEffort(Math.min(works, doneSets), bits);
  }
  const perCost = objective.kind === "norm" ? 1 + (objective.power * (bits + 30)) / 500 : 8;
  const costs = perCost * doneSets * (3000 * machines + 2 * EFFORT_PER_GRID_STEP);
  return building + 50 * visits + 150 * works * machines + costs;
}
