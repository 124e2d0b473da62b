/**
 * Cuts the time of one machine into slots that are a sample of the jobs. Whichever machines prove
 * cheap, their slots together then resemble the jobs.
 */

import { firstIndex, firstIndexNear } from "../../exact/search.js";

/** The lengths that slots may have, falling, and how a machine is to spread its time over them. */
export interface Mix {
  /** Whole numbers below 2^53, which are added exactly. */
  readonly lengths: ArrayLike<number>;
  /** The share of its time that a machine still has at each length. Only ratios within a stretch count. */
  readonly left: Float64Array;
  /** Where the stretch of each length ends. A machine spends all that it can by then. */
  readonly ends: ArrayLike<number>;
}

/** The part `lean` of the time goes to the longest jobs: about one part in 2^`focus` of the work. */
export interface Style {
  readonly lean: number;
  readonly focus: number;
}

/** The most useful first. */
export const STYLES: readonly Style[] = [
  { lean: 0.002, focus: 4 },
  { lean: 0.2, focus: 1 },
  // The few longest jobs are too small a share to be drawn for sure otherwise.
  { lean: 0.02, focus: 10 },
];

/** A little more time goes to the shortest jobs, which may be many and yet add up to almost nothing. */
const DUST = 0.0005;

/** From the work at each length and below, to the time that it should get. Nothing above `top` counts. */
export function weightsOf(below: Float64Array, top: number, { lean, focus }: Style): Float64Array {
  return below.map((rest) => {
    const share = Math.min(1, rest / below[top]);
    let leaning = share;
    for (let times = 0; times < focus; times++) leaning *= leaning;
    return (1 - lean) * share + lean * leaning + DUST * Math.sqrt(share);
  });
}

/** Steps of these lengths round a circle spread more evenly than random ones. */
const [GOLDEN, SILVER] = [0.6180339887498949, 0.41421356237309515];

/** The same for a name and a layout on every platform: FNV-1a, and then MurmurHash3's last step. */
export function seedOf(name: string, layout: number): number {
  let hash = 0x811c9dc5 ^ layout;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x1000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

export function firstWithin(lengths: ArrayLike<number>, room: number): number {
  return firstIndex(0, lengths.length, (at) => lengths[at] <= room);
}

/** Pairs of a position among the lengths and a number of slots, from about `draws` draws. They fit in `capacity`. */
export function sampleSlots(
  { lengths, left, ends }: Mix,
  capacity: number,
  draws: number,
  seed: number,
  copy: number,
): number[] {
  const slots: number[] = [];
  let phase = (seed >>> 16) / 65_536 + copy * GOLDEN;
  let owed = ((seed & 0xffff) / 65_536 + copy * SILVER) % 1;
  let room = capacity;
  for (let from = 0; room >= lengths[lengths.length - 1] && from < lengths.length; ) {
    if (lengths[from] > room) from = firstWithin(lengths, room);
    const stride = Math.max(capacity / draws, lengths[from] / 4);
    const rest = left[from] * (1 - Math.min(stride / room, 1 / 2));
    const to = firstIndexNear(from + 1, from + 1, ends[from], (at) => left[at] <= rest);
    const next = to < ends[from] ? left[to] : 0;
    phase = (phase + GOLDEN) % 1;
    const point = left[from] - phase * (left[from] - next);
    const drawn = firstIndex(from + 1, to, (at) => left[at] < point) - 1;
    owed += (room * (1 - next / left[from])) / lengths[drawn];
    const count = Math.min(Math.floor(owed), Math.floor(room / lengths[drawn]));
    if (count > 0) slots.push(drawn, count);
    room -= count * lengths[drawn];
    owed -= Math.floor(owed);
    from = to;
  }
  // Room that is too little for one more slot makes each of the others a little longer.
  for (
    let pair = 0, used = capacity - room;
    pair < slots.length && room * 1000 > capacity;
    pair += 2
  ) {
    const [length, count] = [lengths[slots[pair]], slots[pair + 1]];
    slots[pair] = firstWithin(lengths, length + Math.floor((room * length) / used));
    room -= count * (lengths[slots[pair]] - length);
    used -= count * length;
  }
  return slots;
}
