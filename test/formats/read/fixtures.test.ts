/** Small files, as tools and spreadsheets write them, that are easy to misread. */

import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readRound } from "../../../src/files/read-round.js";
import { JOBS, MACHINES, refusalOf } from "./support.js";

const FOLDER = new URL("fixtures/", import.meta.url);
const load = (name) => ({ name, bytes: readFileSync(new URL(name, FOLDER)) });
const listOf = (entries) => entries.map((entry) => Object.values(entry).join("=")).join(" ");

/** The file, its jobs, and its warning if it has one. */
const READ = [
  ["alternate-xf.xlsx", "render=12.5 encode=3"],
  ["condor-duration.csv", "51.0=400 51.1=88200"],
  ["days-format.xlsx", "render=129600 encode=5400"],
  ["duration-spelling.xml", "k.quick=0.0000805 k.slow=0.0015"],
  ["encoding-flag.csv", "描画=5 変換=3", "iso-2022-jp"],
  ["go-subtests.xml", "store.TestSave=6.000 store.TestLoad=1.000", "2 Go subtests"],
  ["heading-unit.csv", "a=5400 b=5400 c=7200"],
  ["json-lines.json", "p.TestA=1.5 p.TestB=0.25"],
  ["json-nested.json", "t1=2.5 t2=7"],
  ["json-wrapped-list.json", "e2e/a.cy.js=1200 e2e/b.cy.js=350"],
  ["junit-bad-time.xml", "Spec.runs=1.5 Spec.is ignored=0 Spec.stops=2", "line 4"],
  ["junit-charref.xml", "c.ok=1.5 c.bad=2"],
  ["junit-ids.xml", "cart.spec.ts::loads=1 home.spec.ts::loads=2"],
  ["lsf-duration.csv", "7=400 8=12.5"],
  ["part-names.xlsx", "render=12.5 encode=3"],
  ["part-paths.xlsx", "render=12.5 encode=3"],
  [
    "playwright.json",
    "cart.spec.ts › adds › chromium=4200 cart.spec.ts › empties › chromium=1300 login.spec.ts › signs in › chromium=2500",
  ],
  ["queue-time.txt", "1=10 2=500"],
  ["runtime-log.log", "spec/a_spec.rb=12.5 spec/b_spec.rb=0.75 spec/c_spec.rb=3"],
  ["sacct-steps.txt", "101=3600 102=1800", "skipped 4 of 6"],
  ["space-aligned.txt", "101=3600 102=1800"],
  ["split-duration.csv", "a=605 b=45 c=180", "added up"],
  ["start-end.ninja_log", "a.o=300 b.o=150 c.o=200"],
  ["stray-lines.log", "spec/a_spec.rb=12.5 spec/b_spec.rb=0.75 spec/c_spec.rb=3", "skipped lines"],
  ["strict-duration.xlsx", "render=108900 encode=5400"],
  ["strict-noise.xlsx", "render=7200 encode=1800"],
  ["suite-time.xml", "db.MigrationTest.up=0.1 db.MigrationTest.down=0.1", "95.2 s"],
  ["swf-partial.swf", "1=200 2=50", "in parts"],
  ["test-named-total.xml", "tax=0.31 net=0.31 total=0.617"],
  ["text-beside-hmm.xlsx", "render=5400 encode=5400 index=2700", "hours and minutes"],
  ["timing-total.xml", "sum adds two numbers=0.002 sum handles zero=0.001 sum rejects text=0.003"],
  ["tool-heading.json", "t1=2.5 t2=7"],
  ["unit-column.csv", "a=0.5 b=2 c=60"],
  ["weak-heading.tsv", "align=9870.2 fetch=6.3", "--size-column s"],
  ["xlsx-long-duration.xlsx", "a=93600 b=5400"],
];
const REFUSED = [
  ["formula-id.xlsx", 'row 3, column "job": the formula has no saved result'],
  ["header-lost.txt", 'looks like a header, with "RUN_TIME"'],
  ["huge-time.xlsx", 'row 2, column "size"'],
  ["one-line-list.txt", "could be one number, or several"],
  ["stale-zero.xlsx", 'row 2, column "size": the formula was never worked out'],
  ["timestamp-as-size.csv", "--size-column wall_clock"],
  ["wrong-hint.txt", "--format=JobID,Elapsed"],
];
const MACHINES_READ = [
  ["hourly-price-as-bid.csv", "tiny=0.10 huge=0.60", "--deadline"],
  ["price-beside-speed.csv", "small=1 big=8", "--deadline"],
  ["speed-is-time.csv", "fast=10 slow=40", "as bids"],
];
const MACHINES_REFUSED = [
  ["currency-column.csv", "different currencies"],
  ["currency-format.xlsx", "different currencies"],
  ["rate-suffix.csv", "--deadline"],
];

test.each(READ)("%s", async (name, jobs, warning) => {
  const { round, warnings } = await readRound([load(name), MACHINES]);
  expect(listOf(round.jobs)).toBe(jobs);
  expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

test.each(REFUSED)("%s is refused", async (name, message) => {
  expect((await refusalOf(readRound([load(name), MACHINES]))).message).toContain(message);
});

test.each(MACHINES_READ)("%s", async (name, machines, warning) => {
  const { round, warnings } = await readRound([JOBS, load(name)]);
  expect([listOf(round.machines), warnings]).toEqual([
    machines,
    [expect.stringContaining(warning)],
  ]);
});

test.each(MACHINES_REFUSED)("%s is refused", async (name, message) => {
  expect((await refusalOf(readRound([JOBS, load(name)]))).message).toContain(message);
});

test("Maven's reports are one list", async () => {
  const reports = ["Cart", "Pay"].map((name) => load(`many-reports/TEST-${name}.xml`));
  const { round } = await readRound([...reports, MACHINES]);
  expect(listOf(round.jobs)).toBe("Cart.first=1.5 Cart.second=2 Pay.first=4 Pay.second=0.5");
});

test("every fixture is tested", () => {
  const names = [...READ, ...REFUSED, ...MACHINES_READ, ...MACHINES_REFUSED].map(([name]) => name);
  expect([...names, "many-reports"].sort()).toEqual(readdirSync(FOLDER).sort());
});
