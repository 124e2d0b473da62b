import { highest } from "../../src/exact/extremes.js";
import { seededRandom } from "../../src/exact/random.js";
import { Rational } from "../../src/exact/rational.js";
import { indices } from "../../src/exact/search.js";

/** `pairs` holds each job's [low, high]; "HL/LL" has a row of flags for each machine. */
export function roundOf(pairs, profile, options = {}) {
  return {
    jobs: pairs.map(([low, high]) => ({ low, high })),
    machines: profile.split("/").map((row) => ({
      low: [...row].flatMap((flag, job) => (flag === "L" ? `j${job + 1}` : [])),
    })),
    ...options,
  };
}

export const alike = (count, low, high) => indices(count).map(() => [low, high]);

export const withRatio = (lows, ratio) => lows.map((low) => [low, Rational.from(low).mul(ratio)]);

/** Every list of `length` choices. */
export function tuples(choices, length) {
  if (length === 0) return [[]];
  return tuples(choices, length - 1).flatMap((start) => choices.map((last) => [...start, last]));
}

export const allRows = (jobs) => tuples(["H", "L"], jobs).map((flags) => flags.join(""));

export const timeFor = (pairs, row, job) => Rational.from(pairs[job][row[job] === "L" ? 0 : 1]);

export function makespanOf(pairs, profile, machineOf) {
  const rows = profile.split("/");
  const loads = rows.map(() => Rational.ZERO);
  for (const [job, machine] of machineOf.entries()) {
    loads[machine] = loads[machine].add(timeFor(pairs, rows[machine], job));
  }
  return highest(loads);
}

export function bestMakespan(pairs, profile) {
  const times = profile.split("/").map((row) => pairs.map((_, job) => timeFor(pairs, row, job)));
  let best = null;
  const place = (job, loads) => {
    if (job === pairs.length) best = highest(loads);
    for (let machine = 0; job < pairs.length && machine < times.length; machine++) {
      const grown = loads.with(machine, loads[machine].add(times[machine][job]));
      if (!best || highest(grown).lt(best)) place(job + 1, grown);
    }
  };
  place(
    0,
    times.map(() => Rational.ZERO),
  );
  return best;
}

/** A machine's shares as [job position, share], in expectation for a lottery. */
export function sharesIn({ expected, shares, jobs }) {
  const listed = expected?.shares ?? shares ?? jobs.map((job) => ({ job, share: Rational.ONE }));
  return listed.map(({ job, share }) => [Number(job.slice(1)) - 1, share]);
}

export const costFor = (pairs, row, shares) =>
  Rational.sum(shares.map(([job, share]) => share.mul(timeFor(pairs, row, job))));

export const textsOf = (result, key) => result.machines.map((machine) => String(machine[key]));

export function dice(seed) {
  const { fraction } = seededRandom(seed);
  const roll = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  // Each machine has a density of its own, so that some are bottlenecks.
  const profile = (machines, jobs, density = fraction()) =>
    indices(machines)
      .map(() => density * fraction())
      .map((chance) => indices(jobs).map(() => (fraction() < chance ? "L" : "H")))
      .map((flags) => flags.join(""))
      .join("/");
  return { roll, profile };
}

export function refusal(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Expected a refusal.");
}
