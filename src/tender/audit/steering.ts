/**
 * Looks for an owner who gains by listing its machines otherwise, at its true prices. Truthfulness
 * does not cover this, since counts, availability and rows are taken to be public.
 */

import { quote, TruebidError } from "../../errors.js";
import { Rational } from "../../exact/rational.js";
import { timeOf } from "../auction.js";
import { run } from "../clear.js";
import type { TenderOutcome } from "../outcome.js";
import type { Offer, Tender } from "../round.js";

/** An owner who earns more by listing less than it has, or by listing machines that it does not offer. */
export interface TenderSteering {
  readonly owner: string;
  /** In words. */
  readonly change: string;
  /** The row that is changed, and the rows that take its place. */
  readonly machine: string;
  readonly listed: readonly Offer[];
  /** As the tender stands, and after the change. */
  readonly profits: readonly [Rational, Rational];
}

const UNOFFERED = 200;

/** The best of the first few changes to the owner's rows, those at work first, and how many were tried. */
export function steer(
  tender: Tender,
  honest: TenderOutcome,
  owner: number,
  most: number,
): { tried: number; found: TenderSteering | undefined } {
  const { rows, owners, deadline, baseSpeed, baseSpeeds } = honest.auction.tender;
  // Names and the base speed must not shift with the rows.
  const machines: Offer[] = tender.machines.map((offer, row) => ({
    ...offer,
    id: rows[row].id,
    owner: owners[rows[row].owner],
  }));
  const fixed = {
    ...tender,
    baseMachine: undefined,
    baseSpeed,
    baseSpeeds: Object.fromEntries(baseSpeeds),
  };
  const own = [...rows.keys()]
    .filter((row) => rows[row].owner === owner)
    .sort((a, b) => Number(honest.works[b] > 0n) - Number(honest.works[a] > 0n));
  const changes = own.slice(0, most).flatMap((row) =>
    changesTo(machines[row], rows[row].count, timeOf(rows[row], deadline)).map((change) => ({
      row,
      ...change,
    })),
  );
  const before = honest.profitOf(owner)?.profit ?? Rational.ZERO;
  let found: TenderSteering | undefined;
  for (const { row, change, listed } of changes.slice(0, most)) {
    const profit = profitIn(
      { ...fixed, machines: machines.toSpliced(row, 1, ...listed) },
      owners[owner],
    );
    if (!profit?.gt(found?.profits[1] ?? before)) continue;
    found = {
      owner: owners[owner],
      change,
      machine: rows[row].id,
      listed,
      profits: [before, profit],
    };
  }
  return { tried: Math.min(most, changes.length), found };
}

function changesTo(
  offer: Offer,
  count: number,
  time: Rational,
): Pick<TenderSteering, "change" | "listed">[] {
  const name = quote(offer.id);
  const unoffered = (factor: string, words: string): Pick<TenderSteering, "change" | "listed"> => {
    const scaled = Object.entries(offer.speeds ?? {}).map(([type, speed]) => [
      type,
      speed && Rational.from(speed).mul(factor),
    ]);
    const row = {
      ...offer,
      id: `${offer.id} (not offered)`,
      speed: Rational.from(offer.speed).mul(factor),
      speeds: Object.fromEntries(scaled),
      count: UNOFFERED,
      price: null,
      listPrice: null,
    };
    return {
      change: `listing ${UNOFFERED} machines ten times as ${words} as ${name}, with no price`,
      listed: [offer, row],
    };
  };
  const fewer = [...new Set([count - 1, count >> 1])].filter((kept) => kept > 0);
  return [
    unoffered("10", "fast"),
    ...fewer.map((kept) => ({
      change: `listing ${kept} of its ${count} machines ${name}`,
      listed: [{ ...offer, count: kept }],
    })),
    ...[90n, 50n].map((percent) => ({
      change: `offering ${name} for ${percent}% of the time`,
      listed: [{ ...offer, available: time.mul(percent).div(100n) }],
    })),
    { change: `leaving ${name} out`, listed: [] },
    unoffered("0.1", "slow"),
  ];
}

/** Undefined where the tender is then refused, or the owner has no row left. */
function profitIn(tender: Tender, owner: string): Rational | undefined {
  try {
    const outcome = run(tender);
    const position = outcome.auction.tender.owners.indexOf(owner);
    return position < 0 ? undefined : outcome.profitOf(position)?.profit;
  } catch (error) {
    if (error instanceof TruebidError) return undefined;
    throw error;
  }
}
