import fc from "fast-check";
import { expect, test } from "vitest";
import { integerSizes, logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import { allocate, clear } from "../../src/index.js";
import { checkProperties } from "../support/properties.js";
import { anyBids, listOf } from "../support/rounds.js";
import { ratioOf, refusal, worksOn } from "./support.js";

const mechanism = "cover-ptas";
const parametersFor = (jobs, epsilon) =>
  allocate({ mechanism, jobs, machines: [1, 1], epsilon }).parameters;
const sizesUpTo = (max, lengths) => listOf(fc.integer({ min: 1, max }), lengths);

test("keeps 3m (m - 1) (1 + 1 / epsilon) jobs, and is optimal if that is all of them", () => {
  expect(parametersFor(Array(40).fill(1)).keptJobs).toBe(12);
  expect(parametersFor(Array(40).fill(1), "0.7").keptJobs).toBe(15);
  const round = { mechanism, jobs: [3, 3, 2, 2, 2], machines: [1, 1], epsilon: "1e-100" };
  const { value, guarantee } = allocate(round);
  expect([value, guarantee].map(String)).toEqual(["6", "1"]);
});

test("a little small work forms groups of at least its largest job, with no remainder", () => {
  // The groups are 4, then 3 + 2, then 2 + 1 + 1 with the remaining 1.
  const jobs = [...Array(12).fill(10), 4, 3, 2, 2, 1, 1, 1];
  expect(parametersFor(jobs)).toEqual({ keptJobs: 12, items: 15 });
  expect(worksOn(mechanism, jobs, [1, 1000])).toBe("130 4");
});

test("more small work than three times the kept count forms that many groups", () => {
  expect(parametersFor(Array(12 + 36).fill(1)).items).toBe(48);
  expect(parametersFor(Array(12 + 37).fill(1)).items).toBe(24);
});

test("has every property while it closes groups", () => {
  const shape = { jobs: sizesUpTo(12, [12, 15]), machineCounts: [2, 2], runs: 10 };
  const results = checkProperties({ mechanism, objective: "cover", epsilon: 6 }, shape);
  expect(results.some(({ guarantee }) => guarantee.equals(7))).toBe(true);
});

test("has every property while it list-schedules", () => {
  const shape = { jobs: sizesUpTo(3, [60, 70]), machineCounts: [2, 2], runs: 5 };
  const results = checkProperties({ mechanism, objective: "cover", epsilon: 6 }, shape);
  expect(results.some(({ parameters }) => parameters.items === 14)).toBe(true);
});

test.each([
  ["closes groups", sizesUpTo(9, [20, 30])],
  ["list-schedules", sizesUpTo(3, [110, 130])],
])("keeps its ratio, and can fall short of the best, while it %s", (_, sizes) => {
  const bids = fc.tuple(anyBids, fc.constantFrom("1", "7/3", "30", "1000"));
  const ratios = fc
    .sample(fc.tuple(sizes, bids), { seed: 4, numRuns: 25 })
    .map(([jobs, machines]) => ratioOf(mechanism, jobs, machines));
  expect(ratios.every((ratio) => ratio.le(2))).toBe(true);
  expect(ratios.some((ratio) => ratio.gt(1))).toBe(true);
});

test("clears 1,000 jobs of whole sizes up to 20 on 2 machines", () => {
  const round = { mechanism, jobs: integerSizes(1000, 20, 1), machines: machineSpeeds(2, 2) };
  const { value, bound, totalPayment, totalCost } = clear({ ...round, reserve: 1 });
  expect(value.mul("1.01").ge(bound)).toBe(true);
  expect(totalPayment.gt(totalCost)).toBe(true);
});

test.each([1, 2])(
  "edition %i refuses too fine an epsilon, and names one that serves",
  (edition) => {
    const round = { mechanism, jobs: logNormalSizes(2000, 0.6, 1), machines: [1, 2], edition };
    const { code, message } = refusal(() => allocate({ ...round, epsilon: "1e-9" }));
    expect(code).toBe("out-of-reach");
    const epsilon = message.match(/Raise epsilon to ([\d.]+),/)[1];
    const { guarantee } = allocate({ ...round, epsilon });
    expect(guarantee.sub(1).le(epsilon)).toBe(true);
  },
);

test("refuses 500 machines, and names a mechanism", () => {
  const round = { mechanism, jobs: logNormalSizes(900, 0.6, 1), machines: machineSpeeds(500, 2) };
  expect(refusal(() => allocate(round)).message).toContain('Choose "auto"');
});

test("from edition 2, a long tail on 3 machines needs only a few items", () => {
  const jobs = logNormalSizes(1000, 3, 1);
  const round = { mechanism, jobs, machines: [1, 2, 3], epsilon: "0.5" };
  const { parameters, guarantee } = allocate(round);
  expect(parameters.items).toBeLessThan(15);
  expect(guarantee.le("1.5")).toBe(true);
  expect(refusal(() => allocate({ ...round, edition: 1 })).code).toBe("out-of-reach");
});
