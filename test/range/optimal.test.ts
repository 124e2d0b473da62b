import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { integerSizes, machineSpeeds } from "../../bench/workloads.js";
import { allocate, clear } from "../../src/bids/engine/clear.js";
import { bestBundles } from "../../src/bids/mechanisms/papers/black-box.js";
import { optimalIsQuick } from "../../src/bids/mechanisms/papers/optimal.js";
import { allSplits } from "../../src/bids/parts/range/lattice.js";
import { Rational } from "../../src/exact/rational.js";
import { workloadOf } from "../../src/model/workload.js";
import { allWorkVectors } from "../support/brute-force.js";
import { listOf, smallSizes, worksIn } from "../support/rounds.js";
import { select } from "./families.js";
import { checkCurves, gridBids, OBJECTIVES, penalty, refusalOf, samples } from "./support.js";

const mechanism = "optimal";
const worksAt = (jobs, machines, objective = "makespan") =>
  worksIn(allocate({ jobs, machines, objective, mechanism }));

describe.each(OBJECTIVES)("for %s", (objective) => {
  const reserve = objective === "cover" ? "30" : undefined;

  test("it picks the optimum whose works are lexicographically least by id", () => {
    const rounds = fc.tuple(listOf(smallSizes, [1, 6]), listOf(gridBids, [2, 4]));
    for (const [jobs, bids] of samples(rounds, 40)) {
      if (objective === "cover" && jobs.filter((size) => size !== "0").length < bids.length)
        continue;
      const best = select(allWorkVectors(jobs, bids.length), penalty(objective, bids));
      expect(worksAt(jobs, bids, objective)).toEqual(best.map(String));
    }
  });

  test("every step of every work curve agrees with the allocation", () => {
    const rounds = fc.record({
      jobs: listOf(smallSizes, [3, 7]),
      machines: listOf(gridBids, [2, 5]),
    });
    const steps = samples(rounds, 25).map((round) =>
      checkCurves({ ...round, objective, mechanism, reserve }),
    );
    expect(Math.max(...steps)).toBeGreaterThan(20);
  });

  test("sizes and bids at the limits of their range are decided exactly", () => {
    const jobs = ["1e100", `1${"0".repeat(60)}1e39`, "3e-100", "2e-100", "1e-100"];
    for (const machines of [
      ["1e-100", "1e100", "1e-100"],
      ["1", "1", "1"],
      ["1e100", "1e-100", "1"],
    ]) {
      const best = select(allWorkVectors(jobs, 3), penalty(objective, machines));
      expect(worksAt(jobs, machines, objective)).toEqual(best.map(String));
    }
    const round = { jobs, machines: ["2", "1", "1"], objective, mechanism, reserve };
    expect(clear(round).machines.every(({ profit }) => profit.ge(0))).toBe(true);
  });

  test("one job on 5,000 machines earns the second bid", () => {
    const machines = Array.from({ length: 5000 }, (_, id) => (id === 4321 ? 1 : 2 + (id % 7)));
    const result = clear({ jobs: [3], machines, objective, mechanism, reserve });
    expect(String(result.machines[4321].work)).toBe("3");
    expect(result.totalPayment.toNumber()).toBeCloseTo(6, 6);
  });
});

test("ties go by id, since taking the fastest machine first would reward a higher bid", () => {
  const fastestFirst = (bids) => {
    const order = [...bids.keys()].sort((a, b) => bids[a] - bids[b] || a - b);
    const ranked = order.map((machine) => bids[machine]);
    const works = select(allWorkVectors([2, 1], 3), penalty("makespan", ranked));
    return bids.map((_, machine) => String(works[order.indexOf(machine)]));
  };
  expect(fastestFirst([4, 3, 2])).toEqual(["1", "0", "2"]);
  expect(fastestFirst([4, 4, 2])).toEqual(["0", "1", "2"]);
  expect(worksAt([2, 1], [4, 3, 2])).toEqual(["0", "1", "2"]);
  expect(worksAt([2, 1], [4, 4, 2])).toEqual(["0", "1", "2"]);
});

test("cover with fewer jobs than machines is a second-price auction for all of them", () => {
  const round = { jobs: [5, 2], machines: [100, 2, 3], objective: "cover", reserve: 200 };
  const result = clear({ ...round, mechanism });
  expect(worksIn(result)).toEqual(["0", "7", "0"]);
  expect(String(result.totalPayment)).toBe("21");
});

test("14 jobs of 17 digits on 4 machines find a planted perfect schedule", () => {
  const jobs = integerSizes(14, 1e8, 1).map(
    (size, job) => BigInt(size) * 999_999_937n + BigInt(job),
  );
  const speeds = [0, 1, 2, 3].map((machine) =>
    jobs.filter((_, job) => job % 4 === machine).reduce((sum, size) => sum + size),
  );
  const result = clear({ jobs, machines: speeds.map((speed) => ({ speed })), mechanism });
  expect(worksIn(result)).toEqual(speeds.map(String));
});

test("two machines take as many jobs as the subset sums allow", () => {
  const jobs = integerSizes(290, 70, 3);
  const total = jobs.reduce((sum, size) => sum + Number(size), 0);
  const result = clear({ jobs, machines: [1, 1], mechanism, objective: "cover", reserve: 5 });
  expect(worksIn(result)).toEqual([Math.floor(total / 2), Math.ceil(total / 2)].map(String));
});

test("equal sizes are counted, not enumerated", () => {
  expect(worksAt(new Array(700).fill(1), [1, 2, 4])).toEqual(["400", "200", "100"]);
});

test("three jobs on 50 machines have exact curves", () => {
  expect(
    checkCurves({ jobs: [7, 5, 4], machines: machineSpeeds(50, 1), mechanism }),
  ).toBeGreaterThan(2);
});

test.each([
  [30, 4],
  [60, 2],
  [100_000, 3],
])("%i distinct jobs on %i machines are refused with a remedy", (jobs, machines) => {
  const round = { jobs: integerSizes(jobs, 1e12, 1), machines: machineSpeeds(machines, 1) };
  const error = refusalOf(() => allocate({ ...round, mechanism }));
  expect(error.code).toBe("out-of-reach");
  expect(error.message).toContain('"auto"');
});

test.each([{ kind: "makespan" }, { kind: "cover" }, { kind: "norm", power: 2 }])(
  "small rounds count as quick for $kind, and larger ones do not",
  (objective) => {
    const quick = (jobs, machineCount) => {
      const sizes = Array.from({ length: jobs }, (_, job) => 10n ** 17n - BigInt(job) ** 9n);
      const workload = workloadOf(sizes);
      return optimalIsQuick({ workload, unit: Rational.ONE, machineCount, objective, options: {} });
    };
    expect([quick(10, 5), quick(12, 4), quick(3, 50), quick(10, 2)]).not.toContain(false);
    expect([quick(16, 4), quick(14, 14), quick(40, 2)]).not.toContain(true);
  },
);

test("the best of a list is judged by rank, and the earliest wins a tie", () => {
  const list = [
    [6n, 0n],
    [4n, 2n],
    [3n, 3n],
  ].map((weights) => ({ weights }));
  const best = (bids, objective) => bestBundles(list, bids.map(Rational.from), objective);
  expect([best([1, 1], "makespan"), best([2, 1], "makespan"), best([3, 1], "makespan")]).toEqual([
    2, 1, 0,
  ]);
  expect([best([1, 1], "cover"), best([1.5, 1], "cover"), best([9, 1], "cover")]).toEqual([
    2, 1, 1,
  ]);
});

test("a two-machine search that must run out of steps is given up near its start", () => {
  const queues = Array.from({ length: 300 }, (_, job) => [
    { size: BigInt(300 - job), jobs: [job] },
  ]);
  let pieces = 0;
  const affordable = (_, steps) => ++pieces > 0 && steps <= 1e6;
  expect(allSplits(queues, 300, affordable)).toBeUndefined();
  expect(pieces).toBeLessThan(40);
});
