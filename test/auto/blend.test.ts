import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { logNormalSizes } from "../../bench/workloads.js";
import { Auction } from "../../src/bids/engine/auction.js";
import { parseRound } from "../../src/bids/engine/round.js";
import { listSplits } from "../../src/bids/mechanisms/blend/blend.js";
import { CoverChains, MakespanChains } from "../../src/bids/mechanisms/blend/chains.js";
import { splitSubrange } from "../../src/bids/mechanisms/blend/splits.js";
import { tierSubrange } from "../../src/bids/mechanisms/blend/tier-search.js";
import { rankOrder } from "../../src/bids/model/ranking.js";
import { fineItems } from "../../src/bids/parts/items.js";
import { joinedRule } from "../../src/bids/parts/joined-ranges.js";
import { allocate, clear, Rational } from "../../src/index.js";
import { scoreOf } from "../support/brute-force.js";
import { search } from "../support/effort.js";
import { checkPayment, checkProperties, checkRound } from "../support/properties.js";
import { listOf, worksIn } from "../support/rounds.js";

const heavyTail = fc.constantFrom(1, 1, 2, 2, 3, 5, 5, 9, 20, 45);
const lopsided = fc.constantFrom("0.1", "0.5", "0.5", "1", "2", "2", "3", "4");

const chainsFor = (data) =>
  new (data.objective.kind === "cover" ? CoverChains : MakespanChains)(
    fineItems(data),
    data.workload,
    data.machineCount,
  );

/** Within blend, another range could hide a fault by winning, so each is also tried alone. */
const RANGES = {
  tiers: (data) => tierSubrange(chainsFor(data), data.workload),
  splits: (data) => splitSubrange(listSplits(fineItems(data), data), data.workload.sizes.length),
};

const alone = (range) => ({
  name: range,
  objectives: ["makespan", "cover"],
  truthfulness: "deterministic",
  prepare: (data) => ({ ...joinedRule(data, [RANGES[range](data)]), guarantee: () => null }),
});

/** The weights of every chain, when each item is a cut and each number of machines a width. */
function* everyChain(sizes, machines, cover, above = []) {
  if (sizes.length === 0 && (!cover || machines === 0)) {
    yield [...above, ...new Array(machines).fill(0n)];
  }
  for (let length = 1; length <= sizes.length; length++) {
    for (let width = 1; width <= Math.min(length, machines); width++) {
      const weights = new Array(width).fill(0n);
      for (const size of sizes.slice(0, length)) {
        weights[width - 1] += size;
        weights.sort((a, b) => Number(b - a));
      }
      if (weights[0] > above.at(-1)) continue;
      yield* everyChain(sizes.slice(length), machines - width, cover, [...above, ...weights]);
    }
  }
}

describe.each(["makespan", "cover"])("for %s", (objective) => {
  test.each(Object.keys(RANGES))("%s alone have every property", (range) => {
    const shape = { jobs: listOf(heavyTail, [8, 20]), machines: listOf(lopsided, [3, 7]), runs: 8 };
    checkProperties({ mechanism: alone(range), objective }, shape);
  });

  test("the search of tiers finds the best chain", () => {
    const isBest = (jobs, machines) => {
      const round = { jobs, machines, objective, mechanism: alone("tiers") };
      const { jobs: parsed, bids } = parseRound(round);
      const rising = bids.toSorted((a, b) => a.compare(b));
      const chains = everyChain(parsed.workload.sizes, bids.length, objective === "cover");
      const scores = [...chains].map((works) => scoreOf(objective, rising, works));
      const best = scores.reduce((a, b) => (objective === "cover" ? a.max(b) : a.min(b)));
      expect(allocate(round).value).toEqual(best.mul(parsed.unit));
    };
    // Too few and too alike for any to be merged, or to lie between two cuts.
    const sizes = listOf(fc.integer({ min: 4, max: 15 }), [5, 8]);
    fc.assert(fc.property(sizes, listOf(lopsided, [2, 5]), isBest), search(1, 40));
  });

  test("what tiers remember from one machine's curve does not change the next", () => {
    const isAlike = (jobs, machines) => {
      const round = { jobs, machines, objective, reserve: 5, mechanism: alone("tiers") };
      const auction = new Auction(parseRound(round));
      const afresh = machines.map((_, machine) => auction.run().settle(machine).payment);
      expect(clear(round).machines.map(({ payment }) => payment)).toEqual(afresh);
    };
    const bids = listOf(
      fc.integer({ min: 5, max: 40 }).map((tenths) => `${tenths}/10`),
      [8, 14],
    );
    fc.assert(fc.property(listOf(heavyTail, [20, 40]), bids, isAlike), search(3, 6));
  });

  test("tiers pay exactly where their widths and ends skip ranks", () => {
    const machines = logNormalSizes(24, 1, 2);
    const round = { jobs: logNormalSizes(70, 1.2, 1), machines, objective, reserve: 150 };
    const auction = new Auction(parseRound({ ...round, mechanism: alone("tiers") }));
    for (const rank of [2, 9]) checkPayment(auction, rankOrder(auction.round.bids)[rank]);
  });
});

describe.each(["makespan", "cover", "l2", "l5"])("blend for %s", (objective) => {
  test("has every property on lopsided markets", () => {
    const shape = {
      jobs: listOf(heavyTail, [10, 18]),
      machines: listOf(lopsided, [4, 6]),
      runs: 4,
    };
    checkProperties({ mechanism: "blend", objective }, shape);
  });

  test("stays exact where doubles cannot tell sizes or bids apart", () => {
    const jobs = [7, 6, 5, 4, 3, 2, 1].map((offset) => 10n ** 30n + BigInt(offset));
    const machines = ["1.00000000000000000001", "1", "2"];
    const ranges = objective.startsWith("l") ? [] : Object.keys(RANGES).map(alone);
    for (const mechanism of ["blend", ...ranges]) {
      checkRound({ jobs, machines, mechanism, objective, reserve: "9" }, 0);
    }
  });

  test("clears a round at both ends of the range of numbers", () => {
    const jobs = ["9e100", "3e100", "1", "1", "1e-100", "2e-100"];
    const machines = ["1e-100", "1", "9e99"];
    const reserve = objective === "cover" ? "1e100" : undefined;
    const result = clear({ jobs, machines, mechanism: "blend", objective, reserve });
    const works = result.machines.map(({ work }) => work);
    expect(Rational.sum(works)).toEqual(Rational.sum(jobs.map(Rational.from)));
    expect(result.machines.every(({ profit }) => profit.ge(0))).toBe(true);
    const best = allocate({ jobs, machines, objective, mechanism: "optimal" });
    expect(result.value.div(best.value).toNumber()).toBeCloseTo(1, 6);
  });
});

test("for a norm, blend takes its best split, the earliest on a tie", () => {
  let ties = 0;
  const isFirst = (jobs, machines) => {
    const round = { jobs, machines, objective: "l2", mechanism: "blend" };
    const { jobs: parsed, bids, objective } = parseRound(round);
    const data = { workload: parsed.workload, machineCount: bids.length, objective };
    const ranked = rankOrder(bids);
    const rising = ranked.map((machine) => bids[machine]);
    const splits = listSplits(fineItems(data), data).map((split) =>
      ranked.map((_, rank) => parsed.unit.mul(split.weight(rank))),
    );
    const scores = splits.map((works) => scoreOf("l2", works, rising));
    const least = scores.reduce((a, b) => a.min(b));
    const best = splits.filter((_, at) => scores[at].equals(least));
    if (best.length > 1) ties++;
    const works = worksIn(allocate(round));
    expect(ranked.map((machine) => works[machine])).toEqual(best[0].map(String));
  };
  const sizes = listOf(fc.integer({ min: 1, max: 3 }), [3, 7]);
  const bids = listOf(fc.constantFrom(1, 1, 2, 3), [2, 4]);
  const examples = [[new Array(5).fill(1), [3, 1]]];
  fc.assert(fc.property(sizes, bids, isFirst), { ...search(2, 30), examples });
  expect(ties).toBeGreaterThan(0);
});

test("where one job settles the makespan, the rest goes to as few of the lowest bids as will do", () => {
  const round = { jobs: [100, ...new Array(12).fill(5)], machines: [4, 3, 2, 1, 2.5] };
  const works = (mechanism) => worksIn(allocate({ ...round, mechanism }));
  expect(works("lanes")).toEqual(["25", "30", "5", "100", "0"]);
  expect(works("blend")).toEqual(["0", "0", "30", "100", "30"]);
});

test("blend is the same in both editions, as the first had none", () => {
  const round = { jobs: logNormalSizes(40, 1, 1), machines: [1, 2, 3], mechanism: "blend" };
  expect(allocate({ ...round, edition: 1 }).machines).toEqual(allocate(round).machines);
});
