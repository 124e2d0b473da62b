import { errorAt } from "../../errors.js";
import type { Fraction } from "../../exact/parse-fraction.js";
import { Rational } from "../../exact/rational.js";
import { forEachChange } from "../../exact/search.js";
import type { Step } from "./mechanism.js";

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

/**
 * The work curve of a monotone rule that can only step at known bids, for a rule's `workCurves`.
 * It is evaluated inside the intervals, since ties decide the side on which a breakpoint itself
 * falls.
 *
 * @param bid - The machine's bid, where the curve starts.
 * @param ceiling - Where the curve ends. Without one, the work must be 0 above the last candidate.
 * @param candidates - Every bid at which the work could change, in any order.
 * @param workAt - The machine's work at a bid, in units of the workload.
 * @throws {TruebidError} "reserve-required" where there is no ceiling, and the work never ends.
 * @example
 * const [bid, rival, end] = [1, 2, 5].map(Rational.from);
 * curveFromCandidates(bid, end, [rival], (other) => (other.lt(rival) ? 7n : 0n));
 */
export function curveFromCandidates(
  bid: Rational,
  ceiling: Rational | undefined,
  candidates: readonly Rational[],
  workAt: (bid: Rational) => bigint,
): Step[] {
  const end = ceiling ?? candidates.reduce((last, point) => last.max(point), bid);
  if (ceiling === undefined && workAt(end.mul(2n)) > 0n) {
    const problem =
      "a machine keeps some work however high it bids, so a truthful payment would be infinite. " +
      "Set a reserve, the highest bid that you accept.";
    throw errorAt("reserve-required", ["reserve"], problem);
  }
  if (end.le(bid)) return [];
  const inside = candidates.filter((point) => point.gt(bid) && point.lt(end));
  const edges = [bid, ...inside.sort((a, b) => a.compare(b)), end].filter(
    (point, index, all) => index === 0 || !point.equals(all[index - 1]),
  );
  const workIn = (interval: number): bigint =>
    workAt(edges[interval].add(edges[interval + 1]).div(2n));

  const steps: Step[] = [];
  forEachChange([0, workIn(0)], [edges.length - 1, 0n], workIn, (interval, work) => {
    steps.push({ upTo: edges[interval + 1], work });
  });
  return steps;
}
