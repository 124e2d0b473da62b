import fc from "fast-check";
import { expect, test } from "vitest";
import { fractionalBound } from "../../src/bids/model/bounds.js";
import { highest, lowest } from "../../src/exact/extremes.js";
import { allocate, Rational } from "../../src/index.js";
import { workloadOf } from "../../src/model/workload.js";
import { anyBids, listOf } from "../support/rounds.js";

const boundOf = (jobs, machines, objective) =>
  String(allocate({ jobs, machines, objective, mechanism: "quota" }).bound);

test("the fractional bound is exactly that of Archer and Tardos", () => {
  const sizes = fc.oneof(fc.bigInt({ min: 1n, max: 9n }), fc.bigInt({ min: 1n, max: 10n ** 30n }));
  const matches = (drawnSizes, drawnBids) => {
    const workload = workloadOf(drawnSizes.toSorted((a, b) => Number(b - a)));
    const bids = drawnBids.map(Rational.from).sort((a, b) => a.compare(b));
    const speedOf = (last) => Rational.sum(bids.slice(0, last + 1).map((bid) => bid.inverse()));
    const terms = workload.sizes.map((size, job) =>
      lowest(
        bids.map((bid, at) =>
          bid.mul(size).max(
            speedOf(at)
              .inverse()
              .mul(workload.prefix[job + 1]),
          ),
        ),
      ),
    );
    expect(fractionalBound(workload, bids)).toEqual(highest(terms));
  };
  fc.assert(fc.property(listOf(sizes, [1, 12]), listOf(anyBids, [1, 6]), matches), {
    seed: 1,
    numRuns: 300,
  });
});

test("the makespan bound knows that three jobs do not halve", () => {
  expect(boundOf([4, 4, 4], [1, 1], "makespan")).toBe("8");
});

test("the cover bound sets a giant aside", () => {
  expect(boundOf([1000, 3, 2, 1], [1, 1, 1], "cover")).toBe("3");
  expect(boundOf([5], [1, 1], "cover")).toBe("0");
});

test("the norm bound keeps a giant whole", () => {
  expect(boundOf([12, 3, 2], [1, 1], "l2")).toBe("13");
});
