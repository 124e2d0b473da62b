import type { Rational } from "../../../../../exact/rational.js";
import type { Step } from "../../../model/mechanism.js";
import type { Apportionment } from "./apportion.js";
import type { Packer } from "./pack.js";
import type { Seats } from "./seat-order.js";

export interface CurveSetting {
  readonly apportionment: Apportionment;
  readonly packer: Packer;
  /** The vector chosen at the bids. */
  readonly seats: Seats;
  readonly ceiling: Rational | undefined;
  readonly hasGiants: boolean;
}

/** From this bid up, and until the next stretch, the machine holds these seats. */
interface Stretch {
  readonly from: Rational;
  readonly held: number;
  readonly work: bigint;
}

/**
 * For each number of seats that the machine might hold, its rivals have one best vector, whatever
 * it bids. Any two of these change places at one bid, so the curve is their lower envelope.
 */
export function seatCurve(setting: CurveSetting, machine: number, bid: Rational): Step[] {
  const { apportionment, packer, seats, ceiling, hasGiants } = setting;
  if (ceiling?.le(bid)) return [];
  let top = seats.slice();
  let next = seats.slice();
  const stretches: Stretch[] = [
    { from: bid, held: seats[machine], work: packer.workOf(seats, machine) },
  ];

  /** Drops the stretches that `next` beats throughout, and finds the bid where it takes over. */
  const takeOver = (): Rational | undefined => {
    for (;;) {
      const turn = apportionment.order.turningBid(machine, top, next);
      if (turn === undefined || turn.gt(stretches[stretches.length - 1].from)) return turn;
      stretches.pop();
      if (stretches.length === 0) return bid;
      apportionment.bestGiven(machine, stretches[stretches.length - 1].held, top);
    }
  };

  for (let held = seats[machine] - 1; held >= 0; held--) {
    if (!apportionment.bestGiven(machine, held, next)) continue;
    const from = takeOver();
    if (from !== undefined && (ceiling === undefined || from.lt(ceiling))) {
      stretches.push({ from, held, work: packer.workOf(next, machine) });
      [top, next] = [next, top];
    } else if (!hasGiants) break; // Only a giant can make a machine lose several seats at once.
  }
  return stretches.map(({ from, work }, index) => ({
    upTo: stretches[index + 1]?.from ?? ceiling ?? from,
    work,
  }));
}
