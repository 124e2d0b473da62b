import { compareIntegers } from "../../../exact/integers.js";
import { indices } from "../../../exact/search.js";
import { type Assignment, worksOf } from "../../../model/workload.js";

/** Jobs split into one bundle for each machine, before it is known who gets which. */
export interface Bundles {
  /** The bundle of each job. */
  readonly bundleOf: Int32Array;
  /** Falling; an empty bundle weighs 0. */
  readonly weights: readonly bigint[];
}

/** Renumbers the parts of a partition from the heaviest down; equal parts keep their order. */
export function sortedBundles(sizes: readonly bigint[], parts: Assignment, count: number): Bundles {
  const weights = worksOf(sizes, parts, count);
  const order = indices(count).sort((a, b) => compareIntegers(weights[b], weights[a]) || a - b);
  const renumbered = new Int32Array(count);
  for (const [bundle, part] of order.entries()) renumbered[part] = bundle;
  return { bundleOf: handOut(parts, renumbered), weights: order.map((part) => weights[part]) };
}

/** Gives bundle k to machine `takers[k]`. */
export function handOut(bundleOf: Assignment, takers: ArrayLike<number>): Int32Array {
  const assignment = new Int32Array(bundleOf.length);
  for (let job = 0; job < bundleOf.length; job++) assignment[job] = takers[bundleOf[job]];
  return assignment;
}
