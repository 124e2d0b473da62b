/** Seeded tenders that mix every feature, with many ties and near ties. */

import { seededRandom } from "../../src/exact/random.js";
import { Rational } from "../../src/index.js";
import { EFFORT, seedOr } from "../support/effort.js";
import { R } from "./support.js";

/** Calls `make` that many times, at the default effort, each with dice of its own. */
export function draws(count, make) {
  return Array.from({ length: Math.ceil(count * EFFORT) }, (_, turn) => {
    const { fraction } = seededRandom(seedOr(19_610_301) * 10_007 + turn);
    const between = (low, high) => low + Math.floor(fraction() * (high - low + 1));
    return make({
      fraction,
      between,
      pick: (...values) => values[between(0, values.length - 1)],
      list: ([fewest, most], item) =>
        Array.from({ length: between(fewest, most) }, (_, at) => item(at)),
    });
  });
}

const hair = (times) => R("1e-20").mul(times).add(1);

/** Ways to draw the price of a unit of speed. A double cannot tell those of `close` apart. */
export const RATES = {
  mixed: ({ pick }) => pick("1", "1", "2", "2", hair(1), "0", "1.3", "7/3", "3", "9", null),
  spread: ({ between }) => `${between(50, 400)}/100`,
  close: ({ between, pick }) => hair(between(0, 9)).mul(pick(1, 2, 2)),
  equal: () => "2",
};

export const SIZES = {
  few: ({ pick, between }) =>
    pick(between(1, 6), between(1, 6), between(1, 40), pick(0, "0.5", "7/3", 100)),
  long: ({ fraction }) => String(1 + 49 * fraction()),
  heavy: ({ between }) => 1 + Math.floor(between(0, 400) ** 4 / 1e7),
  equal: () => 5,
};

/** The deadline is set by the load, so that loose, tight and hopeless tenders all occur. */
export function tenderOf(dice, { jobs, rows, copies = 3, size = SIZES.few, typed = false, rate }) {
  const { pick, between, list } = dice;
  const rateOf = rate ?? pick(RATES.mixed, ...Object.values(RATES));
  const sizes = list(jobs, () => size(dice));
  const listed = pick([false], [true], [true, false]);
  const offers = list(rows, (row) => {
    const speed = R(pick(1, 1, 2, 3, "0.7", 5));
    const priced = (rate) => rate && speed.mul(rate);
    const speeds = { cnn: speed.mul(pick(1, 1, 2, "1/2")), rnn: speed.mul(pick(1, 2, "0.3", 0)) };
    const has = { memory: pick(8, 16, 40, 80), gpu: pick("t4", "a100", "h100") };
    return {
      owner: pick("a", "b", "c", "d"),
      speed,
      price: priced(rateOf(dice)),
      ...(pick(...listed) && { listPrice: priced(pick(rateOf(dice), 3, 4, 70)) }),
      count: between(1, copies),
      ...(typed && { speeds, has: row > 0 ? pick(has, has, has, {}) : has }),
    };
  });
  const baseSpeed = pick(1, 1, 2);
  const margin = pick(undefined, undefined, "0.2", "1/3");
  const supply = Rational.sum(offers.map(({ speed, count }) => speed.mul(count)));
  const planned = Rational.sum(sizes.map(R))
    .mul(baseSpeed)
    .div(supply.mul(pick("0.02", "0.1", "0.2", "0.3", "0.5", "0.8")));
  // A multiple of 10 s lets equal jobs fill most machines exactly.
  const deadline = R(margin ?? 0)
    .add(1)
    .mul(10n * (planned.div(10).floor() + 1n));
  const machines = offers.map((offer) => ({
    ...offer,
    available: pick(undefined, undefined, undefined, deadline.mul(pick("1/2", "1/2", 2, 0))),
  }));
  const needs = () =>
    pick({}, {}, { memory: between(1, 20) }, { memory: 16, gpu: ["a100", pick("t4", "h100")] });
  return {
    jobs: typed
      ? sizes.map((size) => ({ size, type: pick("cnn", "rnn", undefined), needs: needs() }))
      : sizes,
    machines,
    deadline,
    reserve: pick(undefined, undefined, "2", "6", "50"),
    baseSpeed,
    ...(typed && { baseSpeeds: pick({}, { cnn: 2 }) }),
    margin,
  };
}
