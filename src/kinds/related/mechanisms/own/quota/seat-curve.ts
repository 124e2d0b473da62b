import type { Rational } from "../../../../../exact/rational.js";
import type { Step } from "../../../model/mechanism.js";
import { CurveStep } from "../../../model/payments/payment.js";
import { type Apportionment, NO_FLOOR } from "./apportion.js";
import type { Packer } from "./pack.js";
import type { Seats } from "./seat-order.js";

export interface CurveSetting {
  readonly apportionment: Apportionment;
  readonly packer: Packer;
  /** The vector chosen at the bids. */
  readonly seats: Seats;
  readonly ceiling: Rational | undefined;
}

/** From this bid up, and until the next stretch, the machine holds these seats. */
interface Stretch {
  readonly from: Rational;
  readonly held: number;
  readonly floor: number;
  readonly work: bigint;
}

/** With no giants, the machine's seats go one by one to the rivals who are next in the line. */
export function lineCurve(setting: CurveSetting, machine: number): Step[] {
  const { apportionment, packer, ceiling } = setting;
  const { line, order } = apportionment;
  const seats = setting.seats.slice();
  const steps: Step[] = [];
  let position = seats.reduce((sum, held) => sum + held);
  for (let work = packer.workOf(seats, machine); seats[machine] > 0; ) {
    while (line[position] === machine) position++;
    const rival = line[position++];
    const upTo = order.handoverBid(machine, seats[machine], rival, seats[rival]);
    // Only cover lets a machine keep a seat at any bid, and cover has a ceiling.
    steps.push(new CurveStep(upTo ?? (ceiling as Rational), work));
    if (upTo === undefined || ceiling?.le(upTo)) break;
    seats[machine]--;
    seats[rival]++;
    work = packer.workAfterHandover(seats, machine, rival);
  }
  return steps;
}

/**
 * For each number of seats that the machine might hold, its rivals have one best vector, whatever
 * it bids. Any two of these change places at one bid, so the curve is their lower envelope.
 */
export function envelopeCurve(setting: CurveSetting, machine: number, bid: Rational): Step[] {
  const { apportionment, packer, seats, ceiling } = setting;
  if (ceiling?.le(bid)) return [];
  let top = seats.slice();
  let next = seats.slice();
  const stretches: Stretch[] = [
    { from: bid, held: seats[machine], floor: NO_FLOOR, work: packer.workOf(seats, machine) },
  ];

  /** Drops the stretches that `next` beats throughout, and finds the bid where it takes over. */
  const takeOver = (): Rational | undefined => {
    for (;;) {
      const turn = apportionment.order.turningBid(machine, top, next);
      if (turn === undefined || turn.gt(stretches[stretches.length - 1].from)) return turn;
      stretches.pop();
      if (stretches.length === 0) return bid;
      const { floor, held } = stretches[stretches.length - 1];
      if (floor === NO_FLOOR) top.set(seats);
      else apportionment.bestUnder(floor, machine, held, top);
    }
  };

  for (let held = seats[machine] - 1; held >= 0; held--) {
    const floor = apportionment.bestGiven(machine, held, next);
    if (floor === NO_FLOOR) continue;
    const from = takeOver();
    if (from === undefined || ceiling?.le(from)) continue;
    stretches.push({ from, held, floor, work: packer.workOf(next, machine) });
    [top, next] = [next, top];
  }
  return stretches.map(({ from, work }, index) => ({
    upTo: stretches[index + 1]?.from ?? ceiling ?? from,
    work,
  }));
}
