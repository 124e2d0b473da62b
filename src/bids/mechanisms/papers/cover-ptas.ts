/**
 * The monotone PTAS for cover: keeps the D largest jobs, merges the rest into at most 3D groups
 * without looking at the bids, and schedules those items optimally.
 *
 * Cover >= OPT / (1 + epsilon) with D = 3m (m - 1) (1 + 1 / epsilon), far fewer than the paper keeps.
 * Let a be the largest merged job and A their total. In a best schedule, trade them for groups.
 *
 * - If A <= 3aD, groups are below 3a. Fill each machine to within 3a of what it had, except the one
 *   with the most kept jobs, which takes the rest. It has at least D / m of them, each at least a,
 *   and gives its smallest away, three to every other machine: a share 3m (m - 1) / D of its work.
 * - Otherwise groups are below 4A / 3D. Fill each machine to at least what it had, except the one
 *   with the most merged work, at least A / m. That loses a share 4m (m - 1) / 3D at most.
 *
 * Either share is at most epsilon / (1 + epsilon). O(n log D) time, and an optimum of 4D items.
 * Where that is out of reach, `prepareScheme` merges further. Epstein and van Stee, section 3.
 */

import { Rational } from "../../../exact/rational.js";
import type { Workload } from "../../../model/workload.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../../model/mechanism.js";
import { allToLowestBidder, everyCoverIsZero } from "../../parts/bundles.js";
import { listSchedule } from "../../parts/greedy.js";
import { type Merging, prepareOnItems } from "../../parts/items.js";
import { prepareScheme } from "./merged-family.js";
import { prepareOptimal } from "./optimal.js";

export const coverPtas: Mechanism = {
  name: "cover-ptas",
  objectives: ["cover"],
  truthfulness: "deterministic",
  summary: "Merges all but the largest jobs into groups, then finds the best schedule.",
  guarantee: "1 + epsilon",
  reach: "most workloads, however long, on 4 machines at epsilon 0.25 or 7 at 1",
  citation: CITATIONS.epsteinVanStee,
  defaults: { epsilon: Rational.ONE },
  prepare: (data) =>
    everyCoverIsZero(data)
      ? allToLowestBidder(data)
      : prepareScheme(coverPtas.name, data, (epsilon) => prepareAt(data, epsilon)),
};

function prepareAt(data: PublicData, epsilon: Rational): Rule {
  const { workload, machineCount } = data;
  const needed = epsilon
    .inverse()
    .add(1n)
    .mul(3 * machineCount * (machineCount - 1));
  const kept = Number(needed.min(workload.sizes.length).ceil());
  const merging = mergeIntoGroups(workload, kept);
  const nothingMerged = merging.itemCount === workload.sizes.length;
  return {
    ...prepareOnItems(data, merging, prepareOptimal),
    parameters: { keptJobs: kept, items: merging.itemCount },
    guarantee: () => (nothingMerged ? Rational.ONE : epsilon.add(1n)),
  };
}

function mergeIntoGroups({ sizes, prefix, total }: Workload, kept: number): Merging {
  const small = sizes.slice(kept);
  const isPlenty = small.length > 0 && total - prefix[kept] > 3n * small[0] * BigInt(kept);
  const groups = isPlenty ? listSchedule(small, kept) : closeOnLargest(small);
  return {
    itemOf: new Int32Array(sizes.length).map((_, job) =>
      job < kept ? job : kept + groups[job - kept],
    ),
    itemCount: kept + groups.reduce((count, group) => Math.max(count, group + 1), 0),
  };
}

/** A group closes on reaching the first size. A short remainder joins the last full group. */
function closeOnLargest(sizes: readonly bigint[]): Int32Array {
  const groups = new Int32Array(sizes.length);
  let closed = 0;
  let open = 0n;
  for (let job = 0; job < sizes.length; job++) {
    groups[job] = closed;
    open += sizes[job];
    if (open >= sizes[0]) [closed, open] = [closed + 1, 0n];
  }
  return groups.map((group) => Math.min(group, closed - 1));
}
