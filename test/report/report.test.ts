import { expect, test } from "vitest";
import { logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import { reportWriter } from "../../src/files/report.js";
import { allocateAny, clearAny } from "../../src/kinds/registry.js";
import { hostileRound, hostileTwoValueRound } from "../support/hostile-names.js";

const reportOf = async (round) => (await reportWriter(round))(clearAny(round));
const curvesIn = (report) => report.match(/<figure>/g)?.length ?? 0;
const small = { jobs: [5, 4, 3, 0], machines: [1, 2, 100], mechanism: "optimal" };

test("a report has the schedule, the bound, the payments and a curve for each working machine", async () => {
  const report = await reportOf(small);
  expect(report).toContain("lower bound 8");
  expect(report).toContain("<h2>Payments</h2>");
  expect(curvesIn(report)).toBe(2);
  expect(report).toContain("Left out: 1 machine with no work");
  expect(report).not.toMatch(/<script|<link|src=|href=|url\(|@import/);
});

test("a schedule without payments has no curves, and says why", async () => {
  const round = { ...small, mechanism: "lpt" };
  const report = (await reportWriter(round))(allocateAny(round));
  expect(report).toContain("no payments were computed");
  expect(curvesIn(report)).toBe(0);
});

test("the bound is drawn only where it is a load", async () => {
  expect(await reportOf({ ...small, objective: "cover", reserve: 3 })).toContain("cover at most");
  expect(await reportOf({ ...small, objective: "l2" })).not.toContain('class="bound"');
});

test("a lottery's curves are marked as expected and sampled", async () => {
  expect(await reportOf({ ...small, mechanism: "archer-tardos" })).toContain(
    "The rule is randomised",
  );
});

test.each([
  ["a round of bids", hostileRound],
  ["a two-value round", hostileTwoValueRound],
])("names stay text in %s", async (_, round) => {
  const report = await reportOf(round);
  expect(report).not.toMatch(/<script|<img|<iframe/);
  expect(report).toContain("&#60;script&#62;");
  expect(report).toContain(">__proto__<");
});

test.each([
  ["no work", { ...small, jobs: [0, 0] }],
  ["one machine", { ...small, machines: [2], reserve: 2 }],
  ["a bid at the reserve", { ...small, reserve: 2, mechanism: "archer-tardos" }],
  ["huge numbers", { ...small, jobs: ["9e99", "1e99"], machines: ["1e100", "9e99"] }],
  ["tiny numbers", { ...small, jobs: ["9e-100", "1e-100"], machines: ["1e-100", "2e-100"] }],
  ["a vast range", { ...small, jobs: ["1e100", "1e-100"], machines: ["1e-100", "1e100"] }],
  ["shares of jobs", { ...hostileTwoValueRound, mechanism: "equal-ratio-optimal" }],
  ["a two-value lottery", { ...hostileTwoValueRound, mechanism: "spread" }],
])("every position is a number with %s", async (_, round) => {
  expect(await reportOf(round)).not.toMatch(/NaN|Infinity|undefined|width="-/);
});

test("a report of 100,000 jobs stays light", async () => {
  const jobs = logNormalSizes(100_000, 2, 1);
  const report = await reportOf({ jobs, machines: machineSpeeds(20, 2), mechanism: "quota" });
  expect(report.length).toBeLessThan(250_000);
  expect(curvesIn(report)).toBe(20);
  expect(report).toMatch(/merge 99,\d{3} jobs/);
});

test("a report of over 1,000 machines stays light, and says what it leaves out", async () => {
  const jobs = logNormalSizes(5000, 0.6, 1);
  const report = await reportOf({ jobs, machines: machineSpeeds(1100, 2), mechanism: "lpt-star" });
  expect(report.length).toBeLessThan(1_000_000);
  expect(report).toContain("Names and single jobs are left out");
  expect(report).toContain("100 more are left out");
  expect(report).toContain("the 48 best paid");
});
