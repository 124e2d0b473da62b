/** A rule for tenders is prepared from public data, and only then sees prices. */

import { Rational } from "../../exact/rational.js";
import type { Parameters } from "../../model/result.js";
import type { Workload } from "../../model/workload.js";

/** Here a machine is one copy of a row. Prices are absent by design, and so is which are null. */
export interface PublicData {
  readonly workload: Workload;
  /** The most work that each machine can do in time. */
  readonly capacities: readonly bigint[];
  readonly ownerOf: Int32Array;
  readonly ownerCount: number;
}

/** What the prices come to. A rate is the cost of one unit of the workload. */
export interface Market {
  /** The machines on offer at no more than the reserve, by rising rate, then in input order. */
  readonly order: readonly number[];
  /** The distinct rates, rising, and each such machine's position among them. */
  readonly rates: readonly Rational[];
  readonly rateOf: Int32Array;
  /** The rate of an unplaced job. Without it, a schedule must place every job. */
  readonly outside: Rational | undefined;
}

export const UNPLACED = -1;

export interface Placement {
  /** Of each machine that works. */
  readonly works: ReadonlyMap<number, bigint>;
  readonly unplaced: bigint;
  /** The machine of each job, or `UNPLACED`. */
  assignment(): Int32Array;
}

/** Each placement is undefined where jobs are left over and there is no reserve. */
export interface Search {
  readonly best: Placement | undefined;
  without(owner: number): Placement | undefined;
}

export interface Rule {
  readonly parameters: Parameters;
  /** Whether the range is every schedule. */
  readonly exhaustive: boolean;
  search(market: Market): Search;
  /** Whether some schedule of the range places every job on these machines. */
  canFinish(machines: readonly number[]): boolean;
}

export const NOTHING: Pick<Placement, "works" | "unplaced"> = { works: new Map(), unplaced: 0n };

/** The value of one placement less that of another. Equal rates cancel before any fraction is made. */
export function valueOver(
  { rates, rateOf, outside = Rational.ZERO }: Market,
  first: typeof NOTHING,
  second: typeof NOTHING,
): Rational {
  const changes = new Map<number, bigint>();
  for (const [{ works }, sign] of [
    [first, 1n],
    [second, -1n],
  ] as const) {
    for (const [machine, work] of works) {
      changes.set(rateOf[machine], (changes.get(rateOf[machine]) ?? 0n) + sign * work);
    }
  }
  const terms = [...changes]
    .filter(([, change]) => change !== 0n)
    .map(([rate, change]) => ({
      numerator: rates[rate].numerator * change,
      denominator: rates[rate].denominator,
    }));
  return Rational.sum([...terms, outside.mul(first.unplaced - second.unplaced)]);
}

export function machinesWithout(
  machines: readonly number[],
  { ownerOf }: PublicData,
  owner: number,
): number[] {
  return machines.filter((machine) => ownerOf[machine] !== owner);
}
