import type { Rational } from "../exact/rational.js";
import type { FORMAT_VERSION, Parameters } from "../model/result.js";
import type { NeedReading } from "./needs.js";

/** What one machine does. */
export interface TenderRun {
  /** In input order. */
  readonly jobs: readonly string[];
  /** In seconds. */
  readonly time: Rational;
}

/** What the machines of one input row do. */
export interface OfferSchedule {
  readonly id: string;
  readonly owner: string;
  /** The price that counted: never above `listPrice`. */
  readonly price: Rational | null;
  readonly listPrice?: Rational;
  /** Of all its runs, at that price. */
  readonly cost: Rational;
  /** One for each of its machines that works. */
  readonly runs: readonly TenderRun[];
}

/** What the work of one owner costs, at its prices. */
export interface OwnerSchedule {
  readonly id: string;
  readonly cost: Rational;
}

/** An owner's cost, payment and profit. */
export interface OwnerResult extends OwnerSchedule {
  readonly payment: Rational;
  /** The value with this owner at its list prices, or absent, less the value on its prices. */
  readonly profit: Rational;
  /** Present where more work would be unplaced without it, so that the reserve sets its payment. */
  readonly indispensable?: true;
  /** The needs and types of the jobs that would be left, in words. */
  readonly indispensableFor?: readonly string[];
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
  /** How much longer every job may run and still end in time, as in 0.2. Absent in edition 1. */
  readonly headroom?: Rational | null;
  readonly totalCost: Rational;
  /** What `cheapest-first` would spend at the list prices alone, with the reserve for what it leaves. */
  readonly listCost?: Rational;
  /** Present where that untruthful rule would cost over 2% less on these prices, or place more. */
  readonly cheapestFirst?: { readonly value: Rational; readonly unplacedJobs: number };
  /** Present where jobs have needs. */
  readonly needs?: readonly NeedReading[];
  /** What was asked for, with defaults filled in: enough to repeat the tender. */
  readonly options: {
    readonly mechanism: string;
    readonly deadline: Rational;
    readonly reserve?: Rational;
    readonly baseSpeed: Rational;
    readonly baseSpeeds?: Readonly<Record<string, Rational>>;
    readonly margin?: Rational;
    /** Absent in edition 1. */
    readonly edition?: number;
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
