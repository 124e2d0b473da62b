import loadHighs from "highs";
import { describe, expect, it } from "vitest";
import { Rational } from "../../src/exact/rational.js";
import { indices } from "../../src/exact/search.js";
import {
  fractionalOptimum,
  supportLimitedOptimum,
} from "../../src/two-value/mechanisms/fractional-optimum.js";
import { parseTwoValueRound } from "../../src/two-value/round.js";
import { dice, roundOf, timeFor } from "./support.js";

const highs = await loadHighs();

/** The least makespan of a fractional schedule that uses no time above the limit. */
function solveByHighs(pairs, profile, limit) {
  const times = profile
    .split("/")
    .map((row) => pairs.map((_, job) => timeFor(pairs, row, job).toNumber()));
  const terms = times.flatMap((row, machine) =>
    row.flatMap((time, job) =>
      time <= limit ? { machine, job, time, name: `x${machine}_${job}` } : [],
    ),
  );
  const jobRows = pairs.map((_, job) => terms.filter((term) => term.job === job));
  if (jobRows.some((row) => row.length === 0)) return Number.POSITIVE_INFINITY;
  const machineRows = times.map((_, machine) => terms.filter((term) => term.machine === machine));
  const model = [
    "Minimize obj: t",
    "Subject To",
    ...jobRows.map((row) => `${row.map(({ name }) => name).join(" + ")} = 1`),
    ...machineRows.map(
      (row) => `${row.map(({ time, name }) => `+ ${time} ${name}`).join(" ")} - t <= 0`,
    ),
    "End",
  ];
  return highs.solve(model.join("\n"), { output_flag: false }).ObjectiveValue;
}

function* randomRounds(seed, count) {
  const { roll, profile } = dice(seed);
  for (let trial = 0; trial < count; trial++) {
    const spread = [3, 40, 400][trial % 3];
    const pairs = indices(trial % 20 === 0 ? 60 : roll(1, 12))
      .map(() => roll(0, 20))
      .map((low) => [`${low}/4`, `${low + roll(0, spread)}/4`]);
    const reports = profile(roll(1, 6), pairs.length, trial % 2 ? 2 : 0.8);
    const parsed = parseTwoValueRound(roundOf(pairs, reports));
    yield { pairs, profile: reports, times: parsed.data.times, reports: parsed.reports };
  }
}

describe("the fractional schedule found by flows", () => {
  it("has the makespan that HiGHS finds", () => {
    for (const { pairs, profile, times, reports } of randomRounds(1, 150)) {
      const found = fractionalOptimum(times, reports).makespan.mul(times.unit);
      expect(found.toNumber()).toBeCloseTo(solveByHighs(pairs, profile, Infinity), 6);
    }
  });

  it("has the makespan that HiGHS finds under the best support limit", () => {
    for (const { pairs, profile, times, reports } of randomRounds(2, 150)) {
      const limits = new Set(pairs.flat().map((time) => Rational.from(time).toNumber()));
      const makespans = [...limits].map((limit) =>
        Math.max(limit, solveByHighs(pairs, profile, limit)),
      );
      const found = supportLimitedOptimum(times, reports).makespan.mul(times.unit);
      expect(found.toNumber()).toBeCloseTo(Math.min(...makespans), 6);
    }
  });

  it("fits its makespan exactly, and runs no longer time high", () => {
    for (const { times, reports } of randomRounds(3, 500)) {
      const { makespan, held } = supportLimitedOptimum(times, reports);
      const amounts = held.map(
        (work) => (job) => Rational.of(work.get(job) ?? 0n, makespan.denominator),
      );
      const jobs = indices(times.low.length);
      const loads = amounts.map((amountOf) => Rational.sum(jobs.map(amountOf)));
      const highTimes = jobs.map((job) => {
        if (times.low[job] === 0n && reports.lowMachines(job).length > 0) return Rational.ZERO;
        const low = Rational.sum(amounts.map((amountOf) => amountOf(job))).div(
          times.low[job] || 1n,
        );
        expect(low.equals(1) || (low.lt(1) && makespan.ge(times.high[job]))).toBe(true);
        return Rational.ONE.sub(low).mul(times.high[job]);
      });
      expect(loads.every((load) => load.le(makespan))).toBe(true);
      expect(Rational.sum([...loads, ...highTimes]).le(makespan.mul(held.length))).toBe(true);
    }
  });
});
