/** The built package, by the names under which users import it. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { readRound } from "../../src/files/index.js";
import { fromRoot, ROUND, TWO_VALUE_ROUND } from "../cli/run.js";

const TENDER = JSON.parse(readFileSync(fromRoot("examples/tender.json"), "utf8"));
const cwd = fromRoot(".");

/** In a process of its own, which must also end by itself. */
const printed = (input, type = "module") =>
  JSON.parse(
    execFileSync(process.execPath, [`--input-type=${type}`], { input, cwd, encoding: "utf8" }),
  );

describe("truebid/async", () => {
  const HEAD = `import * as truebid from "truebid"; import { clearAsync } from "truebid/async";
    const print = (value) => console.log(JSON.stringify(value));`;

  test("gives the same results for every kind, with numbers that compute", () => {
    const rounds = JSON.stringify({
      clear: ROUND,
      clearTender: TENDER,
      clearTwoValue: TWO_VALUE_ROUND,
    });
    const found = printed(`${HEAD} const { isDeepStrictEqual } = await import("node:util");
      print(await Promise.all(Object.entries(${rounds}).map(async ([name, round]) => {
        const progress = [];
        const result = await clearAsync(round, { onProgress: (done) => progress.push(done) });
        return [isDeepStrictEqual(result, truebid[name](round)), result.value instanceof truebid.Rational, progress];
      })));`);
    expect(found).toEqual([
      [true, true, [1, 2]],
      [true, true, [1, 2, 3]],
      [true, true, [1, 2]],
    ]);
  });

  test("takes a Rational, and rejects with the library's own errors", () => {
    const found = printed(`${HEAD}
      const outcome = (round) => clearAsync(round).then(({ value }) => value, (error) => [error instanceof truebid.TruebidError, error.code, error.path]);
      const machines = [truebid.Rational.of(1n, 3n), 2];
      print(await Promise.all([{ jobs: [1], machines }, { jobs: [-1], machines }, { jobs: [1], machines, objective: (load) => load }].map(outcome)));`);
    expect(found).toEqual([
      "1/3",
      [true, "invalid-number", ["jobs", 0, "size"]],
      [true, "invalid-round", []],
    ]);
  });

  test("stops when its signal is aborted, and leaves this thread free meanwhile", () => {
    const found = printed(`${HEAD}
      const round = { jobs: Array.from({ length: 200000 }, (_, job) => 1 + (job % 977)), machines: Array.from({ length: 900 }, (_, at) => 900 + at) };
      const control = new AbortController();
      const running = clearAsync(round, { signal: control.signal });
      setTimeout(() => control.abort("enough"), 1);
      print([await running.catch(String), await clearAsync(round, { signal: control.signal }).catch(String)]);`);
    expect(found).toEqual(["enough", "enough"]);
  });
});

test("truebid/files reads text, and draws what the main entry clears", () => {
  const found =
    printed(`import { clear, TruebidError } from "truebid"; import { readRound, renderReport } from "truebid/files";
    const { round } = await readRound(["job,size\\na,3\\nb,2", "machine,bid\\nx,1\\ny,2"]);
    const result = clear(round);
    const refused = (task) => task.catch((error) => error instanceof TruebidError && error.code);
    console.log(JSON.stringify([await renderReport(round, result), await refused(readRound(["x"])), await refused(renderReport(round, JSON.parse(JSON.stringify(result))))]));`);
  expect(found).toEqual([
    expect.stringContaining("<h1>2 jobs on 2 machines</h1>"),
    "invalid-file",
    "invalid-result",
  ]);
});

test("readRound gives the kind that was asked for, or says that it does not", async () => {
  const tables = ["size\n5", "speed\n3\n2"];
  const offers = ["size\n5", "speed,price\n3,1"];
  await expect(readRound(tables, { kind: "tender" })).rejects.toThrow(/not "tender".*deadline/);
  await expect(readRound(tables, { kind: "tenders" })).rejects.toThrow('Did you mean "tender"?');
  expect((await readRound(tables, { kind: "related" })).warnings).toEqual([]);
  expect((await readRound(offers, { kind: "tender" }, { deadline: 9 })).round.deadline).toBe(9);
  const { warnings } = await readRound([JSON.stringify(ROUND)], {}, { deadline: 9 });
  expect(warnings.join()).toContain("A deadline does not make it a tender");
});

test("CommonJS loads it with import()", () => {
  const program =
    'import("truebid").then(({ clear }) => console.log(JSON.stringify(clear({ jobs: [5], machines: [3, 2] }).value)));';
  expect(printed(program, "commonjs")).toBe("10");
});

describe("a bundler keeps only what is imported", () => {
  async function bundled(name, use, minify = false) {
    const contents = `import { ${name} } from "truebid"; import { readRound } from "truebid/files";
      import { verifyTranscript } from "truebid/sealed"; console.log(JSON.stringify(${use}));`;
    const options = {
      stdin: { contents, resolveDir: cwd },
      bundle: true,
      format: "esm",
      minify,
      write: false,
    };
    return (await build(options)).outputFiles[0].text;
  }

  test("Rational is under 20 KB, even unminified", async () => {
    const code = await bundled("Rational", 'Rational.from("1/3").add(1)');
    expect(code.length).toBeLessThan(20_000);
    expect(printed(code)).toBe("4/3");
  });

  test("clear leaves out the other kinds and the audit", async () => {
    const code = await bundled("clear", "clear({ jobs: [5], machines: [3, 2] }).value");
    const marks = [
      "cheapest-first",
      "equal-ratio",
      "negative-cycle",
      "gets more work by bidding higher",
    ];
    const whole = readFileSync(fromRoot("dist/index.js"), "utf8");
    expect(marks.map((mark) => [whole.includes(mark), code.includes(mark)])).toEqual(
      marks.map(() => [true, false]),
    );
    expect(printed(code)).toBe("10");
  });

  test("clear and readRound are under 480 KB, minified", async () => {
    const use = 'clear((await readRound(["size\\n5", "bid\\n3\\n2"])).round).value';
    const code = await bundled("clear", use, true);
    expect(code.length).toBeLessThan(480_000);
    expect(printed(code)).toBe("10");
  });

  test("the entry points share one engine", async () => {
    const code = await bundled("clear", "[clear, readRound, verifyTranscript].length");
    expect(code.split('name: "lpt-star"').length - 1).toBe(1);
  });
});
