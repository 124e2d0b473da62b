import { describe, expect, it } from "vitest";
import { Rational } from "../../src/exact/rational.js";
import { clearTwoValue } from "../../src/two-value/clear.js";
import {
  alike,
  allRows,
  bestMakespan,
  costFor,
  roundOf,
  sharesIn,
  tuples,
  withRatio,
} from "./support.js";

const SHAPES = [
  [1, 3],
  [2, 4],
  [3, 3],
  [4, 2],
];
const ONE_PAIR = [
  alike(4, 1, 2),
  alike(4, 2, 3),
  alike(4, "2/3", "2.5"),
  alike(4, 3, 3),
  alike(4, 1, 30),
];
const ONE_RATIO = [
  withRatio([1, 2, 3, 1], 2),
  withRatio(["0.5", "7/3", 1, 4], "1.5"),
  withRatio([3, 0, 1, 5], 7),
];
const ANY = [
  [
    [1, 2],
    [2, 9],
    [3, 4],
    ["0.5", 5],
  ],
  [
    [0, 3],
    [2, 2],
    [1, 100],
    [0, 0],
  ],
];
const CASES = {
  "two-values": [...ONE_PAIR, [[0, 0], ...alike(3, 2, 5)]],
  "equal-ratio": [ONE_PAIR[1], ...ONE_RATIO],
  "equal-ratio-optimal": [ONE_PAIR[1], ...ONE_RATIO],
  spread: [ONE_PAIR[0], ...ANY],
  "large-ratio": [withRatio([1, 2, 3, 1], 7), withRatio([2, 2, "7/3", 3], "2.5"), ...ANY],
  "min-work": ANY,
};

function* faultsOfSchedule(pairs, profile, result) {
  const best = bestMakespan(pairs, profile);
  const rows = profile.split("/");
  if (result.value.gt(best.mul(result.guarantee))) yield "the guarantee fails";
  if (result.bound.gt(best.min(result.value))) yield "the bound is too high";
  const totals = pairs.map(() => Rational.ZERO);
  for (const [at, machine] of result.machines.entries()) {
    const { expected, ...drawn } = machine;
    for (const [job, share] of sharesIn(machine)) totals[job] = totals[job].add(share);
    if (!costFor(pairs, rows[at], sharesIn(drawn)).equals(machine.load)) yield "a load is wrong";
    if (machine.payment.lt(machine.load)) yield "an honest owner loses";
    if (!expected && machine.load.isZero() && sharesIn(machine).length === 0) {
      if (!machine.payment.isZero()) yield "an idle machine is paid";
    }
  }
  if (!totals.every((total) => total.equals(1))) yield "a job is not wholly assigned";
}

function* profitableLies(pairs, profile, results) {
  const rows = profile.split("/");
  const reports = allRows(pairs.length);
  for (const at of rows.keys()) {
    // The offers depend only on the rivals, so one visit serves every truth.
    if (rows[at] !== reports[0]) continue;
    const offers = reports.map((report) => {
      const machine = results.get(rows.with(at, report).join("/")).machines[at];
      return { payment: (machine.expected ?? machine).payment, shares: sharesIn(machine) };
    });
    for (const [honest, truth] of reports.entries()) {
      const profits = offers.map(({ payment, shares }) =>
        payment.sub(costFor(pairs, truth, shares)),
      );
      const lie = profits.findIndex((profit) => profit.gt(profits[honest]));
      if (lie >= 0) yield `machine ${at + 1}, if it is ${truth}, gains by ${reports[lie]}`;
    }
  }
}

describe.each(Object.entries(CASES))(
  "%s, on every profile of a small round",
  (mechanism, lists) => {
    it.each(SHAPES)(
      "is truthful and within its ratio with %i machines and %i jobs",
      (machines, jobs) => {
        const profiles = tuples(allRows(jobs), machines).map((rows) => rows.join("/"));
        for (const pairs of lists.map((list) =>
          list.slice(0, jobs).map((pair) => pair.map(Rational.from)),
        )) {
          const clear = (profile, seed) =>
            clearTwoValue(roundOf(pairs, profile, { mechanism, seed }));
          const results = new Map(profiles.map((profile, seed) => [profile, clear(profile, seed)]));
          const faults = profiles.flatMap((profile) =>
            [
              ...faultsOfSchedule(pairs, profile, results.get(profile)),
              ...profitableLies(pairs, profile, results),
            ].map((fault) => `${pairs.join(" ")} ${profile}: ${fault}`),
          );
          expect(faults.slice(0, 3)).toEqual([]);
        }
      },
    );
  },
);
