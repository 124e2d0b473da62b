/**
 * The magnitude vectors of Epstein, Levin and van Stee. A vector cuts the machines, from the slowest
 * up, into blocks; the work of a block's first machine is about 2 to the block's magnitude. With
 * epsilon = 2^-r, magnitudes lie more than r apart.
 *
 * Every vector here starts with a block of magnitude minus infinity, which may be empty. Without it
 * the jobs far below the first magnitude would never be bundled.
 */

import type { Workload } from "../../../../../model/workload.js";
import { megaClass } from "./mini-classes.js";

/** The last block of a vector, linked to the ones below. Vectors that start alike share blocks. */
export interface Block {
  readonly id: number;
  readonly magnitude: number;
  readonly below?: Block;
  /** The lowest mega-class that the block may hold. */
  readonly smallest: number;
}

export const FIRST_BLOCK: Block = { id: 0, magnitude: -Infinity, smallest: -Infinity };

/** A block holds no job below the window of the block this many places down. */
const LOOK_BACK = 5;

/** The logarithm to base 2, rounded up. */
export function magnitudeOf(work: bigint): number {
  return work === 0n ? -Infinity : megaClass(work) + 1;
}

/** Every vector whose top block can hold the largest job, or undefined if there are too many. */
export function magnitudeVectors(
  workload: Workload,
  machines: number,
  r: number,
  limit: number,
): Block[] | undefined {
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
export function blocksAfter(blocks: readonly Block[], work: number, smallest: number): Block[] {
  const after = new Set<Block>();
  for (const block of blocks) {
    if (smallest < block.smallest || work < block.magnitude - 1) continue;
    after.add(block);
    if (block.below && work <= block.magnitude + 1) after.add(block.below);
  }
  return after.has(FIRST_BLOCK) ? [FIRST_BLOCK] : [...after].sort((a, b) => a.id - b.id);
}
