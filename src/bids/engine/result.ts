import type { Rational } from "../../exact/rational.js";
import type { FORMAT_VERSION, Parameters } from "../../model/result.js";
import type { MechanismOptions } from "../model/options.js";

/** What one machine does in a round of bids. */
export interface MachineSchedule {
  readonly id: string;
  readonly bid: Rational;
  /** In input order. */
  readonly jobs: readonly string[];
  readonly work: Rational;
  /** Work times bid: the time taken, which is also the owner's cost. */
  readonly load: Rational;
  /** Present where the machine took no part: its bid is above the reserve, or not among the winners. */
  readonly excluded?: true;
  /** Present for a randomised mechanism. */
  readonly expected?: { readonly work: Rational };
}

/** What one machine does and is paid. */
export interface MachineResult extends MachineSchedule {
  readonly payment: Rational;
  readonly profit: Rational;
  readonly expected?: { readonly work: Rational; readonly payment: Rational };
}

/** What was asked for, with the mechanism's defaults filled in: enough to repeat the round. */
export interface RecordedOptions extends MechanismOptions {
  readonly mechanism: string;
  readonly reserve?: Rational;
  readonly winners?: number;
  /** The tuning that made the result. Absent means 1. */
  readonly edition?: number;
}

/** The significant digits of whatever is not exact. */
export interface RoundedDigits {
  /** The rule saw the bids rounded up. Payments are exact for that rule. */
  readonly bids?: number;
  /** The value is rounded to the nearest, and the bound downwards. */
  readonly value?: number;
  /** Payments are rounded upwards. */
  readonly payments?: number;
}

/** Who runs what: the result of `allocate`. */
export interface Schedule {
  readonly formatVersion: typeof FORMAT_VERSION;
  /** The mechanism that ran; never "auto". */
  readonly mechanism: string;
  readonly objective: string;
  readonly value: Rational;
  /** Certified: no schedule on these bids does better. */
  readonly bound: Rational;
  /** The proven worst ratio to the best, at least 1; null if there is none. */
  readonly guarantee: Rational | null;
  readonly totalCost: Rational;
  readonly options: RecordedOptions;
  readonly parameters: Parameters;
  readonly rounded?: RoundedDigits;
  /** Remarks for people, such as an option that had no effect. Their wording may change. */
  readonly notes: readonly string[];
  /** In input order, idle machines included. */
  readonly machines: readonly MachineSchedule[];
}

/** A schedule with its payments: the result of `clear`. */
export interface Result extends Schedule {
  readonly totalPayment: Rational;
  readonly machines: readonly MachineResult[];
}
