/** What a report needs of a result's making, so that it need not make the result again. */

import type { Rational } from "../../exact/rational.js";
import type { Step } from "../model/mechanism.js";
import type { Auction } from "./auction.js";
import type { Outcome } from "./outcome.js";

/** A report draws no more curves than this, and then those of the best paid. */
export const MOST_CURVES = 200;

interface PaidCurve {
  readonly machine: number;
  readonly payment: Rational;
  readonly steps: readonly Step[];
}

export class Workings {
  readonly auction: Auction;
  readonly outcome: Outcome;
  /** The best paid first, and the earlier on a tie. */
  private readonly curves: PaidCurve[] = [];

  constructor(auction: Auction, outcome: Outcome) {
    this.auction = auction;
    this.outcome = outcome;
  }

  keep(curve: PaidCurve): void {
    const ahead = ({ payment, machine }: PaidCurve): boolean =>
      (payment.compare(curve.payment) || curve.machine - machine) > 0;
    this.curves.splice(this.curves.findLastIndex(ahead) + 1, 0, curve);
    this.curves.splice(MOST_CURVES);
  }

  /** Found afresh unless it was kept. */
  steps(machine: number): readonly Step[] {
    const kept = this.curves.find((curve) => curve.machine === machine);
    return kept?.steps ?? this.outcome.steps(machine);
  }
}

/** Beside the results and not in them, so that those stay plain data. */
export const workingsOf = new WeakMap<object, Workings>();
