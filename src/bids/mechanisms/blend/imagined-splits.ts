/**
 * Greedy splits for imagined markets of every shape: equal machines, a few classes, smooth spreads,
 * and speeds that match the jobs. The markets come from public data and a fixed seed, by arithmetic
 * that every engine rounds alike.
 */

import { seededRandom } from "../../../exact/random.js";
import type { PublicData } from "../../model/mechanism.js";
import { type Band, floatLpt, type ImaginedMarket } from "../../parts/float-lpt.js";
import type { Item } from "../../parts/items.js";
import { Split } from "./splits.js";

/**
 * A norm has nothing but these splits, so it gets the most. `sizeWeight` makes `floatLpt` the
 * usual greedy rule for the objective; for a norm, a market's speeds stand for ideal shares.
 */
const SETTINGS = {
  makespan: { perMachine: 2, most: 200, sizeWeight: 1 },
  cover: { perMachine: 4, most: 300, sizeWeight: 0.5 },
  sum: { perMachine: 80, most: 3000, sizeWeight: 0.5 },
};

const FEWEST_MARKETS = 48;
const MARKETS_TIMES_ITEMS = 1.5e7;
const NARROW_GROWTH = 1.2;

export function imaginedSplits(items: readonly Item[], data: PublicData): Split[] {
  const { machineCount } = data;
  const { kind } = data.objective;
  const { perMachine, most, sizeWeight } =
    SETTINGS[kind === "makespan" || kind === "cover" ? kind : "sum"];
  const sizes = Float64Array.from(items, ({ size }) => Number(size));
  const affordable = Math.floor(MARKETS_TIMES_ITEMS / items.length);
  const count = Math.max(FEWEST_MARKETS, Math.min(most, perMachine * machineCount, affordable));
  const markets = variedMarkets(machineCount, sizes, count, kind !== "cover");
  if (machineCount <= affordable) {
    markets.push(Array.from(sizes.subarray(0, machineCount), (speed) => ({ count: 1, speed })));
  }
  // The first of these keeps all the work together, so that any machine can be left idle.
  for (let width = 1; kind !== "cover" && width < machineCount; ) {
    markets.push([{ count: width, speed: 1 }]);
    width = Math.ceil(width * NARROW_GROWTH);
  }
  const variant = { arithmetic: "multiply", sizeWeight, leavesNoneIdle: kind === "cover" } as const;
  return markets.map((market) => {
    const run = (): ReturnType<typeof floatLpt> => floatLpt(sizes, market, machineCount, variant);
    return new Split(run().works, () => ({ items, partOf: run().partOf }));
  });
}

interface MarketDraw {
  readonly machineCount: number;
  /** Of the largest jobs, falling. */
  readonly sizes: ArrayLike<number>;
  /** Uniform on [0, 1). */
  readonly draw: () => number;
  /** Likewise, but the markets of one shape spread evenly over the pair. */
  readonly x: number;
  readonly y: number;
}

const SHAPES: readonly ((drawn: MarketDraw) => ImaginedMarket)[] = [
  twoClasses,
  smooth,
  threeClasses,
  oneFast,
  smooth,
  broadClasses,
  matching,
  smooth,
  twoClasses,
  broadClasses,
];

/** The multiples of this pair spread evenly over the unit square. */
const PLASTIC_STEPS = [0.7548776662466927, 0.5698402909980532];

/** Where speeds vary smoothly, a band is this much larger than all the bands before it. */
const BAND_GROWTH = 0.3;
const FEWEST_BANDS = 20;

const SEED = 1;

/** The first has equal machines. A short one leaves out machines too slow to be of use. */
function variedMarkets(
  machineCount: number,
  sizes: ArrayLike<number>,
  count: number,
  mayBeShort: boolean,
): ImaginedMarket[] {
  const draw = seededRandom(SEED).fraction;
  const points = new Map(SHAPES.map((shape) => [shape, [draw(), draw()]]));
  return Array.from({ length: count }, (_, at) => {
    if (at === 0) return [{ count: machineCount, speed: 1 }];
    const shape = SHAPES[(at - 1) % SHAPES.length];
    const [x, y] = (points.get(shape) as number[]).map(
      (last, axis) => (last + PLASTIC_STEPS[axis]) % 1,
    );
    points.set(shape, [x, y]);
    const isShort = mayBeShort && draw() < 0.5;
    const inUse = isShort ? 1 + countBelow(machineCount, Math.sqrt(draw())) : machineCount;
    return shape({ machineCount: inUse, sizes, draw, x, y }).filter((band) => band.count > 0);
  });
}

function oneFast({ machineCount, x }: MarketDraw): ImaginedMarket {
  return [
    { count: 1, speed: raise(30 * machineCount, x) },
    { count: machineCount - 1, speed: 1 },
  ];
}

function twoClasses({ machineCount, x, y }: MarketDraw): ImaginedMarket {
  const fast = countBelow(machineCount, x);
  return [
    { count: fast, speed: raise((30 * machineCount) / fast, y) },
    { count: machineCount - fast, speed: 1 },
  ];
}

function threeClasses({ machineCount, draw, x, y }: MarketDraw): ImaginedMarket {
  const middling = countBelow(machineCount, Math.sqrt(x));
  const fast = countBelow(middling, draw());
  const speed = raise((8 * machineCount) / middling, y);
  return [
    { count: fast, speed: speed * raise((4 * middling) / fast, draw()) },
    { count: middling - fast, speed },
    { count: machineCount - middling, speed: 1 },
  ];
}

/** Up to five classes, none of which need be small. */
function broadClasses({ machineCount, draw, x, y }: MarketDraw): ImaginedMarket {
  const others = Array.from({ length: Math.floor(4 * draw()) }, draw);
  const ends = [x, ...others, 1].sort((a, b) => a - b).map((end) => Math.round(end * machineCount));
  let speed = 1;
  return ends.map((end, at) => {
    if (at > 0) speed /= raise(30, at === 1 ? y * y : draw() * draw());
    return { count: end - (ends[at - 1] ?? 0), speed };
  });
}

/** A sample from a smooth spread of speeds, whose fastest and slowest may each trail off. */
function smooth({ machineCount, draw, x, y }: MarketDraw): ImaginedMarket {
  const spread = raise(1000, y * y);
  const fastTail = Math.max(0, 1.5 * x * x - 0.1);
  const slowTail = Math.max(0, 2.5 * draw() - 0.8);
  let passed = 0;
  // The gaps between the ranks of a random sample are uneven.
  const gap = (count: number): number => count + Math.sqrt(count) * (2 * draw() - 1);
  const bands = bandsOf(machineCount, (_, count) => {
    const width = gap(count);
    passed += width;
    return passed - width / 2;
  });
  return bands.map(({ count, speed: rank }) => {
    const place = (rank + 0.5) / (passed + 1);
    const speed = (raise(spread, 1 - place) * raise(1 - place, slowTail)) / raise(place, fastTail);
    return { count, speed };
  });
}

/** The fastest machines are in proportion to the largest jobs, and the rest are equal. */
function matching({ machineCount, sizes, x, y }: MarketDraw): ImaginedMarket {
  const matched = Math.min(sizes.length, Math.ceil(raise(1.5 * machineCount, Math.sqrt(x))));
  const slowest = sizes[matched - 1] / raise(16, Math.max(0, 2 * y - 1));
  return bandsOf(machineCount, (rank, count) =>
    rank < matched ? sizes[Math.min(rank + (count >> 1), matched - 1)] : slowest,
  );
}

function bandsOf(machineCount: number, speedOf: (rank: number, count: number) => number): Band[] {
  const widest = Math.ceil(machineCount / FEWEST_BANDS);
  const bands: Band[] = [];
  for (let rank = 0; rank < machineCount; ) {
    const wanted = Math.max(1, Math.floor(rank * BAND_GROWTH));
    const count = Math.min(wanted, widest, machineCount - rank);
    bands.push({ count, speed: speedOf(rank, count) });
    rank += count;
  }
  return bands;
}

/** From 1 to limit - 1, mostly on a logarithmic scale, which alone would skip the larger counts. */
function countBelow(limit: number, position: number): number {
  return Math.max(
    1,
    Math.min(limit - 1, Math.floor(raise(limit, 1.5 * position - 0.5 * position * position))),
  );
}

/** About base^exponent, for an exponent from 0 to 2, by square roots alone. */
function raise(base: number, exponent: number): number {
  let power = 1;
  for (
    let root = base, bit = 1, left = exponent;
    bit > 1 / 2048;
    root = Math.sqrt(root), bit /= 2
  ) {
    if (left < bit) continue;
    power *= root;
    left -= bit;
  }
  return power;
}
