import type { Fraction } from "../../../../exact/parse-fraction.js";
import { Rational } from "../../../../exact/rational.js";
import type { Step } from "../mechanism.js";

/**
 * For curves with very many steps. V8 may judge from the first curve that what an object literal makes
 * is long-lived, and then fills its old heap with every later one. It never does so for a class.
 */
export class CurveStep implements Step {
  readonly upTo: Rational;
  readonly work: bigint;

  constructor(upTo: Rational, work: bigint) {
    this.upTo = upTo;
    this.work = work;
  }
}

/** Not reduced. It is a class for the same reason as `CurveStep`. */
class Earning implements Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(price: Rational, work: bigint) {
    this.numerator = price.numerator * work;
    this.denominator = price.denominator;
  }
}

/** Keeps the steps that hold work between the bid and the ceiling, and joins equal neighbours. */
export function tidySteps(
  steps: readonly Step[],
  bid: Rational,
  ceiling: Rational | undefined,
): Step[] {
  const tidy: Step[] = [];
  let from = bid;
  for (const { upTo, work } of steps) {
    const end = ceiling === undefined ? upTo : upTo.min(ceiling);
    if (end.le(from)) continue;
    if (work === 0n) break;
    if (tidy.at(-1)?.work === work) tidy.pop();
    tidy.push(new CurveStep(end, work));
    from = end;
  }
  return tidy;
}

/**
 * The payment of Archer and Tardos: bid x work, plus the area under the work curve from the bid
 * upwards. Summed by parts, each unit of work earns the bid at which the machine would lose it.
 *
 * Where bundles go out by rank, neighbours in rank share all but the start of their curves, and a
 * payment can have thousands of digits. It is then found from the previous one.
 */
export class PaymentCalculator {
  private lastEarnings: readonly Fraction[] = [];
  private lastPayment = Rational.ZERO;

  /** The steps must be tidy. */
  pay(bid: Rational, work: bigint, steps: readonly Step[]): Rational {
    const earnings = earningsOf(bid, work, steps);
    const shared = sharedEnding(earnings, this.lastEarnings);
    const unshared = (terms: readonly Fraction[]): Rational =>
      Rational.sum(terms.slice(0, terms.length - shared));
    this.lastPayment =
      2 * shared > this.lastEarnings.length
        ? this.lastPayment.add(unshared(earnings).sub(unshared(this.lastEarnings)))
        : Rational.sum(earnings);
    this.lastEarnings = earnings;
    return this.lastPayment;
  }
}

function earningsOf(bid: Rational, work: bigint, steps: readonly Step[]): Fraction[] {
  return [
    new Earning(bid, work - (steps[0]?.work ?? 0n)),
    ...steps.map(
      (step, index) => new Earning(step.upTo, step.work - (steps[index + 1]?.work ?? 0n)),
    ),
  ];
}

/** How many terms at the end of two lists are written alike. */
function sharedEnding(first: readonly Fraction[], second: readonly Fraction[]): number {
  let shared = 0;
  for (; shared < Math.min(first.length, second.length); shared++) {
    const a = first[first.length - 1 - shared];
    const b = second[second.length - 1 - shared];
    if (a.numerator !== b.numerator || a.denominator !== b.denominator) break;
  }
  return shared;
}
