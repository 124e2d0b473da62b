/** The proofs behind the ratio that auto has on every makespan round. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { integerSizes, logNormalSizes } from "../../bench/workloads.js";
import { parseRound } from "../../src/bids/engine/round.js";
import { ratioOfFloors, WORST_RATIO } from "../../src/bids/mechanisms/auto.js";
import { gridFor, ratioOf, staircaseSplits } from "../../src/bids/mechanisms/blend/staircases.js";
import { allocate, Rational } from "../../src/index.js";
import { LIMITS } from "../../src/limits.js";
import { search } from "../support/effort.js";
import { listOf } from "../support/rounds.js";

/** Bands of machines. Each holds exactly its speed in equal jobs, so the best makespan is 1. */
const plantedMarkets = listOf(
  fc.record({
    count: fc.constantFrom(1, 1, 2, 5, 16, 40),
    pieces: fc.constantFrom(1, 1, 2, 3, 10),
    size: fc.constantFrom(1, 3, 9, 17, 65, 250, 1025, 5000),
  }),
  [1, 6],
).map((bands) => ({
  jobs: bands.flatMap(({ count, pieces, size }) => new Array(count * pieces).fill(size)),
  speeds: bands
    .flatMap(({ count, pieces, size }) => new Array(count).fill(pieces * size))
    .sort((a, b) => b - a),
}));

const jobsOf = (jobs) => parseRound({ jobs, machines: [1] }).jobs;

test.each([2, 256, 1024])(
  "on the grid for %i machines, some staircase keeps the ratio",
  (count) => {
    const grid = gridFor(count);
    let worst = 0;
    const isKept = ({ jobs, speeds }) => {
      const { workload, unit } = jobsOf(jobs);
      const splits = staircaseSplits(workload, speeds.length, grid);
      const makespans = splits.map(({ rough }) => {
        expect(rough.reduce((sum, weight) => sum + weight)).toBe(Number(workload.total));
        return Math.max(...speeds.map((speed, rank) => (rough[rank] * unit.toNumber()) / speed));
      });
      worst = Math.max(worst, Math.min(...makespans));
      expect(worst).toBeLessThan(ratioOf(grid));
    };
    fc.assert(fc.property(plantedMarkets, isKept), search(1, 100));
    // The search comes near enough to the limit to notice a staircase that is missing.
    expect(worst).toBeGreaterThan(Number(ratioOf(grid)) / 2);
  },
);

test("blend reports the ratio of its grid, which is below auto's limit on any number of machines", () => {
  const counts = [255, 256, 1023, 1024, LIMITS.machines];
  const reported = counts.map((count) => {
    const round = { jobs: [9, 2, 1], machines: new Array(count).fill(1), mechanism: "blend" };
    return allocate(round).guarantee;
  });
  expect(reported.map(String)).toEqual(["5", "7", "7", "13", "13"]);
  expect(reported.every((ratio) => ratio.lt(WORST_RATIO))).toBe(true);
});

test("the ratio proved for a list of floors holds on planted markets, however poor the list", () => {
  const holds = ({ jobs, speeds }, widths) => {
    const { workload, unit } = jobsOf(jobs);
    // A seat is one unit of work, and the giants are dealt in turn.
    const plan = { seats: Number(workload.total), giants: jobs.length };
    const floors = [1, ...widths.filter((width) => width <= speeds.length)].map((width) => {
      const seats = new Array(width).fill(0);
      for (const [job, size] of workload.sizes.entries()) seats[job % width] += Number(size);
      return { seats };
    });
    const makespans = floors.map(({ seats }) =>
      Math.max(...seats.map((held, rank) => ((held + 0.5) * unit.toNumber()) / speeds[rank])),
    );
    const ratio = ratioOfFloors({ workload, machineCount: speeds.length }, plan, floors);
    expect(Math.min(...makespans)).toBeLessThanOrEqual(ratio.toNumber());
  };
  const widths = fc.subarray([2, 3, 6, 12, 25, 50]);
  fc.assert(fc.property(plantedMarkets, widths, holds), search(2, 100));
});

test("with few giants, auto reports what keeping them together would cost", () => {
  const jobs = [3000, 2000, ...new Array(5000).fill(1)];
  const round = { jobs, machines: new Array(8).fill(1) };
  const { mechanism, parameters, guarantee } = allocate(round);
  expect([mechanism, parameters.giants]).toEqual(["quota", 2]);
  expect(guarantee).toEqual(Rational.of(5n, 3n).add(Rational.of(12n, BigInt(parameters.seats))));
});

test.each([
  ["coarse", integerSizes(40, 1000, 1), 12],
  ["heavy-tailed", logNormalSizes(600, 2.5, 1), 60],
  ["two-sized", [...new Array(30).fill(500), ...new Array(20_000).fill(1)], 100],
])("auto has a ratio within its limit on %s jobs", (_, jobs, count) => {
  const { guarantee } = allocate({ jobs, machines: new Array(count).fill(1) });
  expect(guarantee.le(WORST_RATIO)).toBe(true);
});
