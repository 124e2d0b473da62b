import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import {
  bestBundles,
  Profiles,
  selectionFrom,
} from "../../src/bids/mechanisms/papers/black-box.js";
import { monotoneBlackBox } from "../../src/bids/mechanisms/papers/user-algorithms.js";
import { PowerGrid } from "../../src/bids/parts/power-grid.js";
import { roundSignificant } from "../../src/exact/significant.js";
import { allocate, clear, Rational, workCurve } from "../../src/index.js";
import { workloadOf } from "../../src/model/workload.js";
import { scoreOf } from "../support/brute-force.js";
import { checkProperties, checkRound } from "../support/properties.js";
import { listOf, worksIn } from "../support/rounds.js";
import { bestSortedWorks, exact, lptBox, ratioOf, refusal, worksOn } from "./support.js";

const wholeJobs = listOf(fc.integer({ min: 1, max: 12 }), [1, 7]);
const monotoneLpt = monotoneBlackBox(lptBox, { ratio: 2, name: "monotone-lpt" });

describe.each([
  ["monotone-fptas", "makespan"],
  ["cover-fptas", "cover"],
])("%s", (mechanism, objective) => {
  test.each([
    ["0.2", [2, 2]],
    ["0.7", [3, 4]],
    ["7", [2, 5]],
  ])("has every property at epsilon %s", (epsilon, machineCounts) => {
    const shape = { jobs: wholeJobs, machineCounts, runs: 8 };
    const results = checkProperties({ mechanism, objective, epsilon }, shape);
    expect(results.map(({ guarantee }) => guarantee.sub(1).le(epsilon))).not.toContain(false);
  });

  test("follows its own allocations with its work curve on a fine grid", () => {
    const round = { mechanism, jobs: [10, 7, 3, 3, 2], machines: [1, "3.97"], epsilon: "0.03" };
    const workAt = (bid) => allocate({ ...round, machines: [bid, "3.97"] }).machines[0].work;
    const { pieces } = workCurve({ ...round, reserve: 100 }, "m1");
    expect(pieces.length).toBeGreaterThan(8);
    for (const { from, to, work } of pieces) {
      expect(workAt(roundSignificant(from, 50, "down").add("1e-40"))).toEqual(work);
      expect(workAt(roundSignificant(to, 50, "up").sub("1e-40"))).toEqual(work);
    }
  });

  test("splits epsilon between the grid and the inner scheme", () => {
    const { parameters, guarantee } = allocate({ mechanism, jobs: [3, 2, 1], machines: [1, 2] });
    expect(parameters).toMatchObject({ base: "1.125", boxRatio: "10/9", profiles: 17 });
    expect(String(guarantee)).toBe("1.25");
  });

  test("finds a schedule that no greedy start gives", () => {
    expect(worksOn(mechanism, [3, 3, 2, 2, 2], [1, 1], { epsilon: "0.1" })).toBe("6 6");
  });

  test("pays exactly when bids lie further apart than the cap", () => {
    const round = { mechanism, jobs: [3, 2, 2], machines: ["0.001", 1, 900], reserve: 1000 };
    for (const subject of [0, 1, 2]) checkRound({ ...round, epsilon: 1 }, subject);
  });

  test("keeps its ratio at extreme magnitudes", () => {
    const jobs = ["1e100", "9e99", "1e-100"];
    for (const machines of [
      ["1e-100", "1.1e-100"],
      ["1e100", "1e-100"],
      [1, "1e100"],
    ]) {
      expect(ratioOf(mechanism, jobs, machines, { epsilon: 1 }).le(2)).toBe(true);
    }
  });

  test("clears 30 jobs on 2 machines at the default epsilon", () => {
    const round = { mechanism, jobs: logNormalSizes(30, 0.6, 1), machines: machineSpeeds(2, 2) };
    const { value, bound, totalPayment, totalCost } = clear({ ...round, reserve: 1 });
    expect(value.div(bound).max(bound.div(value)).le("1.25")).toBe(true);
    expect(totalPayment.gt(totalCost)).toBe(true);
  });

  test.each([
    ["a tiny epsilon", { jobs: [3, 2, 1], machines: [1, 2], epsilon: "1e-9" }],
    ["sizes that span 1e100", { jobs: ["1e100", 2, 1], machines: [1, 2, 3] }],
  ])("refuses %s, and names an epsilon that serves", (_, fields) => {
    const round = { mechanism, ...fields, reserve: 5 };
    const { code, message } = refusal(() => clear(round));
    expect(code).toBe("out-of-reach");
    const epsilon = message.match(/Raise epsilon to ([\d.]+),/)[1];
    expect(
      clear({ ...round, epsilon })
        .guarantee.sub(1)
        .equals(epsilon),
    ).toBe(true);
  });

  test("refuses 50 machines, and names a mechanism", () => {
    const round = { mechanism, jobs: logNormalSizes(200, 0.6, 1), machines: machineSpeeds(50, 2) };
    const { code, message } = refusal(() => allocate(round));
    expect([code, message]).toEqual(["out-of-reach", expect.stringContaining('Choose "auto"')]);
  });
});

test.each(["makespan", "cover"])("estimates never change the selection for %s", (goal) => {
  // Near 1e30, weights that differ by 1 have the same logarithm.
  const weight = fc.tuple(fc.bigInt(1n, 4n), fc.bigInt(0n, 2n)).map(([a, b]) => a * 10n ** 30n + b);
  const falling = listOf(weight, [3, 3]).map((weights) => weights.sort((a, b) => Number(b - a)));
  const data = { workload: workloadOf([2n, 1n]), machineCount: 3 };
  const profiles = new Profiles(data, Rational.from(2));
  const property = fc.property(listOf(falling, [1, 30]), (lists) => {
    const range = lists
      .sort((a, b) => Number(b[0] - a[0] || b[1] - a[1] || b[2] - a[2]))
      .map((weights) => ({ weights }));
    const select = selectionFrom(range.toReversed(), goal, profiles);
    for (const profile of profiles.all()) {
      expect(select(profile)).toEqual(range[bestBundles(range, profiles.bids(profile), goal)]);
    }
  });
  fc.assert(property, { seed: 2 });
});

test("the profiles are all the rising lists of exponents from 0 to the cap", () => {
  const profiles = new Profiles(
    { workload: workloadOf([1n, 1n]), machineCount: 3 },
    Rational.from(2),
  );
  const all = [...profiles.all()].map((profile) => profile.join(""));
  expect(all).toEqual(["000", "001", "002", "011", "012", "022"]);
  expect(profiles.count).toBe(6);
});

describe("traps in the transformation", () => {
  const dividedFirst = (objective, jobs, bids, base) => {
    const grid = new PowerGrid(Rational.from(base));
    return bestSortedWorks(
      objective,
      jobs,
      exact(bids).map((bid) => grid.roundUp(bid.div(bids[0]))),
    );
  };
  const firstWork = (...round) => Number(worksOn(...round).split(" ")[0]);

  test("a cap from jobs in rising order would keep a hopeless machine at work", () => {
    expect(bestSortedWorks("makespan", [4, 1], exact([1, 2]))).toBe("4 1");
    expect(worksOn(monotoneLpt, [4, 1], [1, 1000], { epsilon: 1 })).toBe("5 0");
  });

  test("a machine at exactly W over the smallest size can still tie, so the cap lies beyond", () => {
    const makespanOf = (works) => scoreOf("makespan", exact(works), exact([2, 1]));
    expect(makespanOf([1, 1])).toEqual(makespanOf([0, 2]));
    const round = { mechanism: monotoneLpt, jobs: [1, 1], machines: [2, 1], epsilon: 1 };
    expect(allocate(round).parameters.profiles).toBe(["1 1", "1 2", "1 4"].length);
    expect(worksIn(checkRound(round, 0))).toEqual(["0", "2"]);
  });

  test("for makespan, dividing by the lowest bid before rounding is not monotone", () => {
    expect(dividedFirst("makespan", [3, 2, 2], [2, 3, 4], 2)).toBe("3 2 2");
    expect(dividedFirst("makespan", [3, 2, 2], [3, 3, 4], 2)).toBe("4 3 0");
    const ours = (bids) => firstWork(monotoneLpt, [3, 2, 2], bids, { epsilon: 1 });
    expect(ours([3, 3, 4])).toBeLessThanOrEqual(ours([2, 3, 4]));
  });

  test.each([
    ["3/2", "1", [4, 6, 7], [5, 6, 7]],
    ["5/4", "1/2", [8, 10, 11], [9, 10, 11]],
  ])("nor is it for cover, with base %s", (base, epsilon, before, after) => {
    const jobs = [2, 1, 1, 1];
    expect(dividedFirst("cover", jobs, before, base)).toBe("2 2 1");
    expect(dividedFirst("cover", jobs, after, base)).toBe("3 1 1");
    const ours = (bids) => firstWork("cover-fptas", jobs, bids, { epsilon });
    expect(ours(after)).toBeLessThanOrEqual(ours(before));
    checkRound({ mechanism: "cover-fptas", jobs, machines: before, epsilon, reserve: 20 }, 0);
  });
});

describe("monotoneBlackBox", () => {
  const shape = { jobs: wholeJobs, machineCounts: [2, 4], runs: 12 };

  /** Deals the jobs from a machine that depends wildly on the bids, skipping some. */
  const erratic = (stride) => (sizes, bids) => {
    const hash = Number(Rational.sum(bids).numerator % 1009n);
    return sizes.map((_, job) => (hash + job * stride(hash)) % bids.length);
  };

  test("makes LPT truthful", () => {
    const results = checkProperties({ mechanism: monotoneLpt, epsilon: "0.5" }, shape);
    expect(results.map(({ mechanism }) => mechanism)).toContain("monotone-lpt");
    expect(results.map(({ guarantee }) => String(guarantee))).toContain("3");
  });

  test("makes an erratic algorithm truthful, even one that never spares a slow machine", () => {
    const mechanism = monotoneBlackBox(
      erratic((hash) => hash % 3),
      { ratio: 1000 },
    );
    checkProperties({ mechanism, epsilon: 1 }, shape);
  });

  test("makes an erratic algorithm for cover truthful", () => {
    const mechanism = monotoneBlackBox(
      erratic(() => 1),
      { ratio: 1000, objective: "cover" },
    );
    checkProperties({ mechanism, objective: "cover", epsilon: 1 }, shape);
  });

  test("shows the algorithm the real sizes, largest first, and never the real bids", () => {
    const callsOn = (machines) => {
      const calls = [];
      const spy = (sizes, bids) => {
        calls.push(`${sizes} on ${bids}`);
        bids.length = 0;
        return sizes.splice(0).map(() => 0);
      };
      const mechanism = monotoneBlackBox(spy, { ratio: 2 });
      clear({ mechanism, jobs: ["0.5", 0, "1.5"], machines, epsilon: 2 });
      return calls;
    };
    expect(callsOn([7, 11])).toEqual(["1.5,0.5 on 1,1", "1.5,0.5 on 1,3", "1.5,0.5 on 1,9"]);
    expect(callsOn([5, "0.1"])).toEqual(callsOn([7, 11]));
  });

  test.each([
    [undefined, "returned undefined"],
    ["00", 'returned "00"'],
    [Promise.resolve([0, 0]), "cannot be async"],
    [[0], "a list of length 1"],
    [[0, 2], "2 for sizes[1]"],
    [[-1, 0], "-1 for sizes[0]"],
    [[0, 0.5], "0.5 for sizes[1]"],
    [[0, "1"], '"1" for sizes[1]'],
    [[0n, 0n], "0n for sizes[0]"],
    [new Array(2), "undefined for sizes[0]"],
  ])("refuses the answer %s", (answer, cause) => {
    const mechanism = monotoneBlackBox(() => answer, { ratio: 2 });
    const { code, message } = refusal(() => clear({ mechanism, jobs: [2, 1], machines: [1, 2] }));
    expect([code, message]).toEqual(["invalid-rule", expect.stringContaining(cause)]);
  });

  test.each(["makespan", "cover"])(
    "refuses a ratio for %s that a plain schedule refutes",
    (objective) => {
      const wasteful = () => (objective === "cover" ? [0, 0] : [0, 1]);
      const mechanism = monotoneBlackBox(wasteful, { ratio: "1.5", objective });
      const { code, message } = refusal(() =>
        allocate({ mechanism, jobs: [2, 1], machines: [1, 2], epsilon: 9 }),
      );
      expect([code, message]).toEqual([
        "invalid-rule",
        expect.stringContaining("its ratio of 1.5"),
      ]);
    },
  );

  test.each([
    ["lpt", { ratio: 2 }, "invalid-rule"],
    [lptBox, undefined, "invalid-option"],
    [lptBox, { ratio: "0.5" }, "invalid-option"],
    [lptBox, { ratio: "two" }, "invalid-number"],
    [lptBox, { ratio: 2, name: 7 }, "invalid-option"],
    [lptBox, { ratio: 2, objective: "l2" }, "invalid-option"],
    [lptBox, { ratio: 2, epsilon: 1 }, "unknown-key"],
  ])("checks its arguments (case %#)", (algorithm, options, code) => {
    expect(refusal(() => monotoneBlackBox(algorithm, options)).code).toBe(code);
  });

  test("lets an error of the algorithm through", () => {
    const mechanism = monotoneBlackBox(() => JSON.parse("{"), { ratio: 2 });
    expect(() => allocate({ mechanism, jobs: [2, 1], machines: [1, 2] })).toThrow(SyntaxError);
  });
});
