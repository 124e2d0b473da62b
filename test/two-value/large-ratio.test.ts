import { describe, expect, it } from "vitest";
import { indices } from "../../src/exact/search.js";
import { clearTwoValue } from "../../src/two-value/clear.js";
import { wholeJobs } from "../../src/two-value/mechanisms/large-ratio.js";
import { EFFORT, seedOr } from "../support/effort.js";
import {
  alike,
  allRows,
  bestMakespan,
  dice,
  refusal,
  roundOf,
  textsOf,
  tuples,
  withRatio,
} from "./support.js";

const sum = (values) => values.reduce((a, b) => a + b, 0);
const cleared = (pairs, profile, mechanism = "large-ratio") =>
  clearTwoValue(roundOf(pairs, profile, { mechanism }));

describe("large-ratio", () => {
  it("has the profits of Algorithm 3, and one job more at most, once r reaches the total", () => {
    const pairs = withRatio([1, 2, 3], 6);
    for (const rows of tuples(allRows(3), 3)) {
      const whole = cleared(pairs, rows.join("/"));
      const split = cleared(pairs, rows.join("/"), "equal-ratio-optimal");
      const fastest = pairs.map(
        ([low], job) => (rows.some((row) => row[job] === "L") ? 1 : 6) * low,
      );
      expect(textsOf(whole, "profit")).toEqual(textsOf(split, "profit"));
      expect(whole.totalCost).toEqual(split.totalCost);
      expect(whole.value.le(split.value.add(Math.max(...fastest)))).toBe(true);
    }
  });

  it("is within 2 of the best where the high times are just long enough", () => {
    const { roll, profile } = dice(seedOr(1));
    for (let trial = 0; trial < 150 * EFFORT; trial++) {
      const lows = indices(roll(4, 7)).map(() => roll(0, 9));
      const pairs = lows.map((low) => [low, Math.max(low, sum(lows) / 2 + roll(0, 1))]);
      const reports = profile(roll(3, 4), lows.length, 1);
      const { value, guarantee, notes } = cleared(pairs, reports);
      expect([String(guarantee), notes]).toEqual(["2", []]);
      expect(value.le(bestMakespan(pairs, reports).mul(2)), `${pairs} ${reports}`).toBe(true);
    }
  });

  it("finds the schedule of a knock-out draw, on which a greedy rule takes log m", () => {
    // Each round pairs up the machines that won the last, and a job is low on just its pair.
    const machines = indices(32);
    const matches = [1, 2, 4, 8, 16].flatMap((gap) =>
      machines.filter((at) => at % (2 * gap) === 0).map((at) => [at, at + gap]),
    );
    const rows = machines.map((at) => matches.map((pair) => (pair.includes(at) ? "L" : "H")));
    const profile = rows.map((row) => row.join("")).join("/");
    const makespan = (mechanism) => cleared(alike(31, 1, 100), profile, mechanism).value;
    expect(["large-ratio", "min-work"].map(makespan).map(String)).toEqual(["1", "5"]);
  });

  it("clears the low jobs off a machine that gets a job which is high everywhere", () => {
    const result = cleared(withRatio([1, 1, 1, 1, 1], 100), "LLLLH/LLLLH");
    expect(textsOf(result, "jobs")).toEqual(["j5", "j1,j2,j3,j4"]);
  });

  it.each([
    [alike(6, 1, 3), "2"],
    [alike(6, 1, "2.4"), "2.5"],
    [alike(6, 1, "1.1"), "4"],
    [[...alike(4, 1, 2), [1, 1], [50, 50]], "2"],
    [alike(6, 3, 3), "2"],
  ])("states for the times %j the ratio %s, with a note if that is above 2", (pairs, ratio) => {
    const { guarantee, notes } = cleared(pairs, "LLLLLL/HHHHHH/HHHHHH/HHHHHH");
    expect(String(guarantee)).toBe(ratio);
    expect(notes).toEqual(ratio === "2" ? [] : [expect.stringMatching(/too short.*"auto"/)]);
  });

  it("attains the ratio that it states where the high times are too short", () => {
    const [pairs, profile] = [alike(5, 1, 2), "LLLLL/HHHHH/HHHHH/HHHHH"];
    const { value, guarantee } = cleared(pairs, profile);
    expect([value.div(bestMakespan(pairs, profile)), guarantee].map(String)).toEqual([
      "2.5",
      "2.5",
    ]);
  });

  it("is refused beyond the reach of the flows", () => {
    const profile = indices(1001).fill("L").join("/");
    expect(refusal(() => cleared([[1, 9]], profile)).code).toBe("out-of-reach");
  });
});

it("rounding a flow keeps each job where a part was, and adds one job at most to a machine", () => {
  const { roll } = dice(seedOr(2));
  for (let trial = 0; trial < 300 * EFFORT; trial++) {
    const jobs = indices(roll(1, 20));
    const amounts = indices(roll(1, 7)).map(() => jobs.map(() => Math.max(0, roll(-6, 6))));
    const sizes = jobs.map((job) => sum(amounts.map((row) => row[job])));
    const held = amounts.map(
      (row) => new Map(jobs.filter((job) => row[job]).map((job) => [job, BigInt(row[job])])),
    );
    const machineOf = wholeJobs(held, sizes.map(BigInt));
    expect(jobs.filter((job) => sizes[job] > 0 && !held[machineOf[job]]?.has(job))).toEqual([]);
    for (const [machine, row] of amounts.entries()) {
      const own = jobs.filter((job) => machineOf[job] === machine).map((job) => sizes[job]);
      expect(sum(own) - Math.max(0, ...own)).toBeLessThanOrEqual(sum(row));
    }
  }
});
