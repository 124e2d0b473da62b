import fc from "fast-check";
import { expect, test } from "vitest";
import { allocate } from "../../src/bids/engine/clear.js";
import { earliestFinish } from "../../src/bids/parts/greedy.js";
import { Rational } from "../../src/exact/rational.js";
import { checkProperties } from "../support/properties.js";
import { anyBids, listOf, worksIn } from "../support/rounds.js";

function plainEarliestFinish(sizes, bids) {
  const works = bids.map(() => 0n);
  return sizes.map((size) => {
    const finishes = bids.map((bid, machine) => bid.mul(works[machine] + size));
    const machine = finishes.findIndex((finish) => finishes.every((other) => finish.le(other)));
    works[machine] += size;
    return machine;
  });
}

test("the float filter never changes which machine finishes first", () => {
  const sizes = fc
    .tuple(fc.bigInt(1n, 5n), fc.constantFrom(1n, 10n ** 20n, 10n ** 225n), fc.bigInt(0n, 2n))
    .map(([digit, scale, offset]) => digit * scale + offset);
  const bids = fc.oneof(anyBids, fc.constantFrom("1e-100", "1e100", `1.${"0".repeat(30)}1`));
  const property = fc.property(listOf(sizes, [1, 30]), listOf(bids, [1, 6]), (jobs, written) => {
    const exact = written.map(Rational.from);
    expect([...earliestFinish(jobs, exact)]).toEqual(plainEarliestFinish(jobs, exact));
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test("the shared suite fails on lpt, because its work rises", () => {
  const shape = { jobs: fc.constant(["3", "2", "2"]), machines: fc.constant(["1", "1"]) };
  expect(() => checkProperties({ mechanism: "lpt" }, shape)).toThrow(/work rises from 3 to 4/);
});

test("lpt-star hands the bundles of a class out again by rank", () => {
  const works = (machines) => worksIn(allocate({ mechanism: "lpt-star", jobs: [2, 1], machines }));
  expect(works([4, 3])).toEqual(["1", "2"]);
  expect(works([4, 4])).toEqual(["2", "1"]);
});
