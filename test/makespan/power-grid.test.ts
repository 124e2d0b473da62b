import { expect, test } from "vitest";
import { PowerGrid } from "../../src/bids/parts/power-grid.js";
import { Rational } from "../../src/exact/rational.js";
import { justAbove, justBelow } from "../support/black-box-payment.js";

test.each(["2", "2.5", "1.01", "1e9"])("powers of %s are found exactly, at any size", (base) => {
  const grid = new PowerGrid(Rational.from(base));
  for (const exponent of [-300, -3, -1, 0, 1, 2, 300]) {
    const point = Rational.from(base).pow(exponent);
    const around = [justBelow(point), point, justAbove(point)];
    expect(around.map((value) => grid.ceilExponent(value) - exponent)).toEqual([0, 0, 1]);
    expect(around.map((value) => grid.exponentAbove(value) - exponent)).toEqual([0, 1, 1]);
  }
});

test("the points between two values include both ends", () => {
  const grid = new PowerGrid(Rational.from(2));
  const between = (low, high) => grid.pointsBetween(Rational.from(low), Rational.from(high));
  expect(between("0.5", "4").map(String)).toEqual(["0.5", "1", "2", "4"]);
  expect(between("5", "7")).toEqual([]);
});
