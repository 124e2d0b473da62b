/** Truthfulness rests on each part of the range being searched exactly. Each is held to its definition. */

import { expect, test } from "vitest";
import { sumIntegers } from "../../src/exact/integers.js";
import { TenderAuction } from "../../src/tender/auction.js";
import { everyOrder } from "../../src/tender/mechanisms/every-order.js";
import { restsOf } from "../../src/tender/mechanisms/ladder.js";
import { packingOf } from "../../src/tender/mechanisms/packings.js";
import { estimated, unionOf } from "../../src/tender/mechanisms/range.js";
import { STYLES, sampleSlots, weightsOf } from "../../src/tender/mechanisms/sample.js";
import { sampledLayouts } from "../../src/tender/mechanisms/sampled-layouts.js";
import { placementOf, UNPLACED } from "../../src/tender/public-data.js";
import { parseTender } from "../../src/tender/round.js";
import { draws, RATES, SIZES, tenderOf } from "./draws.js";
import { expectSame, least, offer, R } from "./support.js";

function prepared(tender) {
  const auction = new TenderAuction(parseTender(tender));
  return { data: auction.data, market: auction.marketAt(auction.tender.prices) };
}

/** The value of a part's cheapest member, which must be a schedule and lie within its estimates. */
function valueOfPart(part, { data, market }) {
  const cheapest = part(market);
  if (cheapest === undefined) return undefined;
  const placement = cheapest.placement();
  const { works, unplaced } = placementOf(data, placement.assignment());
  expect([placement.works, placement.unplaced]).toEqual([works, unplaced]);
  expect([...works].filter(([machine, work]) => work > data.capacities[machine])).toEqual([]);
  const value = market.value(placement);
  expect(market.estimateOf(value)).toBeGreaterThanOrEqual(cheapest.low);
  expect(market.estimateOf(value)).toBeLessThanOrEqual(cheapest.high);
  return value;
}

/** Work costs the reserve where that is less, or there is no row. Undefined where it has no price. */
function costOf(market, row, work) {
  if (work === 0n) return R(0);
  return least([market.takesPart(row) && market.rateOf(row), market.outside])?.mul(work);
}

const plus = (a, b) => a && b && a.add(b);

function bestOrder({ data, market }, sizes = data.workload.sizes, rows = [...data.fleets.keys()]) {
  const values = rows.map((row) => {
    let left = sizes;
    for (let copy = 0; copy < data.fleets[row].count; copy++) {
      let room = data.fleets[row].capacity;
      left = left.filter((size) => {
        if (size > room) return true;
        room -= size;
        return false;
      });
    }
    const others = rows.filter((other) => other !== row);
    const work = sumIntegers(sizes) - sumIntegers(left);
    return plus(costOf(market, row, work), bestOrder({ data, market }, left, others));
  });
  return least([costOf(market, UNPLACED, sumIntegers(sizes)), ...values]);
}

test("every-order finds the cheapest of all orders of the rows", () => {
  draws(150, (dice) => {
    const size = ({ between }) => between(3, 9);
    const tender = tenderOf(dice, { jobs: [6, 14], rows: [2, 4], copies: 2, size });
    const machines = tender.machines.map((one) => ({
      ...one,
      available: R(dice.between(7, 18)).div(one.speed),
    }));
    const both = prepared({ ...tender, machines, baseSpeed: 1, deadline: 100 });
    expectSame(valueOfPart(everyOrder(both.data), both), bestOrder(both));
  });
});

test("every-order has the same members whether a row is below the reserve, above it or null", () => {
  // Only if b goes first, and takes the 6, does a get both jobs of 5.
  const values = [3600, 3601, null].map((price) => {
    const machines = [offer("a", 1, 0), offer("b", 1, price, { available: 6 })];
    const both = prepared({ jobs: [6, 5, 5], machines, deadline: 10, reserve: 3600 });
    return String(valueOfPart(everyOrder(both.data), both));
  });
  expect(values).toEqual(["6", "6", "6"]);
});

test("a packing's loads go to the machines in the cheapest way", () => {
  draws(100, (dice) => {
    const both = prepared(tenderOf(dice, { jobs: [2, 8], rows: [2, 3], copies: 2 }));
    const { data, market } = both;
    const holders = Int32Array.from(data.workload.sizes, () =>
      dice.between(UNPLACED, Math.min(3, data.rowOf.length - 1)),
    );
    const packed = placementOf(data, holders);
    const best = ([work, ...rest], free) => {
      if (work === undefined) return costOf(market, UNPLACED, packed.unplaced);
      const able = free.filter((machine) => data.capacities[machine] >= work);
      return least(
        [UNPLACED, ...able].map((machine) => {
          const others = free.filter((other) => other !== machine);
          return plus(costOf(market, data.rowOf[machine], work), best(rest, others));
        }),
      );
    };
    const wanted = best([...packed.works.values()], [...data.rowOf.keys()]);
    expectSame(valueOfPart(packingOf(data, packed), both), wanted);
  });
});

test("sampled slots fit their machine", () => {
  const shares = draws(400, ({ list, between, pick }) => {
    const top = pick(10, 1000, 2 ** 40);
    const lengths = list([1, 30], () => between(1, top)).sort((a, b) => b - a);
    const left = weightsOf(restsOf(lengths), 0, pick(...STYLES));
    const mix = { lengths, left, ends: lengths.map(() => lengths.length) };
    const capacity = between(1, top * pick(1, 5, 500));
    const slots = sampleSlots(
      mix,
      capacity,
      between(8, 99),
      between(0, 2 ** 32 - 1),
      between(0, 9),
    );
    const used = slots.reduce(
      (sum, at, pair) => sum + (pair % 2 ? 0 : lengths[at] * slots[pair + 1]),
      0,
    );
    expect(used).toBeLessThanOrEqual(capacity);
    return used / capacity;
  });
  expect(shares.filter((share) => share > 0.9).length).toBeGreaterThan(shares.length / 2);
});

test("a sampled layout overfills no machine, and no other prices lead to a cheaper member", () => {
  const near = ({ between, pick }) => pick(100_000, 90_000, 31_000, 700) + between(0, 60);
  draws(25, (dice) => {
    const size = dice.pick(near, SIZES.long, SIZES.heavy);
    const tender = tenderOf(dice, { jobs: [30, 300], rows: [3, 8], size, rate: RATES.spread });
    const { data, market } = prepared({ ...tender, reserve: 900 });
    const machines = tender.machines.map((one) => ({ ...one, price: RATES.spread(dice) }));
    const other = prepared({ ...tender, machines, reserve: 900 }).market;
    for (const part of sampledLayouts(data)(data, 3)) {
      const value = valueOfPart(part, { data, market });
      expect(value.le(market.value(part(other).placement()))).toBe(true);
    }
  });
});

test("a union chooses exactly among members that doubles cannot tell apart", () => {
  const prices = ["1.00000000000000000003", "1.00000000000000000001", "1.00000000000000000002"];
  const machines = prices.map((price, row) => offer(`m${row}`, 1, price));
  const { data, market } = prepared({ jobs: [1], machines, deadline: 1 });
  const parts = prices.map(
    (_, row) => (some) => estimated(some.rough(row), () => placementOf(data, Int32Array.of(row))),
  );
  const { best, bestIn } = unionOf(parts, {}).search(market);
  expect([...best.assignment(), ...bestIn(market.without(1)).assignment()]).toEqual([1, 2]);
});
