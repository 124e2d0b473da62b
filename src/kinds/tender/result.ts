import type { Rational } from "../../exact/rational.js";
import type { FORMAT_VERSION, Parameters } from "../../model/result.js";

/** What one machine does. */
export interface TenderRun {
  /** In input order. */
  readonly jobs: readonly string[];
  /** In seconds. */
  readonly time: Rational;
}

export interface OfferSchedule {
  readonly id: string;
  readonly owner: string;
  readonly price: Rational | null;
  /** Of all its runs, at that price. */
  readonly cost: Rational;
  /** One for each of its machines that works. */
  readonly runs: readonly TenderRun[];
}

export interface OwnerSchedule {
  readonly id: string;
  readonly cost: Rational;
}

export interface OwnerResult extends OwnerSchedule {
  readonly payment: Rational;
  /** The value without this owner, less the value with it. */
  readonly profit: Rational;
  /** Present where more work would be unplaced without it, so that the reserve sets its payment. */
  readonly indispensable?: true;
}

/** Who runs what: the result of `allocateTender`. */
export interface TenderSchedule {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly kind: "tender";
  /** The mechanism that ran; never "auto". */
  readonly mechanism: string;
  readonly objective: "cost";
  /** `totalCost`, plus the cost of the unplaced jobs at the reserve. */
  readonly value: Rational;
  /** Certified: no schedule on these prices has a lower value. */
  readonly bound: Rational;
  /** 1 where every schedule was searched, and otherwise null. */
  readonly guarantee: Rational | null;
  /** When the last machine finishes, in seconds. */
  readonly finish: Rational;
  readonly totalCost: Rational;
  /** What was asked for, with defaults filled in: enough to repeat the tender. */
  readonly options: {
    readonly mechanism: string;
    readonly deadline: Rational;
    readonly reserve?: Rational;
    readonly baseSpeed: Rational;
  };
  readonly parameters: Parameters;
  /** Remarks for people. Their wording may change. */
  readonly notes: readonly string[];
  /** In input order. */
  readonly unplaced: readonly string[];
  /** One for each input row, in order. */
  readonly machines: readonly OfferSchedule[];
  /** All, in order of first appearance. */
  readonly owners: readonly OwnerSchedule[];
}

/** A schedule with its payments: the result of `clearTender`. */
export interface TenderResult extends TenderSchedule {
  readonly totalPayment: Rational;
  readonly owners: readonly OwnerResult[];
}
