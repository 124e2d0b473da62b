/**
 * `blend`: for few jobs on each machine, or a few huge ones. It fixes a large set of schedules
 * before the bids, and takes the exact best of them.
 *
 * Terms. A _range_ is a set of schedules that ignores the bids. A _split_ cuts the jobs into one
 * _bundle_ for each machine, and is handed out by _rank_: the heaviest bundle to the lowest bid, and
 * so on. Small jobs are first merged into _items_. Blend joins three ranges:
 *
 * - Chains of _tiers_, for speeds far apart. A tier is a run of the sorted items, balanced over
 *   machines of neighbouring rank (tiers.ts, chains.ts, tier-search.ts).
 * - A list of splits (splits.ts): greedy ones for made-up speeds (imagined-splits.ts), and the
 *   _staircases_ that prove the ratio (staircases.ts). A norm has only this range (norm-rule.ts).
 * - The schedules of `lanes`, for speeds that are alike.
 *
 * Monotone. All schedules are scored on real loads, under one order for ties. Were a machine to
 * gain work by raising its bid, the old and new schedules would tie at both bids, and a fixed order
 * cannot prefer each of them once. Passing a rival only leads to a bundle that is no heavier.
 *
 * Ratio. For makespan, 5, 7 or 13 by the number of machines. That of `lanes` also holds.
 *
 * Cost. O(m) for each of up to a few thousand splits, and one dynamic programme over the tiers and
 * one over the lanes for each value that bisection tries. A step of a work curve takes a few tries.
 *
 * Source. Ours. docs/blend.md has an example and the proofs.
 */

import { Rational } from "../../../exact/rational.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../../model/mechanism.js";
import { allToLowestBidder, everyCoverIsZero } from "../../parts/bundles.js";
import { chooseItems, fineItems, type Item } from "../../parts/items.js";
import { joinedRule } from "../../parts/joined-ranges.js";
import { chooseLanes, laneSubrange, lanesCanTake } from "../lanes/lanes.js";
import { CoverChains, MakespanChains } from "./chains.js";
import { imaginedSplits } from "./imagined-splits.js";
import { normRule } from "./norm-rule.js";
import { costAtRisingBids, type Split, splitSubrange } from "./splits.js";
import { gridFor, ratioOf, staircaseSplits } from "./staircases.js";
import { tierSubrange } from "./tier-search.js";

export const blend: Mechanism = {
  name: "blend",
  objectives: ["makespan", "cover", "norms"],
  truthfulness: "deterministic",
  summary: "The best of lanes, of tiers of like machines, and of schedules made in advance.",
  guarantee: "makespan: 5 up to 255 machines, 7 up to 1,023, then 13; or that of lanes, if better",
  reach: "any round; best with few jobs for each machine, or a few huge ones",
  citation: CITATIONS.truebid,
  // Edition 1 had no such mechanism, so there is no older tuning to keep.
  prepare: (data) => prepareBlend({ ...data, edition: 2 }),
};

function prepareBlend(data: PublicData): Rule {
  if (everyCoverIsZero(data)) return allToLowestBidder(data);
  const { workload, machineCount, objective } = data;
  const fine = fineItems(data);
  const splits = listSplits(fine, data);
  if (objective.kind === "norm") {
    const parameters = { splits: splits.length };
    return { parameters, ...normRule(splits, workload, objective.power), guarantee: () => null };
  }
  const cover = objective.kind === "cover";
  const chains = new (cover ? CoverChains : MakespanChains)(fine, workload, machineCount);
  const items = chooseItems(data);
  const lanes = lanesCanTake(items, data) ? chooseLanes(items, data) : undefined;
  const jobCount = workload.sizes.length;
  const subranges = [tierSubrange(chains, workload), splitSubrange(splits, jobCount)];
  if (lanes) subranges.push(laneSubrange(lanes.oracle, jobCount));
  const byStaircases = cover ? null : Rational.of(ratioOf(gridFor(machineCount)));
  const guarantee = lanes?.guarantee?.min(byStaircases ?? lanes.guarantee) ?? byStaircases;
  return {
    parameters: { splits: splits.length, cuts: chains.tiers.cuts.length, ...lanes?.parameters },
    ...joinedRule(data, subranges),
    guarantee: () => guarantee,
  };
}

/** In the order for ties: first those that leave most of the work with the lowest bids. */
export function listSplits(items: readonly Item[], data: PublicData): Split[] {
  const { workload, machineCount, objective } = data;
  const withCost = (split: Split): { split: Split; cost: number } => ({
    split,
    cost: costAtRisingBids(split),
  });
  // Splits that look alike almost always are, and no proof needs those that are dropped.
  const imagined = new Map(
    imaginedSplits(items, data)
      .map(withCost)
      .map((costed) => [`${costed.cost} ${costed.split.rough[0]}`, costed]),
  );
  const proving =
    objective.kind === "makespan"
      ? staircaseSplits(workload, machineCount, gridFor(machineCount))
      : [];
  return [...imagined.values(), ...proving.map(withCost)]
    .sort((a, b) => a.cost - b.cost)
    .map(({ split }) => split);
}
