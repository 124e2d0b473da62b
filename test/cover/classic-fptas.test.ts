import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import { meetTarget } from "../../src/bids/mechanisms/papers/fptas.js";
import { Effort } from "../../src/bids/parts/reach.js";
import { allocate, Rational } from "../../src/index.js";
import { worksOf } from "../../src/model/workload.js";
import { bestScore, scoreOf } from "../support/brute-force.js";
import { anyBids, listOf } from "../support/rounds.js";
import { exact, ratioOf, refusal, worksOn } from "./support.js";

const someJobs = listOf(fc.integer({ min: 1, max: 60 }), [4, 7]);

/** The works of the schedule found, if any. */
function meet(goal, jobs, bids, load, precision) {
  const sizes = jobs.toSorted((a, b) => b - a).map(BigInt);
  const target = { goal, load: Rational.from(load), precision };
  const found = meetTarget(sizes, exact(bids), target, new Effort(1e8));
  return found && exact(worksOf(sizes, found, bids.length));
}

describe("the dynamic programme", () => {
  test.each(["makespan", "cover"])("meets the best %s, to within its precision", (goal) => {
    const precisions = fc.constantFrom(2n, 5n, 1000n);
    const property = fc.property(
      someJobs,
      listOf(anyBids, [2, 4]),
      precisions,
      (jobs, bids, precision) => {
        const best = bestScore(goal, jobs, exact(bids));
        const value = scoreOf(goal, meet(goal, jobs, bids, best, precision), exact(bids));
        expect(value.sub(best).abs().lt(best.div(precision))).toBe(true);
        const slack = Rational.of(goal === "cover" ? -1n : 1n, precision).add(1);
        expect(meet(goal, jobs, bids, best.div(slack), precision)).toBeUndefined();
      },
    );
    fc.assert(property, { seed: 11, numRuns: 60 });
  });

  test("places a job worth more than the whole target, by capping its units", () => {
    expect(meet("cover", [2, 1], [1, 1], 1, 2n).join(" ")).toBe("2 1");
    expect(worksOn("cover-dp", [2, 1], [1, 1], { epsilon: "1/2" })).toBe("2 1");
  });

  test("rounds up for cover: rounded down, 2 and 1 would count 5 + 2 of the 8 units in 3", () => {
    expect(meet("cover", [2, 2, 1, 1], [1, 1], 3, 2n).join(" ")).toBe("3 3");
    expect(worksOn("cover-dp", [2, 2, 1, 1], [1, 1], { epsilon: "1/2" })).toBe("3 3");
  });

  test("leaves the jobs that a cover does not need with the fastest machine", () => {
    expect(meet("cover", [5, 5, 1, 1], [2, 1], 5, 100n).join(" ")).toBe("5 7");
  });
});

describe.each([
  ["horowitz-sahni", "lpt"],
  ["cover-dp", "biased-greedy"],
])("%s", (mechanism, greedy) => {
  test("improves on its greedy start", () => {
    expect(worksOn(greedy, [3, 3, 2, 2, 2], [1, 1])).toBe("7 5");
    expect(worksOn(mechanism, [3, 3, 2, 2, 2], [1, 1], { epsilon: "0.1" })).toBe("6 6");
  });

  test.each(["1e-9", "0.02", "0.25", "5"])("is within 1 + %s of the best", (epsilon) => {
    const property = fc.property(someJobs, listOf(anyBids, [2, 4]), (jobs, bids) =>
      ratioOf(mechanism, jobs, bids, { epsilon }).sub(1).le(epsilon),
    );
    fc.assert(property, { seed: 7, numRuns: 30 });
  });

  test("is exact at extreme magnitudes", () => {
    const jobs = ["3e99", "3e99", "2e99", "2e99", "2e99", "1e-100"];
    const ratio = ratioOf(mechanism, jobs, ["1e-100", "1e-100", "1e100"], { epsilon: "0.01" });
    expect(ratio.le("1.01")).toBe(true);
  });

  test("names an epsilon that serves when the units would be too fine", () => {
    const round = { mechanism, jobs: logNormalSizes(9, 0.6, 1), machines: machineSpeeds(3, 2) };
    const { code, message } = refusal(() => allocate({ ...round, epsilon: "1e-50" }));
    expect([code, message]).toEqual(["out-of-reach", expect.stringContaining("epsilon to 0.01")]);
    expect(String(allocate({ ...round, epsilon: "0.01" }).guarantee)).toBe("1.01");
  });
});
