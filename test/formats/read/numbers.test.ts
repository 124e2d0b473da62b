import { expect, test } from "vitest";
import {
  expectRefusal,
  JOBS,
  MACHINES,
  machinesOf,
  readTwo,
  sizesOf,
  warningsOf,
} from "./support.js";

const column = (cells, delimiter = ",") =>
  `job${delimiter}size\n${cells.map((cell, row) => `j${row}${delimiter}"${cell}"`).join("\n")}`;

test.each([
  [
    ["1.234", "56.911"],
    ["1.234", "56.911"],
  ],
  [
    ["1,234", "2,345.5"],
    ["1234", "2345.5"],
  ],
  [
    ["34,735", "1,091,008"],
    ["34735", "1091008"],
  ],
  [
    ["1,234", "0,125"],
    ["1.234", "0.125"],
  ],
  [
    ["1.234", "2.345,5"],
    ["1234", "2345.5"],
  ],
  [
    ["1\u00a0234,5", "2 000"],
    ["1234.5", "2000"],
  ],
  [
    ["1'234.5", "12,34,567"],
    ["1234.5", "1234567"],
  ],
  [
    ["1.5E+03", "2e-9", ".5", "3/7"],
    ["1.5E+03", "2e-9", "0.5", "3/7"],
  ],
  [["1,234E+05"], ["1.234E+05"]],
  [["１２．５"], ["12.5"]],
  [
    ["1:02:03", "2:03", "0"],
    ["3723", "123", "0"],
  ],
  [
    ["1-00:00:01", "2 days, 0:00:00.25"],
    ["86401", "172800.25"],
  ],
  [["1:30.5"], ["90.5"]],
  [
    ["1h 2m 3s", "2m3.5s", "45 s", "1d", "5 min"],
    ["3723", "123.5", "45", "86400", "300"],
  ],
])("the column %j reads as %j", async (cells, sizes) => {
  expect(await sizesOf(column(cells))).toEqual(sizes);
});

test("1,234 needs a flag when nothing in its column settles it", async () => {
  const content = column(["7", "1,234"]);
  await expectRefusal(readTwo(content), "ambiguous-input", "row 3", "1234 or 1.234", "--decimal");
  expect(await sizesOf(content, { decimal: "point" })).toEqual(["7", "1234"]);
  expect(await sizesOf(content, { decimal: "comma" })).toEqual(["7", "1.234"]);
});

test("1.234 is in doubt among semicolons, and draws a warning beside whole numbers among tabs", async () => {
  await expectRefusal(readTwo(column(["1.234"], ";")), "ambiguous-input", "--decimal");
  expect(await sizesOf(column(["1.234"], ";"), { decimal: "comma" })).toEqual(["1234"]);
  expect(await warningsOf(column(["1.234", "850"], "\t"))).toContain("--decimal comma");
  expect(await warningsOf(column(["1.234", "850"]))).toBe("");
});

test("--decimal for one file does not spoil the other", async () => {
  const { round, warnings } = await readTwo("job,size\na,1.234", "machine;bid\nm;1,250", {
    decimal: "comma",
  });
  expect([round.jobs[0].size, round.machines[0].bid]).toEqual(["1.234", "1.250"]);
  expect(warnings).toEqual([expect.stringContaining('read "1.234" as 1.234')]);
});

test("a lone decimal comma that turns 1.234 into thousands is reported", async () => {
  expect(await warningsOf(column(["1.234", "1,5"]))).toContain('read "1.234" as 1234, since row 3');
});

test("1:30 needs a flag when no duration in its column shows seconds", async () => {
  const content = column(["1:30"]);
  await expectRefusal(readTwo(content), "ambiguous-input", "--clock");
  expect(await sizesOf(content, { clock: "mm:ss" })).toEqual(["90"]);
  expect(await sizesOf(content, { clock: "hh:mm" })).toEqual(["5400"]);
  await expectRefusal(readTwo(content, MACHINES, { clock: "mm:s" }), "invalid-option", '"mm:ss"?');
});

test("a plain number among durations is seconds, unless they end in minutes", async () => {
  const content = column(["1:02:03", "0:45", "45", "4.5"]);
  expect(await sizesOf(content)).toEqual(["3723", "45", "45", "4.5"]);
  expect(await warningsOf(content)).toContain('such as "45" as seconds');
  const open = column(["1:30", "45"]);
  await expectRefusal(readTwo(open), "ambiguous-input", "--clock");
  expect(await sizesOf(open, { clock: "mm:ss" })).toEqual(["90", "45"]);
  await expectRefusal(readTwo(open, MACHINES, { clock: "hh:mm" }), "invalid-number", "mix plain");
});

test.each([
  [["1.5", "2,5"], "different decimal marks"],
  [["1,234 s"], "not a number"],
  [["300mb", "2"], "not a number"],
  [["300mb", "2gb"], "different units"],
  [["1,23,4"], "not a number"],
  [["1 2"], "not a number"],
  [["1:75:00"], "not a number"],
  [["50%"], "not a number"],
  [["0x10"], "not a number"],
  [["$5"], "is money"],
  [["−5"], "negative"],
])("the column %j is refused", async (cells, cause) => {
  await expectRefusal(readTwo(column(cells)), "invalid-number", cause);
});

test("bids may carry one currency", async () => {
  const bids = async (content) => (await machinesOf(content)).map(({ bid }) => bid);
  expect(await bids('machine,price\na,$0.50\nb,"$ 1,200.00"')).toEqual(["0.50", "1200.00"]);
  expect(await bids("machine;price\na;0,50 €\nb;2€")).toEqual(["0.50", "2"]);
  await expectRefusal(readTwo(JOBS, "machine,bid\na,$1\nb,£2"), "invalid-number", "currencies");
  await expectRefusal(readTwo(JOBS, "machine,bid\na,-$1"), "invalid-number", "negative");
});
