import type { Rational } from "../../exact/rational.js";
import type { JobShare } from "../result.js";

/** An owner who gains by a lie, the others' reports being fixed. Reports list the low jobs. */
export interface TwoValueLie {
  readonly kind: "lie";
  readonly machine: string;
  readonly truth: readonly string[];
  readonly report: readonly string[];
  /** For a randomised mechanism, both profits are expectations. */
  readonly honestProfit: Rational;
  readonly lyingProfit: Rational;
}

/** An honest owner who is paid less than the cost. */
export interface TwoValueLoss {
  readonly kind: "loss";
  readonly machine: string;
  readonly truth: readonly string[];
  readonly honestProfit: Rational;
}

/** Proof that no payments make a rule truthful: whatever they are, one of these steps pays. */
export interface TwoValueCycle {
  readonly kind: "negative-cycle";
  readonly machine: string;
  /** In each step the owner lies by making the next step's report; the last makes the first's. */
  readonly steps: readonly {
    readonly truth: readonly string[];
    /** What the honest report gets. */
    readonly shares: readonly JobShare[];
    readonly honestCost: Rational;
    readonly lyingCost: Rational;
  }[];
  /** The lying costs minus the honest costs: below 0. */
  readonly weight: Rational;
}

/** What an audit of a two-value round can find. `kind` tells them apart. */
export type TwoValueViolation = TwoValueLie | TwoValueLoss | TwoValueCycle;

/** What an audit of a two-value round found, and how far it searched. */
export interface TwoValueAudit {
  /** The mechanism that ran, or "custom" for a rule of your own. */
  readonly mechanism: string;
  /** At most one of each kind for a machine, the smallest witness first. */
  readonly violations: readonly TwoValueViolation[];
  readonly searched: {
    /** The machines for which some other report was tried. */
    readonly machines: number;
    /** The reports tried, other than those of the round. */
    readonly reports: number;
    /** Whether every report of every machine was tried, the others' being those of the round. */
    readonly exhaustive: boolean;
  };
}

export interface TwoValueAuditOptions {
  /** The most reports to try, over all machines. The default falls as the round grows. */
  readonly budget?: number;
  /** Picks the reports to try where the budget does not cover them all. The default is 0. */
  readonly seed?: number;
  /** Called as each machine's search ends. */
  readonly onProgress?: (done: number, total: number) => void;
}
