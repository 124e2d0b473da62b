/**
 * Speed-aware SNC on any number of machines: Next Cover on the bids as given, aiming at the highest
 * load that a run of the largest jobs gives the fastest machine and that all the others can match.
 * From three machines on it is not monotone.
 *
 * No proven ratio. O(n + m log^2 n) time. Epstein and van Stee, section 7.
 */

import { firstIndex } from "../../../../exact/search.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData } from "../../model/mechanism.js";
import { type Bids, rankOrder } from "../../model/ranking.js";
import { fixedBundles } from "../../parts/fixed-bundles.js";
import { nextCover, runsFrom } from "../papers/cover/next-cover.js";
import { dealInTurn } from "../papers/cover/round-robin.js";

export const ssncMulti: Mechanism = {
  name: "ssnc-multi",
  objectives: ["cover"],
  truthfulness: "none",
  summary: "Extends ssnc to three or more machines, where it can be gamed.",
  guarantee: "none",
  reach: "any round",
  citation: CITATIONS.epsteinVanStee,
  prepare: (data) => ({
    allocate: (bids) => fixedBundles(data, speedAwareRuns(data, bids)).allocate(bids),
    guarantee: () => null,
  }),
};

function speedAwareRuns(data: PublicData, bids: Bids): Int32Array {
  const { workload } = data;
  const order = rankOrder(bids);
  const shares = order.map((machine) => bids[order[0]].div(bids[machine]));
  const startsAt = (head: number): number[] | undefined =>
    nextCover(
      workload,
      shares.map((share) => share.mul(workload.prefix[head]).ceil()),
    );
  const head = firstIndex(1, workload.sizes.length, (jobs) => !startsAt(jobs)) - 1;
  // The paper has no schedule for the case that even the largest job alone sets too high an aim.
  return head === 0 ? dealInTurn(data) : runsFrom(workload, startsAt(head) as number[]);
}
