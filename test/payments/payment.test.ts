import fc from "fast-check";
import { expect, test } from "vitest";
import { PaymentCalculator } from "../../src/bids/model/payments.js";
import { Rational } from "../../src/index.js";

const STEPS = Array.from({ length: 12 }, (_, step) => ({
  upTo: Rational.of(BigInt(step * step + 30), BigInt(30 - step)).add(1n),
  work: BigInt((13 - step) ** 2),
}));

function area(bid, work, steps) {
  const strips = steps.map((step, at) => step.upTo.sub(steps[at - 1]?.upTo ?? bid).mul(step.work));
  return strips.reduce((sum, strip) => sum.add(strip), bid.mul(work));
}

test("a payment is the area under the curve, whichever curves were paid before it", () => {
  const curves = fc
    .tuple(fc.nat(STEPS.length), fc.nat(3 * STEPS.length), fc.bigInt(169n, 170n))
    .map(([first, dropped, work]) => ({
      work,
      steps: STEPS.filter((_, at) => at >= first && at !== dropped),
    }));
  const property = fc.property(fc.array(curves, { minLength: 2 }), (list) => {
    const calculator = new PaymentCalculator();
    for (const { work, steps } of list) {
      expect(calculator.pay(Rational.ONE, work, steps)).toEqual(area(Rational.ONE, work, steps));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
