/**
 * Cuts the machines' time into slots, for jobs of several classes. It imagines prices, deals copies of
 * the bundles to the machines as cheapest-first would, and keeps the times that each got as its slots.
 */

import { seededRandom } from "../../../exact/random.js";
import { indices } from "../../../exact/search.js";
import type { Market } from "../../market.js";
import { type Fleet, type PublicData, UNPLACED } from "../../public-data.js";
import { FirstFit } from "../cheapest-first.js";
import { seedOf } from "../sample.js";
import type { Bundles } from "./bundles.js";

/** For each copy of a row, the ticks of its slots. */
export type Cuts = readonly (readonly bigint[])[];

const MOST_COPIES = 6;

export function layoutOf(
  data: PublicData,
  bundles: Bundles,
  layout: number,
  listed: Market | undefined,
): (row: number) => Cuts {
  const { fleets, classCount } = data;
  const { fraction } = seededRandom(layout);
  const style = {
    /** How far imagined prices stray, for all the rows of one make and for each row. */
    byMake: 1.5 * fraction(),
    byRow: 0.6 * fraction(),
    /** Above 0, small machines are imagined cheap, and so choose first. */
    tilt: fraction() - 0.3,
    /** How far bundles stray from their turn. */
    mixing: layout % 2 === 0 ? 0 : 4 * fraction(),
    /** A machine with less than this part of its time left is not topped up from a further copy. */
    full: 0.3 * fraction(),
    /** How many times the work the rows that share the copies can do. */
    supply: 1 + 2 * fraction(),
  };
  const works = new Float64Array(classCount);
  for (const [bundle, size] of bundles.sizes.entries())
    works[bundles.classes[bundle]] += Number(size);
  const work = works.reduce((sum, part) => sum + part, 0);
  const speeds = fleets.map(({ slowness }) => {
    const able = indices(classCount).filter((at) => Number.isFinite(slowness[at]));
    const sumOf = (term: (at: number) => number): number =>
      able.reduce((sum, at) => sum + term(at), 0);
    return sumOf((at) => works[at] / slowness[at]) / sumOf((at) => works[at]) || 0;
  });
  const holds = fleets.map(({ span }, row) => span * speeds[row]);
  const rows = indices(fleets.length).filter((row) => holds[row] > 0 && fleets[row].capacity > 0n);
  const chance = (name: string, salt: number): number => seedOf(name, 4 * layout + salt) / 2 ** 32;
  const prices: number[] = [];
  const usesList = listed !== undefined && layout % 3 !== 1;
  const bySize = rows.toSorted((a, b) => holds[a] - holds[b]);
  for (const [rank, row] of bySize.entries()) {
    const { id, slowness } = fleets[row];
    const make = String(
      slowness.filter(Number.isFinite).map((each) => Math.round(64 * each * speeds[row])),
    );
    const noise = 1 + (layout === 0 && usesList ? 0 : style.byRow) * chance(id, 0);
    const fastest = slowness.indexOf(Math.min(...slowness));
    prices[row] = usesList
      ? (Math.min(1, listed.rough(row, fastest)) / slowness[fastest]) * noise
      : speeds[row] *
        noise *
        (1 + style.byMake * chance(make, 1)) *
        (1 + (style.tilt * rank) / rows.length);
  }
  const turn = (row: number): number =>
    usesList ? prices[row] / speeds[row] : chance(fleets[row].id, 2);
  const groups: number[][] = [[]];
  const groupOf: number[][] = [];
  let unfilled = style.supply * work;
  let rest = rows.reduce((sum, row) => sum + holds[row] * fleets[row].count, 0);
  for (const row of rows.sort((a, b) => turn(a) - turn(b))) {
    if (unfilled <= 0 && rest > work) {
      groups.push([]);
      unfilled = style.supply * work;
    }
    groupOf[row] = groups[groups.length - 1];
    groupOf[row].push(row);
    unfilled -= holds[row] * fleets[row].count;
    rest -= holds[row] * fleets[row].count;
  }
  const turns = bundles.roughSizes.map((size) => size * (1 + style.mixing * fraction()));

  const cuts: bigint[][][] = [];
  const deal = (group: readonly number[]): void => {
    const rate = (row: number, jobClass: number): number =>
      prices[row] * fleets[row].slowness[jobClass];
    let choices = indices(classCount).map((at) =>
      group.filter((row) => fleets[row].ticks[at] > 0n).sort((a, b) => rate(a, at) - rate(b, at)),
    );
    const least = choices.map(([row], at) => (row === undefined ? 0 : rate(row, at)));
    const dearness = turns.map((turn, bundle) => turn * least[bundles.classes[bundle]]);
    const order = indices(turns.length).sort((a, b) => dearness[b] - dearness[a]);
    const firstFit = new FirstFit(fleets);
    for (const row of group) cuts[row] = indices(fleets[row].count).map(() => []);
    for (let copy = 0; copy < MOST_COPIES && choices.some(({ length }) => length > 0); copy++) {
      const holders = firstFit.fill(bundles.sizes, bundles.classes, order, choices);
      for (const [bundle, machine] of holders.entries()) {
        if (machine === UNPLACED) continue;
        const row = data.rowOf[machine];
        cuts[row][machine - fleets[row].first].push(
          bundles.sizes[bundle] * fleets[row].ticks[bundles.classes[bundle]],
        );
      }
      const isOpen = (row: number): boolean =>
        firstFit.roomOn(row) * 1000n > fleets[row].capacity * BigInt(Math.floor(1000 * style.full));
      const open = new Set(group.filter(isOpen));
      choices = choices.map((list) => list.filter((row) => open.has(row)));
    }
    for (const row of group) cuts[row] = cuts[row].map((times) => stretched(times, fleets[row]));
  };
  return (row: number): Cuts => {
    if (cuts[row] === undefined && groupOf[row]) deal(groupOf[row]);
    return cuts[row] ?? [];
  };
}

function stretched(times: readonly bigint[], { capacity }: Fleet): bigint[] {
  const used = times.reduce((sum, time) => sum + time, 0n);
  return used === 0n ? [capacity] : times.map((time) => (time * capacity) / used);
}
