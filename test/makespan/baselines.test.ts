import fc from "fast-check";
import { expect, test } from "vitest";
import { allocate, clear } from "../../src/bids/engine/clear.js";
import { Rational } from "../../src/exact/rational.js";
import { bestScore } from "../support/brute-force.js";
import { anyBids, listOf, smallSizes } from "../support/rounds.js";
import { worksUnder } from "./examples.js";

test.each([
  { mechanism: "lpt" },
  { mechanism: "greedy" },
  { mechanism: "graham-ptas", epsilon: "0.5" },
  { mechanism: "graham-ptas", epsilon: "3" },
  { mechanism: "ptas-gc" },
  { mechanism: "ptas-gc", secondPhase: "uniform" },
  { mechanism: "monotone-rf-printed" },
])("%j places every job within its guarantee, and cannot be cleared", (settings) => {
  const property = fc.property(
    listOf(smallSizes, [3, 7]),
    listOf(anyBids, [2, 3]),
    (jobs, bids) => {
      const { value, guarantee, machines } = allocate({ ...settings, jobs, machines: bids });
      expect(machines.flatMap((machine) => machine.jobs)).toHaveLength(jobs.length);
      const best = bestScore("makespan", jobs, bids.map(Rational.from));
      expect(value.le(best.mul(guarantee))).toBe(true);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 40 });
  expect(() => clear({ ...settings, jobs: [1], machines: [1, 2] })).toThrow(/not truthful/);
});

test("greedy takes the jobs in input order, and lpt largest first", () => {
  expect(worksUnder({ mechanism: "greedy" })([1, 0, 1, 2], [1, 1])).toEqual([3, 1]);
  expect(worksUnder({ mechanism: "lpt" })([1, 0, 1, 2], [1, 1])).toEqual([2, 2]);
});

test("graham-ptas gives a machine more work for a higher bid", () => {
  const works = worksUnder({ mechanism: "graham-ptas", epsilon: "0.5" });
  expect(works([3, 2, 2], ["0.99", 1])).toEqual([3, 4]);
  expect(works([3, 2, 2], ["1.01", 1])).toEqual([4, 3]);
});

test("ptas-gc gives a machine more work for a higher bid, with either second phase", () => {
  const works = worksUnder({ mechanism: "ptas-gc", secondPhase: "uniform", exactJobs: 2 });
  expect(works([2, 2, 2, 1], [1, 2, 4])).toEqual([4, 2, 1]);
  expect(works([2, 2, 2, 1], [2, 2, 4])).toEqual([5, 2, 0]);
  const interleaved = worksUnder({ mechanism: "ptas-gc" });
  expect(interleaved([4, 4, 4, 1, 1], [2, 6, 4])).toEqual([8, 2, 4]);
  expect(interleaved([4, 4, 4, 1, 1], [3, 6, 4])).toEqual([9, 0, 5]);
});
