import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { integerSizes, logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import { nextCover } from "../../src/bids/mechanisms/papers/snc.js";
import { allocate, clear, workCurve } from "../../src/index.js";
import { workloadOf } from "../../src/model/workload.js";
import { checkProperties, checkRound } from "../support/properties.js";
import { anyBids, listOf, worksIn } from "../support/rounds.js";
import { ratioOf, refusal, worksOn } from "./support.js";

const TRUTHFUL = ["round-robin", "snc", "snc-two", "ssnc", "cover-fptas", "cover-ptas"];
const paymentsIn = ({ machines }) => machines.map(({ payment }) => String(payment));
const positiveSizes = fc.integer({ min: 1, max: 30 });

describe.each(TRUTHFUL)("%s", (mechanism) => {
  test("asks for a reserve, since a machine keeps a job at any bid", () => {
    const round = { mechanism, jobs: [2, 1], machines: [1, "1e100"] };
    expect(worksIn(allocate(round))).toEqual(["2", "1"]);
    expect(refusal(() => clear(round)).code).toBe("reserve-required");
  });

  test("gives a lone job to the lower bidder, at the other's bid", () => {
    const result = clear({ mechanism, jobs: [1], machines: [100, 2], reserve: 500 });
    expect(worksIn(result)).toEqual(["0", "1"]);
    expect(paymentsIn(result)).toEqual(["0", "100"]);
  });

  test("clears sizes and bids of extreme magnitudes", () => {
    const jobs = ["1e100", "3e99", "7", "1e-100"];
    const round = { mechanism, jobs, machines: ["1e-100", "1e99"], reserve: "1e100", epsilon: 1 };
    const { machines, value, guarantee } = clear(round);
    expect(value.mul(guarantee).ge("1.3")).toBe(true);
    expect(machines.every(({ profit, work }) => profit.gt(0) && work.gt(0))).toBe(true);
  });
});

test("round-robin pays each unit of work the bid at which it would be lost", () => {
  const jobs = [7, 5, 3, 2, 1];
  const result = clear({ mechanism: "round-robin", jobs, machines: [4, 1, 2], reserve: 10 });
  expect(worksIn(result)).toEqual(["3", "9", "6"]);
  expect(paymentsIn(result)).toEqual(["30", `${3 * 2 + 3 * 4 + 30}`, `${3 * 4 + 30}`]);
});

describe("snc", () => {
  test.each(["1e-100", "0.01", "0.49", "3"])("has every property at epsilon %s", (epsilon) => {
    checkProperties({ mechanism: "snc", objective: "cover", epsilon }, { runs: 12 });
  });

  test("runs an epsilon above 1/2 as 1/2, and states the better bound", () => {
    const round = { mechanism: "snc", jobs: [5, 4, 3, 2], machines: [1, 1, 1, 1], epsilon: 9 };
    expect(String(allocate(round).guarantee)).toBe("2.5");
  });

  test("is not snc-two on two machines", () => {
    expect(worksOn("snc", [6, 5, 3, 3, 3, 3, 3], [1, 1], { epsilon: "1/4" })).toBe("15 11");
    expect(worksOn("snc-two", [6, 5, 3, 3, 3, 3, 3], [1, 1])).toBe("14 12");
  });

  test("gives everything to the lowest bidder when jobs are fewer than machines", () => {
    expect(worksOn("snc", [2, 1], [3, 1, 2])).toBe("0 3 0");
  });

  test("Next Cover leaves less than m w + gap on the last machine if a gap more fails", () => {
    let checked = 0;
    const property = fc.property(
      listOf(positiveSizes, [4, 14]),
      fc.integer({ min: 2, max: 4 }),
      (drawn, m) => {
        const workload = workloadOf(drawn.toSorted((a, b) => b - a).map(BigInt));
        let guess = 1n;
        while (nextCover(workload, Array(m).fill(guess + 1n))) guess++;
        if (guess < 3n) return;
        const edges = [...nextCover(workload, Array(m).fill(guess)), drawn.length];
        const works = edges
          .slice(1)
          .map((end, at) => Number(workload.prefix[end] - workload.prefix[edges[at]]));
        expect(works.at(-1)).toBeLessThan(m * Math.min(...works) + 1);
        checked++;
      },
    );
    fc.assert(property, { seed: 5 });
    expect(checked).toBeGreaterThan(50);
  });
});

test.each(["snc", "round-robin"])("%s clears 10,000 jobs on 100 machines", (mechanism) => {
  const round = { jobs: logNormalSizes(10_000, 0.6, 1), machines: machineSpeeds(100, 2) };
  const { machines } = clear({ ...round, mechanism, reserve: 1 });
  const ranked = machines.toSorted((a, b) => a.bid.compare(b.bid));
  expect(ranked.every(({ work }, at) => at === 0 || work.le(ranked[at - 1].work))).toBe(true);
  expect(ranked.at(-1).payment).toEqual(ranked.at(-1).work);
});

describe("the rules for two machines", () => {
  test.each(["snc-two", "ssnc"])(
    "%s refuses a third machine, unless it is above the reserve",
    (mechanism) => {
      const round = { mechanism, jobs: [3, 2, 1], machines: [1, 2, 9] };
      const { code, message } = refusal(() => allocate(round));
      expect(code).toBe("not-applicable");
      expect(message).toMatch(/two machines, and 3 take part.*"snc"/);
      expect(clear({ ...round, reserve: 5 }).machines[2].excluded).toBe(true);
    },
  );

  test("ssnc takes the shorter head on a tie", () => {
    expect(worksOn("ssnc", [2, 1, 1], [1, 2])).toBe("2 2");
    expect(worksOn("ssnc", [2, 1, 1], [1, "2.001"])).toBe("3 1");
  });

  test("the curve of ssnc steps where the cut moves, on both sides of the rival", () => {
    const round = { mechanism: "ssnc", jobs: [3, 2, 2, 1], machines: ["0.1", 1], reserve: 9 };
    const pieces = workCurve(round, "m1").pieces.map(({ to, work }) => `${work} to ${to}`);
    expect(pieces).toEqual(["7 to 0.2", "5 to 1", "3 to 5", "1 to 9"]);
  });

  test("ssnc has every property on longer lists of jobs", () => {
    const shape = { jobs: listOf(positiveSizes, [8, 14]), machineCounts: [2, 2], runs: 10 };
    checkProperties({ mechanism: "ssnc", objective: "cover" }, shape);
    checkRound({ mechanism: "ssnc", jobs: Array(9).fill(1), machines: [1, 12], reserve: 12 }, 0);
  });

  test("ssnc pays for 30,000 jobs of 17 digits", () => {
    const jobs = integerSizes(30_000, 1e6, 1).map((size, job) => `${size}.${1e10 + job}`);
    const { machines } = clear({ mechanism: "ssnc", jobs, machines: [1, 2], reserve: "2.1" });
    expect(machines.every(({ profit }) => profit.gt(0))).toBe(true);
  });

  test("ssnc schedules a round whose payments it refuses", () => {
    const round = { mechanism: "ssnc", jobs: integerSizes(80_000, 1e6, 1), machines: [1, 2] };
    expect(allocate(round).value.gt(0)).toBe(true);
    const { code, message } = refusal(() => clear({ ...round, reserve: 3 }));
    expect([code, message]).toEqual(["out-of-reach", expect.stringContaining("snc-two")]);
  });
});

describe("the baselines", () => {
  test("biased-greedy is within m of the best", () => {
    const property = fc.property(
      listOf(positiveSizes, [4, 7]),
      listOf(anyBids, [2, 4]),
      (jobs, bids) => ratioOf("biased-greedy", jobs, bids).le(bids.length),
    );
    fc.assert(property, { seed: 3, numRuns: 40 });
  });

  test("ssnc-multi deals the jobs in turn when even its lowest aim is too high", () => {
    expect(worksOn("ssnc-multi", [100, 2, 1], [2, 1, 3])).toBe("2 100 1");
    expect(worksOn("ssnc-multi", [1], [2, 1, 3])).toBe("0 1 0");
  });
});
