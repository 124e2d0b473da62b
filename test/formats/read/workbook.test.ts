import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { readReports } from "../../../src/files/read-reports.js";
import { READ_LIMITS } from "../../../src/formats/read/limits.js";
import { LIMITS } from "../../../src/limits.js";
import {
  expectRefusal,
  JOBS,
  jobsOf,
  MACHINES,
  readOne,
  readTwo,
  sizesOf,
  warningsOf,
  workbook,
} from "./support.js";

const jobs = [
  ["job", "size"],
  ["render", 12.5],
  ["encode", 3],
];
const machines = [
  ["machine", "bid"],
  ["a", 0.5],
  ["b", 2],
];
const header = '<row><c t="str"><v>size</v></c></row>';
const { round } = await readTwo(JOBS, MACHINES);

test("sheets are found by title or by heading, in any order", async () => {
  for (const sheets of [
    { Machines: machines, Jobs: jobs },
    { Sheet1: machines, Sheet2: jobs, Sheet3: [] },
  ]) {
    expect(await readOne(workbook(sheets))).toEqual({ round, warnings: [] });
  }
});

test("a workbook of one sheet stands for one table", async () => {
  expect((await readTwo(workbook({ Sheet1: jobs }), workbook({ Sheet1: machines }))).round).toEqual(
    round,
  );
  await expectRefusal(readOne(workbook({ Sheet1: jobs })), "invalid-file", "Give two files");
});

test("rival sheets need a flag, and sheets left over are reported", async () => {
  const book = workbook({ May: [["size"], [1]], June: jobs, _old: jobs, hosts: machines });
  await expectRefusal(
    readOne(book),
    "ambiguous-input",
    '--jobs-sheet with one of "May", "June", "hosts"',
  );
  await expectRefusal(
    readOne(book, { jobsSheet: "Jnue" }),
    "ambiguous-input",
    'Did you mean "June"?',
  );
  expect(await readOne(book, { jobsSheet: "june" })).toEqual({
    round,
    warnings: ['round: skipped the sheets "May", "_old".'],
  });
});

test("a stored double is the decimal that was typed", async () => {
  const rows = `${header}<row><c><v>0.10000000000000001</v></c></row><row><c><f>A2*2</f><v>1.234</v></c></row>`;
  expect(await sizesOf(workbook({ rows }), { decimal: "comma" })).toEqual(["0.1", "1.234"]);
});

test("shared strings join their runs", async () => {
  const strings = "<sst><si><r><t>re</t></r><r><t>n_x0064_er</t></r><rPh><t>x</t></rPh></si></sst>";
  const book = workbook(
    { rows: '<row><c t="s"><v>0</v></c><c><v>2</v></c></row>' },
    { "xl/sharedStrings.xml": strings },
  );
  expect(await jobsOf(book)).toEqual([["render", "2"]]);
});

test("a cell styled as a time is seconds, and one styled as a date is no size", async () => {
  const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm:ss.00"/>
    <numFmt numFmtId="165" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts><cellStyleXfs><xf/></cellStyleXfs>
    <cellXfs><xf/><xf numFmtId="21"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="14"/></cellXfs></styleSheet>`;
  const styled = (...cells) =>
    workbook(
      { rows: header + cells.map(([s, v]) => `<row><c s="${s}"><v>${v}</v></c></row>`).join("") },
      { "xl/styles.xml": styles },
    );
  expect(await sizesOf(styled([1, 3723 / 86400], [2, 1.5], [2, 10.5 / 86400]))).toEqual([
    "3723",
    "129600",
    "10.5",
  ]);
  expect(await sizesOf(styled([3, 1.5]))).toEqual(["1.5"]);
  await expectRefusal(
    readTwo(styled([4, 45413])),
    "invalid-number",
    '"2024-05-01" is not a number',
  );
});

test("cells in the far corner of a sheet are read, and named by their row", async () => {
  const corner = (cell) =>
    workbook({
      far: `<row r="9"><c r="XFD9" t="str"><v>size</v></c></row><row r="1048576">${cell}</row>`,
    });
  expect(await sizesOf(corner('<c r="XFD1048576"><v>7</v></c>'))).toEqual(["7"]);
  await expectRefusal(
    readTwo(corner('<c r="XFD1048576" t="e"><v>#REF!</v></c>')),
    "invalid-number",
    'jobs, sheet "far", row 1048576, column "size": "#REF!"',
  );
  await expectRefusal(
    readTwo(corner('<c r="XFD1048576"><f>1+1</f><v/></c>')),
    "invalid-number",
    "no saved result",
  );
});

test("a damaged workbook and another kind of archive are refused", async () => {
  await expectRefusal(
    readOne(workbook({ jobs, machines }).slice(0, 300)),
    "invalid-file",
    "damaged",
  );
  await expectRefusal(
    readOne(zipSync({ "content.xml": new Uint8Array(9) })),
    "invalid-file",
    "no .xlsx",
  );
});

test("a total whose formula was never worked out is not a job of size 0", async () => {
  const { round, warnings } = await readOne(workbook({ jobs: [...jobs, ["Total", 0]], machines }));
  expect(round.jobs.map(({ id }) => id)).toEqual(["render", "encode"]);
  expect(warnings).toEqual([expect.stringContaining("skipped the total row")]);
});

const styled = (formats, cells, parts = {}, heading = "size") => {
  const codes = formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode='${code}'/>`);
  const styles = formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`);
  const rows = header.replace("size", heading) + cells.map((cell) => `<row>${cell}</row>`).join("");
  const xml = `<styleSheet><numFmts>${codes.join("")}</numFmts><cellXfs>${styles.join("")}</cellXfs></styleSheet>`;
  return workbook({ rows }, { "xl/styles.xml": xml, ...parts });
};
const oneOfEach = (formats, heading) =>
  styled(
    formats,
    formats.map((_, at) => `<c s="${at}"><v>2</v></c>`),
    {},
    heading,
  );

test("a format can give days, a unit, a currency or a period", async () => {
  expect(await sizesOf(oneOfEach(["dd:hh:mm", 'd "days" h:mm']))).toEqual(["172800", "172800"]);
  expect(await sizesOf(oneOfEach(['0 "min"', "0\\ \\h"]))).toEqual(["120", "7200"]);
  await expectRefusal(readTwo(oneOfEach(["yyyy-mm-dd"])), "invalid-number", "[h]:mm:ss");
  await expectRefusal(
    readTwo(JOBS, oneOfEach(['"$"0', "0\\ €"], "bid")),
    "invalid-number",
    "currencies",
  );
  const daily = styled(
    ['"$"0"/day"'],
    ['<c t="str"><v>a</v></c><c s="0"><v>12</v></c>'],
    {},
    'machine</v></c><c t="str"><v>price',
  );
  const seat = { owner: "a", machines: ["a"] };
  expect((await readReports(daily, { deadline: 1 }, seat)).reports).toEqual(["0.5"]);
  await expectRefusal(readReports(daily, {}, seat), "ambiguous-input", "prices of time");
});

test("a strict workbook's times are durations, and its dates are not", async () => {
  const strict = (...values) =>
    styled(
      ["h:mm:ss"],
      values.map((value) => `<c t="d"><v>${value}</v></c>`),
    );
  expect(await sizesOf(strict("1899-12-30T01:00:00Z", "T00:01:00", "P1DT2H"))).toEqual([
    "3600",
    "60",
    "93600",
  ]);
  await expectRefusal(readTwo(strict("2024-05-01T01:00:00")), "invalid-number", "not a number");
});

test("only the fallback of alternate content counts", async () => {
  const choice = (value) => `<mc:Choice Requires="x"><c><v>${value}</v></c></mc:Choice>`;
  const cell = `<mc:AlternateContent>${choice(1)}${choice(2)}<mc:Fallback><c><v>3</v></c></mc:Fallback></mc:AlternateContent>`;
  expect(await sizesOf(styled([], [cell]))).toEqual(["3"]);
});

test("a saved result that may be out of date gets a word", async () => {
  const formulas = (calculation, ...values) =>
    styled(
      [],
      values.map((value) => `<c><f>A1</f><v>${value}</v></c>`),
      {
        "xl/workbook.xml": `<workbook><sheets><sheet name="rows" r:id="r0"/></sheets><calcPr ${calculation}/></workbook>`,
      },
    );
  expect(await warningsOf(formulas("", 0, 2))).toBe("");
  expect(await warningsOf(formulas("", 0, 0))).toContain("saved as 0");
  expect(await warningsOf(formulas('calcMode="manual"', 0, 2))).toContain("out of date");
  await expectRefusal(
    readTwo(formulas('fullCalcOnLoad="true"', 0)),
    "invalid-number",
    "never worked out",
  );
});

test("too many rows or texts are refused by count, before a fault among them is parsed", async () => {
  const filled = (count) => "<row><c><v>1</v></c></row>".repeat(count);
  const rows = `${header}${filled(9999)}</broken>${filled(LIMITS.jobs + 1 - 9999)}`;
  await expectRefusal(readTwo(workbook({ rows })), "limit-exceeded", "jobs");
  const strings = `<sst>${"<si/>".repeat(READ_LIMITS.values + 1)}&`;
  await expectRefusal(
    readTwo(workbook({ jobs }, { "xl/sharedStrings.xml": strings })),
    "limit-exceeded",
    "texts",
  );
});
