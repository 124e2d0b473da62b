/** The seat orders for makespan and cover. Both compare the machines' keys, worst first. */

import { clearSign, compareProducts } from "../../../../../exact/filter.js";
import { Rational } from "../../../../../exact/rational.js";
import type { Bids } from "../../../model/ranking.js";
import type { SeatOrder, Seats } from "./seat-order.js";

type CompareKeys = (a: number, countOfA: number, b: number, countOfB: number) => number;

/** Compares loads, given in half seats. */
function loadComparer(bids: Bids): CompareKeys {
  const estimates = Float64Array.from(bids, (bid) => bid.toNumber());
  return (a, halvesOfA, b, halvesOfB) =>
    clearSign(halvesOfA * estimates[a], halvesOfB * estimates[b]) ||
    compareProducts(BigInt(halvesOfA), bids[a], BigInt(halvesOfB), bids[b]);
}

/**
 * Finds the machine with the worst key that only one of two vectors has, or -1 if they agree.
 * `worse` is 1 where high keys are bad, and -1 where low ones are.
 */
function deciderFor(
  compare: CompareKeys,
  worse: 1 | -1,
): (first: Seats, second: Seats, ignored: number) => number {
  return (first, second, ignored) => {
    let worst = -1;
    let worstSeats = 0;
    for (let machine = 0; machine < first.length; machine++) {
      const difference = first[machine] - second[machine];
      if (difference === 0 || machine === ignored) continue;
      const seats = difference * worse > 0 ? first[machine] : second[machine];
      if (worst >= 0 && compare(machine, seats, worst, worstSeats) * worse < 0) continue;
      worst = machine;
      worstSeats = seats;
    }
    return worst;
  };
}

function scaledBid(bid: Rational, above: number, below: number): Rational {
  return Rational.of(bid.numerator * BigInt(above), bid.denominator * BigInt(below));
}

/**
 * The key of a machine with seats is ((seats + 1/2) x bid, id): the most that it can be given.
 * The best vector has the least keys, compared from the greatest down.
 */
export function makespanOrder(bids: Bids): SeatOrder {
  const compareLoads = loadComparer(bids);
  const compare = (a: number, seatsOfA: number, b: number, seatsOfB: number): number =>
    compareLoads(a, 2 * seatsOfA + 1, b, 2 * seatsOfB + 1) || a - b;

  const decider = deciderFor(compare, 1);
  return {
    compareClaims: (a, heldByA, b, heldByB) => compare(a, heldByA + 1, b, heldByB + 1),
    prefers(first: Seats, second: Seats): boolean {
      const machine = decider(first, second, -1);
      return machine >= 0 && first[machine] < second[machine];
    },
    turningBid(machine: number, more: Seats, fewer: Seats): Rational {
      const rival = decider(more, fewer, machine);
      if (more[rival] > fewer[rival]) return Rational.ZERO;
      return scaledBid(bids[rival], 2 * fewer[rival] + 1, 2 * more[machine] + 1);
    },
  };
}

/**
 * A machine's key is (max(0, seats - 1/2) x bid, bid, id): the least that it can be given.
 * The best vector has the greatest keys, compared from the least up.
 */
export function coverOrder(bids: Bids): SeatOrder {
  const compareLoads = loadComparer(bids);
  const halves = (seats: number): number => Math.max(0, 2 * seats - 1);
  const compare = (a: number, seatsOfA: number, b: number, seatsOfB: number): number =>
    compareLoads(a, halves(seatsOfA), b, halves(seatsOfB)) || compareLoads(a, 1, b, 1) || a - b;

  const decider = deciderFor(compare, -1);
  return {
    compareClaims: compare,
    prefers(first: Seats, second: Seats): boolean {
      const machine = decider(first, second, -1);
      return machine >= 0 && first[machine] > second[machine];
    },
    turningBid(machine: number, more: Seats, fewer: Seats): Rational | undefined {
      const rival = decider(more, fewer, machine);
      if (more[rival] > fewer[rival]) return undefined;
      if (fewer[machine] === 0) return more[rival] === 0 ? bids[rival] : undefined;
      return scaledBid(bids[rival], halves(more[rival]), halves(fewer[machine]));
    },
  };
}
