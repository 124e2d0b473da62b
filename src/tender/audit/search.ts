/**
 * Looks for an owner who gains by false prices. It sees only schedules and payments, and takes the
 * tender's prices for the truth.
 */

import { errorAt } from "../../errors.js";
import { seededRandom } from "../../exact/random.js";
import { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import type { AuditRequest } from "../../kinds/kind.js";
import { run } from "../clear.js";
import { ownerIndex } from "../explain.js";
import { TenderOutcome } from "../outcome.js";
import { indispensable } from "../refusals.js";
import type { Prices, Tender } from "../round.js";
import { steer, type TenderSteering } from "./steering.js";

/** An owner who earns more by false prices, the others' being as in the tender. */
export interface TenderViolation {
  readonly kind: "lie";
  readonly owner: string;
  /** Those of its machines whose prices it changes. */
  readonly changes: readonly {
    readonly machine: string;
    readonly truth: Rational | null;
    readonly report: Rational | null;
  }[];
  /** For the truth and for the lie, both measured at the true prices. */
  readonly profits: readonly [Rational, Rational];
}

/** What `audit` found in a tender. */
export interface TenderAudit {
  readonly mechanism: string;
  /** At most one for each owner. */
  readonly violations: readonly TenderViolation[];
  /** Gains at true prices, by other counts, availability or rows: at most one for each owner. They are no violations. */
  readonly steering?: readonly TenderSteering[];
  readonly searched: {
    readonly owners: number;
    /** The false price lists that were tried, over all those owners. */
    readonly reports: number;
    /** Further ones, on which the tender is refused. */
    readonly refused: number;
    /** The changes of counts, availability and rows that were tried. */
    readonly listings?: number;
  };
}

const FACTORS = ["1.1", "1.01", "1.5", "0.9", "2", "0.5", "1.0001", "0.99", "0", "10"];
const MOST_PER_OWNER = 100;
const FEWEST_PER_OWNER = 6;
/** In jobs and machines over all runs, where a run costs at least what its layouts do. */
const EFFORT = 3_000_000;
const LEAST_RUN = 5000;
/** Another listing needs a new range, and so takes as long as several false price lists. */
const LIES_PER_LISTING = 7;

export function auditTender(tender: Tender, request: AuditRequest): TenderAudit {
  if (request.rule !== undefined) {
    const problem =
      "a rule of your own has no payments, and a tender's audit compares payments. Name a mechanism.";
    throw errorAt("not-applicable", ["rule"], problem);
  }
  const honest = run(tender);
  const { auction } = honest;
  const { rows, owners, jobs } = auction.tender;
  const working = rows.filter((_, row) => honest.works[row] > 0n).map(({ owner }) => owner);
  const named = request.machines?.map((id) => ownerIndex(auction.tender, id));
  const candidates = [...new Set(named ?? [...working, ...indices(owners.length)])];
  const affordable = Math.floor(
    EFFORT / (LEAST_RUN + Math.min(jobs.ids.length, 30_000) + 10 * auction.rowOf.length),
  );
  const budget = request.budget ?? Math.min(affordable, MOST_PER_OWNER * candidates.length);
  const audited = named
    ? candidates
    : candidates.slice(0, Math.max(1, Math.floor(budget / FEWEST_PER_OWNER)));
  const searched = { owners: 0, reports: 0, refused: 0, listings: 0 };
  const steering: TenderSteering[] = [];
  const violations: TenderViolation[] = [];
  for (const owner of audited) {
    const own = indices(rows.length).filter((row) => rows[row].owner === owner);
    const honestProfit = trueProfit(honest, owner, own);
    if (honestProfit === undefined) throw indispensable(auction, owner);
    let tries = Math.max(1, Math.floor(budget / audited.length));
    if (auction.mechanism.truthful) {
      const { tried, found } = steer(tender, honest, owner, Math.ceil(tries / LIES_PER_LISTING));
      searched.listings += tried;
      if (found) steering.push(found);
    }
    for (const prices of lies(honest, own)) {
      if (tries-- === 0) break;
      const outcome = TenderOutcome.of(auction, prices);
      const profit = outcome && trueProfit(outcome, owner, own);
      searched[profit ? "reports" : "refused"]++;
      if (!profit?.gt(honestProfit)) continue;
      const changes = own
        .map((row) => ({ machine: rows[row].id, truth: honest.prices[row], report: prices[row] }))
        .filter(({ truth, report }) => String(truth) !== String(report));
      violations.push({
        kind: "lie",
        owner: owners[owner],
        changes,
        profits: [honestProfit, profit],
      });
      break;
    }
    searched.owners++;
    request.onProgress?.(searched.owners, audited.length);
  }
  return { mechanism: auction.mechanism.name, violations, steering, searched };
}

/** The payment less the cost at the tender's own prices. Undefined where it would be infinite. */
export function trueProfit(
  outcome: TenderOutcome,
  owner: number,
  own: readonly number[],
): Rational | undefined {
  const truth = outcome.auction.tender.prices;
  const markups = own.map((row) => outcome.costOf(row).sub(outcome.costOf(row, truth[row])));
  return outcome.profitOf(owner)?.profit.add(Rational.sum(markups));
}

/** The simplest first. A machine that is not offered has no true cost, so it stays out. */
function* lies(
  { auction, prices, works }: TenderOutcome,
  own: readonly number[],
): Iterable<Prices> {
  const { rows } = auction.tender;
  const offered = own
    .filter((row) => prices[row] !== null)
    .sort((a, b) => Number(works[b] > 0n) - Number(works[a] > 0n));
  if (offered.length === 0) return;
  const scaled = (row: number, factor: string): Rational => (prices[row] as Rational).mul(factor);
  const changing = (
    changed: readonly number[],
    priceOf: (row: number) => Rational | null,
  ): Prices => {
    const told = [...prices];
    for (const row of changed) told[row] = priceOf(row);
    return told;
  };
  yield changing(offered.slice(0, 1), (row) => scaled(row, FACTORS[0]));
  for (const factor of FACTORS) yield changing(offered, (row) => scaled(row, factor));
  const { below } = seededRandom(own[0]);
  const pick = <Item>(items: readonly Item[]): Item => items[Number(below(BigInt(items.length)))];
  const rivals = indices(rows.length).filter((row) => prices[row] !== null && !own.includes(row));
  // Choices change where two machines cost the same for a unit of work.
  const nearRival = (row: number): Rational => {
    const rival = pick(rivals);
    return scaled(rival, pick(["1", "0.9999", "1.0001"]))
      .mul(rows[row].speed)
      .div(rows[rival].speed);
  };
  const drawn = (row: number): Rational | null => {
    const way = pick(["scale", "scale", "rival", "rival", "withdraw"]);
    if (way === "withdraw") return null;
    return way === "rival" && rivals.length > 0 ? nearRival(row) : scaled(row, pick(FACTORS));
  };
  for (;;) yield changing(pick([offered, [pick(offered)], [pick(offered), pick(offered)]]), drawn);
}
