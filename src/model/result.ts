/** What the results of every kind of round have in common. */

import type { Rational } from "../exact/rational.js";

export const FORMAT_VERSION = 1;

/** Parameters derived from public data, recorded in the result. */
export type Parameters = Readonly<Record<string, string | number>>;

export interface AnySchedule {
  readonly formatVersion: typeof FORMAT_VERSION;
  /** The mechanism that ran; never "auto". */
  readonly mechanism: string;
  readonly objective: string;
  readonly value: Rational;
  /** Certified: no schedule on these reports does better. */
  readonly bound: Rational;
  /** The proven worst ratio to the best, at least 1; null if there is none. */
  readonly guarantee: Rational | null;
  readonly totalCost: Rational;
  /** Absent where only the schedule was asked for. */
  readonly totalPayment?: Rational;
  /** What was asked for: enough to repeat the round. */
  readonly options: { readonly mechanism: string };
  readonly notes: readonly string[];
  readonly machines: readonly { readonly id: string }[];
}

/** The options of every call that works out payments. */
export interface RunOptions {
  /** Looked at between payments only, since no timer fires during a call. See `clearAsync`. */
  readonly signal?: AbortSignal;
  /** Called as each machine's payment is settled. */
  readonly onProgress?: (done: number, total: number) => void;
  /** Keeps the work curves for as long as the result lives, for a report to draw. */
  readonly forReport?: boolean;
}
