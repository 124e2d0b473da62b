import { describe, expect, test } from "vitest";
import { readRound } from "../../../src/files/read-round.js";
import { expectRefusal, file, jobsOf, MACHINES, readTwo, warningsOf } from "./support.js";

/** Jobs as "id=size", for short expectations. */
const listOf = async (content, options) =>
  (await jobsOf(content, options)).map((job) => job.join("=")).join(" ");
const secondsOf = async (content) => {
  const files = [file("jobs", content), file("offers", "speed,price\n1,1")];
  return (await readRound(files, {}, { deadline: 1 })).round.jobs.map(({ size }) => size).join(" ");
};
const lines = (...values) => values.map((value) => JSON.stringify(value)).join("\n");

describe("sacct", () => {
  test.each([
    [
      "JobID|Elapsed|\n7_1|1-00:00:01|\n7_1.batch|1-00:00:01|\n7_1.0|00:09|\n8+0|05:30|\n8+0.0|05:30|",
      "7_1=86401 8+0=330",
    ],
    ["JobIDRaw,ElapsedRaw,CPUTimeRAW\n7,60,480\n7.extern,60,480", "7=60"],
    ["JobID|Elapsed|ElapsedRaw\n7|00:01:00|60\n7.0|00:01:00|60", "7=60"],
    ["JobName|Elapsed\nalign|00:01:00\nbatch|00:01:00\nextern|00:01:00", "align=60"],
    [
      "JobID|Start|End\n7|2024-05-01T23:59:00|2024-05-02T00:01:00\n7.0|2024-05-01T23:59:00|2024-05-02T00:01:00",
      "7=120",
    ],
    ["7|align|01:00:00\n7.batch|batch|01:00:00\n8|x|00:00:30", "7=3600 8=30"],
    ["Job ID,Elapsed\n7,00:00:05\n7.batch,00:00:05", "7=5"],
    ["JobID|Elapsed\n7.0|00:00:05\n7.1|00:00:06", "7.0=5 7.1=6"],
    ["JobID|Elapsed|State\n7|00:00:05|REQUEUED\n7|00:00:06|COMPLETED", "7=5 7#2=6"],
  ])("counts each job once: %j", async (content, expected) => {
    expect(await listOf(content)).toBe(expected);
  });

  test.each([
    ["job_id,size,state\n1,5,ok\n1.1,3,ok\n1.2,4,ok", "1=5 1.1=3 1.2=4"],
    ["JobID|Size|State\n1|5|ok\n1.1|3|ok", "1=5 1.1=3"],
    ["job_name,elapsed\nstream,5\nbatch,30\nextern,4", "stream=5 batch=30 extern=4"],
    ["JobID,Elapsed\n3,5\n3.9,3\n3.10,4", "3=5 3.9=3 3.10=4"],
    ["job_id,elapsed\nC,5\nC+,30\nC++,4", "C=5 C+=30 C++=4"],
    ["JobID,Elapsed\nC,0:00:05\nC+,0:00:30", "C=5 C+=30"],
  ])("a hand-made table keeps every row: %j", async (content, expected) => {
    expect([await listOf(content), await warningsOf(content)]).toEqual([expected, ""]);
  });

  test.each([
    ["job_id,elapsed\n7,0:00:05\n7.0,0:00:05", "7=5 7.0=5", "If it is a step"],
    ["JobID|Elapsed\n7.batch|00:05\n7.0|00:04\n7|00:06", "7=6", "skipped 2 of 3"],
    ["7|00:00:05\n7.0|00:00:05\n8|00:00:06", "7=5 8=6", "skipped 1 of 3"],
    ["JobID|Elapsed\n7.0|00:04\n7.batch|00:05\n7.extern|00:05", "7.batch=5", "has no row"],
    ["JobName|Elapsed\nsim|00:05\nbatch|00:05\npython|00:04", "sim=5 python=4", "srun"],
    [
      "JobID|JobName|Elapsed\n12345678_100|sim|00:05\n12345678_10+|batch|00:05\n12345678_10+|python|00:04\n12345678_20+|long|00:03",
      "12345678_100=5 12345678_20+=3",
      "cut short",
    ],
  ])("says what it made of the steps in %j", async (content, expected, words) => {
    expect(await listOf(content)).toBe(expected);
    expect(await warningsOf(content)).toContain(words);
  });

  test("its default layout has empty cells, spaces in cells, and ids cut short", async () => {
    const content = `$ sacct -o JobID,JobName,NTasks,AllocTRES,Elapsed
       JobID    JobName   NTasks  AllocTRES    Elapsed
------------ ---------- -------- ---------- ----------
12345678_10   my render          cpu=4,mem+   00:37:39
12345678_10+  pmi_proxy        1 cpu=4,mem+   00:37:39
263241             sort          cpu=4,mem+   00:00:09
263241.exte+     extern      144 cpu=4,mem+   00:00:10
`;
    expect(await listOf(content)).toBe("12345678_10=2259 263241=9");
    expect(await warningsOf(content)).toContain("skipped 2 of 4 rows");
  });

  test("says what it lacks, and which job has not ended", async () => {
    await expectRefusal(readTwo("JobID|AllocCPUS|State\n7|4|COMPLETED"), "invalid-file", "Elapsed");
    expect(await warningsOf("JobID|Elapsed|State\n7|00:00:00|PENDING")).toContain("not ended");
  });
});

describe("Nextflow", () => {
  const trace = (...times) =>
    `task_id\tname\tduration\trealtime\n${times.map((time, at) => `${at + 1}\tsay (x)\t9m\t${time}`).join("\n")}`;

  test("takes the run without the queue, and skips aborted tasks", async () => {
    expect(await listOf(trace("31ms", "-", "1h 2m 3s", "0"))).toBe("1=0.031 3=3723 4=0");
  });

  test.each(["name,duration,realtime,status,tag", "task_id\tduration\trealtime\tstatus\ttag"])(
    "a flag called realtime makes no trace of %j",
    async (header) => {
      const rows = "\na,30,0,ok,x\nb,40,1,ok,y".replaceAll(",", header.includes(",") ? "," : "\t");
      expect(await listOf(header + rows)).toBe("a=30 b=40");
    },
  );

  test("a raw trace is in milliseconds", async () => {
    expect(await secondsOf(trace("1500", "20"))).toBe("1.5 0.02");
  });
});

describe("go test", () => {
  const ended = (Test, Elapsed, Package = "a/b") => ({ Action: "pass", Package, Test, Elapsed });

  test("counts subtests once, in series or in parallel", async () => {
    const events = lines(
      { Time: "2024-05-01T10:00:00Z", Action: "start", Package: "a/b" },
      { Action: "output", Package: "a/b", Output: '{"Action":"pass"}\n' },
      ended("TestSeries/x", 1),
      ended("TestSeries", 1.5),
      ended("TestParallel/x/y/z", 2),
      ended("TestParallel/x", 0),
      ended("TestParallel/w", 1),
      ended("TestParallel", 0),
      ended("TestSeries", 4, "c"),
      { Action: "run", Package: "c", Test: "TestHangs" },
      ended(undefined, 9),
    );
    const content = `go: downloading x v1\n${events}\nFAIL\td [build failed]\n`;
    expect(await listOf(content)).toBe("a/b.TestSeries=1.5 a/b.TestParallel=3 c.TestSeries=4");
    expect(await warningsOf(content)).toMatch(/no events.*2\.\n.*c.TestHangs.*\n.*4 Go subtests/);
  });

  test("refuses an event that is cut short", async () => {
    const content = `${lines(ended("TestA", 1))}\n{"Action":"pass","Package":"p","Te`;
    await expectRefusal(readTwo(content), "invalid-file", "line 2");
  });
});

test("a Ninja log gives each command's latest run", async () => {
  const log =
    "# ninja log v7\n0\t900\t1\ta.o\tf\n0\t50\t1\tx.h\te\n0\t50\t1\tx.c\te\n10\t310\t2\ta.o\tf\n";
  expect(await listOf(log)).toBe("a.o=300 x.h=50");
  expect(await secondsOf(log)).toBe("0.3 0.05");
  await expectRefusal(readTwo(`${log}5\t4`), "invalid-file", "line 6");
});

test("a log of path:seconds is told from a table of durations", async () => {
  expect(await listOf("C:/a b.rb:1.5\ntotal:1.0e-05\nC:/a b.rb:2")).toBe(
    "C:/a b.rb=2 total=1.0e-05",
  );
  expect(await listOf("a,1:30:00\nb,0:00:05")).toBe("a=5400 b=5");
  expect(await listOf("a.rb:12,5\nb.rb:7,3")).toBe("a.rb:12=5 b.rb:7=3");
});

test("a list of name: number is no log, and may have a total", async () => {
  for (const gap of [" ", ""]) {
    const list = "build: 12\ntest: 30\nlint: 20\nTotal: 62".replaceAll(" ", gap);
    expect(await listOf(list)).toBe("build=12 test=30 lint=20");
    expect(await warningsOf(list)).toContain("skipped the total");
  }
  await expectRefusal(readTwo("render: 12\nrender: 30"), "duplicate-id", "--number-repeats");
  expect(await warningsOf("a.rb:12\nb.rb:30\nTotal:42")).toContain("If it is a total");
});

test("an SWF job that has only parts is their sum", async () => {
  const record = (job, time, status) =>
    `${job} 0 0 ${time} 2 -1 -1 -1 -1 -1 ${status}${" -1".repeat(7)}\n`;
  const log =
    record(1, 6, 2) + record(2, 3, 2) + record(1, 4, 4) + record(2, 2, 3) + record(2, 5, 1);
  expect(await listOf(log)).toBe("1=20 2=10");
});

describe("JSON", () => {
  const mocha = [
    { title: "a", fullTitle: "s a", duration: 1500 },
    { title: "b", fullTitle: "s b" },
  ];
  test.each([
    [{ stats: { duration: 9 }, tests: mocha, passes: mocha }, "s a=1500 s b=0", "1.5 0"],
    [
      {
        version: "3",
        examples: [{ id: "a[1:1]", line_number: 4, run_time: 2 }],
        summary: { duration: 2 },
      },
      "a[1:1]=2",
      "2",
    ],
    [{ durations: [{ spec: "a.cy.js", duration: 350 }] }, "a.cy.js=350", "0.35"],
    [
      {
        success: true,
        testResults: [{ name: "a.js", startTime: 100, endTime: 350, assertionResults: [] }],
      },
      "a.js=250",
      "0.25",
    ],
    [
      { duration: 9, tests: [{ nodeid: "t", setup: { duration: 0.5 }, call: { duration: 1 } }] },
      "t=1.5",
      "1.5",
    ],
    [
      {
        workflow: {
          specification: { tasks: [{ id: "t" }], files: [{ id: "f", size: 9 }] },
          execution: { tasks: [{ id: "t", runtimeInSeconds: 2 }] },
        },
      },
      "t=2",
      "2",
    ],
    [
      { jobs: [{ job_id: 7, name: "x", state: {}, time: { elapsed: 60, limit: 9 } }] },
      "7=60",
      "60",
    ],
    [{ data: { rows: [{ name: "a", minutes: 2 }] }, errors: [] }, "a=2", "120"],
    [{ timings: { a: 1, b: 2, total: 3 } }, "a=1 b=2 total=3", "1 2 3"],
    [
      { version: 2, meta: { took: 5 }, files: { a: { duration: 1 }, b: { duration: 2 } } },
      "a=1 b=2",
      "1 2",
    ],
    [{ files: { a: { duration: 1 } } }, "a=1", "1"],
    [{ sizes: [4, 5] }, "j1=4 j2=5", "4 5"],
    [{ name: "a", duration: 2 }, "a=2", "2"],
  ])("finds the jobs in %j", async (json, jobs, seconds) => {
    expect(await listOf(JSON.stringify(json, null, 1))).toBe(jobs);
    expect(await secondsOf(JSON.stringify(json))).toBe(seconds);
  });

  test("JSON Lines are a list", async () => {
    const content = lines({ name: "a", duration: 1 }, { name: "b", duration: 2 });
    expect(await listOf(content)).toBe("a=1 b=2");
    await expectRefusal(readTwo(`${content}\n{"name":"c"}`), "invalid-number", "line 3");
    await expectRefusal(readTwo(`[${content}]`), "invalid-file", '"," or "]"');
  });

  test("says so when it passes over other numbers", async () => {
    expect(await warningsOf('{"a":1,"b":2,"more":{"c":3}}')).toContain('from "more"');
    expect(await listOf('{"a":1,"b":{"value":2}}')).toBe("a=1 b=2");
  });

  test("rival lists need a flag", async () => {
    const content = JSON.stringify({ unit: [{ size: 1 }], e2e: [{ size: 2 }] });
    await expectRefusal(
      readTwo(content),
      "ambiguous-input",
      '--jobs-sheet with one of "unit", "e2e"',
    );
    expect(await listOf(content, { jobsSheet: "e2e" })).toBe("j1=2");
    await expectRefusal(readTwo('{"a":{"b":{"c":"d"}}}'), "invalid-file", "nested");
  });
});

describe("JUnit XML", () => {
  const suite = (attributes, ...cases) =>
    `<testsuite ${attributes}>${cases.map((each) => `<testcase ${each}/>`).join("")}</testsuite>`;
  const report = (...suites) => `<testsuites>${suites.join("")}</testsuites>`;

  test.each(["NaN", "-1", "undefined", "Infinity"])("the time %s is 0", async (time) => {
    const content = suite("", 'name="a" time="60"', `name="b" time="${time}"`);
    expect(await listOf(content)).toBe("a=60 b=0");
    expect(await warningsOf(content)).toContain("size 0: 1 of 2");
  });

  test("a time that looks like a date gets a word", async () => {
    expect(await warningsOf(suite("", 'name="a" time="1714557600.5"'))).toContain("like a date");
  });

  test("reports may be joined in one file", async () => {
    const document = (name) => `\n<?xml version="1.0"?>${suite("", `name="${name}" time="1"`)}`;
    expect(await listOf(document("a"))).toBe("a=1");
    expect(await listOf(document("a") + document("b"))).toBe("a=1 b=1");
  });

  test("only ids that repeat gain their file, suite or host", async () => {
    const content = report(
      suite(
        'name="s" hostname="chromium"',
        'name="a" time="1"',
        'name="b" file="x" time="1"',
        'name="c" time="1"',
      ),
      suite('name="s" hostname="firefox"', 'name="a" time="1"', 'name="b" file="y" time="1"'),
    );
    expect(await listOf(content)).toBe("chromium::a=1 x::b=1 c=1 firefox::a=1 y::b=1");
    expect(await listOf(content, { jobIdColumn: "full" })).toContain("s::c=1");
  });

  test("a slash is a subtest only in Go's names, under a test of the same package", async () => {
    const names = ["GET", "GET/users", "TestA/orphan"].map((name) => `name="${name}" time="1"`);
    expect(await listOf(suite("", ...names))).toBe("GET=1 GET/users=1 TestA/orphan=1");
  });

  test.each(["Example/list", "Testimonials/list", "Test/lists all"])(
    "%s is not Go's",
    async (name) => {
      const [parent] = name.split("/");
      const content = suite("", `name="${parent}" time="1"`, `name="${name}" time="2"`);
      expect(await listOf(content)).toBe(`${parent}=1 ${name}=2`);
    },
  );

  test("takes suites where no case is timed, and forbidden character references", async () => {
    expect(await listOf(report(suite('name="s" time="4"', 'name="a"')))).toBe("s=4");
    expect(await listOf(suite("", 'name="&#55357;&#56832;&#0;&#233;" time="1"'))).toBe("😀 é=1");
  });
});

describe("several files of jobs", () => {
  const read = async (files, options) => {
    const { round, warnings } = await readRound([...files, MACHINES], options);
    return [round.jobs.map(({ id, size }) => `${id}=${size}`).join(" "), ...warnings];
  };
  const report = (name, cases = '<testcase name="t" time="1"/>') => ({
    name,
    text: `<testsuite>${cases}</testsuite>`,
  });

  test("make one list, in one unit", async () => {
    expect(await read(["size\n1\n2", "size\n3"])).toEqual(["j1=1 j2=2 j3=3"]);
    expect(await read(["job,minutes\na,1", report("b")])).toEqual(["a=60 t=1"]);
    expect(await read(["job,minutes\na,1", '{"b":2}'])).toEqual([
      "a=1 b=2",
      expect.stringContaining("no unit"),
    ]);
  });

  test("a repeated id is traced to its report, or refused", async () => {
    expect(
      await read([report("out/a/r.xml"), report("out/none.xml", ""), report("out/b/r.xml")]),
    ).toEqual([
      "a/r.xml::t=1 b/r.xml::t=1",
      expect.stringContaining("none.xml: skipped"),
      expect.stringContaining("give only one"),
    ]);
    await expectRefusal(read(['{"a":1}', '{"a":2}']), "duplicate-id", "file 2", "file 1");
    expect((await read(['{"a":1}', '{"a":2}'], { numberRepeats: true }))[0]).toBe("a=1 a#2=2");
  });
});

test("mochawesome's nested suites give their tests", async () => {
  const inner = { title: "tax", duration: 7, tests: [{ title: "adds", duration: 7 }], suites: [] };
  const results = [
    { title: "", duration: 0, tests: [], suites: [{ title: "cart", tests: [], suites: [inner] }] },
  ];
  expect(await jobsOf(JSON.stringify({ stats: {}, results }))).toEqual([
    ["cart › tax › adds", "7"],
  ]);
});
