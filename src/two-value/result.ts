import type { Rational } from "../exact/rational.js";
import type { FORMAT_VERSION, Parameters } from "../model/result.js";

/** A part of a job, or in a lottery the probability of getting it. */
export interface JobShare {
  readonly job: string;
  /** Above 0 and at most 1. */
  readonly share: Rational;
}

/** What one machine of a two-value round runs. */
export interface TwoValueMachineSchedule {
  readonly id: string;
  /** In input order. A fractional mechanism gives `shares` in its place. */
  readonly jobs?: readonly string[];
  /** In input order. Present only for a fractional mechanism. */
  readonly shares?: readonly JobShare[];
  /** The reported time taken, which is also the owner's cost. */
  readonly load: Rational;
  /** Present for a randomised mechanism. A share is the probability of getting the job. */
  readonly expected?: { readonly shares: readonly JobShare[]; readonly load: Rational };
}

/** What one machine of a two-value round runs, and is paid. */
export interface TwoValueMachineResult extends TwoValueMachineSchedule {
  readonly payment: Rational;
  readonly profit: Rational;
  readonly expected?: {
    readonly shares: readonly JobShare[];
    readonly load: Rational;
    readonly payment: Rational;
  };
}

/** Who runs what: the result of `allocateTwoValue`. */
export interface TwoValueSchedule {
  readonly formatVersion: typeof FORMAT_VERSION;
  /** The mechanism that ran; never "auto". */
  readonly mechanism: string;
  readonly objective: "makespan";
  readonly value: Rational;
  /** Certified: no schedule of the kind returned, integral or fractional, does better. */
  readonly bound: Rational;
  /** The proven worst ratio to the best integral schedule; null if there is none. */
  readonly guarantee: Rational | null;
  readonly totalCost: Rational;
  /** The mechanism asked for, and the seed if there was a draw: enough to repeat the round. */
  readonly options: { readonly mechanism: string; readonly seed?: number };
  /** What the mechanism derived on its way, such as its threshold. */
  readonly parameters: Parameters;
  /** Remarks for people, such as an option that had no effect. Their wording may change. */
  readonly notes: readonly string[];
  /** In input order, idle machines included. */
  readonly machines: readonly TwoValueMachineSchedule[];
}

/** A schedule with its payments: the result of `clearTwoValue`. */
export interface TwoValueResult extends TwoValueSchedule {
  readonly totalPayment: Rational;
  readonly machines: readonly TwoValueMachineResult[];
}
