/** Tries other bids for each machine in turn. It never reads a rule's own work curve. */

import { machineIndex } from "../../../model/fields.js";
import type { AuditRequest } from "../../kind.js";
import { Auction } from "../engine/auction.js";
import { parseRound, type Round } from "../engine/round.js";
import { rankOrder } from "../model/ranking.js";
import { searchBids } from "./bid-search.js";
import { defaultBudget, planAudit } from "./budget.js";
import { type AllocationRule, customMechanism } from "./custom-rule.js";
import type { Audit, Violation } from "./findings.js";
import { isPayable } from "./misreport.js";
import { Probes } from "./probes.js";
import { bidComplexity, findLie, findRise, spread } from "./witness.js";

export function auditBids(round: Round, options: AuditRequest): Audit {
  const parsed = parseRound(round);
  const custom = options.rule ? customMechanism(options.rule as AllocationRule, parsed) : undefined;
  const auction = new Auction({ ...parsed, mechanism: custom ?? parsed.mechanism });
  const named = options.machines?.map((id) => machineIndex(parsed.machineIds, id));
  // A refusal of the round itself is the caller's to see, unlike one of a false bid.
  const { rule } = auction.run();
  const mechanism = rule.chosen ?? auction.mechanism.name;
  const candidates = named ? [...new Set(named)] : rankOrder(parsed.bids);
  const budget = options.budget ?? defaultBudget(auction, rule, candidates.length);
  const plan = planAudit(budget, candidates.length, named !== undefined);
  const payable = isPayable(auction);
  const searched = { machines: 0, bids: 0, payments: 0, refused: 0 };
  const found: { violation: Violation; machine: number; digits: number }[] = [];
  for (const machine of spread(candidates, plan.machines)) {
    const probes = new Probes(auction, machine);
    searchBids(probes, plan.bids);
    const rise = findRise(probes);
    const { lie, priced = 0 } = payable && !rise ? findLie(probes, plan.payments) : {};
    const violation = rise ?? lie;
    if (violation) {
      const [first, second] = violation.bids.map((bid) => bidComplexity(bid, probes.ownBid));
      found.push({ violation, machine, digits: first + second });
    }
    searched.bids += probes.tried.length;
    searched.payments += priced;
    searched.refused += probes.refused;
    searched.machines++;
    options.onProgress?.(searched.machines, plan.machines);
  }
  found.sort((a, b) => a.digits - b.digits || a.machine - b.machine);
  return { mechanism, violations: found.map(({ violation }) => violation), searched };
}
