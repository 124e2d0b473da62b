/** The property suite that every truthful mechanism for related machines must pass. */

import fc from "fast-check";
import { expect } from "vitest";
import { Auction } from "../../src/bids/engine/auction.js";
import { clear, resultOf, scheduleOf } from "../../src/bids/engine/clear.js";
import { parseRound } from "../../src/bids/engine/round.js";
import { withBid } from "../../src/bids/model/ranking.js";
import { Rational } from "../../src/exact/rational.js";
import { blackBoxPayment, justAbove, justBelow } from "./black-box-payment.js";
import { bestScore, powerOf, scoreOf } from "./brute-force.js";
import { EFFORT, search } from "./effort.js";
import { greedyWorks, plantedRounds } from "./rivals.js";
import { anyBids, listOf, smallSizes, winnersOf, withWinners } from "./rounds.js";

const SEED = 20_011_014;
const BRUTE_FORCE_SCHEDULES = 70_000;

/**
 * Checks every property on seeded rounds, and returns their schedules so that the caller can check
 * which cases were reached. `settings` are fields of the round: mechanism, objective, options.
 *
 * `admissibleBids` lists, rising, the only bids that a rule with a finite domain takes. With
 * `winners`, only some of the bids take part; `machineCounts` then limits how many.
 */
export function checkProperties(settings, shape = {}) {
  const { runs = 25, admissibleBids } = shape;
  const bids = admissibleBids ? fc.constantFrom(...admissibleBids) : anyBids;
  const open = fc.record({
    jobs: shape.jobs ?? listOf(smallSizes, [1, 7]),
    machines: shape.machines ?? listOf(bids, shape.machineCounts ?? [2, 4]),
    reserve: settings.objective === "cover" ? fc.constantFrom("12", "4") : reserves(admissibleBids),
    subject: fc.nat(),
  });
  const rounds = shape.winners ? withWinners(open, bids, settings.objective) : open;
  const schedules = [];
  const property = fc.property(rounds, ({ subject, ...drawn }) => {
    const round = { ...drawn, ...settings };
    fc.pre(!round.reserve || round.machines.some((bid) => Rational.from(bid).le(round.reserve)));
    schedules.push(checkRound(round, subject % round.machines.length, admissibleBids));
  });
  fc.assert(property, {
    ...search(SEED, runs),
    includeErrorInReport: true,
    endOnFailure: true,
  });
  return schedules;
}

/** The guarantee and the bound on rounds beyond brute force, whose optimum is planted. */
export function checkPlanted(settings, { runs, ...shape }) {
  const rounds = fc.sample(plantedRounds(settings.objective, shape), search(SEED, runs));
  return rounds.map(({ works, ...drawn }) => {
    const round = { ...drawn, ...settings };
    const auction = new Auction(parseRound(round));
    return checkSchedule(round, scheduleOf(auction, auction.run()), works);
  });
}

function reserves(admissibleBids) {
  return admissibleBids ? fc.constant(undefined) : fc.constantFrom(undefined, undefined, "12", "3");
}

/** Every property on one round. The bid of machine `subject` is the one that is varied. */
export function checkRound(
  round,
  subject,
  admissibleBids,
  auction = new Auction(parseRound(round)),
) {
  const outcome = auction.run();
  checkSchedule(round, scheduleOf(auction, outcome));

  const { bids, reserve } = auction.round;
  const runAt = remembered((bid) => auction.run(withBid(bids, subject, bid)));
  const inRound = (bid) => !reserve || bid.le(reserve);
  const workAt = (bid) => (inRound(bid) ? runAt(bid).expectedWork(subject) : Rational.ZERO);
  const probes = admissibleBids?.map(Rational.from) ?? probeBids(bids, subject);
  checkMonotone(workAt, probes);

  const result = resultOf(auction, outcome);
  checkAccounts(result);
  const lies = admissibleBids ? [...probes] : probes.filter((_, index) => index % 4 === 0);
  const { bid, payment, expected } = result.machines[subject];
  if (round.winners) checkAgainstReserve(round, result);
  if (inRound(bid) && expected) checkArea(workAt, bid, reserve, expected.payment);
  else if (inRound(bid) && admissibleBids) {
    // A winner is paid up to the cut-off even if it would lose the tie there, as under a reserve.
    if (!round.winners) expectSame(payment, finitePayment(workAt, bid, probes));
  } else if (inRound(bid)) {
    const independent = blackBoxPayment(workAt, bid, reserve, hintsFrom(outcome, subject));
    expectSame(payment, independent.payment);
    checkMonotone(workAt, [bid, ...independent.breakpoints.flatMap(bothSides)]);
    lies.push(...independent.breakpoints.slice(0, 2).flatMap(bothSides));
  }

  const profitAt = (report) =>
    inRound(report)
      ? runAt(report).settle(subject).expectedPayment.sub(workAt(report).mul(bid))
      : Rational.ZERO;
  const honest = profitAt(bid);
  for (const lie of lies) {
    const profit = profitAt(lie);
    // Only a lottery's payments are rounded, to 30 digits. One who loses a tie has none to round.
    const paid = expected?.payment.max(profit.add(workAt(lie).mul(bid)));
    const best = honest.add(paid?.mul("1e-28") ?? 0n);
    if (profit.gt(best)) expect.fail(`bidding ${lie} pays more than ${bid}`);
  }
  return result;
}

/** The winners fare as in a round of their own, with the next bid as its reserve. */
function checkAgainstReserve({ winners, ...round }, result) {
  const bids = result.machines.map(({ bid }) => bid);
  const takers = winnersOf(bids, { ...round, winners });
  const others = bids.filter((_, machine) => !takers.includes(machine));
  const limits = round.reserve ? [...others, Rational.from(round.reserve)] : others;
  const reserve = limits.sort((a, b) => a.compare(b))[0];
  const machines = takers.map((machine) => ({
    id: result.machines[machine].id,
    bid: bids[machine],
  }));
  const own = clear({ ...round, machines, reserve });
  expect(result.machines.filter(({ excluded }) => !excluded)).toEqual(own.machines);
}

/** Placement, the bound and the guarantee. `planted` holds the works of a known good schedule. */
export function checkSchedule(round, schedule, planted) {
  checkPlacement(round, schedule);
  checkRatio(round, schedule, planted);
  return schedule;
}

/** One payment against the allocations, for a round too large to probe in full. */
export function checkPayment(auction, subject) {
  const { bids, reserve } = auction.round;
  const workAt = (bid) => auction.run(withBid(bids, subject, bid)).work(subject);
  const outcome = auction.run();
  const { payment } = blackBoxPayment(workAt, bids[subject], reserve, hintsFrom(outcome, subject));
  expectSame(outcome.settle(subject).payment, payment);
}

/** A deeper search does without hints, since bisection also probes the bids between the steps. */
const hintsFrom = (outcome, subject) =>
  EFFORT > 1 ? [] : outcome.steps(subject).map(({ upTo }) => upTo);

function remembered(runAt) {
  const outcomes = new Map();
  return (bid) => {
    const key = `${bid.numerator.toString(16)}/${bid.denominator.toString(16)}`;
    if (!outcomes.has(key)) outcomes.set(key, runAt(bid));
    return outcomes.get(key);
  };
}

const bothSides = (bid) => [justBelow(bid), bid, justAbove(bid)];

function expectSame(actual, wanted) {
  expect(String(actual)).toBe(String(wanted));
}

function probeBids(bids, subject) {
  const multiples = ["1/8", "1/3", "1/2", "2/3", "0.8", "1.25", "1.5", "2", "2.5", "3", "4", "9"];
  const rivals = bids.filter((_, machine) => machine !== subject);
  return [
    ...bids.flatMap(bothSides),
    ...multiples.map((factor) => bids[subject].mul(factor)),
    ...rivals.flatMap((rival) => ["1/2", "2", "2.5"].map((factor) => rival.mul(factor))),
    Rational.from("1e6"),
  ];
}

function checkPlacement(round, { machines }) {
  const placed = machines.flatMap(({ jobs }) => jobs);
  expect(placed.toSorted()).toEqual(round.jobs.map((_, job) => `j${job + 1}`).toSorted());
  const takers = winnersOf(
    machines.map(({ bid }) => bid),
    round,
  );
  for (const [machine, { jobs, work, load, bid, excluded }] of machines.entries()) {
    const sizes = jobs.map((id) => Rational.from(round.jobs[Number(id.slice(1)) - 1]));
    expectSame(work, Rational.sum(sizes));
    expectSame(load, work.mul(bid));
    expect(Boolean(excluded)).toBe(!takers.includes(machine));
    if (excluded) expect(jobs).toEqual([]);
  }
}

function checkRatio(round, { objective, machines, guarantee, bound, value }, planted) {
  const takers = machines.filter(({ excluded }) => !excluded);
  const bids = takers.map(({ bid }) => bid);
  const works = takers.map(({ work }) => work);
  const score = scoreOf(objective, works, bids);
  const power = powerOf(objective);
  const ordered = (better, worse) => (objective === "cover" ? better.ge(worse) : better.le(worse));
  if (power === 1) expectSame(value, score);
  expect(ordered(bound, value), "the value beats the bound").toBe(true);

  // What must hold against the optimum must hold against any schedule.
  const best =
    bids.length ** round.jobs.length <= BRUTE_FORCE_SCHEDULES
      ? bestScore(objective, round.jobs, bids)
      : scoreOf(objective, planted ?? greedyWorks(objective, round.jobs, bids), bids);
  expect(ordered(bound.pow(power), best), `a score of ${best} beats the bound`).toBe(true);
  if (guarantee === null) return;
  const [high, low] = objective === "cover" ? [best, score] : [score, best];
  expect(guarantee.ge(1n)).toBe(true);
  expect(
    high.le(low.mul(guarantee.pow(power))),
    `${score} breaks the guarantee against ${best}`,
  ).toBe(true);
}

function checkMonotone(workAt, probes) {
  const rising = probes.toSorted((a, b) => a.compare(b));
  const works = rising.map(workAt);
  for (let at = 1; at < works.length; at++) {
    if (works[at].le(works[at - 1])) continue;
    expect.fail(`work rises from ${works[at - 1]} to ${works[at]} at bid ${rising[at].toNumber()}`);
  }
}

function checkAccounts({ machines, totalCost, totalPayment }) {
  for (const { work, load, payment, profit } of machines) {
    expectSame(profit, payment.sub(load));
    expect(profit.ge(0n), "an honest owner makes a loss").toBe(true);
    if (work.isZero()) expectSame(payment, 0);
  }
  expectSame(totalCost, Rational.sum(machines.map(({ load }) => load)));
  expectSame(totalPayment, Rational.sum(machines.map(({ payment }) => payment)));
}

/** Between two admissible bids, the work is that of the higher. */
function finitePayment(workAt, bid, rising) {
  const above = rising.filter((other) => other.gt(bid));
  const areas = above.map((to, at) => workAt(to).mul(to.sub(above[at - 1] ?? bid)));
  return Rational.sum([bid.mul(workAt(bid)), ...areas]);
}

/** A falling curve's area lies between its lower and upper Riemann sums. */
function checkArea(workAt, bid, reserve, payment) {
  let [from, held] = [bid, workAt(bid)];
  let [lower, upper] = [bid.mul(held), bid.mul(held)];
  while (!held.isZero() && !(reserve && from.ge(reserve))) {
    const next = Rational.from((from.toNumber() * 1.01).toPrecision(5));
    const to = reserve ? next.min(reserve) : next;
    const work = workAt(to);
    [lower, upper] = [lower.add(work.mul(to.sub(from))), upper.add(held.mul(to.sub(from)))];
    [from, held] = [to, work];
  }
  expect(payment.ge(lower) && payment.le(upper.mul("1.000000000000000000000001"))).toBe(true);
}
