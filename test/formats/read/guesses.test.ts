import { describe, expect, test } from "vitest";
import { readRound } from "../../../src/files/read-round.js";
import {
  expectRefusal,
  JOBS,
  jobsOf,
  MACHINES,
  machinesOf,
  readTwo,
  refusalOf,
  sizesOf,
  warningsOf,
} from "./support.js";

describe("sizes", () => {
  test.each([
    ["job,h,m,s\na,1,2,3.5\nb,,,4", ["3723.5", "4"]],
    ["job,hours,minutes\na,1,30\nb,2,0", ["5400", "7200"]],
    ["job,hours,minutes\na,1,15\nb,0,45", ["4500", "2700"]],
    ["job,seconds,minutes\na,50,0\nb,30,0", ["50", "30"]],
    ["job,minutes,seconds\na,1.5,90\nb,2,121", ["90", "121"]],
    ["job,n,m,seconds\na,4,2,30", ["30"]],
    ["job,duration,unit\na,2,min\nb,3,min", ["2", "3"]],
    ["job,duration,unit\na,2,Hours\nb,3,µs", ["7200", "0.000003"]],
    ["job,size,unit\na,2,physics\nb,3,law", ["2", "3"]],
    ["job,duration (h)\na,1.5\nb,0:30", ["5400", "1800"]],
    ["job,start,end\na,2024-05-01 10:00:00+02:00,2024-05-01T08:01:00.5Z", ["60.5"]],
    ["job,started_at,finished_at\na,1714557600,1714557690", ["90"]],
    ["job,time,cores\na,00:10:00,4\nb,00:20:00,8", ["600", "1200"]],
    [
      "size\nPT1H30M\nP1DT1S\n1.5h\n2 hours 5 minutes\n7ns",
      ["5400", "86401", "5400", "7500", "0.000000007"],
    ],
    ["12 5 7.5", ["12", "5", "7.5"]],
    ["1\t120\n2\t300", ["120", "300"]],
    ["120\t300\t450", ["120", "300", "450"]],
    ["Render  list\nshot 1,144", ["144"]],
    ["5, 3, 1", ["5", "3", "1"]],
    ["size\n1 200\n3 400", ["1200", "3400"]],
  ])("%j", async (content, sizes) => {
    expect(await sizesOf(content)).toEqual(sizes);
  });

  test.each([
    ["job,minutes,seconds\na,10,75", "parts of one duration"],
    ["job,seconds,minutes\na,50,1\nb,30,1\nc,45,1", "--size-column seconds"],
    ["job,minutes,seconds\na,1,50\nb,0,10", "--size-column seconds"],
    ["job,minutes,seconds\na,1,50\nb,1,10", "--size-column seconds"],
    ["job,seconds,minutes\na,50,7", "--size-column seconds"],
    ["job,size,unit\na,2,MB\nb,3,GB", '"GB" cannot be compared with "MB"'],
    ["job,size,unit\na,2,s\nb,3,frames", '"frames" cannot be compared'],
    ["job,time,took\na,1714557600,3\nb,1714557690,4", "--size-column took"],
    ["job,time,frames\na,09:00:00,3\nb,09:20:00,4", "--size-column frames"],
    ["1 120\n2 300", "could be one number"],
  ])("%j is ambiguous", async (content, message) => {
    await expectRefusal(readTwo(content), "ambiguous-input", message);
  });

  test("a weaker heading, or a doubtful space, gets a word", async () => {
    expect(await warningsOf("job,size,time\na,1,2")).toContain("--size-column time");
    expect(await warningsOf("120 300\n450 600")).toContain("as one number");
    await expectRefusal(readTwo("job,start,end\na,5,4"), "invalid-number", "before the start");
  });

  test.each([
    ["S", "M", ["3", "4"], 'did not take "S"'],
    ["M", "XL", ["3", "4"], 'did not take "M"'],
    ["s", "m", ["3", "240"], 'took "s" for seconds'],
  ])("the units %s and %s get a word", async (first, second, sizes, words) => {
    const content = `job,duration,unit\na,3,${first}\nb,4,${second}`;
    expect(await sizesOf(content)).toEqual(sizes);
    expect(await warningsOf(content)).toContain(words);
  });

  test("the rule of a Markdown table is no row of units", async () => {
    const content = "| job | size |\n|---|---:|\n| a | 3 |";
    expect([await jobsOf(content), await warningsOf(content)]).toEqual([[["a", "3"]], ""]);
  });

  test("no id, code or date is offered as the sizes", async () => {
    const { message, answers } = await refusalOf(
      readTwo("name,run_id,exitCode,start,frames\na,7,0,3,9\nb,9,1,4,8"),
    );
    expect(answers).toEqual([{ sizeColumn: "frames" }]);
    expect(message).not.toMatch(/run_id|exitCode|start/);
    await expectRefusal(readTwo("id,name\n7,a\n9,b"), "ambiguous-input", "Add a column of sizes");
  });
});

describe("columns lined up with spaces", () => {
  test.each([
    "job size\nrender 12.5\nencode 3",
    "JOB      NODES      SIZE\nrender   n[1,2]     12.5\nencode   n3            3",
    "$ list jobs now\njob size\n--------\nrender 12.5\nencode 3",
    "render 12.5\nencode 3",
    "\x1b[1mjob\u00a0\u00a0\u00a0\u00a0size\x1b[0m\n------ ----\nrender 12.5\nencode    3",
  ])("%j", async (content) => {
    expect(await jobsOf(content)).toEqual([
      ["render", "12.5"],
      ["encode", "3"],
    ]);
  });

  test("names may hold spaces, and a row that does not fit is refused", async () => {
    expect(await jobsOf("long render 12.5\nencode 3")).toEqual([
      ["long render", "12.5"],
      ["encode", "3"],
    ]);
    const content = `job cores size\n${"a 1 2\n".repeat(100)}b 3`;
    await expectRefusal(readTwo(content), "invalid-file", "row 102", "2 cells");
  });
});

describe("machines", () => {
  test.each(["min", "us", "m/frame"])("a speed in %s may be a time", async (unit) => {
    const content = `machine,speed (${unit}),price\na,10,1`;
    const { answers } = await refusalOf(readTwo(JOBS, `machine,speed (${unit})\na,10`));
    expect(answers.flatMap(Object.keys)).toEqual(["bidColumn", "speedColumn"]);
    await expectRefusal(
      readRound([JOBS, content], {}, { deadline: 1 }),
      "ambiguous-input",
      "may be a time",
    );
  });

  test("a speed that is a time for each piece of work is a bid", async () => {
    expect(await machinesOf("machine,speed (min per frame)\na,10")).toEqual([
      { id: "a", bid: "10" },
    ]);
    for (const content of ["machine,speed (ms)\na,10", "machine,speed,unit\na,10,s/frame"]) {
      expect(await machinesOf(content)).toEqual([{ id: "a", bid: "10" }]);
    }
    expect(await machinesOf("machine,speed (frames/s)\na,10")).toEqual([{ id: "a", speed: "10" }]);
    expect(await machinesOf("machine,speed (s/it)\na,10", { speedColumn: "2" })).toEqual([
      { id: "a", speed: "10" },
    ]);
  });

  test.each([
    "machine,bid,in\na,1,USD\nb,2,EUR",
    "machine,bid (EUR)\na,$1",
    "machine,price,unit\na,1,per hour\nb,700,per month",
    "machine,speed,unit\na,900,GFLOPS\nb,2,TFLOPS",
  ])("%j cannot be compared", async (content) => {
    expect((await refusalOf(readTwo(JOBS, content))).message).toMatch(
      /different (currencies|units)/,
    );
  });
});

describe("encodings", () => {
  const table = (...bytes) =>
    Uint8Array.from([...Buffer.from("job,size\n"), ...bytes, ...Buffer.from(",1")]);

  test("windows-949 has every Hangul syllable", async () => {
    const bytes = table(0x81, 0x41, 0x8c, 0x63, 0xb0, 0xa1, 0xc6, 0x52);
    expect(await jobsOf(bytes, { encoding: "windows-949" })).toEqual([["갂똠가힣", "1"]]);
    await expectRefusal(
      readTwo(table(0x81, 0x30), MACHINES, { encoding: "cp949" }),
      "invalid-file",
      "not valid",
    );
  });

  test("a flag that is passed over, or a character that is unknown, gets a word", async () => {
    expect(await warningsOf("job,size\né,1", { encoding: "gbk" })).toContain("--encoding");
    expect(await warningsOf(table(0xaa, 0xa1), { encoding: "gbk" })).toContain("no meaning");
  });
});

describe("readRound", () => {
  test("takes text and bytes, with or without a name, and adds the settings", async () => {
    const { round } = await readTwo(JOBS);
    const bytes = new TextEncoder().encode(JOBS);
    for (const jobs of [
      JOBS,
      bytes,
      bytes.buffer,
      Buffer.from(JOBS),
      { text: JOBS },
      { name: "j", bytes },
    ]) {
      expect(await readRound([jobs, MACHINES], {}, { reserve: 9 })).toEqual({
        round: { ...round, reserve: 9 },
        warnings: [],
      });
    }
  });

  test("refuses what a program may give by mistake", async () => {
    await expectRefusal(readRound(["jobs.csv", MACHINES]), "invalid-file", "looks like a path");
    await expectRefusal(
      readRound([JOBS, null]),
      "invalid-file",
      "file 2",
      "neither bytes nor text",
    );
    await expectRefusal(readRound(JOBS), "invalid-file", "not a list");
    await expectRefusal(
      readRound([JOBS, MACHINES], { sizeColum: "a" }),
      "unknown-key",
      "sizeColumn",
    );
    await expectRefusal(readRound([JOBS, MACHINES], { sizeColumn: 2 }), "invalid-option", "string");
  });
});
