import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { integerSizes, logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import { Auction } from "../../src/bids/engine/auction.js";
import { allocate, clear } from "../../src/bids/engine/clear.js";
import { parseRound } from "../../src/bids/engine/round.js";
import { mergedCandidates, packChunks } from "../../src/bids/mechanisms/papers/merged-family.js";
import { allSchedules } from "../../src/bids/parts/range/lattice.js";
import { Rational } from "../../src/exact/rational.js";
import { workloadOf } from "../../src/model/workload.js";
import { checkPayment, checkPlanted, checkProperties } from "../support/properties.js";
import { listOf, worksIn } from "../support/rounds.js";
import { checkCurves, gridBids, OBJECTIVES, refusalOf, samples, vectorsIn } from "./support.js";

const merged = { mechanism: "unified-ptas", family: "merged" };

/** Tails that are flat, that fall fast, and that lie far below a few giants. */
const tails = fc.oneof(
  fc.integer({ min: 4, max: 9 }),
  fc.integer({ min: 0, max: 14 }).map((step) => Math.round(1.5 ** step)),
  fc.constantFrom(1, 2, 3, 40, 47, 55, 1000),
);

const pieceCount = ({ parameters: { keptJobs, chunks } }) => keptJobs + chunks;
const jobCount = ({ machines }) => machines.flatMap(({ jobs }) => jobs).length;
const mergesJobs = (result) => pieceCount(result) < jobCount(result);

/** Every way to share the sizes out, heaviest share first. */
function sortedShares(sizes, machines) {
  let shares = [new Array(machines).fill(0)];
  for (const size of sizes) {
    const grown = shares.flatMap((works) =>
      works.map((work, at) => works.with(at, work + size).sort((a, b) => b - a)),
    );
    shares = [...new Map(grown.map((works) => [works.join(), works])).values()];
  }
  return shares;
}

/** A few jobs of like size, whose classes matter, above a little sand. */
const clustered = fc
  .tuple(
    listOf(fc.integer({ min: 20, max: 90 }), [2, 5]),
    listOf(fc.integer({ min: 1, max: 9 }), [2, 4]),
  )
  .map((parts) => parts.flat());

test.each(["makespan", "cover"])(
  "for %s, beside every schedule there is a member within 1 + epsilon on each machine",
  (kind) => {
    const rounds = fc.record({
      jobs: fc.oneof(listOf(tails, [6, 9]), clustered),
      machines: fc.integer({ min: 2, max: 3 }),
      epsilon: fc.constantFrom(0.25, 0.5, 1, 3),
    });
    let merging = 0;
    for (const { jobs, machines, epsilon } of samples(rounds, 50)) {
      const sizes = jobs.toSorted((a, b) => b - a).map(BigInt);
      const data = { workload: workloadOf(sizes), machineCount: machines, objective: { kind } };
      const schedules = sortedShares(jobs, machines).flatMap((works) => [
        works,
        works.toReversed(),
      ]);
      const near = (work, own) =>
        kind === "cover" ? own * (1 + epsilon) >= work : own <= work * (1 + epsilon);
      for (const layout of mergedCandidates(data, Rational.from(epsilon))) {
        const chunks = packChunks(sizes, layout);
        const queues = [chunks, ...layout.classes].filter(({ length }) => length > 0);
        const range = allSchedules(queues, sizes.length, machines);
        const members = vectorsIn(range, sizes, machines).map((own) => own.split(",").map(Number));
        const missed = schedules.find(
          (works) => !members.some((own) => works.every((work, at) => near(work, own[at]))),
        );
        expect(missed, JSON.stringify({ jobs, epsilon })).toBeUndefined();
        if (layout.kept + chunks.length < jobs.length) merging++;
      }
    }
    expect(merging).toBeGreaterThan(25);
  },
);

test("chunks are filled first-fit, from the largest job down", () => {
  const chunks = packChunks([20n, 7n, 6n, 5n, 4n, 2n, 2n], { kept: 1, limit: 10n });
  expect(chunks).toEqual([
    { size: 10n, jobs: [2, 4] },
    { size: 9n, jobs: [1, 5] },
    { size: 7n, jobs: [3, 6] },
  ]);
});

test("for cover, a giant does not make sand of the jobs that other machines need", () => {
  const round = { ...merged, jobs: [1000, 1, 1], machines: [1, 1, 1], objective: "cover" };
  expect(String(allocate({ ...round, epsilon: 1 }).value)).toBe("1");
});

test("for cover, a tail that halves at every job is merged all the same", () => {
  const jobs = Array.from({ length: 40 }, (_, job) => 2 ** job);
  const round = { ...merged, jobs, machines: [1, 2, 3], objective: "cover", epsilon: "0.5" };
  expect(pieceCount(allocate(round))).toBeLessThan(9);
});

test.each(["makespan", "cover", "l2"])("every property holds for %s", (objective) => {
  const shape = { jobs: listOf(tails.map(String), [7, 24]), runs: 8 };
  const results = checkProperties({ ...merged, objective, epsilon: "0.5" }, shape);
  expect(results.filter(mergesJobs).length).toBeGreaterThan(3);
});

test.each(OBJECTIVES)("work curves agree with the allocation for %s", (objective) => {
  // Cover keeps more jobs, and every probe here is a whole search.
  const settings = objective === "cover" ? { reserve: "30", epsilon: "0.6" } : { epsilon: "0.25" };
  const rounds = fc.record({ jobs: listOf(tails, [15, 40]), machines: listOf(gridBids, [3, 4]) });
  const steps = samples(rounds, 5).map((round) =>
    checkCurves({ ...round, ...merged, objective, ...settings }),
  );
  expect(Math.max(...steps)).toBeGreaterThan(10);
});

test.each([
  ["unified-ptas", "makespan"],
  ["unified-ptas", "cover"],
  ["unified-ptas", "l3"],
  ["monotone-ptas", "makespan"],
  ["cover-ptas", "cover"],
])("%s keeps its ratio for %s against a planted optimum", (mechanism, objective) => {
  const shape = { machineCounts: [3, 6], pieces: [8, 60], runs: 3 };
  const results = checkPlanted({ mechanism, objective, epsilon: "0.5" }, shape);
  expect(results.every(({ guarantee }) => guarantee.le("1.5"))).toBe(true);
  expect(results.some(({ parameters }) => "keptJobs" in parameters)).toBe(true);
});

test.each([
  ["monotone-ptas", "makespan", "0.1"],
  ["cover-ptas", "cover", "0.5"],
])("%s counts equal chunks at their weight on two machines", (mechanism, objective, epsilon) => {
  const round = { jobs: integerSizes(600, 1e6, 1), machines: [1, 3], epsilon };
  const jobs = [...round.jobs, ...new Array(3000).fill(1), ...integerSizes(3000, 1000, 2)];
  const { value, bound, guarantee, parameters } = allocate({
    ...round,
    jobs,
    mechanism,
    objective,
  });
  expect(parameters).toMatchObject({ keptJobs: 0, items: expect.any(Number) });
  expect(value.max(bound).le(value.min(bound).mul(guarantee))).toBe(true);
});

describe("where most costs are only bracketed", () => {
  const jobs = logNormalSizes(60, 1, 1);
  const round = { ...merged, jobs, machines: machineSpeeds(3, 1), epsilon: "0.08" };
  const kinked = (load) => load.add(load.sub(14).max(0).mul(1e6));
  const outline = ({ machines }) => machines.map(({ jobs, payment }) => [jobs, payment]);

  test.each([
    ["a cube", (load) => load.pow(3)],
    ["a sharp kink", kinked],
    ["a line", (load) => load],
  ])("%s gives what it gives with every cost worked out", (_, cost) => {
    const [lazy, eager] = [2, 1].map((edition) => {
      let calls = 0;
      const objective = (load) => {
        calls++;
        return cost(load);
      };
      return { machines: outline(clear({ ...round, objective, edition })), calls };
    });
    expect(lazy.machines).toEqual(eager.machines);
    expect(lazy.calls).toBeLessThan(eager.calls);
  });

  test("a payment is the area under the works", () => {
    checkPayment(
      new Auction(
        parseRound({ ...round, objective: "l2", machines: [1, "0.5", "0.8"], reserve: "1.1" }),
      ),
      0,
    );
  });

  test("a function that is not convex is refused", () => {
    const objective = (load) => load.mul(2).min(load.add(10));
    expect(refusalOf(() => allocate({ ...round, objective })).message).toContain("is not convex");
  });
});

test.each(["makespan", "cover", "l32"])(
  "%s is exact at both ends of the range of numbers",
  (objective) => {
    const jobs = [
      "9e100",
      "3e100",
      ...logNormalSizes(30, 1, 1).map((size) => `${size}e98`),
      "1e-100",
    ];
    const round = { ...merged, jobs, objective, epsilon: "0.5", reserve: "1e100" };
    expect(checkCurves({ ...round, machines: ["1e-100", "3e-100", "9e99"] })).toBeGreaterThan(2);
  },
);

test("with fewer jobs than machines, cover gives them all to the lowest bidder", () => {
  const round = { ...merged, jobs: [2, 1], machines: [3, 1, 2], objective: "cover" };
  expect(worksIn(allocate(round))).toEqual(["0", "3", "0"]);
});
