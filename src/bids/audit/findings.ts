import type { Rational } from "../../exact/rational.js";

/** More work for a higher bid. No payments can make such a rule truthful. */
export interface Rise {
  readonly kind: "rise";
  readonly machine: string;
  /** The lower bid, then the higher. */
  readonly bids: readonly [Rational, Rational];
  /** At each bid; for a randomised mechanism, the expected work. */
  readonly works: readonly [Rational, Rational];
}

/** An owner who earns more by a false bid. */
export interface Lie {
  readonly kind: "lie";
  readonly machine: string;
  /** The true cost, then the false bid. */
  readonly bids: readonly [Rational, Rational];
  /** At each bid, measured at the true cost; for a randomised mechanism, in expectation. */
  readonly profits: readonly [Rational, Rational];
}

/** Proof that a mechanism is not truthful. Every other machine bids as in the round. */
export type Violation = Rise | Lie;

/** The result of `audit` for a round of bids. */
export interface Audit {
  /** The mechanism that ran, or "custom" for a rule of your own. */
  readonly mechanism: string;
  /** At most one for each machine, the simplest first. */
  readonly violations: readonly Violation[];
  readonly searched: {
    /** The machines whose bids were varied. */
    readonly machines: number;
    /** The bids at which work was compared, over all those machines. */
    readonly bids: number;
    /** Those at which profit was compared too. 0 where the round can have no payments. */
    readonly payments: number;
    /** Further bids that were tried, but that the mechanism refused. */
    readonly refused: number;
  };
}
