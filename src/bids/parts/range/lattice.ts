/**
 * The sets of jobs that the first few machines can have taken, when jobs fall into queues and every
 * machine takes from the front of each. Such a done set is one counter for each queue, and is
 * numbered by reading the counters as digits: 0 is the empty set, and `full` holds every job.
 */

import { compareIntegers, prefixSums } from "../../../exact/integers.js";
import { firstIndex } from "../../../exact/search.js";
import { type EdgePath, fanIn, fanOut, type Layer, type RangeGraph } from "./graph.js";

/** Jobs that always go to one machine together. */
export interface QueueItem {
  readonly size: bigint;
  readonly jobs: readonly number[];
}

export type Queue = readonly QueueItem[];

/** The runs of consecutive items in one queue. */
interface QueueRuns {
  readonly length: number;
  /** Their distinct weights. */
  readonly weights: readonly bigint[];
  /** The position in `weights` of the run from one counter up to another. */
  weightOf(from: number, to: number): number;
}

/** The size of a lattice, known without building it. */
interface LatticeSize {
  readonly doneSets: number;
  /** Pairs of a done set and a superset. */
  readonly moves: number;
  /** At least the number of weights that a bundle can have. */
  readonly weights: number;
  /** The runs in queues of unequal items, whose weights go into a table. */
  readonly unevenRuns: number;
}

export function singleJobs(sizes: readonly bigint[]): QueueItem[] {
  return sizes.map((size, job) => ({ size, jobs: [job] }));
}

/** Cuts a list wherever `together` fails for the first item of a queue and the next item. */
export function queuesOf(
  items: readonly QueueItem[],
  together: (first: bigint, next: bigint) => boolean,
): Queue[] {
  const queues: QueueItem[][] = [];
  for (const item of items) {
    const queue = queues.at(-1);
    if (queue && together(queue[0].size, item.size)) queue.push(item);
    else queues.push([item]);
  }
  return queues;
}

export function latticeSize(queues: readonly Queue[]): LatticeSize {
  let [doneSets, moves, weights, unevenRuns] = [1, 1, 1, 0];
  for (const queue of queues) {
    const pairs = ((queue.length + 1) * (queue.length + 2)) / 2;
    const sizes = queuesOf(queue, (first, next) => first === next);
    const mixtures = sizes.reduce((product, equal) => product * (equal.length + 1), 1);
    doneSets *= queue.length + 1;
    moves *= pairs;
    weights *= Math.min(pairs - queue.length, mixtures);
    if (sizes.length > 1) unevenRuns += pairs;
  }
  return { doneSets, moves, weights, unevenRuns };
}

export class Lattice {
  readonly queues: readonly Queue[];
  readonly full: number;
  /** Filled by `listMoves`: the done set that each move reaches, and the number of its work. */
  readonly targets: Int32Array;
  readonly moveWorks: Int32Array;
  /** The weight of each combination of runs, numbered by digits like the done sets. */
  readonly weights: readonly bigint[];
  private readonly runs: readonly QueueRuns[];
  private workOfWeight: Int32Array = new Int32Array(0);

  constructor(queues: readonly Queue[]) {
    this.queues = queues;
    this.runs = queues.map(runsOf);
    this.full = latticeSize(queues).doneSets - 1;
    this.targets = new Int32Array(this.full + 1);
    this.moveWorks = new Int32Array(this.full + 1);
    this.weights = this.runs.reduce<bigint[]>(
      (sums, runs) => runs.weights.flatMap((weight) => sums.map((sum) => sum + weight)),
      [0n],
    );
  }

  /** Lists the works of some lattices in rising order, and has each name them by that list. */
  static numberWorks(lattices: readonly Lattice[]): bigint[] {
    const works = lattices
      .flatMap(({ weights }) => weights)
      .sort(compareIntegers)
      .filter((work, at, all) => at === 0 || work !== all[at - 1]);
    for (const lattice of lattices) {
      lattice.workOfWeight = Int32Array.from(lattice.weights, (weight) =>
        firstIndex(0, works.length, (at) => works[at] >= weight),
      );
    }
    return works;
  }

  /** Puts every superset of a done set in `targets` and `moveWorks`, and returns their number. */
  listMoves(done: number): number {
    const { targets, moveWorks, workOfWeight } = this;
    targets[0] = done;
    moveWorks[0] = 0;
    let [count, digits, place, weightPlace] = [1, done, 1, 1];
    for (const { length, weights, weightOf } of this.runs) {
      const counter = digits % (length + 1);
      const earlier = count;
      for (let to = counter + 1; to <= length; to++) {
        const [step, weight] = [(to - counter) * place, weightOf(counter, to) * weightPlace];
        for (let move = 0; move < earlier; move++, count++) {
          targets[count] = targets[move] + step;
          moveWorks[count] = moveWorks[move] + weight;
        }
      }
      digits = (digits - counter) / (length + 1);
      place *= length + 1;
      weightPlace *= weights.length;
    }
    for (let move = 0; move < count; move++) moveWorks[move] = workOfWeight[moveWorks[move]];
    return count;
  }

  /** Visits the moves from a done set whose works are numbered from `low` to `high`. */
  visitMoves(
    done: number,
    low: number,
    high: number,
    visit: (work: number, target: number) => void,
  ): void {
    const { targets, moveWorks } = this;
    for (let move = 0, count = this.listMoves(done); move < count; move++) {
      if (moveWorks[move] >= low && moveWorks[move] <= high) visit(moveWorks[move], targets[move]);
    }
  }

  /** The number of the work that a done set leaves. */
  rest(done: number): number {
    let [weight, weightPlace] = [0, 1];
    for (const [queue, counter] of this.counters(done).entries()) {
      const { length, weights, weightOf } = this.runs[queue];
      weight += weightOf(counter, length) * weightPlace;
      weightPlace *= weights.length;
    }
    return this.workOfWeight[weight];
  }

  counters(done: number): number[] {
    let digits = done;
    return this.queues.map(({ length }) => {
      const counter = digits % (length + 1);
      digits = (digits - counter) / (length + 1);
      return counter;
    });
  }

  /** The layer of each job, given the done set after each layer but the last. */
  bundlesOf(chain: readonly number[], jobCount: number): Int32Array {
    const bundles = new Int32Array(jobCount);
    const taken = this.counters(0);
    for (const [layer, done] of [...chain, this.full].entries()) {
      for (const [queue, counter] of this.counters(done).entries()) {
        for (; taken[queue] < counter; taken[queue]++) {
          for (const job of this.queues[queue][taken[queue]].jobs) bundles[job] = layer;
        }
      }
    }
    return bundles;
  }
}

function runsOf(queue: Queue): QueueRuns {
  const { length } = queue;
  const prefix = prefixSums(queue.map(({ size }) => size));
  if (queue[0].size === queue[length - 1].size) {
    return { length, weights: prefix, weightOf: (from, to) => to - from };
  }
  const positions = new Map([[0n, 0]]);
  const table = prefix.map((start, from) =>
    Int32Array.from(prefix.slice(from), (end) => {
      const position = positions.get(end - start) ?? positions.size;
      positions.set(end - start, position);
      return position;
    }),
  );
  return { length, weights: [...positions.keys()], weightOf: (from, to) => table[from][to - from] };
}

/* Ranges that hold every way to share out some queues, for machines in the order of their ids. */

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

/** A subset sum, and the last item of the first subset found to have it. */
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
    // No later item has fewer sums to go through.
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

/** Groups of 1, 2, 4, ... equal items can make up any number of them. */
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
