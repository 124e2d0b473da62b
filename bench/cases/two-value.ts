import { seededRandom } from "../../src/exact/random.js";
import { Rational } from "../../src/exact/rational.js";
import { clearTwoValue } from "../../src/two-value/clear.js";
import type { TwoValueJob, TwoValueMachine } from "../../src/two-value/round.js";
import type { ReachCase } from "../reach-case.js";
import { logNormalSizes } from "../workloads.js";

const TIMES = {
  "one pair of times": (count: number): TwoValueJob[] =>
    Array.from({ length: count }, () => ({ low: 2, high: 5 })),
  "one ratio": (count: number): TwoValueJob[] =>
    logNormalSizes(count, 1, 1).map((low) => ({ low, high: Rational.from(low).mul("2.5") })),
  "one large ratio": (count: number): TwoValueJob[] =>
    logNormalSizes(count, 1, 1).map((low) => ({ low, high: Rational.from(low).mul(10 ** 6) })),
  "distinct ratios": (count: number): TwoValueJob[] => {
    const delays = logNormalSizes(count, 1, 2);
    return logNormalSizes(count, 1, 1).map((low, job) => ({
      low,
      high: Rational.from(low).add(delays[job]),
    }));
  },
};

/** Caches differ in size, so that the flows are uneven; `percent` is the mean over the machines. */
function randomReports(jobs: number, machines: number, percent: number): TwoValueMachine[] {
  const { fraction } = seededRandom(3);
  const ids = Array.from({ length: jobs }, (_, job) => `j${job + 1}`);
  return Array.from({ length: machines }, (_, machine) => {
    const chance = ((percent / 100) * (2 * machine + 1)) / machines;
    return { low: ids.filter(() => fraction() < chance) };
  });
}

function reachCase(
  mechanism: string,
  times: keyof typeof TIMES,
  jobs: number,
  machines: number,
  percent: number,
): ReachCase {
  return {
    mechanism,
    round: `${jobs.toLocaleString("en-US")} jobs with ${times}, ${machines} machines, ${percent}% low`,
    setUp() {
      const round = {
        jobs: TIMES[times](jobs),
        machines: randomReports(jobs, machines, percent),
        mechanism,
      };
      return () => clearTwoValue(round);
    },
  };
}

export const twoValueCases: readonly ReachCase[] = [
  reachCase("two-values", "one pair of times", 20_000, 100, 5),
  reachCase("two-values", "one pair of times", 20_000, 100, 50),
  reachCase("spread", "distinct ratios", 2_000, 20, 5),
  reachCase("spread", "distinct ratios", 2_000, 20, 50),
  reachCase("equal-ratio", "one ratio", 2_000, 20, 5),
  reachCase("equal-ratio-optimal", "one ratio", 2_000, 20, 5),
  reachCase("equal-ratio-optimal", "one ratio", 2_000, 20, 50),
  reachCase("large-ratio", "one large ratio", 20_000, 100, 20),
  reachCase("min-work", "distinct ratios", 20_000, 100, 5),
];
