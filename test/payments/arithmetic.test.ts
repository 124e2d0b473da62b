import fc from "fast-check";
import { expect, test } from "vitest";
import { smallGcd } from "../../src/exact/integers.js";
import { firstIndexNear, indices } from "../../src/exact/search.js";
import { Rational } from "../../src/index.js";
import { parseJobs } from "../../src/model/jobs.js";
import { search } from "../support/effort.js";

test("a search from a guess finds the first index that passes, wherever the guess is", () => {
  const misses = indices(40).flatMap((guess) =>
    indices(26)
      .map((offset) => 5 + offset)
      .filter((first) => firstIndexNear(guess, 5, 30, (index) => index >= first) !== first),
  );
  expect(misses).toEqual([]);
});

test("a gcd in doubles is right on both sides of 2^31", () => {
  const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));
  const factors = fc.oneof(fc.nat(9), fc.nat(2 ** 20), fc.constantFrom(2 ** 15, 2 ** 16, 2 ** 26));
  const isRight = (a, b, shared) =>
    BigInt(smallGcd(a * shared, b * shared)) === euclid(BigInt(a * shared), BigInt(b * shared));
  fc.assert(fc.property(factors, factors, factors, isRight), search(1, 500));
});

test("sizes keep their values and their order, whether or not doubles can hold them", () => {
  const near = ["9007199254740991", "9007199254740993", "3002399751580331", "4503599627370497/2"];
  const sizes = fc.constantFrom(
    "0",
    "1",
    "1.0",
    "2.50",
    "1/3",
    "5/7",
    "0.000000001",
    "12",
    ".5",
    "7.",
    0.25,
    1e21,
    3n,
    " 4",
    ...near,
  );
  const isKept = (jobs) => {
    const { unit, workload, positions } = parseJobs(jobs);
    const order = indices(jobs.length).sort((a, b) => Rational.from(jobs[b]).compare(jobs[a]));
    expect([...positions]).toEqual(order);
    expect(workload.sizes.map((size) => unit.mul(size))).toEqual(
      order.map((job) => Rational.from(jobs[job])).filter((size) => !size.isZero()),
    );
  };
  fc.assert(fc.property(fc.array(sizes, { minLength: 1, maxLength: 6 }), isKept), search(1, 300));
});
