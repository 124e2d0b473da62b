/**
 * Quota: shares out N equal seats of work as a parliament shares out seats to parties, then packs
 * the jobs so closely to those quotas that no packing can make up for a lost seat.
 *
 * With no giants the ratio is at most 1 + 1.5 m/N, and for cover 1 / (1 - 1.5 m/N). All work curves
 * together take N steps. docs/quota.md has the proofs.
 */

import { Rational } from "../../../../../exact/rational.js";
import { CITATIONS } from "../../../model/citations.js";
import type { Mechanism, PublicData, Rule, Step } from "../../../model/mechanism.js";
import type { Objective } from "../../../model/objective.js";
import type { Bids } from "../../../model/ranking.js";
import { Apportionment } from "./apportion.js";
import { coverOrder, makespanOrder } from "./bottleneck-orders.js";
import { listFloors } from "./floors.js";
import { normOrder } from "./norm-order.js";
import { Packer } from "./pack.js";
import { planQuota, type QuotaPlan } from "./plan.js";
import { envelopeCurve, handoverCurve } from "./seat-curve.js";
import type { SeatOrder } from "./seat-order.js";

export const quota: Mechanism = {
  name: "quota",
  objectives: ["makespan", "cover", "norms"],
  truthfulness: "deterministic",
  summary: "Apportions equal seats of work, then packs the jobs to those quotas.",
  guarantee: "1 + 1.5m/N with N seats, usually 1.005 (cover: 1/(1 - 1.5m/N)); none with giants",
  reach: "any round; best with many small jobs",
  citation: CITATIONS.truebid,
  prepare: (data) => prepareQuota(data, planQuota(data)),
};

export function prepareQuota(data: PublicData, plan: QuotaPlan): Rule {
  const { objective } = data;
  const floors = listFloors(data, plan);
  const packer = new Packer(data, plan, floors);
  // The work curves are asked for at the bids of the last allocation.
  let last: { bids: Bids; apportionment: Apportionment } | undefined;
  const apportion = (bids: Bids): Apportionment => {
    if (last === undefined || last.bids.some((bid, machine) => bid !== bids[machine])) {
      const order = seatOrder(objective, bids);
      last = { bids: [...bids], apportionment: new Apportionment(bids, order, floors, plan.seats) };
    }
    return last.apportionment;
  };
  return {
    parameters: { seats: plan.seats, giants: plan.giants, bundles: plan.itemEdges.length - 1 },
    allocate: (bids) => packer.assign(apportion(bids).best()),
    guarantee: () => quotaGuarantee(data, plan),
    workCurves(bids: Bids, ceiling: Rational | undefined): (machine: number) => Step[] {
      const apportionment = apportion(bids);
      const seats = apportionment.best();
      const setting = { apportionment, packer, seats, ceiling };
      return (machine) =>
        plan.giants === 0
          ? handoverCurve(setting, machine)
          : envelopeCurve(setting, machine, bids[machine]);
    },
  };
}

export function seatOrder(objective: Objective, bids: Bids): SeatOrder {
  if (objective.kind === "norm") return normOrder(bids, objective.power);
  return objective.kind === "cover" ? coverOrder(bids) : makespanOrder(bids);
}

function quotaGuarantee({ machineCount, objective }: PublicData, plan: QuotaPlan): Rational | null {
  if (plan.giants > 0) return null;
  const slack = Rational.of(BigInt(3 * machineCount), BigInt(2 * plan.seats));
  if (objective.kind !== "cover") return slack.add(1n);
  return slack.lt(1n) ? Rational.ONE.sub(slack).inverse() : null;
}
