import { lowest } from "../../../../../exact/extremes.js";
import { clearSign } from "../../../../../exact/filter.js";
import { compareIntegers, lcm } from "../../../../../exact/integers.js";
import { Rational } from "../../../../../exact/rational.js";
import { lastGridPointWithin } from "../../../model/payments/bid-grid.js";
import type { Bids } from "../../../model/ranking.js";
import type { RivalCost, SeatOrder, Seats } from "./seat-order.js";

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
  // The p-th root keeps the estimate of a claim in range where the claim itself would overflow.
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
