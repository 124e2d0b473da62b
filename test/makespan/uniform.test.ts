import { expect, test } from "vitest";
import { allocate, clear } from "../../src/bids/engine/clear.js";
import { uniformRule } from "../../src/bids/mechanisms/papers/uniform.js";
import { Rational } from "../../src/exact/rational.js";
import { workloadOf } from "../../src/model/workload.js";
import { bestScore } from "../support/brute-force.js";
import { checkProperties } from "../support/properties.js";
import { listOf, smallSizes } from "../support/rounds.js";
import { bySpeed, printedUniform, unitJobs, wholeSpeedBids, worksUnder } from "./examples.js";

const rounded = worksUnder({ mechanism: "uniform" });
const whole = worksUnder({ mechanism: "uniform", maxSpeed: 4 });

test("one slow machine sends every job to the first, so no ratio is stated", () => {
  expect(rounded([1, 1, 1], [1, 1, 1, 4])).toEqual([3, 0, 0, 0]);
  expect(allocate({ mechanism: "uniform", jobs: [1, 1], machines: [1, 2] }).guarantee).toBeNull();
});

test("the printed rule depends on the unit of speed, and ours does not", () => {
  expect(printedUniform([2, 1, 1], [1, 1])).toEqual([2, 2]);
  expect(printedUniform([2, 1, 1], [2, 2])).toEqual([3, 1]);
  expect(rounded([2, 1, 1], bySpeed(1, 1))).toEqual([2, 2]);
  expect(rounded([2, 1, 1], bySpeed(2, 2))).toEqual([2, 2]);
});

test("work remains at a fixed least speed, but ends when the slowest speed is the unit", () => {
  expect(whole([1, 1, 1], bySpeed(2, 1))).toEqual([2, 1]);
  expect(rounded([1, 1, 1], bySpeed(2, "1/2"))).toEqual([3, 0]);
});

test("on speeds that are not divisible, the paper's blocks reward slowing down, and one block does not", () => {
  expect(printedUniform([1, 1, 1], [4, 3])).toEqual([3, 0]);
  expect(printedUniform([1, 1, 1], [4, 2])).toEqual([2, 1]);
  expect(whole([1, 1, 1], bySpeed(4, 3))).toEqual([3, 0]);
  expect(whole([1, 1, 1], bySpeed(4, 2))).toEqual([3, 0]);
});

test("a load on one virtual machine can exceed two neighbouring loads on three", () => {
  expect(printedUniform([1, 1, 1], [1])).toEqual([3]);
  expect(rounded([1, 1, 1], [1, 1, 1])).toEqual([1, 1, 1]);
});

test("every property holds with more jobs than virtual machines", () => {
  const shape = { jobs: listOf(smallSizes, [20, 40]), machineCounts: [2, 6], runs: 15 };
  const results = checkProperties({ mechanism: "uniform" }, shape);
  expect(results.some(({ machines }) => machines.every(({ jobs }) => jobs.length > 1))).toBe(true);
});

test.each([7, 40])("every property holds on whole speeds, with up to %i jobs", (most) => {
  const shape = {
    jobs: listOf(smallSizes, [1, most]),
    admissibleBids: wholeSpeedBids(6),
    runs: 60,
  };
  const results = checkProperties({ mechanism: "uniform", maxSpeed: 6 }, shape);
  expect(results.some(({ totalPayment, totalCost }) => totalPayment.gt(totalCost))).toBe(true);
});

test("on whole speeds the makespan is within one largest job of the best", () => {
  const sizes = [7, 5, 5, 3, 2, 2, 1];
  for (const machines of [bySpeed(1, 1, 1), bySpeed(4, 3, 1), bySpeed(4, 4, 4)]) {
    const bids = machines.map(({ speed }) => Rational.from(speed).inverse());
    const { value } = allocate({ mechanism: "uniform", maxSpeed: 4, jobs: sizes, machines });
    expect(value.le(bestScore("makespan", sizes, bids).add(7n))).toBe(true);
  }
});

test("payments end at the last whole speed within the reserve", () => {
  const round = { mechanism: "uniform", maxSpeed: 4, jobs: unitJobs(8), machines: bySpeed(4, 4) };
  // 4 jobs at speed 4; the second machine has 3 at speed 3, and speed 2 is beyond the reserve.
  expect(String(clear({ ...round, reserve: "0.4" }).machines[1].payment)).toBe("1.25");
});

test.each(["2.5", "5", "0.5"])("speed %s is refused when maxSpeed is 4", (speed) => {
  expect(() => whole([1, 1], bySpeed(1, speed))).toThrow(
    `maxSpeed: a machine has speed ${speed} (bid`,
  );
});

test("a speed above the reserve need not be whole", () => {
  const works = worksUnder({ mechanism: "uniform", maxSpeed: 4, reserve: 1 });
  expect(works([1, 1], bySpeed(1, "0.5", 1))).toEqual([1, 0, 1]);
});

test("payments over too many speeds are refused", () => {
  const round = { mechanism: "uniform", maxSpeed: 1e9, jobs: [1, 2], machines: bySpeed(1, 2) };
  expect(() => clear(round)).toThrow(/too long.*Lower maxSpeed/);
});

test("payments for too many jobs are refused", () => {
  const rule = uniformRule(workloadOf(new Array(400_000).fill(1n)), undefined);
  expect(() => rule.workCurves(new Array(50).fill(Rational.ONE))).toThrow(/too long.*"auto"/);
});
