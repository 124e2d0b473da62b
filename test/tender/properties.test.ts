import fc from "fast-check";
import { expect, test } from "vitest";
import { allocateTender, clearTender, Rational } from "../../src/index.js";
import { TenderAuction } from "../../src/tender/auction.js";
import { earliestDeadline } from "../../src/tender/earliest.js";
import { parseTender } from "../../src/tender/round.js";
import { listOf, smallSizes } from "../support/rounds.js";
import {
  checkPayments,
  checkSchedule,
  everySchedule,
  expectSame,
  least,
  trueProfit,
  unlessRefused,
  withPrices,
} from "./support.js";

const seed = Number(process.env.TRUEBID_TEST_SEED ?? 19_610_301);
const EFFORT = Number(process.env.TRUEBID_TEST_EFFORT ?? 1);
const draw = (arbitrary, count) =>
  fc.sample(arbitrary, { seed, numRuns: count * EFFORT, unbiased: true });

/** Prices for a unit of speed. Some are equal, and some differ by less than a double can tell. */
const rates = fc.constantFrom(
  "1",
  "1",
  "2",
  "2",
  "1.00000000000000000001",
  "0",
  "1.3",
  "7/3",
  "3",
  "9",
  null,
);

const offers = (mostCopies) =>
  fc.record({
    owner: fc.constantFrom("a", "b", "c", "d"),
    speed: fc.constantFrom("1", "1", "2", "3", "0.7", "5"),
    rate: rates,
    count: fc.integer({ min: 1, max: mostCopies }),
    share: fc.constantFrom(1, 1, 1, "1/2", 2, 0),
  });

/** The deadline is set by the load, so that loose, tight and hopeless tenders all occur. */
function tenders(jobs, rows, mostCopies) {
  return fc
    .record({
      jobs,
      rows: listOf(offers(mostCopies), rows),
      load: fc.constantFrom("0.02", "0.1", "0.2", "0.3", "0.5", "0.8"),
      reserve: fc.constantFrom(undefined, undefined, "2", "6", "50"),
      baseSpeed: fc.constantFrom(1, 1, "2"),
      lies: listOf(listOf(rates, [12, 12]), [3, 3]),
    })
    .map(({ jobs, rows, load, reserve, baseSpeed, lies }) => {
      const supply = Rational.sum(rows.map(({ speed, count }) => Rational.from(speed).mul(count)));
      const deadline =
        Rational.sum(jobs.map(Rational.from)).mul(baseSpeed).div(supply).div(load).ceil() + 1n;
      const machines = rows.map(({ rate, share, ...offer }) => ({
        ...offer,
        price: rate && Rational.from(rate).mul(offer.speed),
        ...(share !== 1 && { available: Rational.from(share).mul(deadline) }),
      }));
      return { tender: { jobs, machines, deadline, reserve, baseSpeed }, lies };
    });
}

function checkTender({ tender, lies }) {
  const schedule = unlessRefused(() => allocateTender(tender));
  if (schedule) checkSchedule(tender, schedule);
  const result = unlessRefused(() => clearTender(tender));
  if (result === undefined) return undefined;
  expect(result.machines).toEqual(schedule.machines);
  checkPayments(tender, result);
  for (const [turn, told] of lies.entries()) {
    const { id, profit } = result.owners[turn % result.owners.length];
    const priceOf = ({ price, speed }, row) => {
      if (price === null || (turn === 1 && row % 2 === 0)) return price;
      return turn === 2 ? price.mul("1.2") : told[row] && Rational.from(told[row]).mul(speed);
    };
    const gained = trueProfit(tender, withPrices(tender, id, priceOf), id);
    expect(gained?.gt(profit) ?? false, `a lie pays ${id} ${gained}, not ${profit}`).toBe(false);
  }
  return result;
}

test("a small tender has every property, and the least value of all schedules", () => {
  const results = draw(tenders(listOf(smallSizes, [1, 5]), [1, 3], 2), 80).map((drawn) => {
    const best = least([...everySchedule(drawn.tender)].map(({ value }) => value));
    const schedule = unlessRefused(() => allocateTender(drawn.tender));
    expectSame(schedule?.value, best);
    expectSame(schedule?.guarantee ?? 1, 1);
    return checkTender(drawn);
  });
  expect(results).toContain(undefined);
  expect(results.some((result) => result?.unplaced.length > 0)).toBe(true);
  expect(results.some((result) => result?.totalPayment.gt(result.totalCost))).toBe(true);
});

const heavyTail = fc
  .integer({ min: 0, max: 400 })
  .map((draw) => String(1 + Math.floor(draw ** 4 / 1e7)));
const long = fc.double({ min: 1, max: 50, noNaN: true }).map(String);

test.each([
  ["few sizes", listOf(smallSizes, [22, 40]), 16],
  ["17-digit sizes", listOf(long, [18, 30]), 8],
  ["a heavy tail", listOf(heavyTail, [150, 300]), 8],
])("a large tender with %s has every property", (_, jobs, count) => {
  const results = draw(tenders(jobs, [4, 9], 3), count)
    .map(checkTender)
    .filter(Boolean);
  expect(new Set(results.map(({ parameters }) => parameters.range))).toEqual(new Set(["slots"]));
  expect(results.some(({ totalPayment, totalCost }) => totalPayment.gt(totalCost))).toBe(true);
});

test("cheapest-first keeps the deadline and pays as bid", () => {
  for (const { tender } of draw(tenders(listOf(smallSizes, [1, 30]), [2, 6], 3), 20)) {
    const result = unlessRefused(() => clearTender({ ...tender, mechanism: "cheapest-first" }));
    if (result) checkSchedule(tender, result);
    expectSame(result?.totalPayment, result?.totalCost);
  }
});

test("the earliest deadline of a small tender is that of the best schedule", () => {
  for (const { tender } of draw(tenders(listOf(heavyTail, [1, 4]), [1, 3], 2), 25)) {
    const unhurried = { ...tender, deadline: "1e9", reserve: undefined };
    const best = least([...everySchedule(unhurried)].map(({ finish }) => finish));
    expectSame(earliestDeadline(new TenderAuction(parseTender(tender))), best);
  }
});
