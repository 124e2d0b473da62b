import { describe, expect, test } from "vitest";
import {
  expectRefusal,
  JOBS,
  jobsOf,
  MACHINES,
  machinesOf,
  readOne,
  readTwo,
  refusalOf,
  sizesOf,
  warningsOf,
} from "./support.js";

const CLEAN = "job,size\nrender,12.5\nCafé €,3\nlink,1234.25\n";
const EXPECTED = [
  ["render", "12.5"],
  ["Café €", "3"],
  ["link", "1234.25"],
];
const lines = (change) => CLEAN.trim().split("\n").map(change).join("\n");
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("a job table reads like the clean one", () => {
  test.each([
    ["with a byte-order mark", `\ufeff${CLEAN}`],
    ["in UTF-16 with tabs", utf16(`\ufeff${CLEAN.replaceAll(",", "\t")}`)],
    ["in big-endian UTF-16", utf16(`\ufeff${CLEAN}`).swap16()],
    ["in UTF-16 with no mark", utf16(CLEAN)],
    ["in windows-1252", Buffer.from(CLEAN.replace("€", "\x80"), "latin1")],
    ["with separate accents", CLEAN.normalize("NFD")],
    ["with Windows line ends", CLEAN.replaceAll("\n", "\r\n")],
    ["with mixed line ends", CLEAN.replace("\n", "\r").replace("\n", "\r\n")],
    ["with semicolons", CLEAN.replaceAll(",", ";")],
    ["with semicolons and decimal commas", CLEAN.replaceAll(",", ";").replaceAll(".", ",")],
    ["with a sep= line", `sep=|\n${CLEAN.replaceAll(",", "|")}`],
    ["with spaces round quoted cells", lines((line) => ` "${line.replace(",", '" , "')}" `)],
    ["with NUL padding", CLEAN.replace("render", "render\0\0")],
    ["in a code fence", `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    ["under a title", `Nightly jobs, by size\n\n${CLEAN}`],
    ["under a title that is a heading word", `Runtime\n${CLEAN}`],
    ["under export details", `# Source: CI\nTime,12:30\nRows,3\n\n${CLEAN}`],
    ["under group headings", `Details,Values\n${CLEAN}`],
    ["with a row of units", CLEAN.replace("\n", "\n,seconds\n")],
    ["with empty rows and columns", `,,,\n${lines((line) => `,${line},\n \n,,,`)}`],
    ["with separators after the data only", lines((line, row) => (row ? `${line},` : line))],
    ["with extra columns", lines((line, row) => (row ? `7,${line},ok` : `priority,${line},note`))],
    ["in another column order", lines((line) => line.split(",").reverse().join(","))],
    ["with no header", CLEAN.replace("job,size\n", "")],
    ["with a title and no header", CLEAN.replace("job,size\n", "Nightly jobs\n")],
    ["with its header repeated and a comment", CLEAN.replace("link", "job,size\n# part two\nlink")],
    ["with a total", `${CLEAN}Total,1249.75\n`],
    ["with a rounded total", `${CLEAN}Grand total:,1250\n`],
    ["with an unlabelled total", `${CLEAN},1249.75\n`],
    ["with a total that is blank", `${CLEAN}Total,\n`],
  ])("%s", async (_, content) => {
    expect(await jobsOf(content)).toEqual(EXPECTED);
  });

  test.each([
    " JOB , Size ",
    "name,duration",
    "id,seconds",
    "task,runtime",
    "Test Name,Run time (s)",
    "jobId,duration_ms",
    ",size",
  ])("under the header %s", async (header) => {
    const { round, warnings } = await readTwo(CLEAN.replace("job,size", header));
    expect(round.jobs.map(({ id, size }) => [id, size])).toEqual(EXPECTED);
    expect(warnings).toEqual([]);
  });
});

describe("columns", () => {
  test("a single column gets ids by position", async () => {
    for (const content of [
      "4\n2.5\n",
      "size\n4\n2.5",
      "size\n4\n2,5",
      "time, s\n4\n2,5",
      "4\n2,5",
    ]) {
      expect(await jobsOf(content)).toEqual([
        ["j1", "4"],
        ["j2", "2.5"],
      ]);
    }
  });

  test("a first job named like a heading stays a job", async () => {
    expect(await jobsOf("test,5\ntime,3")).toEqual([
      ["test", "5"],
      ["time", "3"],
    ]);
  });

  test("lines such as 1,5 need a flag to be one number or two", async () => {
    const content = "1,5\n2,25\n";
    await expectRefusal(readTwo(content), "ambiguous-input", "--size-column", "--decimal comma");
    expect(await sizesOf(content, { decimal: "comma" })).toEqual(["1.5", "2.25"]);
    expect(await jobsOf(content, { sizeColumn: "2" })).toEqual([
      ["1", "5"],
      ["2", "25"],
    ]);
  });

  test("a first column that counts the rows holds ids", async () => {
    expect(await jobsOf("1;7\n2;9")).toEqual([
      ["1", "7"],
      ["2", "9"],
    ]);
  });

  test("unknown and rival headings are settled by flags", async () => {
    await expectRefusal(readTwo("was,Dauer\na,5"), "ambiguous-input", "--size-column Dauer");
    expect(await jobsOf("was,Dauer\na,5", { sizeColumn: "dauer", jobIdColumn: "1" })).toEqual([
      ["a", "5"],
    ]);
    await expectRefusal(
      readTwo("job,size,duration\na,1,2"),
      "ambiguous-input",
      "--size-column duration",
    );
    await expectRefusal(readTwo("job,2024\na,5"), "ambiguous-input", "--size-column 2");
    await expectRefusal(
      readTwo(JOBS, MACHINES, { sizeColumn: "sise" }),
      "invalid-option",
      'Did you mean "size"?',
    );
  });

  test("bid and speed are never guessed", async () => {
    for (const content of [
      "a,2\nb,4",
      "2\n4",
      "machine,score\na,2",
      "machine,price,speed\na,2,3",
      '{"a":2}',
    ]) {
      await expectRefusal(
        readTwo(JOBS, content),
        "ambiguous-input",
        "--bid-column",
        "--speed-column",
      );
    }
    expect(await machinesOf("a,2", { speedColumn: "2" })).toEqual([{ id: "a", speed: "2" }]);
    expect(await machinesOf("2", { bidColumn: "1" })).toEqual([{ id: "m1", bid: "2" }]);
    expect(await machinesOf("host,cost,bid\na,9,2")).toEqual([{ id: "a", bid: "2" }]);
    await expectRefusal(
      readTwo(JOBS, MACHINES, { bidColumn: "2", speedColumn: "2" }),
      "invalid-option",
    );
  });

  test("following each refusal's answer leads to a round", async () => {
    const scores = "HOST_TYPE;CPU;SCORE\nsmall ;A ;21,400 \n;;\nsmall ;B ;30,250 \n";
    const options = {};
    for (const flag of ["--speed-column SCORE", "--decimal point", "--number-repeats"]) {
      const { message, answers } = await refusalOf(readTwo(JOBS, scores, options));
      expect(message).toContain(flag);
      Object.assign(
        options,
        answers.find((answer) => !answer.bidColumn),
      );
    }
    expect(await machinesOf(scores, options)).toEqual([
      { id: "small", speed: "21400" },
      { id: "small#2", speed: "30250" },
    ]);
  });
});

describe("refusals name their place", () => {
  test.each([
    [
      "job,size\na,1\n\nb,n/a",
      "invalid-number",
      'jobs, row 4, column "size": "n/a" is not a number',
    ],
    ["job,size\na,-2", "invalid-number", 'row 2, column "size": "-2" is negative'],
    ["job,size\na,\nb,1", "invalid-number", 'row 2, column "size": the size is missing'],
    [
      "job,size\na,1\nb,2\na,4",
      "duplicate-id",
      'row 4, column "job": duplicate id "a", which row 2',
    ],
    ["job,size\na,1\n,7\nc,2", "invalid-round", 'row 3, column "job": the id is missing'],
    ["job,size\na,1,234\nb,5", "invalid-file", 'row 2: "a,1,234" has 3 cells'],
    ["job,size,note\na,1,234,\nb,5,", "invalid-file", 'row 2: "a,1,234," has 4 cells'],
    ["a,1,234\nb,5\nc,6", "invalid-file", "has 3 cells, but other rows have 2"],
    ["job,size,\na,1,234\nb,5,", "ambiguous-input", 'row 2, column 3: "1,234" could be one'],
    ['job,size\n"a,1\nb,2', "invalid-file", "row 2: the quote"],
    ["a,1\njob,size\nb,2", "ambiguous-input", 'row 1: "a, 1" looks like data'],
    ["job,size\n", "no-jobs", "jobs: there are no jobs"],
    [" \n", "invalid-file", "empty"],
    [MACHINES, "ambiguous-input", "swapped"],
    [Buffer.from([0x1f, 0x8b, 8, 0]), "invalid-file", "gzip"],
    [
      Buffer.concat([Buffer.from("job,size\né,1\n"), Buffer.from("è,2", "latin1")]),
      "ambiguous-input",
      "line 3",
    ],
  ])("a refusal says $2", async (content, code, message) => {
    await expectRefusal(readTwo(content), code, message);
  });

  test("a bid of zero is refused", async () => {
    await expectRefusal(
      readTwo(JOBS, "machine,bid\na,1\nb,0.00"),
      "invalid-number",
      'machines, row 3, column "bid": "0.00" is zero',
    );
  });

  test("one table alone is not a round", async () => {
    await expectRefusal(readOne(JOBS), "invalid-file", "Give two files");
  });
});

describe("warnings", () => {
  test.each([
    [`Nightly\n\n${JOBS}`, 'row 1: skipped "Nightly"'],
    [`${JOBS}Total,15.5`, "row 4: skipped the total row"],
    [`${JOBS}Total,99`, 'row 4: kept the row "Total"'],
    [`${JOBS}link,1\nall,16.5`, "row 5: kept this row, but 16.5 is the sum"],
    ["what,size\na,1.4\nb,99\nTotal,100", "row 4: skipped the total row"],
    ["what,size\na,1", "--job-id-column what"],
    ['job,size\n"a,1\nb",2', "spans several lines"],
    [Buffer.from("job,size\né,1", "latin1"), "line 2: not UTF-8"],
  ])("a warning says $1", async (content, warning) => {
    expect(await warningsOf(content)).toContain(warning);
  });

  test("another code page is read once it is named", async () => {
    const content = Buffer.from("job,size\n\xe4\xe0,1", "latin1");
    expect(await jobsOf(content, { encoding: "windows-1251" })).toEqual([["да", "1"]]);
  });
});

test("a line that was taken for the header is shown when no row follows it", async () => {
  await expectRefusal(readTwo("5x3x2\n"), "no-jobs", 'below the header "5x3x2"');
});
