import { expect } from "vitest";
import { earliestFinish } from "../../src/bids/parts/greedy.js";
import { allocate, Rational, TruebidError } from "../../src/index.js";
import { allWorkVectors, bestScore, scoreOf } from "../support/brute-force.js";
import { worksIn } from "../support/rounds.js";

export const exact = (values) => values.map((value) => Rational.from(value));

export const atSpeeds = (speeds) => speeds.map((speed) => ({ speed }));

export const worksOn = (mechanism, jobs, machines, options = {}) =>
  worksIn(allocate({ mechanism, jobs, machines, ...options })).join(" ");

/** The true ratio of a schedule, at least 1, by exhaustive search. */
export function ratioOf(mechanism, jobs, machines, options = {}) {
  const schedule = allocate({ mechanism, jobs, machines, ...options });
  const bids = schedule.machines.map(({ bid }) => bid);
  const best = bestScore(schedule.objective, jobs, bids);
  return schedule.objective === "cover" ? best.div(schedule.value) : schedule.value.div(best);
}

export function refusal(run) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(TruebidError);
    return error;
  }
  throw new Error("It was not refused.");
}

/** LPT as a user's black box. The sizes must be whole. */
export const lptBox = (sizes, bids) =>
  earliestFinish(
    sizes.map((size) => size.numerator),
    bids,
  );

/** The best falling works for rising bids; the lexicographically largest wins a tie. */
export function bestSortedWorks(objective, jobs, bids) {
  const sign = objective === "cover" ? -1 : 1;
  const largerFirst = (a, b) => b.map((work, at) => work.compare(a[at])).find(Boolean) ?? 0;
  const score = (works) => scoreOf(objective, works, bids);
  return allWorkVectors(jobs, bids.length)
    .map((works) => works.toSorted((a, b) => b.compare(a)))
    .sort((a, b) => sign * score(a).compare(score(b)) || largerFirst(a, b))[0]
    .join(" ");
}
