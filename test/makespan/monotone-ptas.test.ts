import { expect, test } from "vitest";
import { logNormalSizes } from "../../bench/workloads.js";
import { allocate, clear } from "../../src/kinds/related/engine/clear.js";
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

test("a refusal names an epsilon that serves, or else a mechanism", () => {
  const round = { mechanism, jobs: logNormalSizes(2000, 1, 1), machines: [1, 2, 3] };
  expect(() => allocate(round)).toThrow(/at epsilon 0.25.*Raise epsilon to 0.5,/);
  expect(allocate({ ...round, epsilon: "0.5" }).parameters.items).toBe(13);
  expect(() => allocate({ ...round, machines: new Array(20).fill(1) })).toThrow(/Choose "auto"/);
});
