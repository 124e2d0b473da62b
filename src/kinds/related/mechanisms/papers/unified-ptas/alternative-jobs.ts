/**
 * Each magnitude has a window of r mega-classes to either side. The jobs in the gap between two
 * windows are tiny beside the upper magnitude, and are packed into alternative jobs that are never
 * split.
 */

import { compareIntegers } from "../../../../../exact/integers.js";
import { firstIndex } from "../../../../../exact/search.js";
import { type QueueItem, singleJobs } from "../../../parts/range/lattice.js";
import type { Block } from "./magnitudes.js";
import { megaClass } from "./mini-classes.js";

/** The vectors that pack the jobs in one way. */
export interface Packing {
  readonly vectors: Block[];
  /** Lists of falling pieces, each with mini-classes of its own: every gap, and the other jobs. */
  readonly groups: readonly (readonly QueueItem[])[];
}

/** The jobs from `from` up to `to`, packed. Equal packings are one object. */
interface Gap {
  readonly id: number;
  readonly from: number;
  readonly to: number;
  readonly items: readonly QueueItem[];
}

/** Undefined if there are more than `limit` packings. */
export function packings(
  sizes: readonly bigint[],
  vectors: readonly Block[],
  r: number,
  limit: number,
): Packing[] | undefined {
  const gapBelow = gapFinder(sizes, r);
  const jobs = singleJobs(sizes);
  const found = new Map<string, Packing>();
  for (const vector of vectors) {
    const gaps: Gap[] = [];
    for (let block = vector; block.below; block = block.below) {
      const gap = gapBelow(block.magnitude, block.below.magnitude);
      // A gap in which nothing fits together has the same mini-classes as its jobs.
      if (gap.items.length < gap.to - gap.from) gaps.push(gap);
    }
    const key = gaps.map(({ id }) => id).join();
    let packing = found.get(key);
    if (packing === undefined) {
      const loose = jobs.filter((_, job) => gaps.every(({ from, to }) => job < from || job >= to));
      packing = { vectors: [], groups: [loose, ...gaps.map(({ items }) => items)] };
      if (found.set(key, packing).size > limit) return undefined;
    }
    packing.vectors.push(vector);
  }
  return [...found.values()];
}

function gapFinder(sizes: readonly bigint[], r: number): (upper: number, lower: number) => Gap {
  const classes = sizes.map(megaClass);
  const byCapacity = new Map<string, Gap>();
  const byContent = new Map<string, Gap>();
  return (upper: number, lower: number): Gap => {
    const from = firstIndex(0, sizes.length, (job) => classes[job] < upper - r);
    const to = firstIndex(from, sizes.length, (job) => classes[job] <= lower + r);
    const key = `${from} ${to} ${upper}`;
    let gap = byCapacity.get(key);
    if (gap === undefined) {
      const items = nextFit(sizes, from, to, 1n << BigInt(upper - r));
      const content = `${to} ${items.map(({ jobs }) => jobs.at(-1))}`;
      gap = byContent.get(content) ?? { id: byContent.size, from, to, items };
      byContent.set(content, gap);
      byCapacity.set(key, gap);
    }
    return gap;
  };
}

/** Packs from the smallest job up. The result falls in size, the later piece first among equals. */
function nextFit(
  sizes: readonly bigint[],
  from: number,
  to: number,
  capacity: bigint,
): QueueItem[] {
  const items: { size: bigint; jobs: number[] }[] = [];
  for (let job = to - 1; job >= from; job--) {
    const open = items.at(-1);
    if (open && open.size + sizes[job] <= capacity) {
      open.size += sizes[job];
      open.jobs.push(job);
    } else items.push({ size: sizes[job], jobs: [job] });
  }
  return items.sort((a, b) => compareIntegers(a.size, b.size)).reverse();
}
