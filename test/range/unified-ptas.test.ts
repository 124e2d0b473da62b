import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { integerSizes, logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import { allocate, clear } from "../../src/bids/engine/clear.js";
import { parseRound } from "../../src/bids/engine/round.js";
import { rankOrder } from "../../src/bids/model/ranking.js";
import { Rational } from "../../src/exact/rational.js";
import { checkProperties } from "../support/properties.js";
import { listOf, worksIn } from "../support/rounds.js";
import { orderedVectors, select, structuredVectors } from "./families.js";
import {
  checkCurves,
  gridBids,
  OBJECTIVES,
  penalty,
  refusalOf,
  rising,
  samples,
} from "./support.js";

const mechanism = "unified-ptas";
const closeSizes = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 16, max: 30 }));
const spreadSizes = fc.constantFrom(1, 2, 3, 5, 130, 131, 132, 700, 701, 9000, 9001, 400_000);

/** At epsilon 0.8, the structured family has r = 5 for every objective. */
const FAMILIES = [
  {
    options: { family: "ordered", epsilon: "0.25" },
    sizes: closeSizes,
    vectors: (sizes, machines) => orderedVectors(sizes, machines, "0.25"),
  },
  {
    options: { family: "structured", epsilon: "0.8" },
    sizes: spreadSizes,
    vectors: (sizes, machines) => structuredVectors(sizes, machines, 5),
  },
];

describe.each(FAMILIES)("the $options.family family", ({ options, sizes, vectors }) => {
  const rounds = fc.record({ jobs: listOf(sizes, [1, 7]), machines: listOf(gridBids, [2, 4]) });

  test("yields its best member, the least works from the fastest machine on settling ties", () => {
    for (const round of samples(rounds, 30)) {
      const { jobs, bids } = parseRound(round);
      const members = vectors(jobs.workload.sizes, bids.length);
      for (const objective of OBJECTIVES) {
        const best = select(members, penalty(objective, rising(bids)));
        const works = worksIn(allocate({ ...round, ...options, objective, mechanism }));
        expect(rankOrder(bids).map((machine) => works[machine])).toEqual(
          best.map((work) => String(jobs.unit.mul(work))),
        );
      }
    }
  });

  test.each(OBJECTIVES)("has work curves that agree with the allocation for %s", (objective) => {
    const reserve = objective === "cover" ? "30" : undefined;
    const larger = fc.record({ jobs: listOf(sizes, [2, 8]), machines: listOf(gridBids, [2, 5]) });
    const steps = samples(larger, 15).map((round) =>
      checkCurves({ ...round, ...options, objective, mechanism, reserve }),
    );
    expect(Math.max(...steps)).toBeGreaterThan(15);
  });

  test.each(["makespan", "cover", "l2"])("has every property for %s", (objective) => {
    const jobs = listOf(sizes.map(String), [1, 6]);
    const results = checkProperties({ mechanism, objective, ...options }, { runs: 6, jobs });
    expect(results.every(({ guarantee }) => guarantee.le("1.8"))).toBe(true);
  });
});

test.each([
  ["0.5", 5, 6],
  ["0.25", 6, 7],
  ["0.1", 8, 8],
  ["0.01", 11, 11],
])("epsilon %s gives the structured family r = %i, and %i for cover", (epsilon, r, coverR) => {
  const round = { jobs: [3, 2], machines: [1, 2], mechanism, family: "structured", epsilon };
  const [makespan, cover] = [allocate(round), allocate({ ...round, objective: "cover" })];
  expect([makespan.parameters.r, cover.parameters.r]).toEqual([r, coverR]);
  expect(makespan.guarantee).toEqual(Rational.from(`${2 ** r + 14}/${2 ** r}`));
  expect(cover.guarantee).toEqual(Rational.from(`${2 ** coverR}/${2 ** coverR - 14}`));
});

test.each(["ordered", "structured"])("the %s family takes any epsilon", (family) => {
  const round = { jobs: [1000, 1001, 1002, 1003], machines: [1, 1], mechanism, family };
  expect(String(allocate({ ...round, epsilon: "1e-100" }).value)).toBe("2003");
  expect(String(allocate({ ...round, epsilon: "1e100" }).value)).toBe("2005");
});

test("one job on 5,000 machines earns the second bid", () => {
  const machines = Array.from({ length: 5000 }, (_, id) => (id === 4321 ? 1 : 2 + (id % 7)));
  expect(String(clear({ jobs: [3], machines, mechanism }).totalPayment)).toBe("6");
});

test("14 distinct jobs on 4 machines come within the guarantee of the optimum", () => {
  const round = { jobs: logNormalSizes(14, 0.6, 1), machines: machineSpeeds(4, 1) };
  const { value, guarantee } = clear({ ...round, mechanism });
  const best = allocate({ ...round, mechanism: "optimal" }).value;
  expect(String(guarantee)).toBe("1.1");
  expect(value.ge(best) && value.le(best.mul(guarantee))).toBe(true);
});

describe("a round beyond the ordered family", () => {
  const round = { jobs: logNormalSizes(1000, 1, 1), machines: machineSpeeds(4, 1), mechanism };

  test("is merged from edition 2 on, at a finer epsilon if that is quick", () => {
    const { guarantee, parameters, value, bound } = allocate(round);
    expect(parameters.chunks).toBeGreaterThan(0);
    expect(guarantee.lt("1.1") && value.le(bound.mul(guarantee))).toBe(true);
    expect(String(allocate({ ...round, family: "merged" }).guarantee)).toBe("1.1");
    expect(refusalOf(() => allocate({ ...round, edition: 1 })).code).toBe("out-of-reach");
  });

  test("is never merged for the structured family, whose refusal names the default", () => {
    const { message } = refusalOf(() => allocate({ ...round, family: "structured" }));
    expect(message).toContain('Choose the family "ordered" with epsilon 0.1,');
  });

  test.each([{ edition: 1 }, {}, { family: "merged" }])(
    "is refused with an epsilon that serves, under %j",
    (options) => {
      const jobs = Array.from({ length: 30 }, (_, job) => 1030 + 33 * job);
      const close = { jobs, machines: [1, 2, 3], mechanism, ...options };
      const { code, message } = refusalOf(() => allocate({ ...close, epsilon: "0.02" }));
      expect(code).toBe("out-of-reach");
      const [, epsilon] = message.match(/Choose epsilon ([\d.]+),/);
      expect(allocate({ ...close, epsilon }).machines).toHaveLength(3);
    },
  );

  test.each(["ordered", "merged", "structured"])(
    "can be sent to auto by the %s family",
    (family) => {
      for (const count of [600, 20_000]) {
        const crowd = { jobs: integerSizes(count, 1e6, 1), machines: machineSpeeds(800, 1) };
        const { code, message } = refusalOf(() => allocate({ ...crowd, mechanism, family }));
        expect([code, message.includes('Choose the mechanism "auto"')]).toEqual([
          "out-of-reach",
          true,
        ]);
      }
    },
  );
});

describe("a custom objective", () => {
  const round = { jobs: ["2.5", "1.5", "1", "0.5", "4"], machines: [1, 2, "1.5"], mechanism };
  const overtime = (load) => load.add(load.sub(3).max(0).mul(4)).sub(7);

  test("pays exactly as the norm that it imitates", () => {
    const payments = (objective) =>
      clear({ ...round, objective }).machines.map(({ payment }) => payment);
    expect(payments((load) => load.pow(3).div(7).add(1))).toEqual(payments("l3"));
  });

  test("is given real loads, not scaled ones, and promises no ratio", () => {
    const result = allocate({ ...round, objective: overtime });
    const members = orderedVectors([5n, 3n, 2n, 1n, 8n], 3, "0.1");
    const bids = rising(round.machines);
    const best = select(members, (works) =>
      Rational.sum(works.map((work, rank) => overtime(work.div(2).mul(bids[rank])))),
    );
    const works = [0, 2, 1].map((machine) => result.machines[machine].work.mul(2).numerator);
    expect(works).toEqual(best);
    expect(result.guarantee).toBeNull();
  });

  test.each([
    ["a linear function", (load) => load],
    ["a function with a kink", overtime],
    ["a function with fractions", (load) => load.pow(2).div(load.add(1))],
  ])("has exact work curves for %s", (_, objective) => {
    const rounds = fc.record({
      jobs: listOf(closeSizes, [2, 5]),
      machines: listOf(gridBids, [2, 4]),
    });
    const steps = samples(rounds, 8).map((drawn) =>
      checkCurves({ ...drawn, mechanism, objective }),
    );
    expect(Math.max(...steps)).toBeGreaterThan(0);
  });

  test.each([
    ["is not convex", (load) => load.div(load.add(1))],
    ["does not increase", (load) => load.neg()],
    ["does not increase", (load) => load.sub(2).pow(2)],
    ["does not increase", (load) => load.max(3)],
    ["stops increasing", (load) => (load.le(20) ? load.pow(2) : 0)],
  ])("is refused if it %s", (problem, objective) => {
    const { code, message } = refusalOf(() => clear({ ...round, objective }));
    expect(code).toBe("invalid-rule");
    expect(message).toContain(problem);
  });
});
