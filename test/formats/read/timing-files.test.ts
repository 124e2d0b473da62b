import { describe, expect, test } from "vitest";
import { readJsonFile } from "../../../src/files/read-round.js";
import { expectRefusal, file, jobsOf, MACHINES, readOne, readTwo, warningsOf } from "./support.js";

describe("a JSON round", () => {
  test("keeps every digit", async () => {
    const { round } = await readOne(
      '{"jobs":[0.10000000000000000001,9007199254740993],"machines":[{"speed":1e-9}]}',
    );
    expect(round).toEqual({
      jobs: ["0.10000000000000000001", "9007199254740993"],
      machines: [{ speed: "1e-9" }],
    });
  });

  test.each([
    [
      '{"machines":[1],\n"jobs":[1,\n{"size": -2}]}',
      "invalid-number",
      'line 3, column 10: jobs[1].size: "-2"',
    ],
    [
      '{"machines":[1],"jobs":[\n{"sise":2}]}',
      "unknown-key",
      'line 2, column 1: jobs[0]: Unknown key "sise". Did you mean "size"?',
    ],
    ['{"machines":[1],"jobs":[1],"__proto__":1}', "unknown-key", "__proto__"],
    ['{"jobs":[1],\n"jobs":[2]}', "invalid-file", 'the key "jobs" is repeated'],
    ['{"jobs":[1,]}', "invalid-file", "no comma before"],
    ['// mine\n{"jobs":[1]}', "invalid-file", "no comments"],
    ['{"jobs":[NaN]}', "invalid-file", 'column 10: found "NaN"'],
    ['{"jobs":[1', "invalid-file", "stops short"],
    ['{"a":1.5}', "invalid-file", "Give two files"],
    ['{"formatVersion":1,"machines":[]}', "invalid-round", "a result"],
  ])("%s is refused", async (content, code, message) => {
    await expectRefusal(readOne(content), code, message);
  });

  test("any JSON file can be read with its digits", () => {
    expect(readJsonFile(file("result", '\ufeff{"a":[1.10,null,true]}'))).toEqual({
      a: ["1.10", null, true],
    });
  });
});

describe("JSON timings", () => {
  test("a map keeps its order, its digits and its names", async () => {
    expect(
      await jobsOf('{"b[1, 2] ":0.010639253999999999,"10":8.8e-05,"2":1.234,"__proto__":1}'),
    ).toEqual([
      ["b[1, 2] ", "0.010639253999999999"],
      ["10", "8.8e-05"],
      ["2", "1.234"],
      ["__proto__", "1"],
    ]);
  });

  test("a repeated key is refused, or kept on request", async () => {
    const content = '{\n"a":1,\n"a":2}';
    await expectRefusal(readTwo(content), "duplicate-id", "line 3", "line 2");
    expect(await jobsOf(content, { numberRepeats: true })).toEqual([
      ["a", "1"],
      ["a#2", "2"],
    ]);
  });

  test.each(['[["a",2]]', '[{"ok":true,"duration":2,"name":"a"}]', '{"a":{"duration":2}}'])(
    "%s is a job",
    async (content) => {
      expect(await jobsOf(content)).toEqual([["a", "2"]]);
    },
  );

  test("a key that first appears far down a list does no harm", async () => {
    const jobs = [...Array(150).fill({ size: 1 }), { size: 2, note: "late" }];
    expect(await jobsOf(JSON.stringify(jobs))).toHaveLength(151);
  });

  test("a bad value names its job", async () => {
    await expectRefusal(readTwo('{"a":1,"b":"slow"}'), "invalid-number", 'of "b": "slow"');
    await expectRefusal(
      readTwo('{"jobs":[1,2],"machines":[1]}', MACHINES),
      "invalid-file",
      "only file",
    );
  });

  test("a table may start with a bracket", async () => {
    expect(await jobsOf("[slow] a,1")).toEqual([["[slow] a", "1"]]);
  });
});

describe("JUnit XML", () => {
  const report = `<?xml version="1.0"?>
    <testsuites><testsuite name="all" time="99">
      <testcase classname="app.Api" name="gets &lt;a&gt;" time="1,234.5"><system-out>\x1b[0m</system-out></testcase>
      <testsuite><testcase name="retry" time="0.25"/><testcase name="retry" time="0.5"/></testsuite>
      <testcase name="later"><skipped/></testcase>
    </testsuite></testsuites>`;

  test("every test case is a job, repeated and untimed ones included", async () => {
    expect(await jobsOf(report)).toEqual([
      ["app.Api.gets <a>", "1234.5"],
      ["retry", "0.25"],
      ["retry#2", "0.5"],
      ["later", "0"],
    ]);
    expect(await warningsOf(report)).toMatch(/size 0: 1 of 4.*\n.*line 4.*"retry#2"/);
  });

  test("a report that is cut short, or is other XML, is refused", async () => {
    await expectRefusal(readTwo(report.slice(0, -20)), "invalid-file", "XML is broken");
    await expectRefusal(readTwo("<?xml version='1.0'?><a/>"), "invalid-file", "no <testcase>");
  });

  test("entities are not expanded", async () => {
    const content = '<!DOCTYPE a [<!ENTITY b "c">]><testcase name="&b;" time="1"/>';
    await expectRefusal(readTwo(content), "invalid-file", "undefined entity");
  });
});

describe("the Standard Workload Format", () => {
  const record = (job, time, processors) =>
    ` ${job} 0 5 ${time}\t${processors}${" -1".repeat(13)}\n`;
  const log = `; Version: 2.2\n;\n${record(1, 100, 8)}${record(2, -1, 4)}${record(3, 0.1, 3)}${record(4, 9, -1)}`;

  test("a size is run time times processors, and unusable records are counted", async () => {
    expect(await jobsOf(log)).toEqual([
      ["1", "800"],
      ["3", "0.3"],
    ]);
    expect(await warningsOf(log)).toMatch(/^jobs: skipped 2 of 4 records.*line 4\.$/);
  });

  test("a damaged record is refused", async () => {
    await expectRefusal(readTwo(`${log}5 0 5`), "invalid-file", "line 7");
    await expectRefusal(readTwo(log + record(5, "x", 1)), "invalid-number", "line 7, field 4");
  });
});
