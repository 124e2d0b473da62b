/** Ranges that hold every way to share out some queues, for machines in the order of their ids. */

import { firstIndex } from "../../../../exact/search.js";
import { Lattice, latticeSize, type Queue, type QueueItem } from "./lattice.js";
import { type EdgePath, fanIn, fanOut, type Layer, type RangeGraph } from "./range.js";

/** One vertex for each done set. If each queue holds equal sizes, its order loses nothing. */
export function allSchedules(queues: readonly Queue[], jobs: number, machines: number): RangeGraph {
  const lattice = new Lattice(queues);
  const works = Lattice.numberWorks([lattice]);
  lattice.listMoves(0);
  const first = fanOut(lattice.moveWorks.slice(), lattice.targets.slice());
  const middle = machines > 2 ? new Array<Layer>(machines - 2).fill(everyMove(lattice)) : [];
  const last = fanIn(new Int32Array(lattice.full + 1).map((_, done) => lattice.rest(done)));
  const layers = [first, ...middle, last];
  const chainOf = (path: EdgePath): number[] =>
    path.slice(0, -1).map((edge, depth) => layers[depth].next[edge]);
  return {
    works,
    layers,
    order: "id",
    bundlesOf: (path) => lattice.bundlesOf(chainOf(path), jobs),
  };
}

function everyMove(lattice: Lattice): Layer {
  const { doneSets, moves } = latticeSize(lattice.queues);
  const starts = new Int32Array(doneSets + 1);
  const work = new Int32Array(moves);
  const next = new Int32Array(moves);
  for (let done = 0; done < doneSets; done++) {
    const count = lattice.listMoves(done);
    work.set(lattice.moveWorks.subarray(0, count), starts[done]);
    next.set(lattice.targets.subarray(0, count), starts[done]);
    starts[done + 1] = starts[done] + count;
  }
  return { starts, inherits: new Uint8Array(doneSets), work, next };
}

/** A subset sum, and the last piece of the first subset found to have it. */
interface Sum {
  readonly value: bigint;
  readonly item?: QueueItem;
  readonly rest?: Sum;
}

/**
 * For two machines, one path for each distinct subset sum. Gives up as soon as the number of sums
 * found and the steps that they must take are not `affordable`.
 */
export function allSplits(
  queues: readonly Queue[],
  jobs: number,
  affordable: (sums: number, steps: number) => boolean,
): RangeGraph | undefined {
  let sums: Sum[] = [{ value: 0n }];
  let steps = 0;
  const items = queues.flatMap(doublingItems);
  for (const [index, item] of items.entries()) {
    sums = withItem(sums, item);
    // No later piece has fewer sums to go through.
    if (!affordable(sums.length, steps + sums.length * (items.length - index))) return undefined;
    steps += sums.length;
  }
  const rising = new Int32Array(sums.length).map((_, at) => at);
  return {
    works: sums.map(({ value }) => value),
    layers: [fanOut(rising, rising), fanIn(rising.toReversed())],
    order: "id",
    bundlesOf([edge]: EdgePath): Int32Array {
      const bundles = new Int32Array(jobs).fill(1);
      for (let sum: Sum | undefined = sums[edge]; sum?.item; sum = sum.rest) {
        for (const job of sum.item.jobs) bundles[job] = 0;
      }
      return bundles;
    },
  };
}

/** Groups of 1, 2, 4, ... equal pieces can make up any number of them. */
function doublingItems(equal: Queue): QueueItem[] {
  const items: QueueItem[] = [];
  for (let start = 0; start < equal.length; start = 2 * start + 1) {
    const group = equal.slice(start, 2 * start + 1);
    const jobs = group.flatMap((item) => item.jobs);
    items.push({ size: equal[0].size * BigInt(group.length), jobs });
  }
  return items;
}

function withItem(sums: readonly Sum[], item: QueueItem): Sum[] {
  let kept = firstIndex(0, sums.length, (at) => sums[at].value >= item.size);
  const merged = sums.slice(0, kept);
  for (const rest of sums) {
    const value = rest.value + item.size;
    while (kept < sums.length && sums[kept].value <= value) merged.push(sums[kept++]);
    if (merged[merged.length - 1].value !== value) merged.push({ value, item, rest });
  }
  return merged;
}
