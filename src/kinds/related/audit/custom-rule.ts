import { errorAt, quote, type TruebidError } from "../../../errors.js";
import type { Rational } from "../../../exact/rational.js";
import type { ParsedJobs } from "../../../model/jobs.js";
import type { TwoValueAlgorithm } from "../../two-value/mechanism.js";
import type { ParsedRound } from "../engine/round.js";
import type { Mechanism, Rule } from "../model/mechanism.js";
import type { Bids } from "../model/ranking.js";

/**
 * An allocation rule of your own. It is given the job sizes and the bids in input order, without
 * the bids above the reserve, and returns the index in `bids` of each job's machine. `exact` holds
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

/** The two-value audit checks what the function returns; this turns its failure into a refusal. */
export function customTwoValueRule(rule: TwoValueAlgorithm): TwoValueAlgorithm {
  return (times): ReturnType<TwoValueAlgorithm> => {
    try {
      return rule(times);
    } catch (error) {
      const problem = `it failed with ${String(error)}. In a two-value round, a rule takes one argument: times[machine][job].`;
      throw errorAt("invalid-rule", ["rule"], problem);
    }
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
  if (returned instanceof Promise) {
    // Its rejection would otherwise end the process, on top of this refusal.
    returned.catch(() => {});
    throw faultOn(bids, `returned a promise, but must not be async. ${remedy}`);
  }
  if (!Array.isArray(returned) && !ArrayBuffer.isView(returned)) {
    throw faultOn(bids, `returned ${quote(returned)}. ${remedy}`);
  }
  const machines = returned as ArrayLike<number>;
  if (machines.length !== jobCount) {
    throw faultOn(bids, `returned ${machines.length} entries for ${jobCount} jobs. ${remedy}`);
  }
  for (let job = 0; job < jobCount; job++) {
    const machine = machines[job];
    if (Number.isInteger(machine) && machine >= 0 && machine < bids.length) continue;
    throw faultOn(bids, `returned ${quote(machine)} at index ${job}. ${remedy}`);
  }
  return machines;
}

function faultOn(bids: Bids, problem: string): TruebidError {
  const shown = bids.slice(0, 8).map(quote).join(", ") + (bids.length > 8 ? ", ..." : "");
  return errorAt("invalid-rule", ["rule"], `on the bids ${shown}, it ${problem}`);
}
