/** The public side of an auction, for any kind of round. */

import { errorAt, type Path, problemOf, quote, TruebidError } from "../errors.js";
import type { KindSealing, Report, Terms } from "../kinds/kind.js";
import { type AnyKind, type AnyRound, clearAny, kindOf } from "../kinds/registry.js";
import { type Fields, isFields, readIds, readList, readRoundFields } from "../model/fields.js";
import { namesOf } from "../model/options.js";
import { isSame } from "./crypto.js";
import type { Caption, Open, RosterLine } from "./entries.js";
import { SEALED_LIMITS } from "./limits.js";
import { readPeriod } from "./times.js";

export type Sealing = KindSealing<AnyRound>;

export async function sealingOf(round: unknown): Promise<Sealing> {
  const kind = kindOf(round);
  if (kind.loadSealing) return kind.loadSealing();
  const problem = `${kind.title} cannot be run with sealed bids. Open a tender or a round of bids.`;
  throw new TruebidError("not-applicable", problem);
}

/** Terms in their one written form. No price or bid of the round gets into them. */
export function termsOf(round: unknown, sealing: Sealing): Terms {
  const kind = kindOf(round);
  const given = readRoundFields(round, Object.keys(round ?? {}));
  const pins = Object.entries(sealing.pinned).filter(([name]) => given[name] == null);
  const fields = { ...given, ...Object.fromEntries(pins) };
  const jobs = readList(fields, "jobs");
  const listed = readList(fields, "machines");
  const ids = readIds(listed, "machines");
  const machines = listed.map((machine, row) => ({ ...sealing.publicPart(machine), id: ids[row] }));
  const anyReports = ids.map(() => "1");
  kind.check(sealing.roundOf({ ...fields, jobs, machines } as unknown as Terms, anyReports));
  requireFair(fields, kind);
  if (fields.reserve == null && !hasListPrices(machines)) throw needsReserve();
  const settings = namesOf([...kind.settings, ...kind.options])
    .concat(sealing.otherSettings)
    .map((name) => [name, fields[name]])
    .filter(([name, value]) => String(value) !== sealing.implied[name as string]);
  return asText({ ...Object.fromEntries(settings), jobs, machines }) as Terms;
}

/** Every number as text, at any depth, and no key whose value is absent. */
function asText(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(asText);
  if (!isFields(value)) return String(value);
  const given = Object.entries(value).filter(([, inner]) => inner != null);
  return Object.fromEntries(given.map(([key, inner]) => [key, asText(inner)]));
}

function requireFair({ mechanism }: Fields, { mechanisms }: AnyKind): void {
  const { truthfulness } = mechanisms.find(({ name }) => name === mechanism) ?? {};
  if (truthfulness === "none") {
    const problem = `${mechanism} is not truthful, so owners would gain by lying. Choose "auto".`;
    throw errorAt("not-truthful", ["mechanism"], problem);
  }
  if (truthfulness === "in expectation") {
    const problem = `${mechanism} is randomised, and the last owner to reveal could bias its draw. Choose "auto".`;
    throw errorAt("not-applicable", ["mechanism"], problem);
  }
}

export function hasListPrices(machines: readonly Fields[]): boolean {
  return machines.some(({ listPrice }) => listPrice != null);
}

function needsReserve(remedy: string = "Set the most that you would pay."): TruebidError {
  const problem = `An auction needs a reserve, or list prices that can finish the work, since any owner may stay away. ${remedy}`;
  return errorAt("reserve-required", ["reserve"], problem);
}

/**
 * Clears the terms on stand-in reports, which brings out what public data alone would refuse.
 * Returns what it would warn of.
 */
export function rehearse(terms: Terms, sealing: Sealing): string[] {
  rosterOf(terms, sealing);
  const report = sealing.standIn(terms);
  try {
    clearAny(sealing.roundOf(terms, new Array(terms.machines.length).fill(report)));
  } catch (error) {
    if (!(error instanceof TruebidError) || error.code !== "cannot-finish") throw error;
    throw needsReserve(`At list prices alone, ${problemOf(error).replace(/^No/, "no")}`);
  }
  return sealing.warningsOn(terms);
}

export function rosterOf(terms: Terms, sealing: Sealing): RosterLine[] {
  const fleets = new Map<string, string[]>();
  for (const [row, machine] of terms.machines.entries()) {
    const owner = sealing.ownerOf(machine);
    if (owner.length > SEALED_LIMITS.nameLength) {
      const problem = `its owner's name is longer than the limit of ${SEALED_LIMITS.nameLength} characters. Shorten it.`;
      throw errorAt("limit-exceeded", ["machines", row], problem);
    }
    if (!fleets.has(owner)) fleets.set(owner, []);
    fleets.get(owner)?.push(machine.id);
  }
  if (fleets.size > SEALED_LIMITS.owners) {
    const problem = `${fleets.size} owners are more than an auction's limit of ${SEALED_LIMITS.owners}. Invite fewer.`;
    throw errorAt("limit-exceeded", ["machines"], problem);
  }
  return Array.from(fleets, ([owner, machines]) => ({ owner, machines }));
}

/** The lowest version of the log that can hold these. */
export function versionFor(terms: Terms, { title, currency }: Caption, sealing: Sealing): number {
  return title === undefined && currency === undefined && sealing.fitsVersion1(terms) ? 1 : 2;
}

/** Refuses a first event that an honest server would not have written. */
export async function checkOpen(open: Open): Promise<Sealing> {
  const { terms, roster, closesAt, revealsEndAt } = open;
  const sealing = await sealingOf(terms);
  if (!isSame(terms, termsOf({ ...sealing.implied, ...terms }, sealing))) {
    throw new TruebidError("invalid-message", "The terms are not in their written form.");
  }
  if (!isSame(roster, rosterOf(terms, sealing))) {
    throw new TruebidError("invalid-message", "The roster is not that of the terms.");
  }
  if (open.version < versionFor(terms, open, sealing)) {
    throw new TruebidError("invalid-message", `Version ${open.version} has no such terms.`);
  }
  readPeriod((Date.parse(revealsEndAt) - Date.parse(closesAt)) / 1000, "revealsEndAt");
  return sealing;
}

/** Gives a function that refuses an owner's prices unless the terms admit every one. */
export function priceCheck(
  terms: Terms,
  sealing: Sealing,
): (machines: readonly string[], prices: readonly Report[]) => void {
  const check = sealing.reportCheck(terms);
  return (machines, prices) => {
    if (prices.length !== machines.length) {
      const problem = `Give one ${sealing.reportName} for each of the ${machines.length} machines.`;
      throw new TruebidError("invalid-message", problem);
    }
    for (const [at, price] of prices.entries()) {
      const path: Path = [`the ${sealing.reportName} of ${quote(machines[at])}`];
      if (price !== null) check(price, path);
    }
  };
}
