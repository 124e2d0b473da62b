/** Items: small jobs merged before the bids, so that a search has fewer things to place. */

import { compareIntegers } from "../../exact/integers.js";
import { Rational } from "../../exact/rational.js";
import { firstIndex } from "../../exact/search.js";
import {
  type Assignment,
  largestFirst,
  shareBesideGiants,
  type Workload,
  workloadOf,
  worksOf,
} from "../../model/workload.js";
import type { PublicData, Rule } from "../model/mechanism.js";
import { handOut } from "./bundles.js";
import type { QueueItem } from "./range/lattice.js";

/** The jobs from `from` up to `to`, which stay together. */
export interface Item {
  readonly from: number;
  readonly to: number;
  readonly size: bigint;
}

const ITEMS_PER_SHARE = 12n;
const FINE_ITEMS_PER_SHARE = 8n;

/** Heaviest first. Merged items are small against the work that a machine can expect. */
export function chooseItems({ workload, machineCount, objective }: PublicData): Item[] {
  const share =
    objective.kind === "cover"
      ? shareBesideGiants(workload, machineCount)
      : Rational.of(workload.total, BigInt(machineCount)).max(workload.sizes[0] / 2n);
  return mergeSmallJobs(workload, share.div(ITEMS_PER_SHARE).floor());
}

/** Heaviest first. Unlike `chooseItems`, it does not count on a huge job to settle the makespan. */
export function fineItems({ workload, machineCount }: PublicData): Item[] {
  if (workload.sizes.length <= machineCount) return mergeSmallJobs(workload, 0n);
  return mergeSmallJobs(
    workload,
    shareBesideGiants(workload, machineCount).div(FINE_ITEMS_PER_SHARE).floor(),
  );
}

/** The machine of each job, given that of each item. */
export function assignItems(
  items: readonly Item[],
  machineOf: Assignment,
  jobs: number,
): Int32Array {
  const assignment = new Int32Array(jobs);
  for (const [item, { from, to }] of items.entries()) assignment.fill(machineOf[item], from, to);
  return assignment;
}

/** Merges jobs, from the smallest up, into items of at most `largest`. */
function mergeSmallJobs({ prefix, sizes }: Workload, largest: bigint): Item[] {
  const items: Item[] = [];
  for (let to = sizes.length; to > 0; ) {
    const earliest = prefix[to] - largest;
    const from = firstIndex(0, to - 1, (job) => prefix[job] >= earliest);
    items.push({ from, to, size: prefix[to] - prefix[from] });
    to = from;
  }
  return items.sort((a, b) => compareIntegers(b.size, a.size) || a.from - b.from);
}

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
