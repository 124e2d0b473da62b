import { expect, test } from "vitest";
import { Rational } from "../../src/exact/rational.js";

test.each([
  ["465/14", 2, ["33.21", "33.21", "33.22"]],
  ["2", 2, ["2.00", "2.00", "2.00"]],
  ["0.005", 2, ["0.00", "0.01", "0.01"]],
  ["-0.005", 2, ["-0.01", "0.00", "0.00"]],
  ["-7/2", 0, ["-4", "-3", "-3"]],
  ["99.999", 1, ["99.9", "100.0", "100.0"]],
  ["1e25", 0, Array(3).fill(`1${"0".repeat(25)}`)],
])("%s to %i places, down, nearest and up", (value, places, wanted) => {
  const fixed = (rounding) => Rational.from(value).toFixed(places, rounding);
  expect(["down", "nearest", "up"].map(fixed)).toEqual(wanted);
  expect(fixed()).toBe(wanted[1]);
});

test.each([[-1], [1.5], [1001], ["2"], [2, "ceil"]])("toFixed refuses %s %s", (...given) => {
  expect(() => Rational.ONE.toFixed(...given)).toThrow(/^toFixed: /);
});
