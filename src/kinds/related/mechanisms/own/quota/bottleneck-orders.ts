/** The seat orders for makespan and cover. Both compare the machines' keys, worst first. */

import { clearSign, compareProducts } from "../../../../../exact/filter.js";
import { Rational } from "../../../../../exact/rational.js";
import type { Bids } from "../../../model/ranking.js";
import type { RivalCost, SeatOrder, Seats } from "./seat-order.js";

type CompareKeys = (a: number, countOfA: number, b: number, countOfB: number) => number;

/** Compares loads, given in half seats. */
function loadComparer(bids: Bids, estimates: Float64Array): CompareKeys {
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
  const estimates = Float64Array.from(bids, (bid) => bid.toNumber());
  const compareLoads = loadComparer(bids, estimates);
  const compare = (a: number, seatsOfA: number, b: number, seatsOfB: number): number =>
    compareLoads(a, 2 * seatsOfA + 1, b, 2 * seatsOfB + 1) || a - b;

  const decider = deciderFor(compare, 1);
  const handoverBreakpoint = (
    _: number,
    held: number,
    rival: number,
    heldByRival: number,
  ): Rational => scaledBid(bids[rival], 2 * heldByRival + 3, 2 * held + 1);
  return {
    // The greatest key in which two floors differ is a part of the worse one, and it stays.
    winnerStaysAhead: true,
    handoverBreakpoint,
    roughPriority: (machine, held) => (2 * held + 3) * estimates[machine],
    comparePriority: (a, heldByA, b, heldByB) => compare(a, heldByA + 1, b, heldByB + 1),
    prefers(first: Seats, second: Seats): boolean {
      const machine = decider(first, second, -1);
      return machine >= 0 && first[machine] < second[machine];
    },
    breakpoint(machine: number, more: Seats, fewer: Seats): Rational {
      const rival = decider(more, fewer, machine);
      if (more[rival] > fewer[rival]) return Rational.ZERO;
      return handoverBreakpoint(machine, more[machine], rival, fewer[rival] - 1);
    },
    rivalCost(seats: Seats, machine: number): RivalCost {
      let cost = 0;
      for (let rival = 0; rival < seats.length; rival++) {
        const load = (seats[rival] + 0.5) * estimates[rival];
        if (load > cost && seats[rival] > 0 && rival !== machine) cost = load;
      }
      return { cost, base: cost, slope: 0 };
    },
  };
}

/**
 * A machine's key is (max(0, seats - 1/2) x bid, bid, id): the least that it can be given.
 * The best vector has the greatest keys, compared from the least up.
 */
export function coverOrder(bids: Bids): SeatOrder {
  const estimates = Float64Array.from(bids, (bid) => bid.toNumber());
  const compareLoads = loadComparer(bids, estimates);
  const halves = (seats: number): number => Math.max(0, 2 * seats - 1);
  const compare = (a: number, seatsOfA: number, b: number, seatsOfB: number): number =>
    compareLoads(a, halves(seatsOfA), b, halves(seatsOfB)) || compareLoads(a, 1, b, 1) || a - b;

  const decider = deciderFor(compare, -1);
  const handoverBreakpoint: SeatOrder["handoverBreakpoint"] = (_, held, rival, heldByRival) => {
    if (held === 1) return heldByRival === 0 ? bids[rival] : undefined;
    return scaledBid(bids[rival], halves(heldByRival), halves(held - 1));
  };
  return {
    winnerStaysAhead: false,
    handoverBreakpoint,
    roughPriority: (machine, held) => halves(held) * estimates[machine],
    comparePriority: compare,
    prefers(first: Seats, second: Seats): boolean {
      const machine = decider(first, second, -1);
      return machine >= 0 && first[machine] > second[machine];
    },
    breakpoint(machine: number, more: Seats, fewer: Seats): Rational | undefined {
      const rival = decider(more, fewer, machine);
      if (more[rival] > fewer[rival]) return undefined;
      return handoverBreakpoint(machine, fewer[machine] + 1, rival, more[rival]);
    },
    rivalCost(seats: Seats, machine: number): RivalCost {
      let least = Number.POSITIVE_INFINITY;
      for (let rival = 0; rival < seats.length; rival++) {
        if (rival !== machine) least = Math.min(least, halves(seats[rival]) * estimates[rival]);
      }
      // The least load cannot pass the level of the lightest rivals, were their seats divisible.
      let held = 0;
      let speed = 0;
      for (let rival = 0; rival < seats.length; rival++) {
        if (rival === machine || (2 * seats[rival] - 3) * estimates[rival] > least) continue;
        held += halves(seats[rival]);
        speed += 1 / estimates[rival];
      }
      return { cost: -least, base: -held / speed, slope: -2 / speed };
    },
  };
}
