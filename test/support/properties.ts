/** The property suite that every truthful mechanism for related machines must pass. */

import fc from "fast-check";
import { expect } from "vitest";
import { Rational } from "../../src/exact/rational.js";
import { Auction } from "../../src/kinds/related/engine/auction.js";
import { resultOf, scheduleOf } from "../../src/kinds/related/engine/clear.js";
import { parseRound } from "../../src/kinds/related/engine/round.js";
import { withBid } from "../../src/kinds/related/model/ranking.js";
import { blackBoxPayment, justAbove, justBelow } from "./black-box-payment.js";
import { bestScore, powerOf, scoreOf } from "./brute-force.js";
import { anyBids, listOf, smallSizes } from "./rounds.js";

const SEED = Number(process.env.TRUEBID_TEST_SEED ?? 20_011_014);
const EFFORT = Number(process.env.TRUEBID_TEST_EFFORT ?? 1);
const BRUTE_FORCE_SCHEDULES = 70_000;

/**
 * Checks every property on seeded rounds, and returns their schedules so that the caller can check
 * which cases were reached. `settings` are fields of the round: mechanism, objective, options.
 *
 * `admissibleBids` lists, rising, the only bids that a rule with a finite domain takes.
 */
export function checkProperties(settings, shape = {}) {
  const { runs = 25, admissibleBids } = shape;
  const bids = admissibleBids ? fc.constantFrom(...admissibleBids) : anyBids;
  const rounds = fc.record({
    jobs: shape.jobs ?? listOf(smallSizes, [1, 7]),
    machines: shape.machines ?? listOf(bids, shape.machineCounts ?? [2, 4]),
    reserve: settings.objective === "cover" ? fc.constantFrom("12", "4") : reserves(admissibleBids),
    subject: fc.nat(),
  });
  const schedules = [];
  const property = fc.property(rounds, ({ subject, ...drawn }) => {
    const round = { ...drawn, ...settings };
    fc.pre(!round.reserve || round.machines.some((bid) => Rational.from(bid).le(round.reserve)));
    schedules.push(checkRound(round, subject % round.machines.length, admissibleBids));
  });
  fc.assert(property, {
    seed: SEED,
    numRuns: runs * EFFORT,
    includeErrorInReport: true,
    endOnFailure: true,
  });
  return schedules;
}

function reserves(admissibleBids) {
  return admissibleBids ? fc.constant(undefined) : fc.constantFrom(undefined, undefined, "12", "3");
}

/** Every property on one round. The bid of machine `subject` is the one that is varied. */
export function checkRound(round, subject, admissibleBids) {
  const auction = new Auction(parseRound(round));
  const schedule = scheduleOf(auction, auction.run());
  checkPlacement(round, schedule);
  checkRatio(round, schedule);

  const { bids, reserve } = auction.round;
  const runAt = (bid) => auction.run(withBid(bids, subject, bid));
  const inRound = (bid) => !reserve || bid.le(reserve);
  const workAt = (bid) => (inRound(bid) ? runAt(bid).expectedWork(subject) : Rational.ZERO);
  const probes = admissibleBids?.map(Rational.from) ?? probeBids(bids, subject);
  checkMonotone(workAt, probes);

  const result = resultOf(auction, auction.run());
  checkAccounts(result);
  const lies = admissibleBids ? [...probes] : probes.filter((_, index) => index % 4 === 0);
  const { bid, payment, expected } = result.machines[subject];
  if (inRound(bid) && expected) checkArea(workAt, bid, reserve, expected.payment);
  else if (inRound(bid) && admissibleBids) expectSame(payment, finitePayment(workAt, bid, probes));
  else if (inRound(bid)) {
    const independent = blackBoxPayment(workAt, bid, reserve);
    expectSame(payment, independent.payment);
    checkMonotone(workAt, [bid, ...independent.breakpoints.flatMap(bothSides)]);
    lies.push(...independent.breakpoints.slice(0, 2).flatMap(bothSides));
  }

  const profitAt = (report) =>
    inRound(report)
      ? runAt(report).settle(subject).expectedPayment.sub(workAt(report).mul(bid))
      : Rational.ZERO;
  // Only a lottery's payments are rounded, to 30 digits.
  const best = profitAt(bid).add(expected ? expected.payment.mul("1e-28") : 0n);
  for (const lie of lies) {
    expect(profitAt(lie).le(best), `bidding ${lie} pays more than ${bid}`).toBe(true);
  }
  return result;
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
  for (const { jobs, work, load, bid, excluded } of machines) {
    const sizes = jobs.map((id) => Rational.from(round.jobs[Number(id.slice(1)) - 1]));
    expectSame(work, Rational.sum(sizes));
    expectSame(load, work.mul(bid));
    expect(Boolean(excluded)).toBe(Boolean(round.reserve) && bid.gt(round.reserve));
    if (excluded) expect(jobs).toEqual([]);
  }
}

function checkRatio(round, { objective, machines, guarantee, bound, value }) {
  const takers = machines.filter(({ excluded }) => !excluded);
  const bids = takers.map(({ bid }) => bid);
  const works = takers.map(({ work }) => work);
  const score = scoreOf(objective, works, bids);
  const power = powerOf(objective);
  const ordered = (better, worse) => (objective === "cover" ? better.ge(worse) : better.le(worse));
  if (power === 1) expectSame(value, score);
  expect(ordered(bound, value), "the value beats the bound").toBe(true);
  if (bids.length ** round.jobs.length > BRUTE_FORCE_SCHEDULES) return;

  const best = bestScore(objective, round.jobs, bids);
  expect(ordered(bound.pow(power), best), `the optimum ${best} beats the bound`).toBe(true);
  if (guarantee === null) return;
  const [high, low] = objective === "cover" ? [best, score] : [score, best];
  expect(guarantee.ge(1n)).toBe(true);
  expect(high.le(low.mul(guarantee.pow(power))), `${score} against the best, ${best}`).toBe(true);
}

function checkMonotone(workAt, probes) {
  const rising = probes.toSorted((a, b) => a.compare(b));
  const works = rising.map(workAt);
  for (let at = 1; at < works.length; at++) {
    const message = `work rises from ${works[at - 1]} to ${works[at]} at bid ${rising[at].toNumber()}`;
    expect(works[at].le(works[at - 1]), message).toBe(true);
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
