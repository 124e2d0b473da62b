/** From an auction to a curve that can be drawn. */

import type { Rational } from "../../exact/rational.js";
import type { ChartStep, Curve } from "../../report/curve.js";
import type { Auction } from "../engine/auction.js";
import type { Outcome } from "../engine/outcome.js";
import { wouldTakePart } from "../engine/participation.js";
import type { Step } from "../model/mechanism.js";
import { withBid } from "../model/ranking.js";

const JUST_BELOW = "0.999999999999";

/** Every step of a deterministic truthful rule, from the machine's bid in `outcome` upwards. */
export function stepCurve(
  auction: Auction,
  outcome: Outcome,
  machine: number,
  steps: readonly Step[] = outcome.steps(machine),
): Curve {
  // With sizes and bids at their limits, the last steps lie beyond the range of a double.
  const place = (bid: Rational): number => Math.min(bid.toNumber(), Number.MAX_VALUE);
  const pieces = steps.map(({ upTo, work }, index) => ({
    from: place(index === 0 ? outcome.bids[machine] : steps[index - 1].upTo),
    to: place(upTo),
    work: auction.round.jobs.unit.mul(work).toNumber(),
  }));
  return { pieces, beyond: 0 };
}

/**
 * The curve of a randomised or untruthful rule, run at rising bids that are all within its cut-off.
 * Each sample holds as far as halfway to its neighbours. A lottery's tail comes from its expected
 * payment at the last bid; an untruthful rule has no payment, and so no tail.
 */
export function sampledCurve(auction: Auction, machine: number, bids: readonly Rational[]): Curve {
  const at = bids.map((bid) => bid.toNumber());
  const pieces: ChartStep[] = [];
  let beyond = 0;
  for (const [index, sample] of bids.entries()) {
    // A tie that is lost at the cut-off says nothing of the bids below it.
    const bid = wouldTakePart(auction.round, machine, sample) ? sample : sample.mul(JUST_BELOW);
    const outcome = auction.run(withBid(auction.round.bids, machine, bid));
    const work = outcome.expectedWork(machine);
    pieces.push({
      from: ((at[index - 1] ?? at[index]) + at[index]) / 2,
      to: (at[index] + (at[index + 1] ?? at[index])) / 2,
      work: work.toNumber(),
    });
    if (outcome.rule.lottery && index === bids.length - 1) {
      beyond = outcome.settle(machine).expectedPayment.sub(work.mul(bid)).toNumber();
    }
  }
  return { pieces, beyond };
}
