/** From the openings to the award. The server does this, and every verifier does it again. */

import { type ErrorCode, TruebidError } from "../errors.js";
import type { Report } from "../kinds/kind.js";
import { type AnyRound, clearAny, type KindSchedule } from "../kinds/registry.js";
import type { RunOptions } from "../model/result.js";
import type { Open } from "./entries.js";
import { priceCheck, type Sealing } from "./terms.js";

export type Clearing = {
  /** Those whose revealed prices the terms do not admit. */
  readonly invalid: readonly string[];
} & (
  | { readonly round: AnyRound; readonly result: KindSchedule; readonly refusal?: undefined }
  | { readonly result?: undefined; readonly refusal: { code: ErrorCode; message: string } }
);

/** `revealed` has each owner's prices, in the roster's order. Whoever has none offers nothing. */
export function clearOpenings(
  { terms, roster }: Open,
  revealed: readonly (readonly Report[] | undefined)[],
  sealing: Sealing,
  options?: RunOptions,
): Clearing {
  const check = priceCheck(terms, sealing);
  const reports = new Map<string, Report>();
  const invalid: string[] = [];
  for (const [place, { owner, machines }] of roster.entries()) {
    const prices = revealed[place];
    if (prices === undefined) continue;
    if (attempt(() => check(machines, prices)) instanceof TruebidError) invalid.push(owner);
    else for (const [at, machine] of machines.entries()) reports.set(machine, prices[at]);
  }
  const cleared = attempt(() => {
    const offered = terms.machines.map(({ id }) => reports.get(id) ?? null);
    const round = sealing.roundOf(terms, offered);
    return { round, result: clearAny(round, options) };
  });
  return cleared instanceof TruebidError
    ? { invalid, refusal: { code: cleared.code, message: cleared.message } }
    : { invalid, ...cleared };
}

/** Returns a refusal instead of throwing it. */
export function attempt<Value>(task: () => Value): Value | TruebidError {
  try {
    return task();
  } catch (error) {
    if (error instanceof TruebidError) return error;
    throw error;
  }
}
