/** The kinds of round. This is the only dispatch between them. */

import { related } from "../bids/kind.js";
import type { Option, Setting } from "../model/options.js";
import type { RunOptions } from "../model/result.js";
import { tender } from "../tender/kind.js";
import { twoValue } from "../two-value/kind.js";
import type { AnyAudit, RoundKind } from "./kind.js";

const LISTED = [related, twoValue, tender] as const;

/** A round of bids, a two-value round or a tender. */
export type AnyRound = Parameters<(typeof LISTED)[number]["allocate"]>[0];
/** The schedule of a round of any kind. */
export type KindSchedule = ReturnType<(typeof LISTED)[number]["allocate"]>;
export type AnyKind = RoundKind<AnyRound, KindSchedule, AnyAudit>;

/** The cast is safe as long as a kind is handed only the rounds that `kindOf` gives it. */
export const KINDS = LISTED as readonly unknown[] as readonly AnyKind[];

/** The first kind takes whatever no later one recognises, and says what is wrong with it. */
export function kindOf(input: unknown): AnyKind {
  return KINDS.findLast((kind) => kind.recognises(input)) ?? KINDS[0];
}

export function allocateAny(round: AnyRound): KindSchedule {
  return kindOf(round).allocate(round);
}

export function clearAny(round: AnyRound, options?: RunOptions): KindSchedule {
  return kindOf(round).clear(round, options);
}

/** Of every kind, each name once. The first kind to list a name words its help. */
export const SETTINGS: readonly Setting[] = distinct(
  KINDS.flatMap(({ settings, options }) => [...settings, ...options]),
);
export const OPTIONS: readonly Option[] = distinct(KINDS.flatMap(({ options }) => options));

function distinct<Named extends Setting>(settings: readonly Named[]): Named[] {
  return settings.filter(
    ({ name }, at) => settings.findIndex((other) => other.name === name) === at,
  );
}
