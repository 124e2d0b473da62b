import { Rational } from "../../src/exact/rational.js";

/** Far finer than the gap to any other fraction of about the same length. */
const hairOf = (bid) => Rational.of(bid.numerator, (bid.denominator ** 4n) << 400n);

export const justBelow = (bid) => bid.sub(hairOf(bid));
export const justAbove = (bid) => bid.add(hairOf(bid));

/** The fraction with the least denominator in the closed interval. */
function simplestBetween(low, high) {
  if (high.ge(low.ceil())) return Rational.of(low.ceil());
  const whole = low.floor();
  return simplestBetween(high.sub(whole).inverse(), low.sub(whole).inverse()).inverse().add(whole);
}

/**
 * The bid at which the work leaves `held`. Bisection closes in on it until it is the simplest
 * fraction left, which is confirmed by looking a hair to each side.
 */
function nextBreakpoint(workAt, held, from, end) {
  let low = from;
  let high = from.mul(2n).min(end);
  while (workAt(high).equals(held)) [low, high] = [high, high.mul(2n).min(end)];
  for (let round = 0; round < 60; round++) {
    for (let halving = 0; halving < 8 + round; halving++) {
      const quarter = high.sub(low).div(4n);
      const middle = simplestBetween(low.add(quarter), high.sub(quarter));
      if (workAt(middle).equals(held)) low = middle;
      else high = middle;
    }
    const guess = simplestBetween(low, high);
    if (workAt(justBelow(guess)).equals(held) && !workAt(justAbove(guess)).equals(held)) {
      return guess;
    }
  }
  throw new Error(`no rational breakpoint near ${low.toNumber()}`);
}

/** The next of the hinted bids, if the allocations confirm that the work leaves `held` there. */
function confirmedHint(workAt, held, from, end, hints) {
  const hint = hints.find((bid) => bid.gt(from) && bid.lt(end));
  if (hint === undefined || workAt(justAbove(hint)).equals(held)) return undefined;
  const inside = [
    simplestBetween(from.mul(2n).add(hint).div(3n), from.add(hint).div(2n)),
    justBelow(hint),
  ];
  return inside.every((bid) => workAt(bid).equals(held)) ? hint : undefined;
}

/**
 * Bid x work plus the area under the work curve, found from allocations alone. Also returns the
 * breakpoints that it met, and fails if the work rises at one of them. Rising `hints` save
 * bisections; a wrong or missing one costs only time.
 */
export function blackBoxPayment(workAt, bid, reserve, hints = []) {
  let end = reserve ?? bid.mul(2n);
  for (let tries = 0; !reserve && !workAt(justBelow(end)).isZero(); tries++) {
    if (tries > 100) throw new Error("the work never reaches 0");
    end = end.mul(1024n);
  }
  const breakpoints = [];
  let payment = bid.mul(workAt(bid));
  if (end.equals(bid)) return { payment, breakpoints };
  const lastWork = workAt(justBelow(end));
  let from = bid;
  let held = workAt(justAbove(bid));
  while (!held.equals(lastWork)) {
    const to =
      confirmedHint(workAt, held, from, end, hints) ??
      nextBreakpoint(workAt, held, justAbove(from), justBelow(end));
    const after = workAt(justAbove(to));
    if (after.gt(held)) throw new Error(`work rises from ${held} to ${after} at bid ${to}`);
    payment = payment.add(held.mul(to.sub(from)));
    breakpoints.push(to);
    [from, held] = [to, after];
  }
  return { payment: payment.add(held.mul(end.sub(from))), breakpoints };
}
