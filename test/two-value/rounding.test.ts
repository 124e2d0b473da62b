import { describe, expect, it } from "vitest";
import { highest } from "../../src/exact/extremes.js";
import { Rational } from "../../src/exact/rational.js";
import { indices } from "../../src/exact/search.js";
import { clearTwoValue } from "../../src/two-value/clear.js";
import { drawSchedule } from "../../src/two-value/mechanisms/draw.js";
import { spread } from "../../src/two-value/mechanisms/spread.js";
import { parseTwoValueRound } from "../../src/two-value/round.js";
import { loadsOf } from "../../src/two-value/shares.js";
import { dice, roundOf, sharesIn, timeFor } from "./support.js";

/** Every way that the coins can fall, with its exact probability. */
function* everyDraw(draw) {
  for (const scripts = [[]]; scripts.length > 0; ) {
    const script = scripts.pop();
    const tosses = [];
    let probability = Rational.ONE;
    const outcome = draw((chance, outOf) => {
      if (tosses.length >= script.length) scripts.push([...tosses, false]);
      const heads = script[tosses.length] ?? true;
      tosses.push(heads);
      probability = probability.mul(Rational.of(heads ? chance : outOf - chance, outOf));
      return heads;
    });
    yield { outcome, probability };
  }
}

function expectExactLottery(shares, { data: { times }, reports }) {
  const chances = shares.map(() => times.low.map(() => Rational.ZERO));
  const limit = loadsOf(shares, times, reports).map((load, machine) => {
    const used = shares[machine].map(
      ({ job }) => (reports.isLow(machine, job) ? times.low : times.high)[job],
    );
    return load.add(highest([0n, ...used].map((time) => times.unit.mul(time))));
  });
  for (const { outcome, probability } of everyDraw((coin) =>
    drawSchedule(shares, times, reports, coin),
  )) {
    expect(loadsOf(outcome, times, reports).every((load, at) => load.le(limit[at]))).toBe(true);
    for (const [machine, held] of outcome.entries()) {
      for (const { job } of held) chances[machine][job] = chances[machine][job].add(probability);
    }
  }
  const found = chances.map((row) =>
    row.flatMap((share, job) => (share.isZero() ? [] : { job, share })),
  );
  expect(found).toEqual(shares);
}

const randomPairs = (count, roll) =>
  indices(count)
    .map(() => roll(1, 9))
    .map((low) => [low, low + roll(0, 9)]);

describe("the draw", () => {
  it("gives each share of spread exactly its probability, over all the ways the coins fall", () => {
    const { roll, profile } = dice(1);
    for (let trial = 0; trial < 60; trial++) {
      const pairs = randomPairs(roll(1, 4), roll);
      const round = parseTwoValueRound(roundOf(pairs, profile(roll(1, 3), pairs.length, 1.5)));
      expectExactLottery(spread.prepare(round.data).run(round.reports).shares, round);
    }
  });

  it("does so for any shares", () => {
    const { roll, profile } = dice(2);
    for (let trial = 0; trial < 20; trial++) {
      const [machines, jobs] = trial % 2 ? [2, 3] : [3, 2];
      const round = parseTwoValueRound(roundOf(randomPairs(jobs, roll), profile(machines, jobs)));
      const columns = indices(jobs).map(() => indices(machines).map(() => roll(1, 7)));
      const shares = indices(machines).map((machine) =>
        columns.map((column, job) => ({
          job,
          share: Rational.from(column[machine]).div(column.reduce((sum, part) => sum + part)),
        })),
      );
      expectExactLottery(shares, round);
    }
  });

  it("keeps each machine within one job of its expected load in a large round", () => {
    const { roll, profile } = dice(3);
    const pairs = randomPairs(400, roll);
    const reports = profile(35, 400, 0.1);
    const result = clearTwoValue(roundOf(pairs, reports, { seed: 1 }));
    expect(new Set(result.machines.flatMap(({ jobs }) => jobs)).size).toBe(400);
    for (const [at, machine] of result.machines.entries()) {
      const times = sharesIn(machine).map(([job]) => timeFor(pairs, reports.split("/")[at], job));
      expect(machine.load.le(machine.expected.load.add(highest(times)))).toBe(true);
    }
  });

  it("follows the probabilities over consecutive seeds, and repeats for one seed", () => {
    const draw = (seed) => clearTwoValue(roundOf([[1, 2]], "L/L/L", { mechanism: "spread", seed }));
    const winners = indices(900).map((seed) =>
      draw(seed).machines.findIndex(({ jobs }) => jobs.length),
    );
    for (const machine of indices(3)) {
      expect(Math.abs(winners.filter((winner) => winner === machine).length - 300)).toBeLessThan(
        50,
      );
    }
    expect(draw(7)).toEqual(draw(7));
  });
});
