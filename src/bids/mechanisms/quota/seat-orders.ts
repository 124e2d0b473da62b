/** Which of two seat vectors quota prefers, for each objective, and at what bid that changes. */

import { lowest } from "../../../exact/extremes.js";
import { clearSign, compareProducts } from "../../../exact/filter.js";
import { compareIntegers, lcm } from "../../../exact/integers.js";
import { Rational } from "../../../exact/rational.js";
import { lastGridPointWithin } from "../../model/bid-grid.js";
import type { Bids } from "../../model/ranking.js";

/** How many seats each machine holds. */
export type Seats = Int32Array;

/**
 * How the rivals of one machine fare in a vector, in floats. Of two vectors in which that machine
 * holds the same seats, the one with plainly more cost is the worse.
 */
export interface RivalCost {
  readonly cost: number;
  /** However k more seats are shared among the rivals, the cost is at least base + k x slope. */
  readonly base: number;
  readonly slope: number;
}

/**
 * An objective's strict ranking of seat vectors at fixed bids. It is separable: a machine whose
 * seats are the same in two vectors has no say in which is better.
 */
export interface SeatOrder {
  /** Whether the better of two floors stays so as both give out more seats. */
  readonly winnerStaysAhead: boolean;
  /** Negative if machine `a`, holding `heldByA` seats, should get the next seat before `b`. */
  comparePriority(a: number, heldByA: number, b: number, heldByB: number): number;
  /** The priority of a machine that holds these seats. A plainly lower one comes first. */
  roughPriority(machine: number, held: number): number;
  prefers(first: Seats, second: Seats): boolean;
  /**
   * The machine holds more seats in `more` than in `fewer`. As its bid rises, `more` is the better
   * up to the bid returned: 0 if it never is, and undefined if it always is.
   */
  breakpoint(machine: number, more: Seats, fewer: Seats): Rational | undefined;
  /** `breakpoint`, where the vectors differ only in that the machine's last seat goes to the rival. */
  handoverBreakpoint(
    machine: number,
    held: number,
    rival: number,
    heldByRival: number,
  ): Rational | undefined;
  rivalCost(seats: Seats, machine: number): RivalCost;
}

/** For makespan and cover, each machine has a key, and vectors are compared by their worst keys. */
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

/**
 * The best vector has the least sum of ((seats + 1/2) x bid)^p over the machines with seats. On a
 * tie, it is the one that gives more to the first machine where the two differ.
 */
export function normOrder(bids: Bids, power: number): SeatOrder {
  const degree = BigInt(power);
  const scale = bids.reduce((common, bid) => lcm(common, bid.denominator), 1n);
  const scalePower = scale ** degree;
  const bidPowers = bids.map((bid) => bid.mul(scale).numerator ** degree);
  const seatPower = remembered((seats) => (seats === 0 ? 0n : BigInt(2 * seats + 1) ** degree));

  const least = lowest(bids);
  const roughBids = Float64Array.from(bids, (bid) => bid.div(least).toNumber());
  const roughBidPowers = roughBids.map((bid) => bid ** power);
  const roughSeatPower = remembered((seats) => Number(seatPower(seats)));
  // The p-th root keeps the estimate of a seat's cost in range where the cost itself would overflow.
  const roughStep = remembered(
    (held) => Number(seatPower(held + 1) - seatPower(held)) ** (1 / power),
  );
  const nextSeatCost = (machine: number, held: number): bigint =>
    bidPowers[machine] * (seatPower(held + 1) - seatPower(held));

  const extraCost = (first: Seats, second: Seats, ignored: number): bigint => {
    let extra = 0n;
    for (let machine = 0; machine < first.length; machine++) {
      if (first[machine] === second[machine] || machine === ignored) continue;
      extra += bidPowers[machine] * (seatPower(first[machine]) - seatPower(second[machine]));
    }
    return extra;
  };

  const roughSign = (first: Seats, second: Seats): number => {
    let firstCost = 0;
    let secondCost = 0;
    for (let machine = 0; machine < first.length; machine++) {
      if (first[machine] === second[machine]) continue;
      firstCost += roughBidPowers[machine] * roughSeatPower(first[machine]);
      secondCost += roughBidPowers[machine] * roughSeatPower(second[machine]);
    }
    return Number.isFinite(firstCost + secondCost) ? clearSign(firstCost, secondCost) : 0;
  };

  /** The last bid at which a machine's further seats cost no more than they spare its rivals. */
  const breakEven = (spared: bigint, more: number, fewer: number, keepsTie: boolean): Rational => {
    const denominator = scalePower * (seatPower(more) - seatPower(fewer));
    return lastGridPointWithin({ numerator: spared, denominator }, power, keepsTie);
  };

  return {
    winnerStaysAhead: false,
    roughPriority: (machine, held) => roughBids[machine] * roughStep(held),
    comparePriority: (a, heldByA, b, heldByB) =>
      compareIntegers(nextSeatCost(a, heldByA), nextSeatCost(b, heldByB)) || a - b,
    prefers(first: Seats, second: Seats): boolean {
      const sign = roughSign(first, second) || compareIntegers(extraCost(first, second, -1), 0n);
      return sign === 0 ? winsTie(first, second) : sign < 0;
    },
    breakpoint(machine: number, more: Seats, fewer: Seats): Rational {
      const extra = extraCost(fewer, more, machine);
      if (extra <= 0n) return Rational.ZERO;
      return breakEven(extra, more[machine], fewer[machine], winsTie(more, fewer));
    },
    handoverBreakpoint: (machine, held, rival, heldByRival) =>
      breakEven(nextSeatCost(rival, heldByRival), held, held - 1, machine < rival),
    rivalCost(seats: Seats, machine: number): RivalCost {
      let cost = 0;
      let slope = Number.POSITIVE_INFINITY;
      for (let rival = 0; rival < seats.length; rival++) {
        if (rival === machine) continue;
        const held = roughSeatPower(seats[rival]);
        cost += roughBidPowers[rival] * held;
        slope = Math.min(slope, roughBidPowers[rival] * (roughSeatPower(seats[rival] + 1) - held));
      }
      return { cost, base: cost, slope };
    },
  };
}

function winsTie(first: Seats, second: Seats): boolean {
  let machine = 0;
  while (machine < first.length - 1 && first[machine] === second[machine]) machine++;
  return first[machine] > second[machine];
}

function remembered<Value>(compute: (seats: number) => Value): (seats: number) => Value {
  const known: Value[] = [];
  return (seats) => {
    while (known.length <= seats) known.push(compute(known.length));
    return known[seats];
  };
}
