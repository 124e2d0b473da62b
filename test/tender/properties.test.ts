import { expect, test } from "vitest";
import { allocateTender, clearTender } from "../../src/index.js";
import { TenderAuction } from "../../src/tender/auction.js";
import { earliestDeadline } from "../../src/tender/earliest.js";
import { parseTender } from "../../src/tender/round.js";
import { draws, RATES, SIZES, tenderOf } from "./draws.js";
import {
  checkPayments,
  checkSchedule,
  everySchedule,
  expectSame,
  least,
  naiveCheapestFirst,
  R,
  trueProfit,
  unlessRefused,
  withPrices,
} from "./support.js";

const KINDS = [
  ["one class", false],
  ["types and needs", true],
];

function checkBaselines(tender, { value, listCost, cheapestFirst }) {
  const atList = tender.machines.map((offer) => ({ ...offer, price: null }));
  const hasList = atList.some(({ listPrice }) => listPrice);
  const shopping = hasList ? naiveCheapestFirst({ ...tender, machines: atList }) : undefined;
  expectSame(listCost, shopping);
  if (tender.edition === 1) return;
  expect(shopping?.lt(value) ?? false, "shopping costs less").toBe(false);
  const greedy = naiveCheapestFirst(tender);
  if (cheapestFirst || greedy?.lt(value.mul("0.98"))) expectSame(cheapestFirst?.value, greedy);
}

function checkLies(dice, tender, result) {
  const lies = [
    ({ speed }) => dice.pick(null, R(RATES.mixed(dice) ?? 0).mul(speed)),
    ({ price }) => price?.mul(dice.pick("0.8", 1, "1.2")) ?? null,
  ];
  for (const lie of lies) {
    const { id, profit } = dice.pick(...result.owners);
    // An owner cannot offer a machine that it does not have.
    const told = withPrices(tender, id, (offer) =>
      (offer.price ?? offer.listPrice) ? lie(offer) : null,
    );
    const gained = trueProfit(tender, told, id);
    expect(gained?.gt(profit) ?? false, `a lie pays ${id} ${gained}, not ${profit}`).toBe(false);
  }
}

function checkTender(dice, tender) {
  const result = unlessRefused(() => clearTender(tender));
  const schedule = result ?? unlessRefused(() => allocateTender(tender));
  if (schedule === undefined) return undefined;
  checkSchedule(tender, schedule);
  checkBaselines(tender, schedule);
  if (result === undefined) return undefined;
  checkPayments(tender, result);
  checkLies(dice, tender, result);
  return result;
}

const hasProfit = (result) => result?.totalPayment.gt(result.totalCost);

test.each(KINDS)("a small tender of %s has every property, and the least value", (_, typed) => {
  const results = draws(45, (dice) => {
    const tender = tenderOf(dice, { jobs: [1, 4], rows: [1, 4], copies: 2, typed });
    const best = least([...everySchedule(tender)].map(({ value }) => value));
    const schedule = unlessRefused(() => allocateTender(tender));
    expectSame(schedule?.value, best);
    expectSame(schedule?.guarantee ?? 1, 1);
    const result = checkTender(dice, tender);
    if (result) expect(result.machines).toEqual(schedule.machines);
    return result;
  });
  expect(results).toContain(undefined);
  expect(results.some((result) => result?.unplaced.length > 0)).toBe(true);
  expect(results.some(hasProfit)).toBe(true);
});

test.each([
  ["few sizes", "slots", 3, { jobs: [22, 40] }],
  ["17-digit sizes", "slots", 2, { jobs: [18, 30], size: SIZES.long }],
  ["a heavy tail", "slots", 2, { jobs: [150, 300], size: SIZES.heavy }],
  ["equal jobs", "slots", 2, { jobs: [20, 60], size: SIZES.equal }],
  ["few sizes, in edition 1", "slots", 2, { jobs: [22, 40], edition: 1 }],
  ["types and few sizes", "matchings", 3, { jobs: [22, 30], typed: true }],
  ["types and close prices", "matchings", 2, { jobs: [22, 30], typed: true, rate: RATES.close }],
  ["types and equal jobs", "matchings", 2, { jobs: [20, 30], typed: true, size: SIZES.equal }],
  ["types and a heavy tail", "matchings", 2, { jobs: [100, 200], typed: true, size: SIZES.heavy }],
])("a large tender with %s has every property", (_, range, count, { edition, ...shape }) => {
  const results = draws(count, (dice) => {
    const tender = tenderOf(dice, { rows: [5, 10], ...shape });
    // Most of these would be refused without a reserve.
    return (
      checkTender(dice, { ...tender, edition }) ??
      checkTender(dice, { ...tender, edition, reserve: 9 })
    );
  });
  expect(new Set(results.map(({ parameters }) => parameters.range))).toEqual(new Set([range]));
  expect(results.some(hasProfit)).toBe(true);
});

test.each(KINDS)("numbers at the limits keep every property, with %s", (_, typed) => {
  draws(12, (dice) => {
    const { pick, list } = dice;
    const extreme = () => pick("1e-100", "3e-100", 1, 2, "7e99", "1e100");
    const sizes = pick([1, 2, 3], ["1e-100", "2e-100"], ["1e100", "3e99"], ["1e-100", 1, "1e100"]);
    const tender = {
      jobs: list(pick([2, 4], [17, 17]), () => ({
        size: pick(...sizes),
        ...(typed && { type: pick("cnn", "rnn") }),
      })),
      machines: list([2, 4], () => ({
        owner: pick("a", "b"),
        speed: extreme(),
        speeds: { cnn: extreme() },
        price: R(pick(0, extreme(), extreme())),
        listPrice: pick(null, extreme()),
      })),
      deadline: pick(extreme(), "1e100"),
      reserve: extreme(),
      baseSpeed: extreme(),
      baseSpeeds: { cnn: extreme() },
    };
    const result = clearTender(tender);
    checkSchedule(tender, result);
    checkBaselines(tender, result);
    checkPayments(tender, result);
  });
});

test.each(KINDS)("cheapest-first follows its definition and pays as bid, with %s", (_, typed) => {
  draws(60, (dice) => {
    const tender = tenderOf(dice, { jobs: [1, 40], rows: [2, 7], typed });
    const result = unlessRefused(() => clearTender({ ...tender, mechanism: "cheapest-first" }));
    if (result) checkSchedule(tender, result);
    expectSame(result?.totalPayment, result?.totalCost);
    const hasEmptyJob = tender.jobs.some((job) => (job.size ?? job) === 0);
    if (result || !hasEmptyJob) expectSame(result?.value, naiveCheapestFirst(tender));
  });
});

test("with at most 8 rows and 100 jobs of one class, vcg is never dearer than cheapest-first", () => {
  draws(20, (dice) => {
    const size = dice.pick(SIZES.few, SIZES.long, SIZES.heavy);
    const tender = tenderOf(dice, { jobs: [17, 100], rows: [2, 8], size });
    const greedy = naiveCheapestFirst(tender);
    if (greedy) expect(allocateTender(tender).value.le(greedy)).toBe(true);
  });
});

test.each(KINDS)("the earliest deadline of a small tender of %s is the best one's", (_, typed) => {
  const found = draws(25, (dice) => {
    const shape = { jobs: [1, 4], rows: [1, 3], copies: 2, size: SIZES.heavy, typed };
    const tender = tenderOf(dice, shape);
    const unhurried = { ...tender, deadline: "1e9", reserve: undefined };
    const best = least([...everySchedule(unhurried)].map(({ finish }) => finish));
    expectSame(earliestDeadline(new TenderAuction(parseTender(tender))), best);
    return best;
  });
  expect(found.some(Boolean)).toBe(true);
});
