import { describe, expect, test } from "vitest";
import { readReports } from "../../../src/files/read-reports.js";
import { readTerms } from "../../../src/files/read-terms.js";
import { expectRefusal, file, JOBS, refusalOf } from "./support.js";

const [TENDER, BIDS] = [{ deadline: "1h" }, {}];

describe("no price is published as a name", () => {
  const read = (text, options = {}, settings = BIDS) =>
    readTerms([file("jobs", JOBS), file("machines", text)], options, settings);
  const idsOf = async (...given) => (await read(...given)).terms.machines.map(({ id }) => id);

  test.each([
    ["0.5\n2", { bidColumn: "1" }, BIDS],
    ["0.5\n2", { speedColumn: "1" }, BIDS],
    ["quote\n0.5\n2", { bidColumn: "quote" }, BIDS],
    ["quote\n0.5\n2", { bidColumn: "1" }, BIDS],
    ["[0.5,2]", { bidColumn: "1" }, BIDS],
    ["rate\n0.5\n2", {}, BIDS],
    ["0.5;100\n2;200", { priceColumn: "1", speedColumn: "2" }, TENDER],
  ])("%j with %j", async (text, options, settings) => {
    const { terms, warnings } = await read(text, options, settings);
    expect(terms.machines.map(({ id }) => id)).toEqual(["m1", "m2"]);
    expect(JSON.stringify(terms.machines)).not.toContain("0.5");
    expect(warnings.join()).toContain("dropped the");
  });

  test.each([
    "0.5\n2",
    "2\n2",
    "[0.5,2]",
    "quote\n$0.5\n$2",
    "quote\n0.5/h\n2/h",
    "quote\n0.5 credits\nnone",
    "north=0.5\nsouth=2",
    `${Array.from({ length: 150 }, (_, at) => `n${at}\n`).join("")}0.5`,
  ])("list %# is asked about", async (text) => {
    const { message, answers } = await refusalOf(read(text));
    expect(message).toContain("would be published");
    expect(answers.flatMap(Object.keys)).toEqual(["bidColumn", "machineIdColumn"]);
  });

  test("in a tender, or where two flags name one column", async () => {
    const offers = read("0.5;100\n2;200", { speedColumn: "2" }, TENDER);
    await expectRefusal(offers, "ambiguous-input", "--price-column 1");
    const both = read("0.5\n2", { bidColumn: "1", machineIdColumn: "1" });
    await expectRefusal(both, "invalid-option", "both");
  });

  test("numbers are names where a heading or a flag says so", async () => {
    expect(await idsOf("machine\n101\n102")).toEqual(["101", "102"]);
    expect(await idsOf("101\n102", { machineIdColumn: "1" })).toEqual(["101", "102"]);
    expect(await idsOf("rtx-4090\n10.0.0.1")).toEqual(["rtx-4090", "10.0.0.1"]);
  });
});

describe("an owner's table", () => {
  const read = (text, terms, options = {}, machines = ["a"]) =>
    readReports(file("mine", text), terms, { owner: "me", machines }, options);
  const reportsOf = async (...given) => (await read(...given)).reports;

  test("has hourly prices in a tender", async () => {
    expect(await read("machine,price\nc,24/day\na,0\nb,-", TENDER, {}, ["a", "b", "c"])).toEqual({
      reports: ["0", null, "1"],
      warnings: [expect.stringContaining("per day"), expect.stringContaining("price of 0")],
    });
    expect(await reportsOf('{"a":2,"b":null}', TENDER, {}, ["a", "b"])).toEqual(["2", null]);
    expect(await reportsOf("machine,bid\na,4", TENDER, { priceColumn: "bid" })).toEqual(["4"]);
  });

  test.each([
    ["machine;bid\na;1,5", {}, "1.5"],
    ["machine,price\na,$4", {}, "4"],
    ["machine,bid (seconds)\na,4", {}, "4"],
    ['{"a":4}', {}, "4"],
    ["machine,speed\na,4", {}, "0.25"],
    ["machine,speed (frames/s)\na,3", {}, "1/3"],
    ["machine,fps\na,4", { speedColumn: "fps" }, "0.25"],
    ["machine,speed (s/frame)\na,4", {}, "4"],
    ["machine,speed\na,not offered", {}, null],
    ["machine,price per hour\na,4", { bidColumn: "2" }, "4"],
  ])("%j with %j is the bid %s", async (text, options, bid) => {
    expect(await reportsOf(text, BIDS, options)).toEqual([bid]);
  });

  test.each([
    ["machine,price\na,$73/mo", BIDS, {}, "price of time"],
    ["machine,price per hour\na,4", BIDS, {}, "prices of time"],
    ["machine,bid ($/h)\na,4", BIDS, {}, "prices of time"],
    ["machine,price,period\na,4,month", BIDS, {}, "prices of time"],
    ["machine,speed\na,4", BIDS, { priceColumn: "speed" }, "--price-column does not apply"],
    ["machine,quote\na,4", BIDS, {}, "--speed-column quote if more is faster"],
    ["machine,speed,price\na,4,2", BIDS, {}, "more than one column"],
    ["machine,bid\na,0", BIDS, {}, "zero"],
    ["machine,speed\na,0", BIDS, {}, "zero"],
    ["machine,bid\na,4", TENDER, {}, "--price-column bid if that is hourly"],
    ["machine,speed\na,4", TENDER, {}, "Add that column."],
    ["machine,quote\na,4", TENDER, { bidColumn: "quote" }, "--bid-column does not apply"],
    ["machine,cost per unit of work\na,4", TENDER, {}, "period of time"],
    ["machine,price\na,4/frame", TENDER, {}, "period of time"],
    ["price\n1", TENDER, {}, "names the machines"],
  ])("%j is refused under %j with %j", async (text, terms, options, words) => {
    expect((await refusalOf(read(text, terms, options))).message).toContain(words);
  });

  test("names machines whose ids are not tidy, unless two are then alike", async () => {
    const table = "machine,bid\nb ,1\ncafe\u0301,2";
    expect(await reportsOf(table, BIDS, {}, ["cafe\u0301", "b "])).toEqual(["2", "1"]);
    await expectRefusal(read(table, BIDS, {}, ["b", "b "]), "ambiguous-input", "JSON map");
    expect(await reportsOf('{"b ":1,"b":2}', BIDS, {}, ["b", "b "])).toEqual(["2", "1"]);
    await expectRefusal(read('{"b":1," b":2}', BIDS, {}, ["b "]), "unknown-id", '" b"');
  });
});

test("a class list's heading is no bidder", async () => {
  const read = (text) => readTerms([JOBS, `${text}\nAda Li\nBo Wu\nCy Ng`]);
  expect((await read("Students")).terms.machines).toHaveLength(3);
  expect((await read("roster")).warnings).toEqual([expect.stringContaining('"roster" for a name')]);
});

test.each([TENDER, BIDS])("prices must be in the auction's currency: %j", async (terms) => {
  const read = (text) => readReports(text, terms, { owner: "me", machines: ["a"] }, {}, "EUR");
  expect((await read("machine,price\na,€2")).reports).toEqual(["2"]);
  await expectRefusal(read("machine,price\na,$2"), "invalid-number", "the auction", "EUR");
  await expectRefusal(read("machine,price (USD)\na,2"), "invalid-number", "the auction");
});
