import { expect, test } from "vitest";
import { logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import { allocate, clear } from "../../src/bids/engine/clear.js";
import { checkProperties } from "../support/properties.js";
import { listOf, smallSizes, worksIn } from "../support/rounds.js";

const mechanism = "monotone-ptas";

test("a remainder too short for a chunk is a chunk of its own", () => {
  // The paper's parameter 1/2 on two machines asks for chunks from 25/8 to 25/4.
  const result = allocate({ mechanism, epsilon: "1/8", jobs: [99, 1], machines: [1, 1] });
  expect(result.parameters).toEqual({ items: 2 });
  expect(worksIn(result)).toEqual(["1", "99"]);
  expect(String(result.guarantee)).toBe("1");
});

test.each([
  { epsilon: "0.25", machineCounts: [2, 2], jobCounts: [10, 14] },
  { epsilon: "1", machineCounts: [2, 3], jobCounts: [7, 10] },
  { epsilon: "4", machineCounts: [2, 4], jobCounts: [4, 30] },
])("every property holds where jobs are merged, at epsilon $epsilon", (variant) => {
  const { epsilon, machineCounts, jobCounts } = variant;
  const shape = { jobs: listOf(smallSizes, jobCounts), machineCounts, runs: 12 };
  const results = checkProperties({ mechanism, epsilon }, shape);
  const merged = results.filter(({ guarantee }) => guarantee.sub(1n).equals(epsilon));
  expect(merged.length).toBeGreaterThan(3);
});

test("thousands of jobs become a few items, within 1 + epsilon of the bound", () => {
  const jobs = logNormalSizes(5000, 1, 1);
  const { parameters, value, bound } = clear({ mechanism, epsilon: "0.5", jobs, machines: [2, 3] });
  expect(parameters.items).toBe(5);
  expect(value.le(bound.mul("1.5"))).toBe(true);
});

test("edition 1 refuses what the paper's chunks cannot reach, and names an epsilon that serves", () => {
  const round = { mechanism, jobs: logNormalSizes(2000, 1, 1), machines: [1, 2, 3], edition: 1 };
  expect(() => allocate(round)).toThrow(/at epsilon 0.25.*Raise epsilon to 0.5,/);
  expect(allocate({ ...round, epsilon: "0.5" }).parameters.items).toBe(13);
  expect(() => allocate({ ...round, machines: new Array(20).fill(1) })).toThrow(/Choose "auto"/);
});

test("edition 2 goes on to larger chunks, then to the merged family, and then refuses", () => {
  const jobs = logNormalSizes(2000, 1, 1);
  const on = (count, epsilon) =>
    allocate({ mechanism, jobs, machines: machineSpeeds(count, 1), epsilon });
  expect(on(3, "0.5").parameters).toEqual({ items: 13 });
  expect(on(4).parameters).toEqual({ keptJobs: 0, items: 13 });
  expect(on(10).parameters.chunks).toBeGreaterThan(35);
  expect(() => on(60, "0.01")).toThrow(/at epsilon 0.01.*Raise epsilon to 0.5,/);
  expect(() => on(3000)).toThrow(/Choose "auto"/);
});
