import { expect, test } from "vitest";
import { readRound } from "../../../src/files/read-round.js";
import { readTerms } from "../../../src/files/read-terms.js";
import { expectRefusal, file, JOBS, readTwo, workbook } from "./support.js";

const TENDER = { deadline: "4h" };
const OFFERS = "machine,speed,price\na,2,0.5\n";
const both = (offers, jobs = JOBS) => [file("jobs", jobs), file("offers", offers)];
const tender = (offers, jobs = JOBS, options = {}) =>
  readRound(both(offers, jobs), options, TENDER);
const pricesOf = async (offers) => (await tender(offers)).round.machines.map(({ price }) => price);

test("reads every column of an offer, and a blank as the default", async () => {
  const expected = [
    { id: "xl", owner: "acme", speed: "400", price: "2.60", count: "2", available: "5400" },
    { id: "attic", speed: "60", price: "0" },
    { id: "off", speed: "1", price: null },
  ];
  const csv =
    "machine,owner,speed,price,count,available\nxl,acme,400,2.60,2,1.5h\nattic,,60,0,,\noff,,1,n/a,,";
  expect(await tender(csv)).toMatchObject({
    round: { machines: expected },
    warnings: [expect.stringContaining("price of 0")],
  });
  expect((await tender(JSON.stringify(expected))).round.machines).toEqual(expected);
  const synonyms = csv.replace(
    /.*/,
    "Instance type,Provider,Benchmark score,$/hr,Qty,Hours available",
  );
  expect((await tender(synonyms.replace("1.5h", "1.5"))).round.machines).toEqual(expected);
  const flags = {
    machineIdColumn: "a",
    ownerColumn: "b",
    speedColumn: "c",
    priceColumn: "dd",
    countColumn: "e",
    availableColumn: "6",
  };
  expect((await tender(csv.replace(/.*/, "a,b,c,dd,e,f"), JOBS, flags)).round.machines).toEqual(
    expected,
  );
  const sheet = workbook({ Offers: csv.split("\n").map((line) => line.split(",")) });
  expect((await tender(sheet)).round.machines).toEqual(expected);
});

test("machines with no names go by their owners'", async () => {
  const { round } = await tender("provider,speed,price\nacme,1,1\nacme,2,3\n");
  expect(round.machines.map(({ id, owner }) => `${id} ${owner}`)).toEqual([
    "acme acme",
    "acme#2 acme",
  ]);
});

test.each(["null", "-", "N/A", "not offered"])("%s is not offered", async (mark) => {
  expect(await pricesOf(`${OFFERS}b,1,${mark}\n`)).toEqual(["0.5", null]);
});

test.each([
  ["job,minutes\na,1.5", "90"],
  ["job,duration (h)\na,0.1", "360"],
  ["job,time_ms\na,1", "0.001"],
  ["job,time\n,(min)\na,2", "120"],
  ["job,duration,unit\na,2,hours", "7200"],
  ["job,duration (h)\na,1:30", "5400"],
  ["job,duration (min)\na,45s", "45"],
  ["job,min duration\na,7", "7"],
  ["job,size (MB)\na,7", "7"],
])("sizes become seconds: %j", async (jobs, size) => {
  expect((await tender(OFFERS, jobs)).round.jobs[0].size).toBe(size);
});

test.each([
  ["price per month\na,1,73", "0.1", "per month"],
  ["Monthly price (USD)\na,1,1", "1/730", "730 hours"],
  ["price (€/day)\na,1,12", "0.5", "per day"],
  ["pricePerSecond\na,1,0.001", "3.6", "per second"],
  ["price\na,1,$0.01/min", "0.6", "per minute"],
  ["price\na,1,2 per 10 min", "12", "per 10 minutes"],
  ["price,period\na,1,73,monthly", "0.1", "per month"],
])("prices become hourly, with a word: %j", async (rest, price, word) => {
  const { round, warnings } = await tender(`machine,speed,${rest}`);
  expect(round.machines[0].price).toBe(price);
  expect(warnings).toEqual([expect.stringContaining(word)]);
});

test("the unit of the speeds is not taken for the prices', and gets a word if it is no second", async () => {
  const { round, warnings } = await tender("machine,speed,price,unit\na,9,2,frames/min");
  expect([round.machines[0].price, warnings]).toEqual([
    "2",
    [expect.stringContaining("--base-speed 60")],
  ]);
  await expectRefusal(tender("machine,speed (s/frame),price\na,9,2"), "ambiguous-input", "inverse");
});

test("an hourly price needs no word", async () => {
  const { round, warnings } = await tender(
    "machine,speed,price (USD)\na,1,$0.096 hourly\nb,1,2 USD/h",
  );
  expect([round.machines.map(({ price }) => price), warnings]).toEqual([["0.096", "2"], []]);
});

test.each([
  ["b,,1,,", "speed", "missing"],
  ["b,0,1,,", "speed", "zero"],
  ["b,1,,,", "price", '"not offered"'],
  ["b,1,-1,,", "price", "negative"],
  ["b,1,€1,,", "price", "different currencies"],
  ["b,1,1/frame,,", "price", "period"],
  ["b,1,1/m,,", "price", "period"],
  ["b,1,2h,,", "price", "not a number"],
  ["b,1,1,1.5,", "count", "whole number"],
  ["b,1,1,0,", "count", "whole number"],
  ["b,1,1,20000,", "count", "limit of 20000"],
  ["b,1,1,,soon", "available", "not a duration"],
  ["b,1,1,,1m30h", "available", "not a duration"],
])("refuses the offer %s", async (row, column, cause) => {
  const reading = tender(`machine,speed,price,count,available\na,1,$1,,\n${row}`);
  await expect(reading).rejects.toThrow(
    new RegExp(`^offers, row 3, column "${column}": .*${cause}`),
  );
});

test("refuses mixed currencies in a column of their own, and too many rows", async () => {
  const mixed = tender("machine,speed,price,currency\na,1,1,USD\nb,1,1,JPY");
  await expectRefusal(mixed, "invalid-number", "row 3", "different currencies");
  const rows = Array.from({ length: 5001 }, (_, row) => `m${row},1,1`).join("\n");
  await expectRefusal(tender(`machine,speed,price\n${rows}`), "limit-exceeded", "offers", "5000");
});

test("each kind's table leads to the right kind", async () => {
  await expectRefusal(readTwo(JOBS, OFFERS), "ambiguous-input", "--deadline");
  await expectRefusal(readTwo(JOBS, "machine,price\na,$1 hourly"), "invalid-number", "--deadline");
  for (const header of ["speed,price per hour", "vCPUs,price", "zone,price ($/h)"]) {
    expect((await readTwo(JOBS, `machine,${header}\na,2,1`)).warnings.join()).toContain(
      "--deadline",
    );
  }
  await expectRefusal(tender("machine,bid\na,1"), "invalid-round", "no speed and no price");
  await expectRefusal(tender("machine,speed\na,1"), "invalid-round", "has no price");
  await expectRefusal(tender("machine,speed,bid\na,1,1"), "invalid-round", "--price-column bid");
});

test("terms hold only what is public", async () => {
  const offers = await readTerms(both("machine,owner,speed,price\na,acme,2,secret"), {}, TENDER);
  expect(offers.terms).toMatchObject(TENDER);
  expect(offers.terms.machines).toEqual([{ id: "a", owner: "acme", speed: "2" }]);
  expect(offers.warnings).toEqual([expect.stringContaining("dropped the prices")]);
  expect((await readTerms(both("machine,speed\na,2"), {}, TENDER)).warnings).toEqual([]);
  for (const names of ["machine\na\nb", "a\nb", '["a","b"]', "machine,bid\na,\nb,"]) {
    const { terms, warnings } = await readTerms(both(names));
    expect([terms.machines, warnings]).toEqual([[{ id: "a" }, { id: "b" }], []]);
  }
  const bids = await readTerms(both("machine,bid\na,1"));
  expect([bids.terms.machines, bids.warnings.length]).toEqual([[{ id: "a" }], 1]);
});

test("terms come from a JSON round too, whose faults are placed", async () => {
  const read = (round) => readTerms([file("round.json", JSON.stringify({ jobs: [1], ...round }))]);
  const offers = await read({
    ...TENDER,
    machines: [
      { speed: 2, price: 3 },
      { id: "b", speed: 1 },
    ],
  });
  expect(offers.terms.machines).toEqual([
    { id: "m1", speed: "2" },
    { id: "b", speed: "1" },
  ]);
  expect(offers.warnings).toHaveLength(1);
  const bids = await read({ machines: [{ id: "a", speed: 2 }, "b"] });
  expect(bids.terms.machines).toEqual([{ id: "a" }, { id: "b" }]);
  await expectRefusal(read({ ...TENDER, machines: [{ speed: 0 }] }), "invalid-number", "line 1");
});

test("says where a size may not be a time, or a column of owners or counts may have been missed", async () => {
  const warningsOn = async (offers, jobs) => (await tender(offers, jobs)).warnings.join();
  expect(await warningsOn(OFFERS, "job,size (GB)\na,5")).toContain('took "size (GB)" for seconds');
  expect(await warningsOn(OFFERS, "job,duration\na,5")).toBe("");
  expect(await warningsOn("machine,org,speed,price\na,x,2,1")).toMatch(
    /did not read "org". Pass --owner-column/,
  );
});
