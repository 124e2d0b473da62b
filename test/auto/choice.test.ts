import { describe, expect, test } from "vitest";
import { integerSizes, logNormalSizes } from "../../bench/workloads.js";
import { Auction } from "../../src/bids/engine/auction.js";
import { scheduleOf } from "../../src/bids/engine/clear.js";
import { parseRound } from "../../src/bids/engine/round.js";
import { planQuota } from "../../src/bids/mechanisms/quota/plan.js";
import { rankOrder } from "../../src/bids/model/ranking.js";
import { allocate, clear } from "../../src/index.js";
import { checkPayment, checkSchedule } from "../support/properties.js";

const ones = (count) => new Array(count).fill(1);
const bidsOf = (count, seed) => integerSizes(count, 30, seed).map((draw) => 10 + Number(draw));

/** A job of 1 is 63/128 of a seat at most; the larger ones keep the round beyond optimal. */
function jobsFor(seats, giant) {
  const larger = [2, 3, 4, 5, 6, 7, 8, 9, ...(giant ? [giant] : [])];
  return [...larger, ...ones(Math.ceil((seats * 128) / 63) - 44 - (giant ?? 0))];
}

test.each([
  ["makespan", 8, 0, 80],
  ["cover", 8, 0, 80],
  ["makespan", 8, 100, 40],
  ["makespan", 33, 60, 12],
  ["makespan", 129, 0, 12],
  ["l4", 40, 0, 4],
  ["l5", 40, 0, 12],
])(
  "for %s on %i machines, with a giant of %i, quota needs %i seats each",
  (objective, count, giant, each) => {
    const chosenAt = (seats) => {
      const round = { jobs: jobsFor(seats, giant), objective, machines: ones(count) };
      const parsed = parseRound(round);
      const plan = planQuota({ ...parsed, workload: parsed.jobs.workload, machineCount: count });
      expect(plan.seats).toBe(seats);
      return allocate(round).mechanism;
    };
    expect([chosenAt(count * each - 1), chosenAt(count * each)]).toEqual(["blend", "quota"]);
  },
);

test.each([
  ["makespan", 8, 95, "quota"],
  ["makespan", 10, 65, "quota"],
  ["makespan", 10, 66, "blend"],
  ["cover", 10, 90, "quota"],
  ["cover", 10, 91, "blend"],
  ["l2", 10, 95, "quota"],
  ["l5", 10, 66, "blend"],
])(
  "for %s, %i giants with %i percent of the work go to %s",
  (objective, giants, percent, chosen) => {
    const jobs = [
      ...new Array(giants).fill((100 * percent) / giants),
      ...ones(100 * (100 - percent)),
    ];
    expect(allocate({ jobs, objective, machines: ones(40) }).mechanism).toBe(chosen);
  },
);

test.each([
  [32, 100, "quota"],
  [33, 100, "blend"],
  [33, 66, "quota"],
])("for makespan, %i equal giants on %i machines go to %s", (giants, count, chosen) => {
  const jobs = [...new Array(giants).fill(100), ...ones(3300)];
  expect(allocate({ jobs, machines: ones(count) }).mechanism).toBe(chosen);
});

describe.each([
  ["optimal", "makespan", 3, integerSizes(9, 50, 1)],
  ["quota", "makespan", 4, [1e5, ...integerSizes(900, 50, 1)]],
  ["blend", "makespan", 5, integerSizes(20, 1000, 1)],
  ["blend", "cover", 5, integerSizes(20, 1000, 1)],
  ["blend", "l2", 8, logNormalSizes(16, 1, 1)],
  ["blend", "makespan", 1001, integerSizes(1100, 1000, 1)],
])("%s for %s on %i machines", (chosen, objective, count, jobs) => {
  test("is chosen, keeps its guarantee and pays exactly", () => {
    const round = { jobs, objective, machines: bidsOf(count, 1), reserve: 41 };
    const auction = new Auction(parseRound(round));
    const { mechanism, machines } = checkSchedule(round, scheduleOf(auction, auction.run()));
    expect(mechanism).toBe(chosen);
    // The dearest machine with work has the fewest steps to find.
    checkPayment(
      auction,
      rankOrder(auction.round.bids).findLast((at) => machines[at].jobs.length > 0),
    );
  });
});

test("an idle owner changes the choice by bidding at the reserve and not above it, and gains nothing", () => {
  const resultAt = (bid) =>
    clear({
      jobs: [31, 29, 23, 19, 17, 13, 11, 7, 5, 3, 37, 41, 43, 47, 53, 59, 61],
      machines: [1, 1, bid],
      reserve: 1000,
    });
  const [at, above] = [resultAt(1000), resultAt(1001)];
  expect([at.mechanism, above.mechanism]).toEqual(["blend", "optimal"]);
  expect([at, above].map(({ machines }) => String(machines[2].profit))).toEqual(["0", "0"]);
});
