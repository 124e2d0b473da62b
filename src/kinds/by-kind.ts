/** Public types that depend on the kind of a round. */

import type { MachineSchedule, Result, Schedule } from "../bids/engine/result.js";
import type { Round } from "../bids/engine/round.js";
import type { Numeric } from "../exact/rational.js";
import type { OfferSchedule, TenderResult, TenderSchedule } from "../tender/result.js";
import type { Tender } from "../tender/round.js";
import type { TwoValueResult, TwoValueSchedule } from "../two-value/result.js";
import type { TwoValueRound } from "../two-value/round.js";

/** The type of each kind of round, by its name. "related" is a round of bids. */
export interface RoundByKind {
  readonly related: Round;
  readonly tender: Tender;
  readonly "two-value": TwoValueRound;
}

/** What a round of this type is cleared to. */
export type ResultOf<Given> = Given extends Tender
  ? TenderResult
  : Given extends TwoValueRound
    ? TwoValueResult
    : Result;

/** What `verify` recomputes. Unless the round's type may be a tender, each machine has a `load`. */
export type RecomputedFrom<Given> =
  | Schedule
  | TwoValueSchedule
  // The first test turns `any` into `unknown`.
  | ((0 extends 1 & Given ? unknown : Given) extends infer Known
      ? Known extends { readonly deadline: Numeric }
        ? TenderSchedule
        : // This never occurs, but a program may test any result for a tender's fields.
          Omit<TenderSchedule & Schedule, "machines"> & {
            readonly machines: readonly (OfferSchedule & MachineSchedule)[];
          }
      : never);
