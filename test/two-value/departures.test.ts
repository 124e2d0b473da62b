/** The examples that docs/departures.md gives for the paper of Lavi and Swamy. */

import { describe, expect, it } from "vitest";
import { Rational } from "../../src/exact/rational.js";
import { indices } from "../../src/exact/search.js";
import { checkCycleMonotonicity } from "../../src/model/cycle-monotonicity.js";
import { auditTwoValue } from "../../src/two-value/audit/search.js";
import { clearTwoValue } from "../../src/two-value/clear.js";
import { algorithmTwo } from "./as-printed.js";
import {
  alike,
  allRows,
  bestMakespan,
  costFor,
  makespanOf,
  roundOf,
  sharesIn,
  textsOf,
  timeFor,
  tuples,
  withRatio,
} from "./support.js";

const optimal = (pairs, profile) =>
  clearTwoValue(roundOf(pairs, profile, { mechanism: "equal-ratio-optimal" }));

const sharesOn = (machine, machineOf) =>
  machineOf.flatMap((at, job) => (at === machine ? [[job, Rational.ONE]] : []));

/** The cycle tool on the second machine of two-values. */
const verdictOn = (pairs, first) =>
  checkCycleMonotonicity({
    types: allRows(pairs.length),
    rule: (row) => clearTwoValue(roundOf(pairs, `${first}/${row}`)).machines[1],
    cost: (row, machine) => costFor(pairs, row, sharesIn(machine)),
  });

describe("Algorithm 2", () => {
  it("has a negative cycle unless the threshold is a multiple of the low time", () => {
    const pairs = alike(3, 4, 6);
    const verdict = checkCycleMonotonicity({
      types: ["HLL", "LLH"],
      rule: (row) => algorithmTwo([row, "HLL"], 4, 6, { step: 1 }),
      cost: (row, { machineOf }) => costFor(pairs, row, sharesOn(0, machineOf)),
    });
    expect(verdict.cycle.map(({ outcome }) => outcome.machineOf)).toEqual([
      [0, 0, 1],
      [0, 1, 0],
    ]);
    expect(String(verdict.weight)).toBe("-2");
    expect(auditTwoValue(roundOf(pairs, "HLL/HLL")).violations).toEqual([]);
  });

  it("needs its prefix-maximal flow: an ordinary maximum flow misses the ratio", () => {
    const rows = ["LLL", "LLL", "LLL"];
    expect(algorithmTwo(rows, 1, 3, { prefixMaximal: false }).loads).toEqual([3, 0, 0]);
    expect(String(clearTwoValue(roundOf(alike(3, 1, 3), rows.join("/"))).value)).toBe("1");
  });

  it("needs its prefix-maximal flow: an ordinary maximum flow rewards a lie", () => {
    const pairs = alike(4, 1, 2);
    const lyingPays = (prefixMaximal) =>
      tuples(allRows(4), 2).some(([truth, lie]) => {
        const profit = (report) => {
          const { machineOf, payment } = algorithmTwo(["HLLL", report], 1, 2, { prefixMaximal });
          return payment(1) - costFor(pairs, truth, sharesOn(1, machineOf)).toNumber();
        };
        return profit(lie) > profit(truth);
      });
    expect([lyingPays(false), lyingPays(true)]).toEqual([true, false]);
  });

  it("pays the whole high time for a job that only one machine can run", () => {
    expect(textsOf(clearTwoValue(roundOf(alike(2, 1, "1e9"), "LL/HL")), "payment")).toEqual([
      "1000000000",
      "1",
    ]);
  });
});

describe("Algorithm 3", () => {
  it("needs whole high times, as the paper assumes, so the unit divides them too", () => {
    // In the unit 1 the flow places both jobs, so the leftover rule has no say.
    expect(algorithmTwo(["HH", "LL"], 2, 3).loads).toEqual([0, 4]);
    expect(String(optimal(alike(2, 1, "1.5"), "HH/LL").value)).toBe("1.5");
  });

  it("depends on the unit of time, which is therefore the greatest that divides every time", () => {
    expect(algorithmTwo(["HHHH", "LLLL"], 1, 2).loads).toEqual([2, 3]);
    const result = optimal([["2.0", "8/2"]], "H/L");
    expect(result.parameters.unit).toBe("2");
    expect([textsOf(result, "load"), textsOf(result, "profit")]).toEqual([
      ["0", "2"],
      ["0", "2"],
    ]);
  });

  it("stays within OPT where the threshold is above it", () => {
    const { value, parameters } = optimal(alike(2, 1, 5), "LL/LL");
    expect([String(value), parameters.threshold]).toEqual(["1", "5"]);
  });

  it("pays what formula (13) gives once it sums over the jobs", () => {
    const pairs = withRatio([1, 2], 3);
    for (const rows of tuples(allRows(2), 3)) {
      const { machines } = optimal(pairs, rows.join("/"));
      const cut = rows.map((row) => row[0] + row[1] + row[1]);
      const printed = algorithmTwo(cut, 1, 3);
      for (const at of indices(3)) {
        // Q_i and (13) have the same flow terms, and each takes off the others' loads.
        const flowTerms = printed.loads
          .toSpliced(at, 1)
          .reduce((a, b) => a + b, printed.payment(at));
        const others = Rational.sum(machines.toSpliced(at, 1).map(({ load }) => load));
        expect(String(machines[at].payment.add(others))).toBe(String(flowTerms));
      }
    }
  });

  it("cannot be rounded for every r, as the paper says: it puts 1/(2r) of a long job on a high machine", () => {
    const result = optimal(withRatio([1, 20], 10), "LL/HH");
    expect(JSON.stringify(result.machines[1].shares)).toBe('[{"job":"j2","share":"0.05"}]');
  });

  it("runs a job high only if it is high everywhere, once the ratio reaches the total size", () => {
    for (const rows of tuples(allRows(3), 2)) {
      const { machines } = optimal(withRatio([1, 2, 3], 6), rows.join("/"));
      const needless = machines.flatMap((machine, at) =>
        sharesIn(machine).filter(([job]) => rows[at][job] === "H" && rows[1 - at][job] === "L"),
      );
      expect(needless).toEqual([]);
    }
  });
});

describe("Algorithm 1", () => {
  it("starts from the T* of Corollary 4.6, which can exceed the fractional makespan", () => {
    expect(String(optimal([[1, 1]], "L/L").bound)).toBe("0.5");
    const result = clearTwoValue(roundOf([[1, 1]], "L/L", { mechanism: "spread" }));
    expect([result.parameters.threshold, String(result.value)]).toEqual(["1", "1"]);
  });
});

describe("shortest-path payments", () => {
  it("need the right constant: they leave a loss if the all-low report breaks even", () => {
    const { payments } = verdictOn(alike(2, 1, 2), "HH");
    const [allHigh, allLow] = [payments[0], payments[3]];
    expect(String(allHigh.profit)).toBe("0");
    expect(allHigh.profit.sub(allLow.profit).lt(0)).toBe(true);
  });

  it("can be below those of two-values, and are never above them", () => {
    const low = verdictOn([[1, 2]], "H").payments[1];
    expect([low.payment, low.outcome.payment].map(String)).toEqual(["1", "2"]);
    for (const first of allRows(4)) {
      for (const { cost, payment, outcome } of verdictOn(alike(4, 2, 5), first).payments) {
        expect(cost.le(payment) && payment.le(outcome.payment)).toBe(true);
      }
    }
  });
});

describe("the lower bound on seven jobs", () => {
  it.each([
    ["2.1", "1.02"],
    ["2.25", "1.05"],
    ["2.4", "1.08"],
    ["2.5", "1.1"],
  ])("forces any truthful rule with high/low = %s to a ratio of %s", (high, forced) => {
    const pairs = alike(7, 1, high);
    const [before, after] = ["LLLLLHH", "HHHHHLL"];
    const rated = (profile) => {
      const best = bestMakespan(pairs, profile);
      return tuples([0, 1], 7).map((machineOf) => ({
        machineOf,
        ratio: makespanOf(pairs, profile, machineOf).div(best),
      }));
    };
    const changes = indices(7).map((job) =>
      timeFor(pairs, after, job).sub(timeFor(pairs, before, job)),
    );
    const rise = (machine, { machineOf }) =>
      Rational.sum(changes.filter((_, job) => machineOf[job] === machine));
    const replies = [rated(`${after}/${before}`), rated(`${before}/${after}`)];
    // Whichever machine changes its report, the two schedules must form no negative cycle.
    const ratios = rated(`${before}/${before}`).map((first) =>
      replies
        .map((seconds, machine) =>
          seconds.filter((second) => rise(machine, second).le(rise(machine, first))),
        )
        .map((allowed) => allowed.map(({ ratio }) => ratio).reduce((a, b) => a.min(b)))
        .reduce((a, b) => a.max(b), first.ratio),
    );
    expect(String(ratios.reduce((a, b) => a.min(b)))).toBe(forced);
  });
});
