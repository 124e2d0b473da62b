/** Checks on a tender that use nothing but its input and its result. */

import { expect } from "vitest";
import { allocateTender, clearTender, Rational } from "../../src/index.js";

const R = Rational.from;
export const expectSame = (actual, wanted) => expect(String(actual)).toBe(String(wanted));

export function refusalOf(task) {
  try {
    task();
  } catch (error) {
    return error;
  }
  throw new Error("It was not refused.");
}

/** Undefined where a tender without a reserve cannot be cleared. */
export function unlessRefused(task) {
  try {
    return task();
  } catch (error) {
    if (["cannot-finish", "reserve-required"].includes(error.code)) return undefined;
    throw error;
  }
}

const sizeOf = (tender, ids) => Rational.sum(ids.map((id) => R(tender.jobs[id.slice(1) - 1])));
const timeOn = (tender, offer, size) => size.mul(tender.baseSpeed ?? 1).div(offer.speed);
const limitOf = (tender, offer) => R(tender.deadline).min(offer.available ?? tender.deadline);

export function withPrices(tender, owner, priceOf) {
  const machines = tender.machines.map((offer, row) =>
    offer.owner === owner ? { ...offer, price: priceOf(offer, row) } : offer,
  );
  return { ...tender, machines };
}

export function checkSchedule(tender, result) {
  const runs = result.machines.flatMap((machine) => machine.runs);
  const placed = [...runs.flatMap(({ jobs }) => jobs), ...result.unplaced];
  expect(placed.toSorted()).toEqual(tender.jobs.map((_, job) => `j${job + 1}`).toSorted());
  if (tender.reserve === undefined) expect(result.unplaced).toEqual([]);
  for (const [row, offer] of tender.machines.entries()) {
    const { runs, cost } = result.machines[row];
    expect(runs.length).toBeLessThanOrEqual(offer.price === null ? 0 : (offer.count ?? 1));
    for (const { jobs, time } of runs) {
      expectSame(time, timeOn(tender, offer, sizeOf(tender, jobs)));
      expect(time.le(limitOf(tender, offer)), "a machine runs late").toBe(true);
    }
    const seconds = Rational.sum(runs.map(({ time }) => time));
    expectSame(cost, seconds.mul(offer.price ?? 0).div(3600));
  }
  const elsewhere = sizeOf(tender, result.unplaced).mul(tender.reserve ?? 0);
  expectSame(result.totalCost, Rational.sum(result.machines.map(({ cost }) => cost)));
  expectSame(result.value, result.totalCost.add(elsewhere.div(3600)));
  expectSame(
    result.finish,
    runs.reduce((last, { time }) => last.max(time), R(0)),
  );
  expect(result.bound.le(result.value), "the value beats the bound").toBe(true);
}

export function checkPayments(tender, result) {
  expect(result.owners.map(({ id }) => id)).toEqual([
    ...new Set(tender.machines.map(({ owner }) => owner)),
  ]);
  for (const { id, cost, payment, profit } of result.owners) {
    const own = result.machines.filter(({ owner }) => owner === id);
    expectSame(cost, Rational.sum(own.map((machine) => machine.cost)));
    expectSame(payment, cost.add(profit));
    expect(profit.ge(0), "an honest owner makes a loss").toBe(true);
    const absent = unlessRefused(() => allocateTender(withPrices(tender, id, () => null)));
    // Only jobs of size 0 can be without a machine here, and they cost nothing.
    expectSame(profit, (absent?.value ?? R(0)).sub(result.value));
    if (tender.reserve === undefined) continue;
    const work = sizeOf(
      tender,
      own.flatMap(({ runs }) => runs.flatMap(({ jobs }) => jobs)),
    );
    expect(payment.le(work.mul(tender.reserve).div(3600)), "paid above the reserve").toBe(true);
  }
  expectSame(result.totalPayment, Rational.sum(result.owners.map(({ payment }) => payment)));
}

/** What an owner earns, at the costs in `truth`, when the tender is `told`. */
export function trueProfit(truth, told, owner) {
  const result = unlessRefused(() => clearTender(told));
  if (result === undefined) return undefined;
  const costs = result.machines.flatMap(({ runs }, row) =>
    truth.machines[row].owner === owner
      ? runs.map(({ time }) => time.mul(truth.machines[row].price).div(3600))
      : [],
  );
  return result.owners.find(({ id }) => id === owner).payment.sub(Rational.sum(costs));
}

/** Every schedule, with its value and finish. */
export function* everySchedule(tender) {
  const machines = tender.machines.flatMap((offer) =>
    offer.price === null ? [] : Array(offer.count ?? 1).fill(offer),
  );
  function* place(job, times, value) {
    if (job === tender.jobs.length) {
      yield { value: value.div(3600), finish: times.reduce((a, b) => a.max(b), R(0)) };
      return;
    }
    const size = R(tender.jobs[job]);
    if (tender.reserve) yield* place(job + 1, times, value.add(size.mul(tender.reserve)));
    for (const [at, offer] of machines.entries()) {
      const time = timeOn(tender, offer, size);
      if (times[at].add(time).gt(limitOf(tender, offer))) continue;
      yield* place(job + 1, times.with(at, times[at].add(time)), value.add(time.mul(offer.price)));
    }
  }
  yield* place(
    0,
    machines.map(() => R(0)),
    R(0),
  );
}

export const least = (values) =>
  values.reduce((best, value) => best?.min(value) ?? value, undefined);
