/**
 * The structured schedules of Epstein, Levin and van Stee: those that, for some magnitude vector,
 * fit its blocks, keep its alternative jobs whole and take every mini-class in order.
 *
 * The vectors that pack the jobs alike share a lattice. A state is a done set of one lattice with
 * the blocks, of all its vectors at once, that the next machine can be in.
 */

import { compareIntegers } from "../../../exact/integers.js";
import { Rational } from "../../../exact/rational.js";
import { firstIndex } from "../../../exact/search.js";
import type { Workload } from "../../../model/workload.js";
import { Lattice, type Queue, type QueueItem, singleJobs } from "../../parts/range/lattice.js";
import { type Family, megaClass, miniClasses, type Visit } from "./sorted-families.js";

const VECTOR_LIMIT = 100_000;
const PACKING_LIMIT = 2_000;

/** One way to pack the jobs, and the vectors that ask for it. */
interface Variant {
  readonly queues: readonly Queue[];
  readonly vectors: readonly MagnitudeBlock[];
}

/** The blocks that a machine can be in. Equal sets are one object, which remembers its sequels. */
interface BlockSet {
  readonly id: number;
  readonly members: readonly MagnitudeBlock[];
  readonly limitsSize: boolean;
  readonly sequels: Map<number, BlockSet>;
}

interface State {
  readonly variant: number;
  readonly done: number;
  readonly blocks: BlockSet;
}

/** For epsilon = 2^-r. Undefined if there are too many to list. */
export function structuredVariants(
  workload: Workload,
  machines: number,
  r: number,
): Variant[] | undefined {
  const vectors = magnitudeVectors(workload, machines, r, VECTOR_LIMIT);
  const classify = miniClasses(Rational.of(2n).pow(-r));
  return (vectors && packings(workload.sizes, vectors, r, PACKING_LIMIT))?.map((packing) => ({
    vectors: packing.vectors,
    queues: packing.groups.flatMap(classify),
  }));
}

export function structuredFamily(variants: readonly Variant[], sizes: readonly bigint[]): Family {
  const lattices = variants.map(({ queues }) => new Lattice(queues));
  const works = Lattice.numberWorks(lattices);
  const magnitudes = works.map(magnitudeOf);
  const smallest = lattices.map((lattice) => smallestClasses(lattice, sizes));
  const { blocksOf, sequel } = blockSets();

  const states: State[] = [];
  const numbers = lattices.map(() => new Map<number, number>());
  const numberOf = (variant: number, done: number, blocks: BlockSet): number => {
    const key = blocks.id * (lattices[variant].full + 1) + done;
    let state = numbers[variant].get(key);
    if (state === undefined) {
      state = states.push({ variant, done, blocks }) - 1;
      numbers[variant].set(key, state);
    }
    return state;
  };
  const rest = (state: number): number => lattices[states[state].variant].rest(states[state].done);

  return {
    works,
    origins: variants.map(({ vectors }, variant) => numberOf(variant, 0, blocksOf(vectors))),
    rest,
    moves(state: number, low: number, high: number, visit: Visit): void {
      const { variant, done, blocks } = states[state];
      lattices[variant].visitMoves(done, low, high, (work, target) => {
        const after = sequel(blocks, magnitudes[work], smallest[variant][target]);
        if (after.members.length > 0) visit(work, numberOf(variant, target, after));
      });
    },
    canFinish(state: number): boolean {
      const { variant, blocks } = states[state];
      const lowestClass = smallest[variant][lattices[variant].full];
      return sequel(blocks, magnitudes[rest(state)], lowestClass).members[0] === FIRST_BLOCK;
    },
    bundlesOf(chain: readonly number[]): Int32Array {
      const doneSets = chain.map((state) => states[state].done);
      return lattices[states[chain[0] ?? 0].variant].bundlesOf(doneSets, sizes.length);
    },
  };
}

/** Above every mega-class and magnitude that sizes within the limits can have. */
const BEYOND = 4096;

/** For each done set, the mega-class of its smallest job. */
function smallestClasses({ queues }: Lattice, sizes: readonly bigint[]): number[] {
  return queues.reduce(
    (earlier, queue) => {
      let lowest = BEYOND;
      const taken = queue.map(({ jobs }) => {
        lowest = Math.min(lowest, megaClass(sizes[jobs[0]]));
        return lowest;
      });
      return [BEYOND, ...taken].flatMap((own) => earlier.map((other) => Math.min(own, other)));
    },
    [BEYOND],
  );
}

function blockSets(): {
  blocksOf(members: readonly MagnitudeBlock[]): BlockSet;
  sequel(blocks: BlockSet, magnitude: number, smallest: number): BlockSet;
} {
  const known = new Map<string, BlockSet>();
  const blocksOf = (members: readonly MagnitudeBlock[]): BlockSet => {
    const key = members.map(({ id }) => id).join();
    const limitsSize = members.some(({ smallest }) => smallest > -Infinity);
    const blocks = known.get(key) ?? { id: known.size, members, limitsSize, sequels: new Map() };
    known.set(key, blocks);
    return blocks;
  };
  const sequel = (blocks: BlockSet, magnitude: number, smallest: number): BlockSet => {
    const key = Math.max(magnitude, -1) + (blocks.limitsSize ? smallest * BEYOND : 0);
    let after = blocks.sequels.get(key);
    if (after === undefined) {
      after = blocksOf(blocksAfter(blocks.members, magnitude, smallest));
      blocks.sequels.set(key, after);
    }
    return after;
  };
  return { blocksOf, sequel };
}

/*
 * The magnitude vectors of Epstein, Levin and van Stee. A vector cuts the machines, from the
 * slowest up, into blocks; the work of a block's first machine is about 2 to the block's magnitude.
 * With epsilon = 2^-r, magnitudes lie more than r apart.
 *
 * Every vector here starts with a block of magnitude minus infinity, which may be empty. Without it
 * the jobs far below the first magnitude would never be bundled.
 */

/** The last block of a vector, linked to the ones below. Vectors that start alike share blocks. */
interface MagnitudeBlock {
  readonly id: number;
  readonly magnitude: number;
  readonly below?: MagnitudeBlock;
  /** The lowest mega-class that the block may hold. */
  readonly smallest: number;
}

const FIRST_BLOCK: MagnitudeBlock = { id: 0, magnitude: -Infinity, smallest: -Infinity };

/** A block holds no job below the window of the block this many places down. */
const LOOK_BACK = 5;

/** The logarithm to base 2, rounded up. */
function magnitudeOf(work: bigint): number {
  return work === 0n ? -Infinity : megaClass(work) + 1;
}

/** Every vector whose top block can hold the largest job, or undefined if there are too many. */
export function magnitudeVectors(
  workload: Workload,
  machines: number,
  r: number,
  limit: number,
): MagnitudeBlock[] | undefined {
  const candidates = nearbyMagnitudes(workload);
  const blocks = [FIRST_BLOCK];
  for (let length = 0, from = 0; length < machines; length++) {
    for (const end = blocks.length; from < end; from++) {
      const below = blocks[from];
      let far = below;
      for (let step = 1; step < LOOK_BACK; step++) far = far.below ?? far;
      for (const magnitude of candidates) {
        if (magnitude <= below.magnitude + r) continue;
        blocks.push({ id: blocks.length, magnitude, below, smallest: far.magnitude - r });
      }
      if (blocks.length > limit) return undefined;
    }
  }
  const largest = megaClass(workload.sizes[0]);
  return blocks.filter(({ magnitude }) => largest <= magnitude + r);
}

/** A work lies between its largest job and the total of that job and all smaller ones. */
function nearbyMagnitudes({ sizes, prefix, total }: Workload): number[] {
  const nearby = new Set<number>();
  for (const [job, size] of sizes.entries()) {
    const highest = magnitudeOf(total - prefix[job]) + 1;
    for (let magnitude = magnitudeOf(size) - 1; magnitude <= highest; magnitude++) {
      nearby.add(magnitude);
    }
  }
  return [...nearby];
}

/**
 * The blocks that the next slower machine can be in, given those that this one can be in, the
 * magnitude of its work and the lowest mega-class handed out so far. A schedule fits a vector if it
 * ends in the first block. That block forbids nothing, so once it is reached the rest can go.
 *
 * The limit on a block's largest job needs no check: works fall, and the next block up starts with
 * a work near its own magnitude.
 */
export function blocksAfter(
  blocks: readonly MagnitudeBlock[],
  work: number,
  smallest: number,
): MagnitudeBlock[] {
  const after = new Set<MagnitudeBlock>();
  for (const block of blocks) {
    if (smallest < block.smallest || work < block.magnitude - 1) continue;
    after.add(block);
    if (block.below && work <= block.magnitude + 1) after.add(block.below);
  }
  return after.has(FIRST_BLOCK) ? [FIRST_BLOCK] : [...after].sort((a, b) => a.id - b.id);
}

/*
 * Each magnitude has a window of r mega-classes to either side. The jobs in the gap between two
 * windows are tiny beside the upper magnitude, and are packed into alternative jobs that are never
 * split.
 */

/** The vectors that pack the jobs in one way. */
interface Packing {
  readonly vectors: MagnitudeBlock[];
  /** Lists of falling items, each with mini-classes of its own: every gap, and the other jobs. */
  readonly groups: readonly (readonly QueueItem[])[];
}

/** The jobs from `from` up to `to`, packed. Equal packings are one object. */
interface PackedGap {
  readonly id: number;
  readonly from: number;
  readonly to: number;
  readonly items: readonly QueueItem[];
}

/** Undefined if there are more than `limit` packings. */
function packings(
  sizes: readonly bigint[],
  vectors: readonly MagnitudeBlock[],
  r: number,
  limit: number,
): Packing[] | undefined {
  const gapBelow = gapFinder(sizes, r);
  const jobs = singleJobs(sizes);
  const found = new Map<string, Packing>();
  for (const vector of vectors) {
    const gaps: PackedGap[] = [];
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

function gapFinder(
  sizes: readonly bigint[],
  r: number,
): (upper: number, lower: number) => PackedGap {
  const classes = sizes.map(megaClass);
  const byCapacity = new Map<string, PackedGap>();
  const byContent = new Map<string, PackedGap>();
  return (upper: number, lower: number): PackedGap => {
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

/** Packs from the smallest job up. The result falls in size, the later item first among equals. */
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
