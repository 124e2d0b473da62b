import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { describe, expect, it } from "vitest";
import { clear, Rational, workCurve } from "../../src/index.js";
import { expectRefusal, folderWith, fromRoot, MAIN, ROUND, TWO_VALUE_ROUND } from "./run.js";

const THIRDS = {
  jobs: ["1/3", 5, 7, "1e-9"],
  machines: [{ speed: 3 }, { speed: 7 }, "1/6"],
  reserve: "7/3",
};
const TENDER = JSON.parse(readFileSync(fromRoot("examples/tender.json"), "utf8"));

const isResult = new Ajv().compile(
  JSON.parse(readFileSync(fromRoot("schema/result.schema.json"), "utf8")),
);

describe("--decimals", () => {
  it.each([
    ["bids", THIRDS],
    ["a lottery", { ...THIRDS, mechanism: "archer-tardos" }],
    ["cover", { ...THIRDS, objective: "cover" }],
    ["shares", { ...TWO_VALUE_ROUND, mechanism: "spread" }],
    ["a tender", { ...TENDER, baseSpeed: "100/3", reserve: "2/3" }],
  ])("gives plain decimals for %s, rounds payments up, and verifies", (_, round) => {
    const { run, write } = folderWith({ "round.json": round });
    const exact = JSON.parse(run("clear round.json --json").stdout);
    const text = run("clear round.json --json --decimals 2").stdout;
    expect(text).not.toMatch(/"\d+\/\d+"|\de-?\d/);
    const rounded = JSON.parse(text);
    const payees = (result) => result.owners ?? result.machines;
    const payments = payees(rounded).map(({ payment }) => Rational.from(payment));
    expect(payments).toEqual(
      payees(exact).map(({ payment }) => Rational.of(Rational.from(payment).mul(100).ceil(), 100n)),
    );
    expect(String(Rational.sum(payments))).toBe(rounded.totalPayment);
    for (const { payment, profit, cost, load } of payees(rounded)) {
      expect(Number(profit)).toBeCloseTo(payment - (cost ?? load), 12);
    }
    expect(
      Rational.from(rounded.bound).compare(exact.bound) * (round.objective === "cover" ? -1 : 1),
    ).toBeLessThan(1);
    expect(isResult(rounded)).toBe(true);
    write("result.json", text);
    expect(run("verify round.json result.json").status).toBe(0);
    payees(rounded)[0].payment = String(payments[0].add("0.01"));
    write("result.json", rounded);
    expect(run("verify round.json result.json").stdout).toMatch(/differs at \w+\[0\]\.payment/);
  });

  it("writes CSV without exponents, and refuses a bad number of places", () => {
    const { run } = folderWith({ "round.json": { jobs: ["1e-9", "2e-9"], machines: [1, 2] } });
    expect(run("clear round.json --csv").stdout).toContain("e-9");
    expect(run("clear round.json --csv --decimals 3").stdout).toContain(
      "m1,1,0.000000002,0.000000002,0.001,0.000999998,",
    );
    expect(run("compare round.json --only lpt --json --decimals 3").stdout).not.toMatch(
      /"\d+\/\d+"/,
    );
    for (const places of ["-1", "1.5", "31"])
      expectRefusal(run(`clear round.json --decimals=${places}`), /--decimals: /);
  });
});

it("compare --csv has a row for each mechanism", () => {
  const { run } = folderWith({ "round.json": ROUND });
  const rows = run("compare round.json --only optimal,lpt --csv")
    .stdout.trim()
    .split("\n")
    .map((row) => row.split(","));
  const column = (name) => rows.slice(1).map((row) => row[rows[0].indexOf(name)]);
  expect(["mechanism", "truthful", "value"].map(column)).toEqual([
    ["optimal", "lpt"],
    ["true", "false"],
    ["16", "20"],
  ]);
  expect(column("total_payment").map(Number)).toEqual([
    expect.closeTo(clear(ROUND).totalPayment.toNumber()),
    0,
  ]);
});

it("--curves writes the library's work curves", () => {
  const { run, read } = folderWith({ "round.json": ROUND, "tender.json": TENDER });
  run("clear round.json --curves curves.csv");
  const pieces = ["north", "south"].flatMap((id) =>
    workCurve(ROUND, id).pieces.map((piece) => [
      id,
      ...Object.values(piece).map((value) => expect.closeTo(value.toNumber())),
    ]),
  );
  const [header, ...rows] = read("curves.csv")
    .trim()
    .split("\n")
    .map((row) => row.split(","));
  expect(header).toEqual(["machine", "from_bid", "to_bid", "work"]);
  expect(rows.map(([id, ...numbers]) => [id, ...numbers.map(Number)])).toEqual(pieces);
  expectRefusal(run("clear tender.json --curves other.csv"), /only a round of bids/);
});

describe("--split", () => {
  const listsIn = (cwd) =>
    Object.fromEntries(
      readdirSync(join(cwd, "out")).map((name) => [
        name,
        readFileSync(join(cwd, "out", name), "utf8"),
      ]),
    );

  it("gives each working machine one file, inside the folder, whatever its name", () => {
    const names = [
      "a/b",
      "a_b",
      "A_B",
      "../up",
      ".",
      "CON",
      "-rf",
      "x\ny",
      "é".repeat(300),
      "é".repeat(301),
      "東京",
    ];
    const round = {
      jobs: names.map(() => 1),
      machines: [...names.map((id) => ({ id, bid: 1 })), { id: "idle", bid: 99 }],
    };
    const { run, cwd, list } = folderWith({ "round.json": round });
    const { stdout, stderr } = run("clear round.json --split out --json --mechanism lpt-star");
    const lists = listsIn(cwd);
    expect(list()).toEqual(["out", "round.json"]);
    expect(new Set(Object.keys(lists).map((name) => name.toLowerCase())).size).toBe(names.length);
    expect(
      Object.keys(lists).filter(
        (name) => !/^(?!con\.)[\p{L}_][\p{L}\w.~]{0,60}\.txt$/iu.test(name),
      ),
    ).toEqual([]);
    const { machines } = JSON.parse(stdout);
    expect(lists["a_b.txt"]).toBe(`${machines[1].jobs}\n`);
    expect(lists[stderr.match(/"a\/b" are in (.*)\.\n/)[1]]).toBe(`${machines[0].jobs}\n`);
  });

  it("numbers the copies of a tender's machine, and leaves the unplaced out", () => {
    const tender = {
      jobs: [60, 60, 900],
      machines: [{ id: "a", speed: 1, price: 1, count: 3 }],
      deadline: 60,
      reserve: 2,
    };
    const { run, cwd } = folderWith({ "tender.json": tender });
    run("clear tender.json --split out");
    expect(Object.keys(listsIn(cwd))).toEqual(["a.1.txt", "a.2.txt"]);
    expect(Object.values(listsIn(cwd)).sort()).toEqual(["j1\n", "j2\n"]);
  });

  it("refuses, and writes nothing, where the lists would mislead", () => {
    const broken = { ...ROUND, jobs: [{ id: "two\nlines", size: 1 }] };
    const { run, cwd, list, write } = folderWith({
      "round.json": ROUND,
      "broken.json": broken,
      "shares.json": TWO_VALUE_ROUND,
    });
    mkdirSync(join(cwd, "old"));
    write("old/gone.txt", "job\n");
    expectRefusal(run("clear round.json --split old"), /not empty/);
    expectRefusal(run("clear round.json --split round.json"), /not a folder/);
    expectRefusal(run("clear round.json --split . -o result.txt"), /not empty/);
    expect(run("clear broken.json --split out --html report.html").stderr).toMatch(
      /would not stay on one line/,
    );
    expect(run("clear shares.json --split out --mechanism equal-ratio").stderr).toMatch(
      /splits jobs/,
    );
    expect(list()).toEqual(["broken.json", "old", "round.json", "shares.json"]);
  });
});

describe("the recipes of docs/pipelines.md", () => {
  const page = readFileSync(fromRoot("docs/pipelines.md"), "utf8");
  const has = (command) => spawnSync(command, ["--version"]).status === 0;

  function withCommand() {
    const folder = folderWith();
    cpSync(fromRoot("examples"), join(folder.cwd, "examples"), { recursive: true });
    mkdirSync(join(folder.cwd, "bin"));
    const script = (name, text) =>
      writeFileSync(join(folder.cwd, "bin", name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
    script("truebid", `exec "${process.execPath}" "${MAIN}" "$@"`);
    const env = { ...process.env, PATH: `${join(folder.cwd, "bin")}:${process.env.PATH}` };
    return {
      ...folder,
      script,
      exec: (command, input) =>
        spawnSync(command, { cwd: folder.cwd, env, input, encoding: "utf8" }),
    };
  }

  it.runIf(has("xargs"))("xargs runs each job of a list once, whatever is in its id", () => {
    const { exec, script, write, run } = withCommand();
    const ids = ["a b", "it's", "$(false)", "*"];
    write("round.json", {
      jobs: ids.map((id) => ({ id, size: 1 })),
      machines: [{ id: "alder", bid: 1 }, 99],
    });
    run("clear round.json --split lists");
    script("pytest", 'printf "%s\\n" "$@"');
    const { stdout } = exec("sh", page.match(/^tr .*pytest$/m)[0]);
    expect(stdout.trim().split("\n").sort()).toEqual(ids.toSorted());
  });
});
