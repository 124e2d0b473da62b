/** Jobs with one public size each. */

import { errorAt, type Path, quote } from "../errors.js";
import type { Fraction } from "../exact/parse-fraction.js";
import type { Numeric, Rational } from "../exact/rational.js";
import { readShortDecimal, type SmallFraction } from "../exact/short-decimal.js";
import { isFields, readFraction, readIds, rejectUnknownKeys } from "./fields.js";
import { scaleCompactly } from "./scale.js";
import { largestFirst, type Workload, workloadOf } from "./workload.js";

/** A size, or a size with an id. */
export type Job = Numeric | { readonly id?: string; readonly size: Numeric };

export interface ParsedJobs {
  readonly ids: readonly string[];
  readonly unit: Rational;
  readonly workload: Workload;
  /** The input position of each job of the workload, followed by those of the jobs of size 0. */
  readonly positions: Int32Array;
}

/** A job may also have `otherKeys`, which the caller reads. */
export function parseJobs(jobs: readonly unknown[], otherKeys: readonly string[] = []): ParsedJobs {
  const keys = ["id", "size", ...otherKeys];
  const place = (index: number): Path => ["jobs", index, "size"];
  const sizeOf = (index: number): unknown => {
    const job = jobs[index];
    if (!isFields(job)) return job;
    rejectUnknownKeys(job, keys, ["jobs", index]);
    return job.size;
  };
  const readSize = (index: number): Fraction => {
    const value = sizeOf(index);
    const size = readFraction(value, () => place(index));
    if (size.numerator >= 0n) return size;
    throw errorAt("invalid-number", place(index), `${quote(value)} is negative. Give 0 or more.`);
  };
  const readQuickly = (index: number): Fraction | SmallFraction => {
    const value = sizeOf(index);
    const isPlain = typeof value === "string" || typeof value === "number";
    return (isPlain && readShortDecimal(String(value))) || readSize(index);
  };
  const { unit, multiples } = scaleCompactly(jobs.length, readSize, place, readQuickly);
  const ids = readIds(jobs, "jobs");
  const positions = largestFirst(multiples);
  let positive = positions.length;
  while (positive > 0 && multiples[positions[positive - 1]] <= 0) positive--;
  const sizes = new Array<bigint>(positive);
  let last: number | bigint = 0;
  for (let job = 0; job < positive; job++) {
    const multiple = multiples[positions[job]];
    // Equal sizes share one bigint, which saves memory in a long list.
    sizes[job] = multiple === last ? sizes[job - 1] : BigInt(multiple);
    last = multiple;
  }
  return { ids, unit, workload: workloadOf(sizes), positions };
}

/** In floats and in input order, for drawing. */
export function roughSizes({ unit, workload, positions }: ParsedJobs): Float64Array {
  const scale = unit.toNumber();
  const sizes = new Float64Array(positions.length);
  for (let job = 0; job < workload.sizes.length; job++) {
    sizes[positions[job]] = Number(workload.sizes[job]) * scale;
  }
  return sizes;
}

export function sizesById(jobs: ParsedJobs): Map<string, number> {
  const byId = new Map<string, number>();
  for (const [position, size] of roughSizes(jobs).entries()) byId.set(jobs.ids[position], size);
  return byId;
}

/** Each list is made at its full length, since growing them would take several times the memory. */
export function listsByOwner<Item>(
  items: ArrayLike<Item>,
  owners: Int32Array,
  ownerCount: number,
): Item[][] {
  const lengths = new Int32Array(ownerCount);
  for (let job = 0; job < owners.length; job++) lengths[owners[job]]++;
  const lists = Array.from(lengths, (length) => new Array<Item>(length));
  for (let job = owners.length - 1; job >= 0; job--) {
    lists[owners[job]][--lengths[owners[job]]] = items[job];
  }
  return lists;
}
