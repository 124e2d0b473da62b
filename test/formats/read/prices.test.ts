/** Price lists as providers write them: every word of a unit is heeded, or asked about. */

import { expect, test } from "vitest";
import { readReports } from "../../../src/files/read-reports.js";
import { readRound } from "../../../src/files/read-round.js";
import { file, JOBS, refusalOf } from "./support.js";

const TENDER = { deadline: "4h" };
const tender = (offers, options = {}) => readRound([JOBS, file("offers", offers)], options, TENDER);
/** `title: headings | row | row`, after the machine and the speed. */
function table(short) {
  const [, title, rest] = /^(?:(.*): )?(.*)$/.exec(short);
  const [headings, ...rows] = rest.split(" | ");
  const lines = rows.map((row, at) => `m${at},1,${row}`);
  return [...(title ? [title, ""] : []), `machine,speed,${headings}`, ...lines].join("\n");
}
const pricesOf = async (short, options) =>
  (await tender(table(short), options)).round.machines.map(({ price }) => price).join(" ");

const READ = [
  ["gpus,price_gpu_hour | 8,2.10 | 1,1.90", "16.8 1.90"],
  ["gpu_count,price | 8x,$2/GPU/hr | 2x,$2/GPU/hr", "16 4"],
  ["gpus,price,unit | 8,2,GPU-hour | 4,9,hour", "16 9"],
  ["price,period | 146,1 month | 0.50,1 hour", "0.2 0.50"],
  ["price,unitOfMeasure | 73,1/Month | 10,100 Hours", "0.1 0.1"],
  ["price,billing_type | 219,monthly | 0.80,hourly", "0.3 0.80"],
  ["price,plan | 73,Monthly | 0.8,Hourly", "0.1 0.8"],
  ["price,unit | 73,credits/month | 146,credits/month", "0.1 0.2"],
  ["price,billing | 73,monthly", "0.1"],
  ["price/hr,billing | 1.20,per second | 1.50,per minute", "1.20 1.50"],
  ["price/hr (billed monthly) | 73", "73"],
  ["price,commitment | 0.5,1 year", "0.5"],
  ["price,boot | 0.5,30s", "0.5"],
  ["GPU price ($/hr) | 2", "2"],
  ["price | 38 TRY/h | 730 TRY/mo", "38 1"],
  ["All prices in EUR/month, excl. VAT: price | 73", "0.1"],
  ["Prices updated daily; speed in frames/s: price | 73", "73"],
];
/** The table, what is cited, the answer that settles it, and the prices then. */
const ASKED = [
  ["price_usd_min | 0.02", "price_usd_min", "minute", "1.2"],
  ["price (1 month) | 73", "1 month", "month", "0.1"],
  ["price | 219 pcm", "pcm", "month", "0.3"],
  ["price,term | 73,monthly | 146,monthly", '"term"', "term", "0.1 0.2"],
  ["price,min_rental | 20,1 day | 0.5,1 hour", "min_rental", "hour", "20 0.5"],
  ["price,billing | 1.2,per second", '"billing"', "hour", "1.2"],
  ["price,billing | 1.2,monthly | 1.5,hourly", '"billing"', "hour", "1.2 1.5"],
  ["price/hr,period | 73,month", "different periods", "month", "0.1"],
  ["Prices per month: price/hr | 2", "different periods", "hour", "2"],
  ["gpus,GPU price | 8,2", "one gpu", "gpu-hour", "16"],
  ["price_core_hour | 2", '"cores"', "hour", "2"],
];

test.each(READ)("%s", async (short, prices) => {
  expect(await pricesOf(short)).toBe(prices);
  const machines = prices.split(" ").map((_, at) => `m${at}`);
  const sealed = await readReports(table(short), TENDER, { owner: "me", machines });
  expect(sealed.reports.join(" ")).toBe(prices);
});

test.each(ASKED)("%s is asked about", async (short, cited, pricePer, prices) => {
  const { message, answers } = await refusalOf(tender(table(short)));
  expect(message).toContain(cited);
  expect(answers).toContainEqual({ pricePer });
  expect(await pricesOf(short, { pricePer })).toBe(prices);
});

test.each([
  ["price,price_unit | 45,cents/hour | 1.10,USD/hour", "different currencies"],
  ["price | 38 TRY | 1.10 USD", "different currencies"],
  ["price,money | 38,TRY | 1,USD", "different currencies"],
  ["price | 1.5k | 2k", "not a number"],
  ["price | Contact us", "--skip-unoffered"],
  ["price,qty | 1,0", "--skip-unoffered"],
  ["price,availability | 1,24/5", "--available-column none"],
  ["price,GPU,QTY,type | 8,Z90,4,4x_Z90", "--count-column none"],
  ["price,count | 8,4 GPUs", "--count-column none"],
])("%s is refused", async (short, words) => {
  expect((await refusalOf(tender(table(short)))).message).toContain(words);
});

test.each([
  ["price (Monat) | 73", '"monat"'],
  ["price | 0.00", "price of 0"],
  ["on demand,spot price | 1.8,0.55", '--price-column "on demand"'],
  ["price,vendor,cloud | 1,NVIDIA,birch", "--owner-column cloud"],
  ["price,gpu,qty | 1,Z90,4", "--count-column none"],
  ["price,owner,count,region | 1,birch,2,eu", 'did not read "region"'],
  ["price,owner | 1,Birch | 1,Birch.", "two owners"],
  ["price,owner | 1,ＡＢＣ | 1,ABC", "two owners"],
])("%s gets a warning", async (short, words) => {
  expect((await tender(table(short))).warnings.join()).toContain(words);
});

test.each(["benchmark (render time)", "Score (lower is better)"])(
  "%s is no speed",
  async (head) => {
    expect((await refusalOf(tender(`machine,${head},price\na,60,1`))).message).toContain("inverse");
  },
);

test("a price for one part is seen to be so far down a list", async () => {
  const rows = [...Array(150).fill("1,2"), "8,2"].join(" | ");
  expect(await pricesOf(`gpus,price_gpu_hour | ${rows}`)).toMatch(/ 2 16$/);
});

test("a unit that a column shares is dropped, and 24/7 is the whole time", async () => {
  const offers = "machine,speed,price,count,available\na,200 TFLOPS,1,2x,24/7\nb,9 TFLOPS,1,4x,3h";
  expect((await tender(offers)).round.machines).toEqual([
    { id: "a", speed: "200", price: "1", count: "2" },
    { id: "b", speed: "9", price: "1", count: "4", available: "10800" },
  ]);
  await expect(tender(offers.replace("9 T", "9 G"))).rejects.toThrow("different units");
});

test("rows that are no offer can be left out, and are counted", async () => {
  const short = "price,qty,available | 1,1,yes | ,1, | Contact us,1, | 2,0, | 3,1,no | 4,,";
  const { round, warnings } = await tender(table(short), { skipUnoffered: true });
  expect(round.machines.map(({ id }) => id)).toEqual(["m0", "m5"]);
  expect(warnings).toEqual([expect.stringContaining("4 of 6 rows")]);
});

test("any column can be none", async () => {
  const none = { ownerColumn: "none", countColumn: "none", availableColumn: "none" };
  const offers = table("price,cloud,qty,available | 1,secure,8,High");
  const { round } = await tender(offers, { ...none, machineIdColumn: "none" });
  expect(round.machines).toEqual([{ id: "m1", speed: "1", price: "1" }]);
  const bids = await readRound([JOBS, "machine,speed,cost\na,2,5"], { bidColumn: "none" });
  expect(bids.round.machines).toEqual([{ id: "a", speed: "2" }]);
});
