import { once } from "node:events";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { READ_LIMITS } from "../../src/formats/read/limits.js";
import { expectRefusal, folderWith, ROUND, TABLES } from "./run.js";

describe("output files", () => {
  it("hold what standard output would have, and leave no draft behind", () => {
    const { run, read, list } = folderWith({ "round.json": ROUND });
    const written = run("clear round.json --json --output result.json --html report.html");
    expect(written).toMatchObject({ status: 0, stdout: "" });
    expect(read("result.json")).toBe(run("clear round.json --json").stdout);
    expect(read("report.html")).toMatch(/<svg[\s\S]*<\/html>/);
    expect(list()).toEqual(["report.html", "result.json", "round.json"]);
  });

  it("stay as they were when the round is refused", () => {
    const { run, read, list } = folderWith({ "round.json": ROUND, "result.json": "earlier" });
    expectRefusal(run("clear round.json --reserve 1 -o result.json --html report.html"), /reserve/);
    expect(read("result.json")).toBe("earlier");
    expect(list()).toEqual(["result.json", "round.json"]);
  });

  it("never replace an input, a folder or each other", () => {
    const { run, list } = folderWith({ "round.json": ROUND });
    expectRefusal(run("clear round.json -o ./round.json"), /already an input or output/);
    expectRefusal(run("clear round.json -o out --html out"), /already an input or output/);
    expectRefusal(run("clear round.json -o ."), /it is a folder/);
    expectRefusal(run("clear round.json -o out --html absent/report.html"), /Cannot write absent/);
    expect(list()).toEqual(["round.json"]);
  });

  it.skipIf(process.platform === "win32")("keep a link, and a private file's permissions", () => {
    const { run, read, cwd } = folderWith({ "round.json": ROUND });
    writeFileSync(join(cwd, "private.csv"), "", { mode: 0o600 });
    symlinkSync("private.csv", join(cwd, "link.csv"));
    run("clear round.json --csv -o link.csv");
    expect(read("private.csv")).toContain("north");
    expect(lstatSync(join(cwd, "link.csv")).isSymbolicLink()).toBe(true);
    expect(statSync(join(cwd, "private.csv")).mode & 0o777).toBe(0o600);
  });
});

describe.skipIf(process.platform === "win32")("an output file", () => {
  it("keeps permissions that the umask forbids, and a link whose file is yet to be made", () => {
    const { run, read, cwd } = folderWith({ "round.json": ROUND, "shared.csv": "" });
    chmodSync(join(cwd, "shared.csv"), 0o666);
    symlinkSync("report.html", join(cwd, "link.html"));
    run("clear round.json --csv -o shared.csv --html link.html");
    expect(statSync(join(cwd, "shared.csv")).mode & 0o777).toBe(0o666);
    expect(lstatSync(join(cwd, "link.html")).isSymbolicLink()).toBe(true);
    expect(read("report.html")).toContain("</html>");
  });
});

it("a folder stands for the reports in it", () => {
  const { run, write, cwd } = folderWith(TABLES);
  mkdirSync(join(cwd, "reports/api"), { recursive: true });
  expectRefusal(run("clear reports machines.csv"), /reports: the folder has no timing files/);
  write("reports/b.xml", '<testcase name="b" time="2"/>');
  write("reports/api/a.xml", '<testcase name="a" time="1"/>');
  write("reports/b.txt", "Tests run: 1");
  const { stdout, stderr } = run("clear reports machines.csv --json");
  expect(stderr).toMatch(/read 2 of its 3 files, and skipped reports.b.txt/);
  expect(stdout).toBe(run("clear reports/api/a.xml reports/b.xml machines.csv --json").stdout);
  expectRefusal(run("clear reports machines.csv -o reports/b.xml"), /among the timing files/);
  write("result.json", stdout);
  expect(run("verify reports machines.csv result.json").status).toBe(0);
  expect(run("verify reports/api/a.xml reports/b.xml machines.csv result.json").status).toBe(0);
});

describe("the process", () => {
  it("refuses a file over the size limit", () => {
    const { run, cwd } = folderWith({ "huge.json": "" });
    truncateSync(join(cwd, "huge.json"), READ_LIMITS.fileBytes + 1);
    expectRefusal(run("clear huge.json"), /huge.json: the file is larger than the limit/);
  });

  it("ends quietly when its reader closes the pipe", async () => {
    const jobs = Array.from({ length: 50_000 }, (_, job) => 1 + (job % 7));
    const { start } = folderWith({ "round.json": { jobs, machines: [1, 2], mechanism: "lpt" } });
    const child = start("clear round.json --no-payments --by-job");
    child.stdout.once("data", () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  });

  it("ends quietly on Ctrl-C, even inside an endless synchronous loop", async () => {
    const rule = 'export default () => { console.log("started"); for (;;); };';
    const { start, list } = folderWith({ "round.json": ROUND, "rule.mjs": rule });
    const child = start("audit round.json --rule rule.mjs --output audit.txt");
    child.stdout.once("data", () => child.kill("SIGINT"));
    const [stderr, [, signal]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    expect({ stderr, signal }).toEqual({ stderr: "", signal: "SIGINT" });
    expect(list()).toEqual(["round.json", "rule.mjs"]);
  });
});
