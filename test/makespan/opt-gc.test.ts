import { describe, expect, test } from "vitest";
import { logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import { Auction } from "../../src/bids/engine/auction.js";
import { allocate, clear } from "../../src/bids/engine/clear.js";
import { parseRound } from "../../src/bids/engine/round.js";
import { Rational } from "../../src/exact/rational.js";
import { checkPayment, checkProperties, checkSchedule } from "../support/properties.js";
import { listOf, smallSizes } from "../support/rounds.js";
import { bySpeed, printedUniform, unitJobs, wholeSpeedBids, worksUnder } from "./examples.js";

const mechanism = "opt-gc";

const slowStraggler = [
  { jobs: 64, speeds: [64, 64, 64, 1], exactJobs: 8, works: [58, 3, 3, 0], best: 22 },
  {
    jobs: 256,
    speeds: [256, 256, 256, 256, 256, 1],
    exactJobs: 4,
    works: [252, 1, 1, 1, 1, 0],
    best: 52,
  },
];

test.each(slowStraggler)(
  "with uniform, one slow machine breaks the printed ratio on $jobs jobs, but not the stated one",
  ({ jobs, speeds, exactJobs, works, best }) => {
    const round = { jobs: unitJobs(jobs), machines: bySpeed(...speeds) };
    for (const name of ["opt-gc", "ptas-gc"]) {
      const settings = { mechanism: name, secondPhase: "uniform", exactJobs };
      const found = worksUnder(settings)(round.jobs, round.machines);
      expect(found.toSorted((a, b) => b - a)).toEqual(works);
      expect(allocate({ ...round, ...settings }).guarantee.toNumber()).toBeGreaterThan(
        works[0] / best,
      );
    }
    const repaired = worksUnder({ mechanism })(round.jobs, round.machines);
    expect(Math.max(...repaired)).toBeLessThanOrEqual(best + 1);
  },
);

test("the printed blocks would make Opt-Gc reward slowing down, and one block does not", () => {
  const printed = (speeds) => {
    const [first, second] = printedUniform([1, 1, 1], speeds);
    return [100 + first, second];
  };
  expect(printed([4, 3])).toEqual([103, 0]);
  expect(printed([4, 2])).toEqual([102, 1]);
  const works = worksUnder({ mechanism, secondPhase: "uniform", exactJobs: 1, maxSpeed: 4 });
  expect(works([100, 1, 1, 1], bySpeed(4, 3))).toEqual([103, 0]);
  expect(works([100, 1, 1, 1], bySpeed(4, 2))).toEqual([103, 0]);
});

test("the misprint in Theorem 7 would reward overbidding, and the formula meant does not", () => {
  // One job of size 1 against a bid of 1: the area under the whole work curve is 1.
  const printedProfit = (bid) => bid * ((bid < 1 ? 1 : 0) + 1) - (bid < 1 ? 0.5 : 0);
  expect([0.5, 10].map(printedProfit)).toEqual([0.5, 10]);
  const paid = (bid) => clear({ mechanism, jobs: [1], machines: [bid, 1] }).machines[0].payment;
  expect(["0.5", "10"].map(paid).map(String)).toEqual(["1", "0"]);
});

test("whether one machine takes every job depends on the sizes, not on speeds alone", () => {
  expect(worksUnder({ mechanism, exactJobs: 2 })([100, 1], bySpeed(64, 1))).toEqual([100, 1]);
});

test.each([
  [{}, [1, 2, 3], "2"],
  [{ exactJobs: 1 }, [1, 2, 3], "null"],
  [{ exactJobs: 99 }, [1, 2, 3], "1"],
  [{ secondPhase: "uniform", exactJobs: 7 }, [1, 2, 4], "2"],
  [{ secondPhase: "uniform", exactJobs: 7 }, [1, 2, 3], "3"],
  [{ secondPhase: "uniform", exactJobs: 1 }, [1, 2, 4], "5"],
  [{ secondPhase: "uniform", maxSpeed: 3 }, bySpeed(3, 3, 2), "2"],
])("with %j on %j, the guarantee is %s", (options, machines, stated) => {
  const { guarantee } = allocate({ mechanism, ...options, jobs: unitJobs(12), machines });
  expect(String(guarantee)).toBe(stated);
});

test.each([
  {},
  { exactJobs: 0 },
  { exactJobs: 5 },
  { secondPhase: "uniform" },
  { secondPhase: "uniform", exactJobs: 0 },
  { maxSpeed: 5 },
  { secondPhase: "uniform", maxSpeed: 5, exactJobs: 3 },
  { secondPhase: "uniform", maxSpeed: 2 },
])("every property holds with %j", (options) => {
  const admissibleBids = options.maxSpeed && wholeSpeedBids(options.maxSpeed);
  const shape = { jobs: listOf(smallSizes, [1, 12]), admissibleBids, runs: 20 };
  const results = checkProperties({ mechanism, ...options }, shape);
  const jobCount = ({ machines }) => machines.flatMap(({ jobs }) => jobs).length;
  expect(results.some((result) => result.parameters.exactJobs < jobCount(result))).toBe(true);
});

test("a speed that is not whole is refused even if every job is placed optimally", () => {
  const round = { mechanism, maxSpeed: 3, jobs: [1], machines: bySpeed(1, "1.5") };
  expect(() => allocate(round)).toThrow(/maxSpeed: a machine has speed 1.5/);
});

test("too many machines are refused, and in edition 1 too many distinct jobs", () => {
  const jobs = logNormalSizes(5000, 1, 1);
  const round = (count) => ({ mechanism, jobs, machines: machineSpeeds(count, 1) });
  expect(() => allocate(round(40))).toThrow(/39 largest jobs.*"auto"/);
  expect(() => clear({ ...round(3), edition: 1 })).toThrow(/payments of opt-gc.*"auto"/);
});

describe("with too many distinct jobs to pay for", () => {
  // Sizes this close cannot be merged into chunks that are no larger than the largest job.
  const jobs = Array.from({ length: 2400 }, (_, job) => 100_000 + job);
  const round = { mechanism, jobs, machines: [3, 1, "1.7"] };

  test("the second phase runs on chunks, and stays near the bound", () => {
    const { parameters, guarantee, value, bound } = checkSchedule(round, allocate(round));
    expect(parameters.items).toBeLessThan(900);
    expect(String(guarantee)).toBe("2");
    expect(value.le(bound.mul("1.02"))).toBe(true);
  });

  test("the payment is the area under the works that it gives", () => {
    checkPayment(new Auction(parseRound({ ...round, reserve: "3.001" })), 0);
    const { machines } = clear({ ...round, machines: bySpeed(3, 1, 2), maxSpeed: 3 });
    const workAt = (speed) => worksUnder({ mechanism })(jobs, bySpeed(speed, 1, 2))[0];
    const area = Rational.sum([
      Rational.from(workAt(3)).div(3),
      Rational.from(workAt(2)).div(6),
      Rational.from(workAt(1)).div(2),
    ]);
    expect(machines[0].payment).toEqual(area);
  });
});
