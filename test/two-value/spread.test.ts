import { describe, expect, it } from "vitest";
import { indices } from "../../src/exact/search.js";
import { auditTwoValue } from "../../src/two-value/audit/search.js";
import { clearTwoValue } from "../../src/two-value/clear.js";
import { bestMakespan, dice, refusal, roundOf, sharesIn, textsOf } from "./support.js";

const PAIRS = [
  [1, 4],
  [2, 8],
  [3, 3],
];
const withAlgorithm = (algorithm, profile = "LHH/LLH/HHL") =>
  roundOf(PAIRS, profile, { algorithm });
const sharesOf = (result) =>
  result.machines.map((machine) =>
    sharesIn(machine)
      .map(([job, share]) => `${job + 1}:${share}`)
      .join(" "),
  );

describe("spread", () => {
  it("gives at least 1/m of a low job and at most 1/m of a high one, within 3 OPT", () => {
    const { roll, profile } = dice(1);
    for (let seed = 0; seed < 150; seed++) {
      const pairs = indices(roll(1, 6)).map(() => [roll(1, 9), roll(9, 40)]);
      const reports = profile(3, pairs.length, 1.5);
      const result = clearTwoValue(roundOf(pairs, reports, { mechanism: "spread", seed }));
      for (const [at, row] of reports.split("/").entries()) {
        const shares = new Map(sharesIn(result.machines[at]));
        const side = (job) => shares.get(job)?.compare("1/3") ?? -1;
        expect([...row].every((flag, job) => side(job) !== (flag === "L" ? -1 : 1))).toBe(true);
        expect(result.machines[at].expected.load.le(result.bound.mul("5/3"))).toBe(true);
      }
      expect(result.value.le(result.bound.mul(3))).toBe(true);
      expect(result.bound.le(bestMakespan(pairs, reports))).toBe(true);
    }
  });

  it("leaves the same profit in every draw: (high - low)/m for each low job", () => {
    for (const seed of indices(5)) {
      const result = clearTwoValue(roundOf(PAIRS, "LHH/LLH/HHL", { seed }));
      expect(textsOf(result, "profit")).toEqual(["1", "3", "0"]);
    }
  });
});

describe("spread with an algorithm of the user's", () => {
  it("passes it the reported times, spreads its schedule, and claims no ratio", () => {
    const seen = [];
    const result = clearTwoValue(
      withAlgorithm((times) => {
        seen.push(times.map((row) => row.join(" ")));
        return [0, 2, 2];
      }),
    );
    expect(seen).toEqual([["1 8 3", "1 2 3", "4 8 3"]]);
    expect(sharesOf(result)).toEqual(["1:2/3 2:1/3", "1:1/3 2:1/3", "2:1/3 3:1"]);
    expect(result).toMatchObject({ mechanism: "spread", guarantee: null });
  });

  it("makes even a perverse one truthful", () => {
    const slowest = (times) => times[0].map((time, job) => (time.gt(times[1][job]) ? 0 : 1));
    expect(auditTwoValue(withAlgorithm(slowest)).violations).toEqual([]);
    expect(auditTwoValue(roundOf(PAIRS, "LHH/LLH", { mechanism: slowest })).violations).not.toEqual(
      [],
    );
  });

  it("reads shares, exact or in floating point", () => {
    const thirds = (third) => () => indices(3).map(() => [third, third, third]);
    const exact = clearTwoValue(withAlgorithm(thirds("1/3")));
    expect(sharesOf(exact)[0]).toBe("1:4/9 2:2/9 3:2/9");
    const float = clearTwoValue(withAlgorithm(thirds(1 / 3)));
    expect(sharesIn(float.machines[0])[0][1].toNumber()).toBeCloseTo(4 / 9, 8);
  });

  it.each([1e-9, -1e-9])("drops a solver's stray %d from a high machine", (stray) => {
    const round = roundOf([[1, 1e6]], "L/H", { algorithm: () => [[1 - stray], [stray]] });
    expect(sharesOf(clearTwoValue(round))).toEqual(["1:1", ""]);
  });

  it.each([
    [undefined, /returned undefined.*3 machine positions/],
    [[0, 1], /wrong shape/],
    [[0, 3, 1], /job "j2" on machine 3.*from 0 to 2/],
    [[0, 0.5, 1], /job "j2" on machine 0.5/],
    [
      [
        [1, 1, 1],
        [0, 0, 0],
        [0, 0],
      ],
      /wrong shape/,
    ],
    [
      [
        [1, 1, 1],
        [0, 0.5, 0],
        [0, 0, 0],
      ],
      /job "j2", the shares sum to 1.5/,
    ],
    [
      [
        [1, 1, 2],
        [0, 0, -1],
        [0, 0, 0],
      ],
      /job "j3", the share -1 is negative/,
    ],
    [
      [
        [1, 1, 1],
        [0, 0, Number.NaN],
        [0, 0, 0],
      ],
      /NaN is no number/,
    ],
  ])("refuses the schedule %j", (schedule, message) => {
    const error = refusal(() => clearTwoValue(withAlgorithm(() => schedule)));
    expect(error).toMatchObject({ code: "invalid-rule", path: ["algorithm"] });
    expect(error.message).toMatch(message);
  });
});
