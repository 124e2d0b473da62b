import { type Assignment, largestFirst, workloadOf, worksOf } from "../../../../model/workload.js";
import type { PublicData, Rule } from "../../model/mechanism.js";
import { handOut } from "../bundles.js";
import type { QueueItem } from "../range/lattice.js";

/** Jobs merged into items that are never split. No bid may have a say in the merging. */
export interface Merging {
  /** The item of each job. Items may be numbered in any order, but none may be empty. */
  readonly itemOf: Assignment;
  readonly itemCount: number;
}

export function mergingOf(items: readonly QueueItem[], jobCount: number): Merging {
  const itemOf = new Int32Array(jobCount);
  for (const [item, { jobs }] of items.entries()) for (const job of jobs) itemOf[job] = item;
  return { itemOf, itemCount: items.length };
}

/**
 * Runs a rule on the items in place of the jobs. Works, and so work curves, carry over unchanged.
 * The caller states the guarantee, since merging weakens that of the inner rule.
 */
export function prepareOnItems(
  data: PublicData,
  { itemOf, itemCount }: Merging,
  prepareInner: (items: PublicData) => Pick<Rule, "allocate" | "workCurves">,
): Pick<Rule, "allocate" | "workCurves"> {
  const sizes = worksOf(data.workload.sizes, itemOf, itemCount);
  const order = largestFirst(sizes);
  const placeOfItem = new Int32Array(itemCount);
  for (const [place, item] of order.entries()) placeOfItem[item] = place;
  const placeOfJob = handOut(itemOf, placeOfItem);
  const workload = workloadOf(Array.from(order, (item) => sizes[item]));
  const inner = prepareInner({ ...data, workload, positions: undefined });
  return {
    allocate: (bids) => handOut(placeOfJob, inner.allocate(bids)),
    workCurves: inner.workCurves?.bind(inner),
  };
}
