/**
 * Cuts the machines' time into slots, for jobs of several classes. It imagines prices, deals copies of
 * the bundles to the machines as cheapest-first would, and keeps the times that each got as its slots.
 */

import { sumIntegers } from "../../../exact/integers.js";
import { seededRandom } from "../../../exact/random.js";
import { indices } from "../../../exact/search.js";
import type { Market } from "../../market.js";
import { type Fleet, type PublicData, UNPLACED } from "../../public-data.js";
import { FirstFit } from "../cheapest-first.js";
import { seedOf } from "../sample.js";
import type { Bundles } from "./bundles.js";

/** For each copy of a row, the ticks of its slots. */
export type Cuts = readonly (readonly bigint[])[];

/** What makes one layout differ from the next. */
interface Variation {
  /** How far imagined prices stray, for all the rows of one make and for each row. */
  readonly byMake: number;
  readonly byRow: number;
  /** Above 0, small machines are imagined cheap, and so choose first. */
  readonly tilt: number;
  /** A machine with less than this part of its time left is not topped up from a further copy. */
  readonly full: number;
  /** The rows that share copies of the bundles can do this many times the work. */
  readonly supply: number;
  /** The size by which each bundle takes its turn. */
  readonly turns: Float64Array;
}

const MOST_COPIES = 6;

/** `listed` is the market at list prices, which two layouts in three follow. Rows are dealt as they are asked for. */
export function layoutOf(
  data: PublicData,
  bundles: Bundles,
  layout: number,
  listed: Market | undefined,
): (row: number) => Cuts {
  const { fleets } = data;
  const list = layout % 3 === 1 ? undefined : listed;
  const variation = variationOf(layout, bundles);
  const { byMake, tilt, supply } = variation;
  const byRow = layout === 0 && list ? 0 : variation.byRow;
  const works = new Float64Array(data.classCount);
  for (const [bundle, size] of bundles.roughSizes.entries()) works[bundles.classes[bundle]] += size;
  const speeds = fleets.map((fleet) => meanSpeed(fleet, works));
  const holds = fleets.map(({ span }, row) => span * speeds[row]);
  const rows = indices(fleets.length).filter((row) => holds[row] > 0 && fleets[row].capacity > 0n);
  const chance = (name: string, salt: number): number => seedOf(name, 4 * layout + salt) / 2 ** 32;
  const prices: number[] = [];
  for (const [rank, row] of rows.toSorted((a, b) => holds[a] - holds[b]).entries()) {
    const { id, slowness } = fleets[row];
    const make = String(
      slowness.filter(Number.isFinite).map((each) => Math.round(64 * each * speeds[row])),
    );
    const noise = 1 + byRow * chance(id, 0);
    const fastest = slowness.indexOf(Math.min(...slowness));
    prices[row] = list
      ? (Math.min(1, list.rough(row, fastest)) / slowness[fastest]) * noise
      : speeds[row] * noise * (1 + byMake * chance(make, 1)) * (1 + (tilt * rank) / rows.length);
  }
  const turn = (row: number): number =>
    list ? prices[row] / speeds[row] : chance(fleets[row].id, 2);
  const work = works.reduce((sum, part) => sum + part, 0);
  const groupOf = grouped(
    rows.sort((a, b) => turn(a) - turn(b)),
    (row) => holds[row] * fleets[row].count,
    work,
    supply,
  );
  const cuts: bigint[][][] = [];
  return (row: number): Cuts => {
    if (cuts[row] === undefined && groupOf[row])
      deal(data, bundles, variation, prices, groupOf[row], cuts);
    return cuts[row] ?? [];
  };
}

function variationOf(layout: number, { roughSizes }: Bundles): Variation {
  const { fraction } = seededRandom(layout);
  const [byMake, byRow, tilt] = [1.5 * fraction(), 0.6 * fraction(), fraction() - 0.3];
  const mixing = layout % 2 === 0 ? 0 : 4 * fraction();
  const [full, supply] = [0.3 * fraction(), 1 + 2 * fraction()];
  return {
    byMake,
    byRow,
    tilt,
    full,
    supply,
    turns: roughSizes.map((size) => size * (1 + mixing * fraction())),
  };
}

/** Over the work that it can run. */
function meanSpeed({ slowness }: Fleet, works: Float64Array): number {
  let [done, able] = [0, 0];
  for (const [jobClass, work] of works.entries()) {
    done += work / slowness[jobClass];
    if (Number.isFinite(slowness[jobClass])) able += work;
  }
  return done / able || 0;
}

/** Cuts the rows into runs that can each do `supply` times the work, and gives each row its run. */
function grouped(
  rows: readonly number[],
  holds: (row: number) => number,
  work: number,
  supply: number,
): number[][] {
  const groupOf: number[][] = [];
  let [group, unfilled]: [number[], number] = [[], supply * work];
  let rest = rows.reduce((sum, row) => sum + holds(row), 0);
  for (const row of rows) {
    if (unfilled <= 0 && rest > work) [group, unfilled] = [[], supply * work];
    group.push(row);
    groupOf[row] = group;
    unfilled -= holds(row);
    rest -= holds(row);
  }
  return groupOf;
}

/** Fills in the cuts of one group of rows. */
function deal(
  { fleets, rowOf, classCount }: PublicData,
  { sizes, classes }: Bundles,
  { turns, full }: Variation,
  prices: readonly number[],
  group: readonly number[],
  cuts: bigint[][][],
): void {
  const rate = (row: number, jobClass: number): number =>
    prices[row] * fleets[row].slowness[jobClass];
  let choices = indices(classCount).map((at) =>
    group.filter((row) => fleets[row].ticks[at] > 0n).sort((a, b) => rate(a, at) - rate(b, at)),
  );
  const least = choices.map(([row], at) => (row === undefined ? 0 : rate(row, at)));
  const dearness = turns.map((turn, bundle) => turn * least[classes[bundle]]);
  const order = indices(turns.length).sort((a, b) => dearness[b] - dearness[a]);
  const firstFit = new FirstFit(fleets);
  const isOpen = (row: number): boolean =>
    firstFit.roomOn(row) * 1000n > fleets[row].capacity * BigInt(Math.floor(1000 * full));
  for (const row of group) cuts[row] = indices(fleets[row].count).map(() => []);
  for (let copy = 0; copy < MOST_COPIES && choices.some(({ length }) => length > 0); copy++) {
    for (const [bundle, machine] of firstFit.fill(sizes, classes, order, choices).entries()) {
      if (machine === UNPLACED) continue;
      const { first, ticks } = fleets[rowOf[machine]];
      cuts[rowOf[machine]][machine - first].push(sizes[bundle] * ticks[classes[bundle]]);
    }
    const open = new Set(group.filter(isOpen));
    choices = choices.map((rows) => rows.filter((row) => open.has(row)));
  }
  for (const row of group) cuts[row] = cuts[row].map((times) => stretched(times, fleets[row]));
}

function stretched(times: readonly bigint[], { capacity }: Fleet): bigint[] {
  const used = sumIntegers(times);
  return used === 0n ? [capacity] : times.map((time) => (time * capacity) / used);
}
