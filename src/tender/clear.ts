import { errorAt } from "../errors.js";
import { highest, lowest } from "../exact/extremes.js";
import { Rational } from "../exact/rational.js";
import { FORMAT_VERSION, type RunOptions } from "../model/result.js";
import { heedingSignal } from "../model/signal.js";
import { displayPercent } from "../text/display.js";
import { TenderAuction, timeOf } from "./auction.js";
import { lowerBound } from "./bound.js";
import { fillCheapestFirst } from "./mechanisms/cheapest-first.js";
import { describeClass } from "./needs.js";
import { TenderOutcome } from "./outcome.js";
import { UNPLACED } from "./public-data.js";
import { cannotFinish, indispensable } from "./refusals.js";
import { notesOn, tooLong } from "./remarks.js";
import type { OwnerResult, TenderResult, TenderRun, TenderSchedule } from "./result.js";
import { type ParsedTender, parseTender, type Tender } from "./round.js";
import { runsOf } from "./runs.js";

/**
 * Assigns the jobs of a tender, without payments.
 *
 * @param tender - The jobs, the offers and the deadline.
 * @throws {TruebidError} "cannot-finish" where there is no reserve and the deadline cannot be met.
 * @example
 * allocateTender({ jobs: [3600, 1800], machines: [{ speed: 2, price: "1.5" }], deadline: "1h" });
 */
export function allocateTender(tender: Tender): TenderSchedule {
  return scheduleOf(run(tender));
}

/**
 * Assigns the jobs of a tender, and pays each owner so that its true prices are its best offer.
 *
 * @param tender - The jobs, the offers and the deadline.
 * @param options - `onProgress` is called as each owner's payment is settled.
 * @throws {TruebidError} Without a reserve: "cannot-finish", which names the earliest deadline, or
 * "reserve-required", which names an owner that the others cannot do without.
 * @example
 * const { owners } = clearTender({
 *   jobs: [3600, 1800],
 *   machines: [{ id: "acme", speed: 2, price: "1.5" }, { id: "attic", speed: 1, price: 1 }],
 *   deadline: "2h",
 * });
 */
export function clearTender(tender: Tender, options: RunOptions = {}): TenderResult {
  return heedingSignal(options, (heeded) => resultOf(run(tender), heeded));
}

export function run(tender: Tender): TenderOutcome {
  const auction = new TenderAuction(parseTender(tender));
  checkMargin(auction);
  const outcome = TenderOutcome.of(auction);
  if (outcome === undefined) throw cannotFinish(auction);
  return outcome;
}

/** Such a margin is most likely a percentage without its sign. */
function checkMargin({ tender, data }: TenderAuction): void {
  const jobs = data.workload.sizes.length;
  if (tender.margin.lt(1n) || jobs === 0 || tooLong(data).length < jobs) return;
  if (tooLong(new TenderAuction({ ...tender, margin: Rational.ZERO }).data).length === jobs) return;
  const problem = `${displayPercent(tender.margin)} leaves no machine the time for any job. Give less, as in 20% or 0.2, or allow a later deadline.`;
  throw errorAt("invalid-option", ["margin"], problem);
}

export function scheduleOf(outcome: TenderOutcome): TenderSchedule {
  const { auction, market, prices } = outcome;
  const { rows, owners, needs, edition } = auction.tender;
  const { runs, unplaced } = runsOf(outcome);
  const machines = rows.map(({ id, owner, listPrice }, row) => ({
    id,
    owner: owners[owner],
    price: prices[row],
    ...(listPrice && { listPrice }),
    cost: outcome.costOf(row),
    runs: runs[row],
  }));
  const costs = owners.map((): Rational[] => []);
  for (const [row, { owner }] of rows.entries()) costs[owner].push(machines[row].cost);
  const value = outcome.value();
  const listCost = listCostOf(auction);
  const cheapestFirst = edition === 1 ? undefined : betterBaseline(outcome, value);
  return {
    formatVersion: FORMAT_VERSION,
    kind: "tender",
    mechanism: auction.mechanism.name,
    objective: "cost",
    value,
    bound: lowerBound(auction.data, market),
    guarantee: auction.rule.exhaustive ? Rational.ONE : null,
    finish: highest([Rational.ZERO, ...runs.flat().map(({ time }) => time)]),
    ...(edition > 1 && { headroom: headroomOf(auction.tender, runs) }),
    totalCost: Rational.sum(costs.flat()),
    ...(listCost && { listCost }),
    ...(cheapestFirst && { cheapestFirst }),
    ...(needs.length > 0 && { needs }),
    options: optionsOf(auction.tender),
    parameters: auction.rule.parameters,
    notes: notesOn(outcome, value, cheapestFirst),
    unplaced,
    machines,
    owners: owners.map((id, owner) => ({ id, cost: Rational.sum(costs[owner]) })),
  };
}

export function resultOf(outcome: TenderOutcome, { onProgress }: RunOptions = {}): TenderResult {
  const {
    options,
    parameters,
    notes,
    unplaced,
    machines,
    owners: unpaid,
    ...headline
  } = scheduleOf(outcome);
  const owners = unpaid.map(({ id, cost }, owner): OwnerResult => {
    const settled = outcome.profitOf(owner);
    if (settled === undefined) throw indispensable(outcome.auction, owner);
    onProgress?.(owner + 1, unpaid.length);
    const { profit } = settled;
    const needs = settled.scarce
      .map((one) => describeClass(outcome.auction.tender, one))
      .filter(Boolean);
    return {
      id,
      cost,
      payment: cost.add(profit),
      profit,
      ...(settled.indispensable && { indispensable: true }),
      ...(needs.length > 0 && { indispensableFor: needs }),
    };
  });
  const totalPayment = Rational.sum(owners.map(({ payment }) => payment));
  return { ...headline, totalPayment, options, parameters, notes, unplaced, machines, owners };
}

function optionsOf(tender: ParsedTender): TenderSchedule["options"] {
  const { mechanism, deadline, reserve, baseSpeed, baseSpeeds, margin, edition } = tender;
  return {
    mechanism,
    deadline,
    ...(reserve && { reserve }),
    baseSpeed,
    ...(baseSpeeds.size > 0 && {
      baseSpeeds: Object.fromEntries([...baseSpeeds].sort(([a], [b]) => (a < b ? -1 : 1))),
    }),
    ...(!margin.isZero() && { margin }),
    ...(edition > 1 && { edition }),
  };
}

/** Undefined where there are no list prices, or they leave jobs over and there is no reserve. */
export function listCostOf({ shopping, reserve }: TenderAuction): Rational | undefined {
  const isPriced = shopping && (reserve || shopping.placement.unplaced === 0n);
  return isPriced ? shopping.market.value(shopping.placement) : undefined;
}

function headroomOf(
  { rows, deadline }: ParsedTender,
  runs: readonly TenderRun[][],
): Rational | null {
  const stretches = runs.flatMap((own, row) => {
    const longest = highest([Rational.ZERO, ...own.map(({ time }) => time)]);
    return longest.isZero() ? [] : timeOf(rows[row], deadline).div(longest);
  });
  return stretches.length > 0 ? lowest(stretches).sub(1n) : null;
}

const NOTABLY_LESS = "0.98";

function betterBaseline(
  { auction, market, placement }: TenderOutcome,
  ours: Rational,
): TenderSchedule["cheapestFirst"] {
  if (!auction.mechanism.truthful) return undefined;
  const baseline = fillCheapestFirst(auction.data, market);
  if (baseline.unplaced > 0n && !market.outside) return undefined;
  const value = market.value(baseline);
  if (value.ge(ours.mul(NOTABLY_LESS)) && baseline.unplaced >= placement.unplaced) return undefined;
  return { value, unplacedJobs: baseline.assignment().filter((at) => at === UNPLACED).length };
}
