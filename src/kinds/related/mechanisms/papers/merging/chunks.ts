import { compareIntegers } from "../../../../../exact/integers.js";
import { firstIndex } from "../../../../../exact/search.js";
import { type QueueItem, singleJobs } from "../../../parts/range/lattice.js";
import type { Sand } from "./sand.js";

/** The kept jobs and then the chunks, which makes a falling list. */
export function itemsOf(sizes: readonly bigint[], sand: Sand): QueueItem[] {
  return [...singleJobs(sizes.slice(0, sand.kept)), ...packChunks(sizes, sand)];
}

/**
 * First-fit decreasing: each chunk in turn takes the largest jobs that still fit within the limit.
 * The heaviest chunk is first.
 */
export function packChunks(sizes: readonly bigint[], { kept, limit }: Sand): QueueItem[] {
  const packed = new Uint8Array(sizes.length);
  const chunks: QueueItem[] = [];
  for (let first = packed.indexOf(0, kept); first >= 0; first = packed.indexOf(0, first)) {
    const jobs: number[] = [];
    let room = limit;
    for (let job = first; job >= 0; ) {
      jobs.push(job);
      packed[job] = 1;
      room -= sizes[job++];
      if (sizes[job] > room) job = firstIndex(job, sizes.length, (at) => sizes[at] <= room);
      job = packed.indexOf(0, job);
    }
    chunks.push({ size: limit - room, jobs });
  }
  return chunks.sort((a, b) => compareIntegers(b.size, a.size));
}
