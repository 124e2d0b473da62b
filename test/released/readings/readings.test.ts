/** Results that commit d0187ed wrote from files which are read differently now. */

import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readRound } from "../../../src/files/index.js";
import { clear, verify } from "../../../src/index.js";
import { flowing, folderWith } from "../../cli/run.js";

const FOLDER = new URL("fixtures/", import.meta.url);
const files = Object.fromEntries(
  readdirSync(FOLDER).map((name) => [name, readFileSync(new URL(name, FOLDER), "utf8")]),
);
const { round } = await readRound([files["two-suites.xml"], files["machines.csv"]]);
const edited = (from, to) => JSON.parse(files["two-suites.json"].replace(from, to));

test("a test in two suites verifies under its earlier id", () => {
  expect(round.jobs.map(({ id }) => id)).toContain("firefox::cart.loads");
  expect(files["two-suites.json"]).toContain('"cart.loads#2"');
  expect(folderWith(files).run("verify two-suites.xml machines.csv two-suites.json").status).toBe(
    0,
  );
  expect(verify(round, JSON.parse(files["two-suites.json"])).verified).toBe(true);
  expect(verify(round, clear({ ...round, edition: 1 })).verified).toBe(true);
});

test.each([
  [
    "two copies swapped",
    /"cart\.pays#[23]"/g,
    (id) => (id.includes(2) ? '"cart.pays#3"' : '"cart.pays#2"'),
  ],
  ["a copy renumbered", "cart.loads#2", "cart.loads#3"],
  ["a single test shortened", "shop::search.finds", "search.finds"],
  ["an edition added", '"options":{', '"options":{"edition":2,'],
])("but not with %s", (_, from, to) => {
  expect(verify(round, edited(from, to)).verified).toBe(false);
});

test("a corrected reading is named as a cause, and a false payment is not", () => {
  const { run, write } = folderWith(files);
  const { status, stdout } = run("verify trace.txt machines.csv trace.json");
  expect(status).toBe(1);
  expect(flowing(stdout)).toMatch(/the input is read differently now: as 2 jobs \(.*realtime/);
  const { note } = JSON.parse(run("verify trace.txt machines.csv trace.json --json").stdout);
  expect(note).toContain("read differently now");

  write("false.json", edited(/"payment":"/, '"payment":"1'));
  const found = run("verify two-suites.xml machines.csv false.json").stdout;
  expect(found).toContain("differs at machines[0].payment");
  expect(flowing(found)).not.toContain("read differently");
});

test("a test's own name may hold :: or end in a number", () => {
  const roundOf = (ids) => ({
    jobs: ids.map((id, at) => ({ id, size: 1 + at })),
    machines: [1, 2],
  });
  const earlier = clear({ ...roundOf(["t", "m::t", "t#2", "bug #12", "bug #12#2"]), edition: 1 });
  const now = roundOf(["a::t", "m::t", "b::t", "a::bug #12", "b::bug #12"]);
  expect(verify(now, earlier).verified).toBe(true);
});
