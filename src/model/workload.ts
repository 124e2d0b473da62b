import { prefixSums } from "../exact/integers.js";
import { Rational } from "../exact/rational.js";

/**
 * The jobs as a rule sees them: positive whole sizes, largest first. In a rule, "job j" is position
 * j here, and work is counted in the same whole units.
 */
export interface Workload {
  readonly sizes: readonly bigint[];
  /** Entry k is the total of the k largest jobs. */
  readonly prefix: readonly bigint[];
  readonly total: bigint;
}

/** The machine of each job of a workload. */
export type Assignment = ArrayLike<number>;

/** The sizes must be positive and falling. */
export function workloadOf(sizes: readonly bigint[]): Workload {
  const prefix = prefixSums(sizes);
  return { sizes, prefix, total: prefix[sizes.length] };
}

export function worksOf(
  sizes: readonly bigint[],
  assignment: Assignment,
  machineCount: number,
): bigint[] {
  const works = new Array<bigint>(machineCount).fill(0n);
  for (let job = 0; job < sizes.length; job++) works[assignment[job]] += sizes[job];
  return works;
}

/**
 * The work that equal machines would each get, once every job above that share has a machine to
 * itself. This is the scale at which cover is decided. There must be a job for each machine.
 */
export function shareBesideGiants(
  { sizes, prefix, total }: Workload,
  machineCount: number,
): Rational {
  let alone = 0;
  while (sizes[alone] * BigInt(machineCount - alone) > total - prefix[alone]) alone++;
  return Rational.of(total - prefix[alone], BigInt(machineCount - alone));
}

/** The leading bits of the sizes are sorted this many at a time. */
const DIGIT_BITS = 11;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;

/** The positions of non-negative sizes from the largest down; equal sizes keep their order. */
export function largestFirst(sizes: ArrayLike<bigint | number>): Int32Array {
  // A radix sort on the leading bits of each size does most of the work, many times faster than a
  // comparator would. Runs that tie there are then put in order exactly.
  const bits = new DataView(new ArrayBuffer(8));
  const keys = new Int32Array(sizes.length);
  for (let index = 0; index < sizes.length; index++) {
    bits.setFloat64(0, Number(sizes[index]));
    keys[index] = 0x7fffffff - bits.getUint32(0);
  }
  const order = risingOrder(keys);
  const exactly = (a: number, b: number): number =>
    sizes[a] > sizes[b] ? -1 : sizes[a] < sizes[b] ? 1 : a - b;
  for (let start = 0, end = 1; start < order.length; start = end++) {
    const key = keys[order[start]];
    let sorted = true;
    for (; end < order.length && keys[order[end]] === key; end++) {
      sorted &&= sizes[order[end]] <= sizes[order[end - 1]];
    }
    if (!sorted) order.subarray(start, end).sort(exactly);
  }
  return order;
}

/** The positions of non-negative keys from the least up; equal keys keep their order. */
function risingOrder(keys: Int32Array): Int32Array {
  let order = new Int32Array(keys.length);
  let next = new Int32Array(keys.length);
  for (let index = 0; index < keys.length; index++) order[index] = index;
  const starts = new Int32Array(DIGIT_MASK + 2);
  for (let shift = 0; shift < 31; shift += DIGIT_BITS) {
    starts.fill(0);
    for (let index = 0; index < keys.length; index++) {
      starts[((keys[index] >> shift) & DIGIT_MASK) + 1]++;
    }
    for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
    for (let place = 0; place < keys.length; place++) {
      next[starts[(keys[order[place]] >> shift) & DIGIT_MASK]++] = order[place];
    }
    [order, next] = [next, order];
  }
  return order;
}
