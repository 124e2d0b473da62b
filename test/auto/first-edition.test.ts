import { afterEach, describe, expect, test, vi } from "vitest";
import { integerSizes } from "../../bench/workloads.js";
import { Auction } from "../../src/bids/engine/auction.js";
import { scheduleOf } from "../../src/bids/engine/clear.js";
import { parseRound } from "../../src/bids/engine/round.js";
import * as markets from "../../src/bids/parts/sample-markets.js";
import { allocate } from "../../src/index.js";
import { checkPayment, checkRound, checkSchedule } from "../support/properties.js";
import { BRANCHES } from "./branches.js";

/** With more machines, probing around every rival's bid takes too long. */
const MOST_PROBED = 10;

afterEach(() => vi.restoreAllMocks());

function roundOf({ jobs, objective, machines }, seed = 1) {
  const bids = integerSizes(machines, 30, seed).map((draw) => 10 + Number(draw));
  return { jobs, objective, machines: bids, reserve: 41, edition: 1 };
}

const branchOf = ({ chosen, trials }) => `${chosen} after trying ${trials.join(" and ") || "none"}`;

test("the table has every branch", () => {
  expect([...new Set(BRANCHES.map(branchOf))]).toEqual([
    "optimal after trying none",
    "quota after trying none",
    "quota after trying quota",
    "quota after trying quota and lanes",
    "lanes after trying quota and lanes",
    "portfolio after trying quota and portfolio",
    "lpt-star after trying quota and lpt-star",
    "snc after trying quota and snc",
  ]);
});

describe.each(BRANCHES.map((row) => [branchOf(row), row.objective, row]))(
  "%s, for %s",
  (branch, _, row) => {
    const round = roundOf(row);

    test("is the way taken, and gives what that mechanism gives by name", () => {
      const merit = vi.spyOn(markets, "scoreOnSample");
      // Bids other than those below, since the way must not depend on them.
      const other = roundOf(row, 2);
      const schedule = allocate(other);
      const trials = merit.mock.calls.flatMap(([, rule]) => rule.chosen ?? []);
      expect(branchOf({ chosen: schedule.mechanism, trials })).toBe(branch);
      const named = allocate({ ...other, mechanism: row.chosen });
      expect({ ...schedule, options: named.options }).toEqual(named);
    });

    test("keeps its guarantee and pays exactly", () => {
      const auction = new Auction(parseRound(round));
      const { mechanism, machines } = checkSchedule(round, scheduleOf(auction, auction.run()));
      expect(mechanism).toBe(row.chosen);
      // The dearest machine with work has the fewest steps to find.
      const [dearest] = machines
        .filter(({ jobs }) => jobs.length > 0)
        .sort((a, b) => b.bid.compare(a.bid));
      const subject = machines.indexOf(dearest);
      if (row.machines > MOST_PROBED) checkPayment(auction, subject);
      else checkRound(round, subject, undefined, auction);
    });
  },
);

test.each([
  [0, "quota"],
  [0.0034, "quota"],
  [0.0035, "quota"],
  [0.0036, "portfolio"],
])("a rival must lead by more than 0.0035: at a lead of %d, %s wins", (lead, winner) => {
  vi.spyOn(markets, "scoreOnSample").mockImplementation((_, { chosen }) =>
    chosen === "quota" ? 0.5 : 0.5 + lead,
  );
  const row = BRANCHES.find(({ chosen }) => chosen === "portfolio");
  expect(allocate(roundOf(row)).mechanism).toBe(winner);
});

test.each([
  ["makespan", 150],
  ["cover", 150],
  ["l2", 8],
])("for %s, quota needs no trial from %i seats a machine", (objective, fine) => {
  const merit = vi.spyOn(markets, "scoreOnSample").mockReturnValue(1);
  const isTried = (seats) => {
    merit.mockClear();
    // A job of 1 is 63/128 of a seat at most; the others keep the round beyond optimal.
    const larger = Array.from({ length: 8 }, (_, job) => 2 + job);
    const total = Math.ceil((seats * 128) / 63);
    const jobs = [...larger, ...new Array(total - 44).fill(1)];
    const { parameters } = allocate({
      jobs,
      objective,
      machines: new Array(8).fill(1),
      edition: 1,
    });
    expect(parameters).toMatchObject({ seats, giants: 0 });
    return merit.mock.calls.length > 0;
  };
  expect([isTried(8 * fine - 1), isTried(8 * fine)]).toEqual([true, false]);
});
