/**
 * For jobs of one class: every way to put them into the slots of a layout in which each machine has a
 * sample of the jobs. No job is merged, so these layouts suit any number of jobs and any mix of machines.
 */

import { ceilDivide } from "../../exact/integers.js";
import { firstIndex } from "../../exact/search.js";
import type { PublicData } from "../public-data.js";
import { Ladder, layoutPart, restsOf, type Slots } from "./ladder.js";
import type { Part } from "./range.js";
import {
  firstWithin,
  type Mix,
  STYLES,
  type Style,
  sampleSlots,
  seedOf,
  weightsOf,
} from "./sample.js";

/** The sizes on a rung differ by up to the first, or by up to the second if that wastes next to nothing. */
const [NARROW, WIDE, NEGLIGIBLE] = [1 / 2048, 1 / 32, 1e-7];
const NARROWEST_GAP = 64n;
/** Over machines that can just hold the work, about this many sizes are drawn. */
const DRAWS = 2000;
const FEWEST_DRAWS = 8;

/** Gives the layouts for some of the machines, in the first few styles. */
export function sampledLayouts({
  workload,
}: PublicData): (data: PublicData, styles: number) => Part[] {
  const { sizes, total } = workload;
  const rests = restsOf(sizes);
  const ladder = new Ladder(sizes, rungStarts(sizes, rests), NARROWEST_GAP);
  // Slots are measured in grains, so that doubles add them exactly.
  const grain = (total >> 50n) + 1n;
  const lengths = Float64Array.from(ladder.sizes, (size) => Number(ceilDivide(size, grain)));
  const below = new Float64Array(lengths.length + 1);
  const everyJob = new Int32Array(2 * lengths.length);
  for (let rung = lengths.length - 1; rung >= 0; rung--) {
    everyJob.set([rung, ladder.starts[rung + 1] - ladder.starts[rung]], 2 * rung);
    below[rung] = below[rung + 1] + everyJob[2 * rung + 1] * lengths[rung];
  }
  return (data: PublicData, styles: number): Part[] => {
    const { fleets, rowOf } = data;
    const rooms = fleets.map(({ capacity }) => Number(capacity / grain));
    const tops = rooms.map((room) => firstWithin(lengths, room));
    const supply = new Float64Array(lengths.length + 1);
    for (const [row, top] of tops.entries())
      supply[top] += fleets[row].count * Math.min(rooms[row], below[top]);
    return STYLES.slice(0, styles).map((style, layout) => {
      const mix = mixOf(lengths, below, supply, style);
      const made = new Array<Slots | undefined>(rowOf.length);
      const sample = (machine: number, row: number): Slots => {
        const [{ id, first }, room, work] = [fleets[row], rooms[row], below[tops[row]]];
        if (work <= room) return everyJob.subarray(2 * tops[row]);
        const draws = Math.max(FEWEST_DRAWS, (DRAWS * room) / work);
        return Int32Array.from(sampleSlots(mix, room, draws, seedOf(id, layout), machine - first));
      };
      return layoutPart(data, ladder, { ...workload, rests }, (machine) => {
        made[machine] ??= sample(machine, rowOf[machine]);
        return made[machine];
      });
    });
  };
}

function rungStarts(sizes: readonly bigint[], rests: Float64Array): number[] {
  const starts = [0];
  for (let from = 0; from < sizes.length; from = starts[starts.length - 1]) {
    const top = Number(sizes[from]);
    const isApart = (job: number): boolean => {
      const drop = 1 - Number(sizes[job]) / top;
      return drop > WIDE || (drop > NARROW && drop * top * (job - from) > NEGLIGIBLE * rests[0]);
    };
    starts.push(firstIndex(from + 1, sizes.length, isApart));
  }
  return starts;
}

/**
 * Spreads the machines' time over the rungs as evenly as it can be, given that only large machines
 * hold large jobs. `supply` has the time of the machines whose highest rung each is.
 */
function mixOf(
  lengths: Float64Array,
  below: Float64Array,
  supply: Float64Array,
  style: Style,
): Mix {
  const top = Math.max(
    0,
    supply.findIndex((room) => room > 0),
  );
  const weights = weightsOf(below, top, style);
  const density = (from: number, to: number, room: number): number =>
    room / (weights[from] - weights[to]);
  // A stretch of rungs shares its time with the next, unless the next has more to spare.
  const stretches: { from: number; room: number }[] = [];
  for (let rung = top; rung < lengths.length; rung++) {
    let next = { from: rung, room: supply[rung] };
    for (let last = stretches.at(-1); last; last = stretches.at(-1)) {
      if (density(last.from, next.from, last.room) < density(next.from, rung + 1, next.room)) break;
      next = { from: last.from, room: last.room + next.room };
      stretches.pop();
    }
    stretches.push(next);
  }
  const left = new Float64Array(lengths.length).fill(1);
  const ends = new Int32Array(lengths.length);
  for (const [at, { from, room }] of stretches.entries()) {
    const to = stretches[at + 1]?.from ?? lengths.length;
    ends.fill(to, from, to);
    for (let rung = from, free = 0; rung + 1 < to; rung++) {
      free += supply[rung];
      const spent = density(from, to, room) * (weights[rung] - weights[rung + 1]);
      left[rung + 1] = Math.max(1e-200, left[rung] * Math.max(1e-3, 1 - spent / free || 0));
      free = Math.max(0, free - spent);
    }
  }
  return { lengths, left, ends };
}
