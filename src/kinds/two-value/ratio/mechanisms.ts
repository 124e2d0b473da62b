/**
 * The deterministic mechanisms of Lavi and Swamy, for jobs with one common high/low ratio.
 *
 * two-values           Algorithm 2    integral      makespan <= OPT + min(OPT, high)
 * equal-ratio          Section 6.1    fractional    makespan <= 2 OPT
 * equal-ratio-optimal  Algorithm 3    fractional    makespan <= OPT
 *
 * OPT is the best integral makespan. A job that takes no time fits any of them.
 */

import { errorAt, quote, type TruebidError } from "../../../errors.js";
import { Rational } from "../../../exact/rational.js";
import { LAVI_SWAMY, type PublicData, type Rule, type TwoValueMechanism } from "../mechanism.js";
import { describeReach, RATIO_REACH, requireReach } from "../reach.js";
import { firstOtherPair, firstOtherRatio, firstTimedJob } from "../times.js";
import { dealWholePieces, fillToLevel, type LeftoverRule } from "./leftovers.js";
import { type CutJobs, runRatioRoutine } from "./routine.js";

const SHARED = {
  truthfulness: "deterministic",
  reach: describeReach(RATIO_REACH),
  citation: LAVI_SWAMY,
  options: [],
} as const;

export const twoValues: TwoValueMechanism = {
  ...SHARED,
  name: "two-values",
  summary: "For jobs that all have the same low time and the same high time.",
  guarantee: "2",
  prepare(data): Rule {
    const { name } = twoValues;
    const other = firstOtherPair(data.times);
    if (other >= 0) throw misfit(name, "the same two times for every job", data, other);
    const { unit, sizes, ratio } = cutJobs(name, data);
    const size = sizes[firstTimedJob(data.times)] ?? 1n;
    const jobs = { unit: unit.mul(size), sizes: sizes.map((each) => each / size), ratio };
    return { name, kind: "integral", ...ruleOn(jobs, dealWholePieces, 2n) };
  },
};

export const equalRatio: TwoValueMechanism = {
  ...SHARED,
  name: "equal-ratio",
  summary: "For jobs with one high/low ratio. Splits them into whole pieces.",
  guarantee: "2, with jobs split",
  prepare(data): Rule {
    const { name } = equalRatio;
    return { name, kind: "fractional", ...ruleOn(cutJobs(name, data), dealWholePieces, 2n) };
  },
};

export const equalRatioOptimal: TwoValueMechanism = {
  ...SHARED,
  name: "equal-ratio-optimal",
  summary: "For jobs with one high/low ratio. Splits them, and matches any integral schedule.",
  guarantee: "1, with jobs split",
  prepare(data): Rule {
    const { name } = equalRatioOptimal;
    return { name, kind: "fractional", ...ruleOn(cutJobs(name, data), fillToLevel, 1n) };
  },
};

function ruleOn(
  jobs: CutJobs,
  share: LeftoverRule,
  ratio: bigint,
): Pick<Rule, "guarantee" | "run"> {
  return { guarantee: Rational.of(ratio), run: (reports) => runRatioRoutine(jobs, reports, share) };
}

/** The paper's times are whole, high ones included, so the unit must divide them all. */
function cutJobs(name: string, data: PublicData): CutJobs {
  const { unit, low, high } = data.times;
  const other = firstOtherRatio(data.times);
  if (other >= 0) throw misfit(name, "one finite high/low ratio for all the jobs", data, other);
  requireReach(name, RATIO_REACH, data);
  const first = firstTimedJob(data.times);
  return {
    unit,
    sizes: low,
    ratio: first < 0 ? Rational.ONE : Rational.of(high[first], low[first]),
  };
}

function misfit(
  name: string,
  need: string,
  { times, jobIds }: PublicData,
  other: number,
): TruebidError {
  const examples = [...new Set([firstTimedJob(times), other])].map(
    (job) =>
      `job ${quote(jobIds[job])} takes ${quote(times.unit.mul(times.low[job]))} or ` +
      quote(times.unit.mul(times.high[job])),
  );
  const split = firstOtherRatio(times) < 0 ? ', or "equal-ratio-optimal" if jobs may be split' : "";
  const problem = `${name} needs ${need}, but ${examples.join(" and ")}. Choose "spread"${split}.`;
  return errorAt("not-applicable", ["mechanism"], problem);
}
