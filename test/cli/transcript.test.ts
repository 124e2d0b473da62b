import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { expectRefusal, folderWith, fromRoot } from "./run.js";

const stored = (name) =>
  readFileSync(fromRoot(`test/sealed/fixtures/version-1/${name}.json`), "utf8");

it.each(["tender", "bids"])("clears the transcript of %s to the result that it holds", (name) => {
  const { run } = folderWith();
  const { stdout } = run("clear - --json", stored(name));
  const { notes: _, ...result } = JSON.parse(stored(name)).result;
  expect(JSON.parse(stdout)).toMatchObject(result);
});

it("takes a transcript wherever it takes a round", () => {
  const { run, read } = folderWith({ "t.json": stored("tender") });
  const { stdout } = run("clear t.json --split lists --html r.html --explain acme");
  expect(stdout).toContain("acme runs 3 jobs");
  expect(read("lists/acme-fast.txt")).toBe("opening\nchase\ncredits\n");
  expect(read("r.html")).toContain("acme-fast");
  for (const command of ["plan", "audit", "compare"])
    expect(run(`${command} t.json`).status).toBe(0);
});

it("refuses a flag that would override its terms, and a transcript that was changed", () => {
  const forged = stored("tender").replaceAll("1.618", "1.619");
  const { run } = folderWith({ "t.json": stored("tender"), "forged.json": forged });
  expectRefusal(run("clear t.json --reserve 9"), /--reserve: a transcript holds its own terms/);
  expectRefusal(run("plan t.json --deadline 9h"), /--deadline: a transcript holds its own terms/);
  expectRefusal(run("clear forged.json"), /^error: forged.json: entries.* did not sign it/);
});
