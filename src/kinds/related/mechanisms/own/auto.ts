/**
 * Chooses a mechanism from public data alone. The choice is the same whatever those who take part
 * bid, so it is as truthful as the mechanism chosen. docs/auto.md gives the reasons.
 */

import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../../model/mechanism.js";
import { optimal, optimalIsQuick } from "../papers/optimal.js";
import { chooseByTrial, chosen } from "./auto-by-trial.js";
import { blend } from "./blend/blend.js";
import { ratioWithGiants } from "./giants-ratio.js";
import { planQuota, type QuotaPlan } from "./quota/plan.js";
import { prepareQuota, quota } from "./quota/quota.js";

/** No makespan is further from the best. Blend's own ratio stays below it. */
export const WORST_RATIO = 16n;

export const auto: Mechanism = {
  name: "auto",
  objectives: ["makespan", "cover", "norms"],
  truthfulness: "deterministic",
  summary: "Chooses from the sizes and the number of machines, never from the bids.",
  guarantee: `that of the mechanism chosen; for makespan, never above ${WORST_RATIO}`,
  reach: "any round",
  citation: CITATIONS.truebid,
  prepare: prepareAuto,
};

/** Quota's floors suit any market while the giants are this few. */
const FEW_GIANTS = 8;

/** Giants that weigh this many times the largest are a crowd. */
const MANY_GIANTS = 32n;

/** Up to this power, a norm feels little of a rough quota or of a floor that fits badly. */
const MILDEST_NORMS = 4;

function prepareAuto(data: PublicData): Rule {
  if (optimalIsQuick(data)) return chosen(optimal, optimal.prepare(data));
  if (data.edition === 1) return chooseByTrial(data);
  const plan = planQuota(data);
  const byQuota = suitsQuota(data, plan) ? quotaWithinRatio(data, plan) : undefined;
  return byQuota ? chosen(quota, byQuota) : chosen(blend, blend.prepare(data));
}

function suitsQuota(data: PublicData, plan: QuotaPlan): boolean {
  const { workload, machineCount } = data;
  if (plan.seats < seatsWanted(data, plan) * machineCount) return false;
  if (plan.giants <= FEW_GIANTS) return true;
  const weight = workload.prefix[plan.giants];
  return weight * 100n <= workload.total * giantsPercent(data) && !hasManyLikeGiants(weight, data);
}

/**
 * Dozens of like giants, too large for a slow machine. The makespan then turns on the exact number
 * of fast machines, and quota has no floor for each number.
 */
function hasManyLikeGiants(
  weight: bigint,
  { workload, machineCount, objective }: PublicData,
): boolean {
  const [largest] = workload.sizes;
  const isHuge = largest * BigInt(machineCount) > workload.total;
  return objective.kind === "makespan" && isHuge && weight > MANY_GIANTS * largest;
}

/** The seats a machine from which quota is about as close as blend, whose lanes like few machines. */
function seatsWanted({ machineCount, objective }: PublicData, { giants }: QuotaPlan): number {
  if (objective.kind === "norm") return objective.power <= MILDEST_NORMS ? 4 : 12;
  if (giants === 0 && machineCount <= 128) return 80;
  return machineCount <= 32 ? 40 : 12;
}

/** The most of the work that giants may hold. The other jobs must even out what a floor leaves. */
function giantsPercent({ objective }: PublicData): bigint {
  if (objective.kind === "cover") return 90n;
  return objective.kind === "norm" && objective.power <= MILDEST_NORMS ? 100n : 65n;
}

/** With giants, quota has no ratio of its own. For makespan it must show one for this round. */
function quotaWithinRatio(data: PublicData, plan: QuotaPlan): Rule | undefined {
  if (data.objective.kind !== "makespan" || plan.giants === 0) return prepareQuota(data, plan);
  const ratio = ratioWithGiants(data, plan);
  if (ratio.gt(WORST_RATIO)) return undefined;
  return { ...prepareQuota(data, plan), guarantee: () => ratio };
}
