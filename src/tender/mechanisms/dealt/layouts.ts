/** Which layouts a tender gets. Any would be truthful; these were chosen for their cost. */

import { compareIntegers, sumIntegers } from "../../../exact/integers.js";
import { seededRandom } from "../../../exact/random.js";
import { indices } from "../../../exact/search.js";
import { splitPlacement } from "../../bound.js";
import { type PublicData, UNPLACED } from "../../public-data.js";
import type { Ladder, Slots } from "../ladder.js";
import { type DealingStyle, SlotDealer } from "./deal.js";

/** The slots of every machine. */
export type SlotLayout = readonly Slots[];

interface Recipe extends Omit<DealingStyle, "phase"> {
  readonly turns: "falling" | "rising" | "shuffled";
  /** How full, in percent, a copy of the list makes the machines that share it. At 0, all share one. */
  readonly load: number;
}

const recipe = (
  turns: Recipe["turns"],
  load: number,
  mixed: boolean,
  looksAhead: boolean,
): Recipe => ({ turns, load, mixed, looksAhead });

/** First fit decreasing, which places jobs that only just fit. */
const PACKED = recipe("falling", 0, false, false);

/** The most useful first. */
const RECIPES: readonly Recipe[] = [
  PACKED,
  recipe("rising", 80, true, true),
  recipe("rising", 0, false, true),
  recipe("rising", 60, false, false),
  recipe("falling", 100, true, true),
  recipe("rising", 100, true, false),
  recipe("rising", 40, true, true),
  recipe("falling", 0, false, true),
  recipe("falling", 80, false, false),
  recipe("rising", 100, false, true),
  recipe("rising", 0, false, false),
  recipe("falling", 50, true, false),
];

/** Effort is counted in slots dealt; filling a slot takes about this part of the time. */
const EFFORT = 1_500_000;
const FILLS_PER_DEAL = 12;
const FEWEST_LAYOUTS = 4;
const MOST_LAYOUTS = 120;
/** With few jobs a machine, more depends on the luck of a layout, and more of them cost little. */
const SMALL_EFFORT = 150_000;
const MOST_SMALL_LAYOUTS = 600;
const TRIES_FOR_AN_OWNER = 40;
const SEED = 1;

export class Layouts {
  private readonly data: PublicData;
  private readonly ladder: Ladder;
  private readonly effort: number;
  private readonly work: bigint;
  /** By falling capacity. */
  private readonly machines: readonly number[];
  /** The capacity of those that cannot hold everything, in hundredths of the work. */
  private readonly supply: number;
  /** Each machine cut into the largest slots that it holds, or a slot for every item if all fit. */
  private readonly plain: SlotLayout;
  private readonly made: SlotLayout[] = [];

  /** `effort` scales the number of layouts. */
  constructor(data: PublicData, ladder: Ladder, machines: readonly number[], effort: number) {
    const { capacities } = data;
    this.data = data;
    this.ladder = ladder;
    this.effort = effort;
    this.work = sumIntegers(ladder.sizes);
    this.machines = machines.toSorted(
      (a, b) => compareIntegers(capacities[b], capacities[a]) || a - b,
    );
    const partial = capacities.filter((room) => room < this.work);
    this.supply = Number((100n * sumIntegers(partial)) / (this.work || 1n));
    const everything = Int32Array.from(indices(ladder.sizes.length).flatMap((rung) => [rung, 1]));
    this.plain = capacities.map((room) =>
      room < this.work ? Int32Array.from(ladder.cut(room)) : everything,
    );
  }

  *[Symbol.iterator](): Iterator<SlotLayout> {
    for (const layout of this.make()) {
      this.made.push(layout);
      yield layout;
    }
  }

  private *make(): Iterable<SlotLayout> {
    const { machines, effort } = this;
    const { ownerCount } = this.data;
    const items = this.ladder.sizes.length;
    const dealing = (items * (100 + this.supply)) / 100 + 8 * machines.length;
    const filling = (Math.min(ownerCount, items) * (items + machines.length)) / FILLS_PER_DEAL;
    const affordable = (work: number, most: number): number =>
      Math.floor(effort * Math.min(most, work / (dealing + filling)));
    const count = Math.max(Math.ceil(effort * FEWEST_LAYOUTS), affordable(EFFORT, MOST_LAYOUTS));
    const { fraction } = seededRandom(SEED);
    yield this.dealt(PACKED, this.machines, fraction);
    yield this.plain;
    for (let index = 1; index < count - 1; index++) {
      yield this.dealt(RECIPES[index] ?? drawnRecipe(fraction), this.machines, fraction);
    }
    for (let index = count; index < affordable(SMALL_EFFORT, MOST_SMALL_LAYOUTS); index++) {
      yield this.dealt(
        { ...drawnRecipe(fraction), load: 0 },
        this.imaginedWinners(fraction),
        fraction,
      );
    }
    yield* this.forAbsentOwners(count, fraction);
  }

  /** Machines drawn at random until they can just hold the work, as the cheapest on offer will. */
  private imaginedWinners(fraction: () => number): number[] {
    const drawn = [...this.machines];
    shuffle(drawn, fraction);
    let needed = this.work;
    const chosen = new Set<number>();
    for (const machine of drawn) {
      if (needed <= 0n) break;
      chosen.add(machine);
      needed -= this.data.capacities[machine];
    }
    return this.machines.filter((machine) => chosen.has(machine));
  }

  /** So that a large owner does not seem indispensable where packing can do without it. */
  private *forAbsentOwners(most: number, fraction: () => number): Iterable<SlotLayout> {
    const { capacities, ownerOf, ownerCount } = this.data;
    const held = new Array<bigint>(ownerCount).fill(0n);
    for (const [machine, room] of capacities.entries()) held[ownerOf[machine]] += room;
    const largest = indices(ownerCount).sort((a, b) => compareIntegers(held[b], held[a]) || a - b);
    let spare = 2 * most;
    for (const owner of largest.slice(0, most)) {
      const others = this.machines.filter((machine) => ownerOf[machine] !== owner);
      if (splitPlacement(this.data, others).unplaced > this.data.workload.total - this.work)
        continue;
      const finishes = (layout: SlotLayout): boolean =>
        this.ladder.fill((machine) => layout[machine], others).at(-3) !== UNPLACED;
      if (this.made.some(finishes)) continue;
      for (let tried = 0; tried < TRIES_FOR_AN_OWNER && (tried === 0 || spare-- > 0); tried++) {
        const way = tried === 0 ? PACKED : { ...drawnRecipe(fraction), load: 0 };
        const layout = this.dealt(way, others, fraction);
        const isEnough = finishes(layout);
        if (isEnough || tried === 0) yield layout;
        if (isEnough) break;
      }
    }
  }

  private dealt(
    { turns, load, ...style }: Recipe,
    machines: readonly number[],
    fraction: () => number,
  ): SlotLayout {
    const { capacities } = this.data;
    const layout = [...this.plain];
    const partial = machines.filter((machine) => capacities[machine] < this.work);
    const copies = Math.max(1, Math.min(partial.length, Math.round((this.supply * load) / 10_000)));
    const groups = indices(copies).map((): number[] => []);
    for (const [rank, machine] of partial.entries()) groups[rank % copies].push(machine);
    for (const group of groups) {
      if (turns === "rising") group.reverse();
      if (turns === "shuffled") shuffle(group, fraction);
      const dealer = new SlotDealer(this.ladder, { ...style, phase: fraction() });
      for (const machine of group) layout[machine] = dealer.deal(capacities[machine]);
    }
    return layout;
  }
}

function drawnRecipe(fraction: () => number): Recipe {
  const turns = (["shuffled", "shuffled", "rising", "falling"] as const)[
    Math.floor(4 * fraction())
  ];
  return recipe(turns, Math.floor(130 * fraction()), fraction() < 0.5, fraction() < 0.5);
}

function shuffle(list: number[], fraction: () => number): void {
  for (let last = list.length - 1; last > 0; last--) {
    const other = Math.floor(fraction() * (last + 1));
    [list[last], list[other]] = [list[other], list[last]];
  }
}
