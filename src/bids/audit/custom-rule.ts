import { errorAt, quote, type TruebidError } from "../../errors.js";
import type { Rational } from "../../exact/rational.js";
import { checkAssignment } from "../../model/assignment-check.js";
import type { ParsedJobs } from "../../model/jobs.js";
import type { ParsedRound } from "../engine/round.js";
import type { Mechanism, Rule } from "../model/mechanism.js";
import type { Bids } from "../model/ranking.js";

/**
 * An allocation rule of your own. It is given the job sizes and the bids in input order, without
 * the bids that take no part, and returns the index in `bids` of each job's machine. `exact` holds
 * the same numbers unrounded. The arrays are fresh on every call, but must not be reordered.
 */
export type AllocationRule = (
  sizes: number[],
  bids: number[],
  exact: { readonly sizes: Rational[]; readonly bids: Rational[] },
) => ArrayLike<number>;

/** Dresses the function as a mechanism, and checks everything that it returns. */
export function customMechanism(rule: AllocationRule, round: ParsedRound): Mechanism {
  const { positions, workload } = round.jobs;
  const sizes = sizesInInputOrder(round.jobs);
  const rounded = sizes.map((size) => size.toNumber());
  const call = (bids: Bids): Int32Array => {
    const numbers = bids.map((bid) => bid.toNumber());
    const given = { sizes: [...rounded], bids: [...numbers] };
    let returned: unknown;
    try {
      returned = rule(given.sizes, given.bids, { sizes: [...sizes], bids: [...bids] });
    } catch (error) {
      const remedy = "A rule is called as rule(sizes, bids), with two arrays of numbers.";
      throw faultOn(bids, `failed with ${String(error)}. ${remedy}`);
    }
    if (isReordered(given.sizes, rounded) || isReordered(given.bids, numbers)) {
      const remedy = "Sort a list of indices instead, and answer in the order given.";
      throw faultOn(bids, `reordered its arguments, so its answer would be misread. ${remedy}`);
    }
    const machines = checked(returned, sizes.length, bids);
    return positions.subarray(0, workload.sizes.length).map((position) => machines[position]);
  };
  let repeatable = false;
  const allocate = (bids: Bids): Int32Array => {
    const machines = call(bids);
    repeatable ||= call(bids).every((machine, job) => machine === machines[job]);
    if (repeatable) return machines;
    throw faultOn(bids, "gave two different schedules. Make it depend on its arguments alone.");
  };
  return {
    name: "custom",
    objectives: ["makespan", "cover", "norms", "custom"],
    truthfulness: "none",
    summary: "A rule of your own.",
    guarantee: "none",
    reach: "any",
    citation: "",
    prepare: (): Rule => ({ allocate, guarantee: (): null => null }),
  };
}

function isReordered(after: readonly number[], before: readonly number[]): boolean {
  if (after.length !== before.length || after.every((value, at) => value === before[at])) {
    return false;
  }
  const [first, second] = [after, before].map((values) => Float64Array.from(values).sort());
  return first.every((value, at) => value === second[at]);
}

function sizesInInputOrder({ positions, workload, unit }: ParsedJobs): Rational[] {
  const sizes = new Array<Rational>(positions.length);
  for (const [job, position] of positions.entries()) {
    sizes[position] = unit.mul(workload.sizes[job] ?? 0n);
  }
  return sizes;
}

function checked(returned: unknown, jobCount: number, bids: Bids): ArrayLike<number> {
  const remedy = `Return an array with one machine index, from 0 to ${bids.length - 1}, for each job.`;
  const refuse = (what: string): TruebidError => faultOn(bids, `returned ${what}. ${remedy}`);
  return checkAssignment(returned, jobCount, bids.length, {
    promise: () => refuse("a promise, but must not be async"),
    notAList: () => refuse(quote(returned)),
    length: (length) => refuse(`${length} entries for ${jobCount} jobs`),
    entry: (machine, job) => refuse(`${quote(machine)} at index ${job}`),
  });
}

function faultOn(bids: Bids, problem: string): TruebidError {
  const shown = bids.slice(0, 8).map(quote).join(", ") + (bids.length > 8 ? ", ..." : "");
  return errorAt("invalid-rule", ["rule"], `on the bids ${shown}, it ${problem}`);
}
