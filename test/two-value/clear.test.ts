import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { indices } from "../../src/exact/search.js";
import { allocateTwoValue, clearTwoValue } from "../../src/two-value/clear.js";
import { twoValueMechanisms } from "../../src/two-value/registry.js";
import { isTwoValueRound } from "../../src/two-value/round.js";
import { alike, refusal, roundOf, textsOf, withRatio } from "./support.js";

const NAMES = twoValueMechanisms.map(({ name }) => name);
const ROUND = {
  jobs: [{ id: "train", low: 2, high: 5 }],
  machines: [
    { id: "a", low: ["train"] },
    { id: "b", low: [] },
  ],
};
const withJob = (job) => ({ ...ROUND, jobs: [{ id: "train", ...job }] });
const withMachine = (machine) => ({ ...ROUND, machines: [machine] });
const asJson = (result) => JSON.parse(JSON.stringify(result));

describe("clearTwoValue", () => {
  it("returns the schedule, its bound and its payments", () => {
    expect(asJson(clearTwoValue(ROUND))).toEqual({
      formatVersion: 1,
      mechanism: "two-values",
      objective: "makespan",
      value: "2",
      bound: "2",
      guarantee: "2",
      totalCost: "2",
      totalPayment: "5",
      options: { mechanism: "auto" },
      parameters: { unit: "2", ratio: "2.5", threshold: "6" },
      notes: [],
      machines: [
        { id: "a", jobs: ["train"], load: "2", payment: "5", profit: "3" },
        { id: "b", jobs: [], load: "0", payment: "0", profit: "0" },
      ],
    });
  });

  it("gives shares in place of jobs for a fractional mechanism, and adds them to a draw", () => {
    const first = (mechanism) => asJson(clearTwoValue({ ...ROUND, mechanism })).machines[0];
    const shares = [{ job: "train", share: "1" }];
    expect(first("equal-ratio")).toEqual({ id: "a", shares, load: "2", payment: "5", profit: "3" });
    expect(first("spread")).toMatchObject({
      jobs: ["train"],
      expected: { shares, load: "2", payment: "3.5" },
    });
  });

  it("pays the second price under min-work, and gives ties to the first machine", () => {
    const result = clearTwoValue(roundOf(alike(3, 1, 4), "HHL/LHL", { mechanism: "min-work" }));
    expect(textsOf(result, "jobs")).toEqual(["j2,j3", "j1"]);
    expect(textsOf(result, "payment")).toEqual(["5", "4"]);
  });

  it.each([
    [
      "two-values",
      [
        [1, 2],
        ["1.0", "4/2"],
      ],
    ],
    [
      "two-values",
      [
        [0, 0],
        [1, 2],
      ],
    ],
    ["spread", withRatio([1, 2], 2)],
    ["spread", alike(2, 0, 2)],
  ])("lets auto choose %s for the times %j, whatever the reports", (chosen, pairs) => {
    for (const profile of ["HH/HH", "LH/LL"]) {
      expect(clearTwoValue(roundOf(pairs, profile)).mechanism).toBe(chosen);
    }
  });

  it.each(NAMES)(
    "repeats %s from the options in its result, with or without payments",
    (mechanism) => {
      const round = roundOf(alike(4, 2, 5), "LHLH/LLHH/HHHL");
      const result = clearTwoValue({ ...round, mechanism, seed: 5 });
      expect(clearTwoValue({ ...round, ...result.options }).machines).toEqual(result.machines);
      expect(result).toMatchObject(allocateTwoValue({ ...round, mechanism, seed: 5 }));
      expect(JSON.stringify(allocateTwoValue({ ...round, mechanism }))).not.toMatch(
        /payment|profit/i,
      );
    },
  );

  it.each(NAMES)("lets %s clear jobs of no time, and ids such as __proto__", (mechanism) => {
    const result = clearTwoValue({
      jobs: [{ id: "__proto__", low: 0, high: 0 }],
      machines: [{ id: "constructor", low: ["__proto__"] }, { low: [] }],
      mechanism,
    });
    expect([result.value, result.bound, result.totalPayment].map(String)).toEqual(["0", "0", "0"]);
    expect(JSON.stringify(result.machines[0])).toContain("__proto__");
  });

  it("notes an option that has no effect, and a draw from the default seed", () => {
    expect(clearTwoValue({ ...ROUND, seed: 1, epsilon: 0.1, reserve: 3 }).notes).toEqual(
      ["reserve", "epsilon", "seed"].map((option) => `${option} has no effect on two-values.`),
    );
    expect(clearTwoValue({ ...ROUND, mechanism: "spread" }).notes).toEqual([
      expect.stringMatching(/default seed, 0/),
    ]);
    expect(clearTwoValue({ ...ROUND, mechanism: "spread", seed: 0 }).notes).toEqual([]);
  });

  it("reports progress once for each machine", () => {
    const calls = [];
    clearTwoValue(ROUND, { onProgress: (done, total) => calls.push([done, total]) });
    expect(calls).toEqual([
      [1, 2],
      [2, 2],
    ]);
  });

  it("clears the example", () => {
    const round = JSON.parse(
      readFileSync(new URL("../../examples/two-value.json", import.meta.url), "utf8"),
    );
    expect(isTwoValueRound(round)).toBe(true);
    expect(clearTwoValue(round)).toMatchObject({ mechanism: "spread", notes: [] });
  });

  it("is told apart from a round of bids", () => {
    const others = [null, [], {}, { jobs: [1], machines: [1] }, { jobs: [{ size: 1 }] }];
    expect(others.filter(isTwoValueRound)).toEqual([]);
  });
});

describe("a bad two-value round", () => {
  it.each([Infinity, "inf", "Infinity", "∞", null])(
    "explains how to model a high time of %s",
    (high) => {
      const error = refusal(() => clearTwoValue(withJob({ low: 1, high })));
      expect(error).toMatchObject({ code: "invalid-number", path: ["jobs", 0, "high"] });
      expect(error.message).toMatch(/infinite.*"cannot run", give a finite high time/);
    },
  );

  it.each([
    [
      "invalid-round",
      /^jobs\[0\].low: the low time 6 is above the high time 5/,
      withJob({ low: 6, high: 5 }),
    ],
    ["invalid-round", /^jobs\[0\].high: is missing/, withJob({ low: 6 })],
    ["invalid-number", /^jobs\[0\].low: -1 is negative/, withJob({ low: -1, high: 5 })],
    ["invalid-round", /pass a round of sizes and bids to clear/, withJob({ size: 1 })],
    ["unknown-key", /Did you mean "high"/, withJob({ low: 1, hihg: 5 })],
    [
      "unknown-id",
      /^machines\[0\].low\[0\]: unknown job "trian". Did you mean "train"/,
      withMachine({ low: ["trian"] }),
    ],
    ["unknown-id", /unknown job "toString"/, withMachine({ low: ["toString"] })],
    ["invalid-round", /^machines\[0\].low: "train" is not a list/, withMachine({ low: "train" })],
    ["invalid-round", /^machines\[0\].low: is missing/, withMachine({ id: "a" })],
    ["invalid-round", /^machines\[0\]: 3 is not a report/, withMachine(3)],
    ["duplicate-id", /"train"/, { ...ROUND, jobs: [...ROUND.jobs, ...ROUND.jobs] }],
    ["no-machines", /no machines/, { ...ROUND, machines: [] }],
    ["not-applicable", /^objective: .*"cover"/, { ...ROUND, objective: "cover" }],
    ["unknown-mechanism", /Did you mean "two-values"/, { ...ROUND, mechanism: "two-value" }],
    ["not-truthful", /pass it as "algorithm"/, { ...ROUND, mechanism: () => [0] }],
    ["invalid-option", /^algorithm: "lp" is not a function/, { ...ROUND, algorithm: "lp" }],
    ["invalid-option", /^seed: /, { ...ROUND, seed: 0.5 }],
  ])("is refused as %s: %s", (code, message, round) => {
    expect(refusal(() => clearTwoValue(round))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  it.each([
    [
      "two-values",
      withRatio([1, 2], 2),
      /"j2" takes 2 or 4. Choose "spread", or "equal-ratio-optimal"/,
    ],
    [
      "equal-ratio",
      [
        [1, 2],
        [1, 3],
      ],
      /"j2" takes 1 or 3. Choose "spread"\.$/,
    ],
    ["two-values", alike(2, 0, 2), /finite high\/low ratio.*"j1" takes 0 or 2. Choose "spread"\.$/],
  ])("is refused where %s does not fit the times", (mechanism, pairs, message) => {
    const error = refusal(() => clearTwoValue(roundOf(pairs, "LH/HL", { mechanism })));
    expect(error).toMatchObject({
      code: "not-applicable",
      message: expect.stringMatching(message),
    });
  });

  it("is refused from its size alone, naming a mechanism that serves", () => {
    const sized = (jobs, machines, mechanism) => ({
      jobs: indices(jobs).map((job) => ({ low: 1, high: 2 + (job % 2) })),
      machines: indices(machines).map(() => ({ low: [] })),
      mechanism,
    });
    expect(refusal(() => clearTwoValue(sized(5000, 500, "auto")))).toMatchObject({
      code: "out-of-reach",
      message: expect.stringContaining('"min-work"'),
    });
    expect(String(clearTwoValue(sized(5000, 500, "min-work")).bound)).toBe("25");
    const precise = { ...sized(2, 100, "spread"), jobs: [{ low: "1e-40", high: "1e40" }] };
    expect(refusal(() => clearTwoValue(precise)).message).toMatch(/has 8100. Round the times/);
    expect(refusal(() => clearTwoValue(sized(50_000, 5000, "min-work"))).code).toBe(
      "limit-exceeded",
    );
  });
});
