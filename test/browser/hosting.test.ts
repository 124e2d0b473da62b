import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import {
  chooseFiles,
  download,
  openExplorer,
  scratchFile,
  takeFaults,
  textOf,
  truebid,
  useBrowser,
} from "./support.js";

useBrowser();

const library = await import("../../dist/index.js");
const SUB_PATH = "/course/week-3/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const files = new Map([
  ...readdirSync("dist/explorer").map((name) => [name, join("dist/explorer", name)]),
  ["", "dist/explorer/index.html"],
  ["library.js", "dist/index.js"],
  ...["index.js", "files.js", "async.js", "async-worker.js"].map((name) => [name, `dist/${name}`]),
]);
const host = createServer(({ url }, response) => {
  const path = url.startsWith(SUB_PATH) && files.get(url.slice(SUB_PATH.length));
  if (!path) response.writeHead(404).end();
  else response.writeHead(200, { "Content-Type": TYPES[extname(path)] }).end(readFileSync(path));
});
const hosted = () => `http://127.0.0.1:${host.address().port}${SUB_PATH}`;

beforeAll(() => once(host.listen(0, "127.0.0.1"), "listening"));
afterAll(() => host.close());

/** A small round for a mechanism, under each objective that it serves. */
function casesOf({ name, model, objectives, truthful }) {
  if (model === "two-value") {
    const jobs = ["a", "b", "c", "d"].map((id) => ({ id, low: "1.5", high: "4" }));
    const machines = [{ low: ["a", "b", "c"] }, { low: ["c"] }, { low: [] }];
    return [{ run: "clearTwoValue", round: { jobs, machines, mechanism: name } }];
  }
  const given = { jobs: ["9", "7.5", "7/3", "4", "1"], machines: ["1", "1.7"], reserve: "5" };
  return objectives
    .filter((objective) => objective !== "custom")
    .map((objective) => ({
      run: truthful ? "clear" : "allocate",
      round: { ...given, mechanism: name, objective: objective === "norms" ? "l3" : objective },
    }));
}

const cases = [...library.mechanisms, ...library.twoValueMechanisms].flatMap(casesOf);

test("the page's JSON and CSV are the command's bytes, for every mechanism", async () => {
  const page = await openExplorer();
  for (const [index, { run, round }] of cases.entries()) {
    const file = scratchFile(`round-${index}.json`, round);
    const flags = run === "allocate" ? ["--no-payments"] : [];
    await chooseFiles(page, file);
    for (const format of ["json", "csv"]) {
      const printed = truebid("clear", file, `--${format}`, ...flags);
      expect(await download(page, format), round.mechanism).toBe(printed);
    }
  }
});

test("the library, loaded as a module, gives Node's bytes for every mechanism", async () => {
  const page = await openExplorer({}, hosted());
  expect(cases.map(({ run }) => run)).toContain("clearTwoValue");
  // As text, because the test runner would rewrite an import() in a function.
  const inBrowser = await page.evaluate(`import("./library.js").then((library) =>
    ${JSON.stringify(cases)}.map(({ run, round }) => JSON.stringify(library[run](round))))`);
  expect(inBrowser).toEqual(cases.map(({ run, round }) => JSON.stringify(library[run](round))));
});

test("in a browser, truebid/files reads and truebid/async clears in a worker", async () => {
  const page = await openExplorer({}, hosted());
  const found = await page.evaluate(`(async () => {
    const [{ Rational }, { readRound }, { clearAsync }] = await Promise.all(
      ["./index.js", "./files.js", "./async.js"].map((path) => import(path)));
    const { round } = await readRound(["size\\n5", "bid\\n3\\n2"]);
    const { totalPayment } = await clearAsync(round);
    const control = new AbortController();
    const stopped = clearAsync(round, { signal: control.signal }).catch(String);
    control.abort("enough");
    const refused = await clearAsync({ jobs: [], machines: [1] }).catch(({ code }) => code);
    return [totalPayment instanceof Rational, totalPayment.toFixed(2), await stopped, refused];
  })()`);
  expect(found).toEqual([true, "15.00", "enough", "no-jobs"]);
});

test("the built folder works under a sub-path of another server, readers included", async () => {
  const page = await openExplorer({}, hosted());
  await chooseFiles(page, scratchFile("round.json", { jobs: [4, 2], machines: [1, 2] }));
  expect(await textOf(page, "#result")).toContain("Makespan4");
});

test("the page's policy forbids a request even to its own server", async () => {
  const page = await openExplorer();
  expect(
    await page.evaluate(() =>
      fetch("page.css").then(
        () => "sent",
        () => "refused",
      ),
    ),
  ).toBe("refused");
  expect(takeFaults().join()).toContain("Content Security Policy");
});
