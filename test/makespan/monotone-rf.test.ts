import fc from "fast-check";
import { expect, test } from "vitest";
import { integerSizes, machineSpeeds } from "../../bench/workloads.js";
import { allocate, clear } from "../../src/bids/engine/clear.js";
import { fractionalBound } from "../../src/bids/model/bounds.js";
import { highest, lowest } from "../../src/exact/extremes.js";
import { Rational } from "../../src/exact/rational.js";
import { workloadOf } from "../../src/model/workload.js";
import { checkProperties, checkRound } from "../support/properties.js";
import { anyBids, listOf, smallSizes } from "../support/rounds.js";
import { worksUnder } from "./examples.js";

const printed = worksUnder({ mechanism: "monotone-rf-printed" });
const repaired = worksUnder({ mechanism: "monotone-rf" });
const jobs = [12, 3, 2, 2];

test("as printed, a machine gains work by swapping places within its class", () => {
  expect(printed(jobs, [1, 1, 1, 2])).toEqual([12, 3, 4, 0]);
  expect(printed(jobs, [1, 2, 1, 2])).toEqual([12, 4, 3, 0]);
  const round = { mechanism: "monotone-rf-printed", jobs, machines: [1, 1, 1, 2] };
  expect(() => checkRound(round, 1)).toThrow(/work rises from 3 to 4/);
});

test("in order of rounded bid and position, the swap changes nothing", () => {
  expect(repaired(jobs, [1, 1, 1, 2])).toEqual([12, 3, 4, 0]);
  expect(repaired(jobs, [1, 2, 1, 2])).toEqual([12, 3, 4, 0]);
  checkRound({ mechanism: "monotone-rf", jobs, machines: [1, 1, 1, 2] }, 1);
});

test("of two equal bids, the first counts as 5/8 of it and the second as 2.5 times", () => {
  expect(repaired(new Array(10).fill(1), [3, 3])).toEqual([8, 2]);
});

test("the fractional bound is the threshold of the paper's formula", () => {
  const sizeLists = listOf(fc.bigInt(1n, 30n), [1, 8]);
  const property = fc.property(sizeLists, listOf(anyBids, [2, 5]), (drawn, written) => {
    const workload = workloadOf(drawn.toSorted((a, b) => Number(b - a)));
    const bids = written.map(Rational.from).sort((a, b) => a.compare(b));
    const speedOf = (last) => Rational.sum(bids.slice(0, last + 1).map((bid) => bid.inverse()));
    const terms = workload.sizes.map((size, job) => {
      const volume = Rational.of(workload.prefix[job + 1]);
      return lowest(bids.map((bid, last) => bid.mul(size).max(volume.div(speedOf(last)))));
    });
    expect(fractionalBound(workload, bids)).toEqual(highest(terms));
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test("the leader stops on reaching that bound, taken on the rounded bids", () => {
  const spread = fc.integer({ min: 10, max: 2000 });
  const property = fc.property(
    listOf(spread, [1, 40]),
    listOf(spread, [1, 12]),
    (drawn, rivals) => {
      const sizes = [...drawn.toSorted((a, b) => b - a), 1];
      const workload = workloadOf(sizes.map(BigInt));
      const rounded = rivals.map((bid) => {
        let point = Rational.from("2.5");
        while (point.mul(10).le(bid)) point = point.mul("2.5");
        return point;
      });
      const rising = [Rational.from("5/8"), ...rounded.sort((a, b) => a.compare(b))];
      const capacity = fractionalBound(workload, rising).mul("8/5");
      const work = workload.prefix.find((sum) => capacity.le(sum)) ?? workload.total;
      expect(repaired(sizes, [10, ...rivals])[0]).toBe(Number(work));
    },
  );
  fc.assert(property, { seed: 5, numRuns: 100 });
});

test("every property holds where several machines share a class", () => {
  const shape = { jobs: listOf(smallSizes, [12, 25]), machineCounts: [5, 8], runs: 15 };
  const results = checkProperties({ mechanism: "monotone-rf" }, shape);
  const busy = ({ machines }) => machines.filter(({ work }) => !work.isZero()).length;
  expect(Math.max(...results.map(busy))).toBeGreaterThan(3);
});

test("payments that could take too long are refused, and the schedule is still given", () => {
  const round = {
    mechanism: "monotone-rf",
    jobs: ["1e90", ...integerSizes(10_000, 100, 1)],
    machines: machineSpeeds(3000, 1),
  };
  expect(() => clear(round)).toThrow(/too long.*"auto"/);
  expect(allocate(round).machines).toHaveLength(3000);
});
