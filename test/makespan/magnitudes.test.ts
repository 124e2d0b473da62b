import { expect, test } from "vitest";
import { Auction } from "../../src/bids/engine/auction.js";
import { resultOf } from "../../src/bids/engine/clear.js";
import { parseRound } from "../../src/bids/engine/round.js";
import { relatedMechanisms } from "../../src/bids/mechanisms/registry.js";
import { withBid } from "../../src/bids/model/ranking.js";
import { Rational } from "../../src/exact/rational.js";
import { bestScore } from "../support/brute-force.js";

const HAIR = Rational.from("1e-900");

const rounds = [
  { jobs: [5, 4, 3, 3, 1], machines: ["1e-25", "1e25", "3e-25"] },
  { jobs: ["1e100", "3e99", "1", "1e-100"], machines: ["1e-100", "1e100", "7"] },
  { jobs: ["9e99", "9e99", "1e-100", "2e-100"], machines: ["1e100", "9e99"] },
  { jobs: [`1.${"0".repeat(60)}1`, 1, 1, 1], machines: [1, `1.${"0".repeat(60)}1`, 1] },
];

const truthful = relatedMechanisms.filter(
  ({ name, truthfulness, objectives }) =>
    // The FPTAS refuses these rounds: it tries a profile for each power between the extreme sizes.
    truthfulness !== "none" && objectives.includes("makespan") && name !== "monotone-fptas",
);

test.each(truthful)("$name is exact at extreme magnitudes", (mechanism) => {
  for (const round of rounds) {
    const auction = new Auction(parseRound({ ...round, mechanism }));
    const { bids, jobs } = auction.round;
    const outcome = auction.run();
    const { value, guarantee, machines } = resultOf(auction, outcome);
    if (guarantee)
      expect(value.le(bestScore("makespan", round.jobs, bids).mul(guarantee))).toBe(true);
    for (const [machine, { bid, profit }] of machines.entries()) {
      expect(profit.ge(0n)).toBe(true);
      const runAt = (report) => auction.run(withBid(bids, machine, report));
      const honest = outcome.settle(machine).expectedPayment.mul("1.00000000000000000000000001");
      for (const lie of ["1e-60", "0.5", "3", "1e60"].map((factor) => runAt(bid.mul(factor)))) {
        const saved = outcome.expectedWork(machine).sub(lie.expectedWork(machine)).mul(bid);
        const paid = lie.settle(machine).expectedPayment.mul("0.99999999999999999999999999");
        expect(paid.add(saved).le(honest)).toBe(true);
      }
      if (mechanism.truthfulness !== "deterministic") continue;
      const steps = outcome.steps(machine);
      for (const [index, { upTo, work }] of steps.entries()) {
        const next = steps[index + 1]?.work ?? 0n;
        expect(runAt(upTo.sub(HAIR)).work(machine)).toEqual(jobs.unit.mul(work));
        expect(runAt(upTo.add(HAIR)).work(machine)).toEqual(jobs.unit.mul(next));
      }
    }
  }
});
