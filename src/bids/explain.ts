/** Why one machine got its work and its payment, in a few sentences. */

import { Rational } from "../exact/rational.js";
import { machineIndex } from "../model/fields.js";
import {
  counted,
  displayCount,
  displayMoney,
  displayNumber,
  displayPayment,
} from "../text/display.js";
import { displayName } from "../text/layout.js";
import { isPayable, workAtBid } from "./audit/misreport.js";
import { Auction } from "./engine/auction.js";
import type { Outcome } from "./engine/outcome.js";
import { cutOffFor } from "./engine/participation.js";
import type { Round } from "./engine/round.js";
import { parseRound } from "./engine/round.js";
import type { Step } from "./model/mechanism.js";
import { rankOrder, withBid } from "./model/ranking.js";

/** Up to this many prices are listed one by one. */
const LISTED_PRICES = 4;

interface Subject {
  readonly auction: Auction;
  readonly outcome: Outcome;
  readonly machine: number;
}

/** Short paragraphs of plain text. */
export function explainBid(round: Round, machineId: string): string[] {
  const auction = new Auction(parseRound(round));
  const machine = machineIndex(auction.round.machineIds, machineId);
  const subject = { auction, outcome: auction.run(), machine };
  const name = displayName(machineId);
  const bid = displayNumber(auction.round.bids[machine]);
  if (subject.outcome.takesPart(machine)) {
    return [`${name} bid ${bid}, ${describeWork(subject)}`, ...describePayment(subject)];
  }
  return [`${name} bid ${bid}, ${describeExclusion(subject)}`];
}

function describeExclusion({ auction: { round }, machine }: Subject): string {
  const { bids, reserve, winners } = round;
  const unpaid = "It took no part, so it has no work and no payment.";
  if (reserve?.lt(bids[machine])) {
    return `which is above the reserve of ${displayNumber(reserve)}. ${unpaid}`;
  }
  const cutOff = cutOffFor(round, machine) as Rational;
  const tie = cutOff.equals(bids[machine])
    ? " Of equal bids, the earlier counts as the lower."
    : "";
  const lowest =
    winners === 1 ? "the lowest" : `among the ${displayCount(winners as number)} lowest`;
  return (
    `which is not ${lowest}.${tie} ${unpaid} A bid below ${displayNumber(cutOff)} would have ` +
    "taken part, but no unit would then have paid more than that."
  );
}

function describeWork({ auction, outcome, machine }: Subject): string {
  const { bids, jobs } = auction.round;
  const rank = rankOrder(bids).indexOf(machine) + 1;
  const place = `number ${displayCount(rank)} of ${displayCount(bids.length)} from the lowest`;
  const work = outcome.work(machine);
  if (work.isZero()) return `${place}, and got no work.`;
  const jobCount = outcome.machineOfEachJob().filter((holder) => holder === machine).length;
  return (
    `${place}, and got ${counted(jobCount, "job")}: ${displayNumber(work)} of the ` +
    `${displayNumber(jobs.unit.mul(jobs.workload.total))} units of work, which cost it ` +
    `${displayMoney(work.mul(bids[machine]))}.`
  );
}

function describePayment(subject: Subject): string[] {
  const { auction, outcome, machine } = subject;
  if (auction.mechanism.truthfulness === "none") {
    return [
      `${auction.mechanism.name} can give a machine more work for a higher bid, so no payment ` +
        "would make honesty the best strategy.",
    ];
  }
  if (!isPayable(auction)) {
    return ["It would keep some work however high it bid, so a payment needs a reserve."];
  }
  if (outcome.rule.lottery) return [describeLottery(subject)];
  if (outcome.work(machine).isZero()) return [describeIdle(subject)];
  const steps = outcome.steps(machine);
  return [
    describeCurve(subject, steps),
    describePrices(subject, steps),
    "The other bids set those prices; its own bid sets only how many units it gets. A higher bid " +
      "could only lose units that pay at least their cost, and a lower bid could only add units " +
      "that pay at most their cost.",
  ];
}

function describeCurve({ auction, outcome, machine }: Subject, steps: readonly Step[]): string {
  const { unit } = auction.round.jobs;
  const last = steps.at(-1);
  if (last === undefined) return "At any higher bid it would have had no work.";
  const keptUpTo = (work: Rational): Rational =>
    steps.findLast((step) => unit.mul(step.work).ge(work))?.upTo ?? outcome.bids[machine];
  const whole = keptUpTo(outcome.work(machine));
  const half = keptUpTo(outcome.work(machine).div(2n));
  const stages = [
    whole.gt(outcome.bids[machine]) && `all that work up to a bid of ${displayNumber(whole)}`,
    half.gt(whole) && half.lt(last.upTo) && `at least half up to ${displayNumber(half)}`,
    last.upTo.gt(whole) && `some work up to ${displayNumber(last.upTo)}`,
  ].filter(Boolean);
  const leftOut = outcome.bids.some(
    (bid, rival) => !outcome.takesPart(rival) && bid.equals(last.upTo),
  );
  const limit = leftOut ? ", the lowest bid left out" : ", the highest bid accepted";
  const end = outcome.ceiling?.equals(last.upTo) ? limit : "";
  return `With the other bids unchanged, it would have kept ${stages.join(", ")}${end}, and none beyond.`;
}

function describePrices({ auction, outcome, machine }: Subject, steps: readonly Step[]): string {
  const bid = outcome.bids[machine];
  const work = outcome.work(machine);
  const held = [work, ...steps.map((step) => auction.round.jobs.unit.mul(step.work))];
  const prices = [bid, ...steps.map(({ upTo }) => upTo)]
    .map((price, index) => ({ price, units: held[index].sub(held[index + 1] ?? Rational.ZERO) }))
    .filter(({ units }) => !units.isZero());
  const { payment } = outcome.settle(machine);
  const detail =
    prices.length <= LISTED_PRICES
      ? prices.map(({ price, units }) => `${displayNumber(units)} at ${displayNumber(price)}`)
      : [`${displayMoney(payment.div(work))} on average, over ${counted(prices.length, "price")}`];
  return (
    "Each unit of work is paid the highest bid at which the machine would have kept it: " +
    `${detail.join(", ")}. That makes ${displayPayment(payment)}, a profit of ` +
    `${displayPayment(payment.sub(work.mul(bid)))}.`
  );
}

function describeIdle({ auction, outcome, machine }: Subject): string {
  const unpaid = "With no work, it is paid nothing.";
  for (let halvings = 1; halvings <= 64; halvings *= 2) {
    const lower = outcome.bids[machine].div(1n << BigInt(halvings));
    if (!workAtBid(auction, machine, lower)?.gt(0n)) continue;
    const steps = auction.run(withBid(outcome.bids, machine, lower)).steps(machine);
    return (
      `${unpaid} With the other bids unchanged, work would have come with a bid below ` +
      `${displayNumber(steps.at(-1)?.upTo ?? lower)}. No unit would then have paid more than ` +
      "that, so underbidding could not have made a profit."
    );
  }
  return unpaid;
}

function describeLottery({ outcome, machine }: Subject): string {
  const work = outcome.expectedWork(machine);
  if (work.isZero()) return "No draw would have given it work, so it is paid nothing.";
  const { payment, expectedPayment } = outcome.settle(machine);
  return (
    `That is one draw of a lottery. On average it gets ${displayNumber(work)} units and is paid ` +
    `${displayPayment(expectedPayment)}: its cost, plus the area under its expected work at all ` +
    `higher bids. That is ${displayMoney(expectedPayment.div(work))} for each unit, so this ` +
    `draw pays ${displayPayment(payment)}.`
  );
}
