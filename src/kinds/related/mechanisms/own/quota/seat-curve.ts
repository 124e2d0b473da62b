import type { Rational } from "../../../../../exact/rational.js";
import type { Step } from "../../../model/mechanism.js";
import { CurveStep } from "../../../model/payments/payment.js";
import { type Apportionment, NO_FLOOR } from "./apportion.js";
import type { Packer } from "./pack.js";
import type { Seats } from "./seat-order.js";

export interface CurveInput {
  readonly apportionment: Apportionment;
  readonly packer: Packer;
  /** The vector chosen at the bids. */
  readonly seats: Seats;
  readonly ceiling: Rational | undefined;
}

/** From this bid up, and until the next stretch, the machine holds these seats. */
interface CurveSegment {
  readonly from: Rational;
  readonly held: number;
  readonly floor: number;
  readonly work: bigint;
}

/** With no giants, the machine's seats go one by one to the rivals who are next in the line. */
export function handoverCurve(input: CurveInput, machine: number): Step[] {
  const { apportionment, packer, ceiling } = input;
  const { priority, order } = apportionment;
  const seats = input.seats.slice();
  const steps: Step[] = [];
  let position = seats.reduce((sum, held) => sum + held);
  for (let work = packer.workOf(seats, machine); seats[machine] > 0; ) {
    while (priority[position] === machine) position++;
    const rival = priority[position++];
    const upTo = order.handoverBreakpoint(machine, seats[machine], rival, seats[rival]);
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
export function envelopeCurve(input: CurveInput, machine: number, bid: Rational): Step[] {
  const { apportionment, packer, seats, ceiling } = input;
  if (ceiling?.le(bid)) return [];
  let top = seats.slice();
  let next = seats.slice();
  const segments: CurveSegment[] = [
    { from: bid, held: seats[machine], floor: NO_FLOOR, work: packer.workOf(seats, machine) },
  ];

  /** Drops the stretches that `next` beats throughout, and finds the bid where it takes over. */
  const takeOver = (): Rational | undefined => {
    for (;;) {
      const turn = apportionment.order.breakpoint(machine, top, next);
      if (turn === undefined || turn.gt(segments[segments.length - 1].from)) return turn;
      segments.pop();
      if (segments.length === 0) return bid;
      const { floor, held } = segments[segments.length - 1];
      if (floor === NO_FLOOR) top.set(seats);
      else apportionment.bestUnder(floor, machine, held, top);
    }
  };

  for (let held = seats[machine] - 1; held >= 0; held--) {
    const floor = apportionment.bestGiven(machine, held, next);
    if (floor === NO_FLOOR) continue;
    const from = takeOver();
    if (from === undefined || ceiling?.le(from)) continue;
    segments.push({ from, held, floor, work: packer.workOf(next, machine) });
    [top, next] = [next, top];
  }
  return segments.map(({ from, work }, index) => ({
    upTo: segments[index + 1]?.from ?? ceiling ?? from,
    work,
  }));
}
