import { describe, expect, it } from "vitest";
import { allocate, clear } from "../../src/bids/engine/clear.js";
import { clearTwoValue } from "../../src/two-value/clear.js";
import { expectRefusal, flowing, folderWith, ROUND, TABLES, TWO_VALUE_ROUND } from "./run.js";

const bytesOf = (result) => `${JSON.stringify(result)}\n`;

describe("truebid clear", () => {
  it("prints the library's result from two tables, a JSON round or standard input", () => {
    const { run } = folderWith({ ...TABLES, "round.json": ROUND });
    const expected = { status: 0, stderr: "", stdout: bytesOf(clear(ROUND)) };
    expect(run("clear jobs.csv machines.csv --json")).toMatchObject(expected);
    expect(run("clear round.json --json")).toMatchObject(expected);
    expect(run("clear - --json", JSON.stringify(ROUND))).toMatchObject(expected);
    expect(run("clear - machines.csv --json", TABLES["jobs.csv"])).toMatchObject(expected);
  });

  it("prints a table by default, and CSV by machine or by job", () => {
    const { run } = folderWith({ "round.json": ROUND });
    expect(run("clear round.json").stdout).toMatch(/^north +2 +4 +4 +16 .* encode, index$/m);
    expect(run("clear round.json --csv").stdout).toMatch(/^north,4,4,16,.*,"encode; index"$/m);
    expect(run("clear round.json --by-job").stdout).toBe(
      "job,machine\nencode,north\nindex,north\nrender,south\n",
    );
  });

  it("lets flags override the fields of a JSON round, and keeps the others", () => {
    const round = { ...ROUND, mechanism: "lpt-star", reserve: 9 };
    const { run } = folderWith({ "round.json": round });
    expect(run("clear round.json --reserve 6 --json").stdout).toBe(
      bytesOf(clear({ ...round, reserve: 6 })),
    );
  });

  it("runs an untruthful baseline only without payments", () => {
    const { run } = folderWith({ "round.json": { ...ROUND, mechanism: "lpt" } });
    expectRefusal(run("clear round.json"), /round.json: mechanism: lpt is not truthful/);
    expect(run("clear round.json --no-payments --json").stdout).toBe(
      bytesOf(allocate({ ...ROUND, mechanism: "lpt" })),
    );
  });

  it("clears a two-value round", () => {
    const { run } = folderWith({ "round.json": TWO_VALUE_ROUND });
    expect(run("clear round.json --json").stdout).toBe(bytesOf(clearTwoValue(TWO_VALUE_ROUND)));
    expect(run("clear round.json --no-payments").stdout).not.toContain("payment");
    expect(run("clear round.json --explain a").stdout).toContain("a reported 2 of 3 jobs as low");
  });

  it("sends notes to standard error, naming the flag", () => {
    const { stdout, stderr } = folderWith(TABLES).run(
      "clear jobs.csv machines.csv --mechanism lpt-star --exact-jobs 2",
    );
    expect(stderr).toBe("note: --exact-jobs has no effect on lpt-star.\n");
    expect(stdout).not.toContain("no effect");
  });

  it("ends the table with what it read, and notes idle machines", () => {
    const { stdout, stderr } = folderWith({
      "jobs.csv": "job,duration (min)\na,3\n",
      "machines.csv": "machine,speed\nfast,9\nslow,1\n",
    }).run("clear jobs.csv machines.csv");
    expect(stdout.split("\n").slice(-4)).toEqual([
      "",
      'jobs read      1 row: column "duration (min)", in minutes',
      'machines read  2 rows: column "speed", as speeds: more is faster',
      "",
    ]);
    expect(stderr).toMatch(/^note: 1 of 2 machines is idle, with no job: slow\./);
  });

  it("explains a machine under the table, but keeps JSON clean", () => {
    const { run } = folderWith({ "round.json": ROUND });
    expect(flowing(run("clear round.json --explain south").stdout)).toContain("south bid 5");
    const { stdout, stderr } = run("clear round.json --explain south --json");
    expect(stdout).toBe(bytesOf(clear(ROUND)));
    expect(stderr).toContain("south bid 5");
  });

  it("accepts zero sizes, more machines than jobs, and __proto__ as an id", () => {
    const { run } = folderWith({
      "jobs.csv": "job,size\n__proto__,0\nb,1\n",
      "machines.csv": "machine,bid\n__proto__,1\ny,2\nz,3\n",
    });
    const { stdout } = run("clear jobs.csv machines.csv --explain __proto__");
    expect(stdout).toMatch(/^__proto__ +2 .* __proto__, b$/m);
    expect(stdout).toContain("__proto__ bid 1");
  });
});

describe("a refusal is one line that names the file or the flag", () => {
  it.each([
    ["a negative size", { "jobs.csv": "job,size\na,-1\n" }, "", /jobs.csv.*negative/],
    ["a size that is no number", { "jobs.csv": "job,size\na,1\nb,x\n" }, "", /jobs.csv.*"x"/],
    ["a bid of zero", { "machines.csv": "machine,bid\na,0\nb,1\n" }, "", /machines.csv.*zero/],
    ["a duplicate id", { "jobs.csv": "job,size\na,1\na,2\n" }, "", /jobs.csv.*"a"/],
    ["no jobs", { "jobs.csv": "job,size\n" }, "", /jobs.csv.*no /],
    ["no machines", { "machines.csv": "machine,bid\n" }, "", /machines.csv.*no /],
    ["one machine", { "machines.csv": "machine,bid\na,1\n" }, "", /single machine.*--reserve/],
    ["a low reserve", {}, " --reserve 1", /^error: --reserve: every bid is above/],
    ["a bad option", {}, " --second-phase uniforn", /^error: --second-phase: .*"uniform"/],
    ["an unknown mechanism", {}, " --mechanism qouta", /^error: --mechanism: .*"quota"/],
    ["an unknown machine", {}, " --explain nort", /^error: --explain: .*"north"/],
    ["an unknown flag", {}, " --reserv 3", /Did you mean --reserve\?/],
    ["a flag without its value", {}, " --reserve", /--reserve.*missing/],
    ["two formats", {}, " --json --csv", /--csv.*--json/],
    ["a third file", {}, " jobs.csv", /machines.csv: no heading says which column holds the sizes/],
  ])("for %s", (_, files, flags, message) => {
    const { run } = folderWith({ ...TABLES, ...files });
    expectRefusal(run(`clear jobs.csv machines.csv${flags}`), message);
  });

  it("for a fault in a JSON round, or in a path", () => {
    const { run } = folderWith({ "round.json": { ...ROUND, exactjobs: 1 }, "list.json": [1] });
    expectRefusal(run("clear round.json"), /round.json.*"exactjobs".*"exactJobs"/);
    expectRefusal(run("clear list.json"), /list.json/);
    expectRefusal(run("clear absent.json"), /Cannot read absent.json: there is no such file/);
    expectRefusal(run("clear ."), /Cannot read \.: it is a folder/);
    expectRefusal(run("clear - -"), /Standard input/);
  });

  it("with control and bidi characters spelled out", () => {
    const { run } = folderWith();
    expectRefusal(run(["clear", "a\x1b[2J\u202e\n.json"]), /a\\u001b\[2J\\u202e\\u000a.json/);
    expectRefusal(run(["clear", "--\x1b[2J\n"]), /--\\u001b\[2J\\u000a/);
  });
});
