import { readdirSync, readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { inResult, inRound } from "../../../scripts/option-schemas.js";
import { allocate, clear } from "../../../src/bids/engine/clear.js";
import { parseRound } from "../../../src/bids/engine/round.js";
import {
  OPTION_NAMES,
  relatedMechanisms,
  relatedOptions,
} from "../../../src/bids/mechanisms/registry.js";
import { TruebidError } from "../../../src/errors.js";
import { LIMITS } from "../../../src/limits.js";
import { allocateTwoValue, clearTwoValue } from "../../../src/two-value/clear.js";
import { twoValueMechanisms } from "../../../src/two-value/registry.js";
import { isTwoValueRound, parseTwoValueRound } from "../../../src/two-value/round.js";

const load = (path) => JSON.parse(readFileSync(path, "utf8"));
const [rounds, results] = ["round", "result"].map((name) => load(`schema/${name}.schema.json`));
const [isRound, isResult] = [rounds, results].map((schema) => new Ajv().compile(schema));
const plain = (value) => JSON.parse(JSON.stringify(value));
/** Only the command adds `decimals`. */
const keysOf = (definition) =>
  Object.keys(definition.properties)
    .filter((key) => key !== "decimals")
    .sort();

const related = {
  jobs: [5, "3/2", { id: "c", size: "2e0" }, 0],
  machines: [1, { id: "b", speed: 2 }],
};
const twoValue = {
  jobs: [
    { id: "a", low: 2, high: 4 },
    { low: "2", high: 4 },
    { low: 2, high: 4 },
  ],
  machines: [{ id: "x", low: ["a"] }, { low: [] }],
};

function accepts(round) {
  try {
    (isTwoValueRound(round) ? parseTwoValueRound : parseRound)(round);
    return true;
  } catch (error) {
    if (error instanceof TruebidError) return false;
    throw error;
  }
}

describe("the round schema", () => {
  test("spells each option as its mechanism declares it (npm run docs)", () => {
    const recorded = results.definitions.relatedResult.properties.options.properties;
    for (const option of relatedOptions) {
      expect(rounds.definitions.relatedRound.properties[option.name]).toEqual(inRound(option));
      expect(recorded[option.name]).toEqual(inResult(option));
    }
  });

  test("has the library's keys and limits", () => {
    const { relatedRound } = rounds.definitions;
    const fixed = [
      "$schema",
      "jobs",
      "machines",
      "objective",
      "mechanism",
      "reserve",
      "winners",
      "edition",
    ];
    expect(keysOf(relatedRound)).toEqual([...fixed, ...OPTION_NAMES].sort());
    expect(relatedRound.properties.jobs.maxItems).toBe(LIMITS.jobs);
    expect(relatedRound.properties.machines.maxItems).toBe(LIMITS.machines);
  });

  test.each([
    [true, related],
    [
      true,
      {
        ...related,
        $schema: "x",
        objective: `l${LIMITS.normPower}`,
        mechanism: "quota",
        reserve: "7/2",
      },
    ],
    [
      true,
      {
        ...related,
        epsilon: 0.1,
        seed: "3",
        family: "ordered",
        secondPhase: "uniform",
        exactJobs: 0,
        maxSpeed: 2,
      },
    ],
    [true, { ...twoValue, $schema: "x", objective: "makespan", mechanism: "spread", seed: 1 }],
    [false, { ...related, objective: `l${LIMITS.normPower + 1}` }],
    [true, { ...related, winners: 1, edition: 1 }],
    [true, { ...related, winners: "12", edition: "2" }],
    [false, { ...related, winners: 0 }],
    [false, { ...related, winners: "1.5" }],
    [false, { ...related, edition: 3 }],
    [false, { ...twoValue, winners: 1 }],
    [false, { ...related, epsilom: 1 }],
    [false, { ...related, jobs: [] }],
    [false, { ...related, jobs: ["-1"] }],
    [false, { ...related, jobs: ["1/0"] }],
    [false, { ...related, machines: ["0.0e1"] }],
    [false, { ...related, machines: [{ bid: 1, speed: 1 }] }],
    [false, { ...twoValue, machines: related.machines }],
    [false, { ...twoValue, jobs: [{ low: 1 }] }],
  ])("agrees with the library, case %#", (valid, round) => {
    expect([isRound(round), accepts(round)]).toEqual([valid, valid]);
  });

  test("accepts the example rounds", () => {
    const examples = readdirSync("examples").filter((name) => name.endsWith(".json"));
    const examplesOfRounds = examples
      .map((name) => load(`examples/${name}`))
      .filter((json) => json.jobs);
    expect(examplesOfRounds.map((round) => isRound(round))).toContain(true);
    expect(examplesOfRounds.filter((round) => !isRound(round))).toEqual([]);
  });
});

describe("the result schema", () => {
  const relatedResults = relatedMechanisms.flatMap(({ name, objectives, truthfulness }) =>
    objectives
      .filter((objective) => objective !== "custom")
      .flatMap((objective) => {
        const round = {
          jobs: related.jobs,
          machines: [...related.machines, 99],
          reserve: 1,
          winners: 2,
          mechanism: name,
          objective: objective === "norms" ? "l2" : objective,
          maxSpeed: 2,
        };
        return truthfulness === "none" ? [allocate(round)] : [allocate(round), clear(round)];
      }),
  );
  const twoValueResults = twoValueMechanisms.flatMap(({ name, truthful }) => {
    const round = { ...twoValue, mechanism: name };
    return truthful ? [allocateTwoValue(round), clearTwoValue(round)] : [allocateTwoValue(round)];
  });

  test("accepts what every mechanism returns, with and without payments", () => {
    for (const result of [...relatedResults, ...twoValueResults].map(plain)) {
      expect(isResult(result) || [result, isResult.errors]).toBe(true);
    }
  });

  test("has exactly the keys that results have", () => {
    const used = (objects) => [...new Set(plain(objects).flatMap(Object.keys))].sort();
    const machines = (list) => list.flatMap((result) => result.machines);
    const { definitions } = results;
    expect(keysOf(definitions.relatedResult)).toEqual(used(relatedResults));
    expect(keysOf(definitions.machine)).toEqual(used(machines(relatedResults)));
    expect(keysOf(definitions.twoValueResult)).toEqual(used(twoValueResults));
    expect(keysOf(definitions.twoValueMachine)).toEqual(used(machines(twoValueResults)));
    expect(keysOf(definitions.relatedResult.properties.options)).toEqual(
      ["mechanism", "reserve", "winners", "edition", ...OPTION_NAMES].sort(),
    );
  });

  test("refuses a result with half of its payments, or an inexact number", () => {
    const round = { ...related, mechanism: "lpt-star" };
    const [paid, unpaid] = [clear(round), allocate(round)].map(plain);
    expect(isResult({ ...paid, machines: unpaid.machines })).toBe(false);
    expect(isResult({ ...unpaid, machines: paid.machines })).toBe(false);
    expect(isResult({ ...paid, value: 1.5 })).toBe(false);
  });
});
