/** Edition 1 of `auto`, beyond the reach of `optimal`: quota meets one rival on imagined markets. */

import type { Mechanism, PublicData, Rule } from "../../model/mechanism.js";
import { scoreOnSample } from "../../parts/markets/panel.js";
import { unlessOutOfReach } from "../../parts/reach.js";
import { snc } from "../papers/cover/snc.js";
import { lptStar, lptStarCanPay } from "../papers/makespan/lpt-star.js";
import { lanes } from "./lanes/lanes.js";
import { portfolio } from "./portfolio.js";
import { planQuota } from "./quota/plan.js";
import { prepareQuota, quota } from "./quota/quota.js";

/** Quota is quicker and balances every machine, so a rival must be better by this share. */
const QUOTA_MARGIN = 0.0035;

/**
 * With no giants and this many seats a machine, quota needs no trial. A norm needs few, since it
 * only feels the square of a small error.
 */
const FINE_SEATS = { bottleneck: 150, norm: 8 };

export function chooseByTrial(data: PublicData): Rule {
  const plan = planQuota(data);
  const byQuota = chosen(quota, prepareQuota(data, plan));
  const fine = data.objective.kind === "norm" ? FINE_SEATS.norm : FINE_SEATS.bottleneck;
  if (plan.giants === 0 && plan.seats >= fine * data.machineCount) return byQuota;
  const toBeat = scoreOnSample(data, byQuota) + QUOTA_MARGIN;
  const alternative = toBeat < 1 ? firstInReach(alternativesToQuota(data), data) : undefined;
  return alternative && scoreOnSample(data, alternative) > toBeat ? alternative : byQuota;
}

function alternativesToQuota(data: PublicData): Mechanism[] {
  const { kind } = data.objective;
  if (kind === "makespan") return lptStarCanPay(data) ? [lanes, lptStar] : [lanes];
  return kind === "cover" ? [lanes, snc] : [portfolio];
}

function firstInReach(mechanisms: readonly Mechanism[], data: PublicData): Rule | undefined {
  for (const mechanism of mechanisms) {
    const options = mechanism.defaults ?? {};
    const rule = unlessOutOfReach(() => mechanism.prepare({ ...data, options }));
    if (rule !== undefined) return chosen(mechanism, rule);
  }
  return undefined;
}

export function chosen({ name }: Mechanism, rule: Rule): Rule {
  return { ...rule, chosen: name };
}
