/**
 * `auto`, the default: chooses a mechanism from the sizes, the objective and the number of
 * machines.
 *
 * Idea. A small round gets `optimal`. A round with many small jobs gets `quota`, which shares the
 * work out in proportion to speed. Any other gets `blend`, which searches schedules made in
 * advance.
 *
 * Terms. Quota cuts the total work into N equal _seats_, and needs small jobs to make them fine.
 * Its _giants_ are the largest jobs, which it places first, by one of a list of splits called
 * _floors_.
 *
 * Monotone, because the choice never looks at a bid, and each mechanism chosen is monotone.
 *
 * Ratio. For makespan, at most 16: quota with giants is chosen only where `ratioWithGiants` proves
 * that for the round. For cover and norms, whatever the mechanism chosen states.
 *
 * Cost. That of the mechanism chosen, and of planning `optimal` and `quota`.
 *
 * Source. Ours. The limits below were measured, and no proof rests on them. See docs/auto.md.
 */

import { Rational } from "../../exact/rational.js";
import { workloadOf } from "../../model/workload.js";
import { CITATIONS } from "../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../model/mechanism.js";
import { unlessOutOfReach } from "../parts/reach.js";
import { scoreOnSample } from "../parts/sample-markets.js";
import { blend } from "./blend/blend.js";
import { gridFor, staircases } from "./blend/staircases.js";
import { lanes } from "./lanes/lanes.js";
import { lptStar, lptStarCanPay } from "./papers/lpt-star.js";
import { optimal, optimalIsQuick } from "./papers/optimal.js";
import { snc } from "./papers/snc.js";
import { portfolio } from "./portfolio.js";
import { type Floor, listFloors } from "./quota/floors.js";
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

/** Giants count as many if together they weigh this many times the largest. */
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

/** Trying the floors one by one seldom proves less than this. */
const GOOD_ENOUGH = 8n;

/** A proven ratio for quota's makespan on this round. docs/auto.md has the proof. */
function ratioWithGiants(data: PublicData, plan: QuotaPlan): Rational {
  const { workload, machineCount } = data;
  const slack = Rational.of(BigInt(3 * machineCount), BigInt(2 * plan.seats));
  // One floor keeps the giants together. The fastest machine does at least this much in OPT.
  const leastRoom = Rational.of(workload.total, BigInt(machineCount)).max(workload.sizes[0]);
  const together = Rational.of(workload.prefix[plan.giants]).div(leastRoom).max(1n).add(slack);
  if (together.le(GOOD_ENOUGH)) return together;
  const byFloors = ratioOfFloors(data, plan, listFloors(data, plan));
  return byFloors.max(slack.add(1n)).min(together);
}

/** Every market has a staircase, whose heights are below base x what its machines do in OPT. */
export function ratioOfFloors(
  { workload, machineCount }: PublicData,
  plan: QuotaPlan,
  floors: readonly Floor[],
): Rational {
  const machines = Math.min(machineCount, plan.giants);
  const grid = gridFor(machines);
  const giants = workloadOf(workload.sizes.slice(0, plan.giants));
  let worst = Rational.ZERO;
  for (const heights of staircases(giants, machines, grid)) {
    // In half seats for each unit of height. The first machine of a block has its heaviest part.
    let least: Rational | undefined;
    for (const { seats } of floors) {
      let need: Rational | undefined = Rational.ZERO;
      for (let block = 0, rank = 0; need && rank < seats.length; block++) {
        const height: bigint | undefined = heights[block];
        need = height ? need.max(Rational.of(BigInt(2 * seats[rank] + 1), height)) : undefined;
        rank = Math.max(1, rank * grid.growth);
      }
      least = need?.min(least ?? need) ?? least;
      if (least?.le(worst)) break;
    }
    worst = worst.max(least as Rational);
  }
  return worst.mul(Rational.of(workload.total * grid.base, BigInt(2 * plan.seats)));
}

/* Edition 1, beyond the reach of `optimal`: quota is tried against one other mechanism. */

/** Quota is quicker and balances every machine, so another must be better by this share. */
const QUOTA_MARGIN = 0.0035;

/**
 * With no giants and this many seats a machine, quota needs no trial. A norm needs few, since it
 * only feels the square of a small error.
 */
const FINE_SEATS = { bottleneck: 150, norm: 8 };

function chooseByTrial(data: PublicData): Rule {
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

function chosen({ name }: Mechanism, rule: Rule): Rule {
  return { ...rule, chosen: name };
}
