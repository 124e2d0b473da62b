/** The examples that open the pages on auto, quota, blend and lanes. */

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { buildGraph, makeLanes } from "../../src/bids/mechanisms/lanes/graph.js";
import { laneSubrange } from "../../src/bids/mechanisms/lanes/lanes.js";
import { WindowOracle } from "../../src/bids/mechanisms/lanes/oracles.js";
import { joinedRule } from "../../src/bids/parts/joined-ranges.js";
import { allocate, clear, Rational } from "../../src/index.js";
import { workloadOf, worksOf } from "../../src/model/workload.js";
import { prepared } from "../quota/support.js";

const page = (name) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), "utf8");
const worksIn = ({ machines }) => machines.map(({ work }) => work).join(", ");
const bundlesIn = (jobs, { machines }) =>
  machines
    .filter((machine) => machine.jobs.length > 0)
    .map((machine) => machine.jobs.map((id) => jobs[id.slice(1) - 1]).join(" + "))
    .join("; ");

test.each([10, 30, 100])("auto on the sizes 1 to %i", (count) => {
  const jobs = Array.from({ length: count }, (_, job) => job + 1);
  const round = { jobs, machines: [1, 1, 2, 4] };
  const { mechanism, value } = allocate(round);
  const { workload, plan } = prepared(jobs, round.machines, "makespan");
  const row = `| ${count} | ${workload.total} | ${plan.seats} | \`${mechanism}\` | ${value} |`;
  expect(page("auto")).toContain(row);
  if (mechanism !== "blend") return;
  const byQuota = allocate({ ...round, mechanism: "quota" }).value;
  expect(page("auto")).toContain(`\`quota\` would take ${byQuota}.`);
});

test("quota", () => {
  const jobs = [3, 2, 1, 1, 1, 1, 1];
  const result = clear({ jobs, machines: [1, 2], mechanism: "quota" });
  expect(bundlesIn(jobs, result)).toBe("3 + 2 + 1 + 1 + 1; 1 + 1");
  const { load, payment } = result.machines[1];
  expect(page("quota")).toContain(`there are ${result.parameters.seats} seats of 2.5`);
  expect(page("quota")).toContain(`3 × 2 = ${payment}, for a cost of ${load}.`);
});

test("blend", () => {
  const jobs = [9, 8, 3, 2, 2, 1];
  const at = (bid) => clear({ jobs, machines: [1, 1, 2, bid], mechanism: "blend" });
  const rowAt = (bid) => `| ${bundlesIn(jobs, at(bid))} | ${worksIn(at(bid))} |`;
  const rows = [2, "9/4", "2.26", "3.33", "3.34"].map(rowAt);
  expect(rows.map((row) => rows.indexOf(row))).toEqual([0, 0, 2, 2, 4]);
  for (const row of rows) expect(page("blend")).toContain(row);
  const { load, payment } = at(2).machines[3];
  expect(page("blend")).toContain(`= ${payment}, for a cost of ${load}.`);
});

test("lanes", () => {
  const workload = workloadOf([6n, 5n, 3n, 2n]);
  const items = workload.sizes.map((size, from) => ({ size, from, to: from + 1 }));
  const bids = [1, 1.5].map(Rational.from);
  const ruleOn = (lanes) => {
    const oracle = new WindowOracle(buildGraph(lanes, 9), 2, false);
    return joinedRule({ workload, objective: { kind: "makespan" } }, [laneSubrange(oracle, 4)]);
  };
  const worksBy = (rule) => worksOf(workload.sizes, rule.allocate(bids), 2);

  const lanes = makeLanes(items, { free: [], paced: 2 });
  expect(lanes.map((lane) => lane.items.map(({ size }) => size).join())).toEqual(["6,5", "3,2"]);
  expect(worksBy(ruleOn(lanes))).toEqual([9n, 7n]);
  const steps = ruleOn(lanes).workCurves(bids, undefined)(1);
  expect(steps.map(({ work, upTo }) => `${work} to ${upTo}`)).toEqual([
    "7 to 11/7",
    "5 to 2.8",
    "2 to 8",
  ]);
  expect(worksBy(ruleOn([{ items, paced: true }]))).toEqual([11n, 5n]);

  const whole = allocate({ jobs: [6, 5, 3, 2], machines: bids, mechanism: "lanes" });
  expect([whole.parameters.lanes, String(whole.value)]).toEqual([4, "10"]);
});
