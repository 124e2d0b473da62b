import { parseRound } from "../../src/bids/engine/round.js";
import { listFloors } from "../../src/bids/mechanisms/quota/floors.js";
import { planQuota } from "../../src/bids/mechanisms/quota/plan.js";
import { parseObjective } from "../../src/bids/model/objective.js";

/** A round's public data, with its bids and what quota makes before it sees them. */
export function prepared(jobs, machines, objective, asked) {
  const { jobs: parsed, bids, edition } = parseRound({ jobs, machines, edition: asked });
  const data = {
    ...parsed,
    machineCount: bids.length,
    objective: parseObjective(objective),
    edition,
  };
  const plan = planQuota(data);
  return { ...data, bids, plan, floors: listFloors(data, plan) };
}
