/** Checks on a tender that use nothing but its input and its result. */

import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { allocateTender, clearTender, Rational } from "../../src/index.js";

export const R = Rational.from;
export const expectSame = (actual, wanted) => expect(String(actual)).toBe(String(wanted));
export const plain = (value) => JSON.parse(JSON.stringify(value));
export const load = (path) => JSON.parse(readFileSync(path, "utf8"));
export const offer = (id, speed, price, more) => ({ id, owner: id, speed, price, ...more });

export const least = (values) =>
  values.reduce((best, value) => (value ? (best?.min(value) ?? value) : best), undefined);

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

const jobOf = (tender, id) => tender.jobs[id.slice(1) - 1];
const sizeOf = (job) => R(job.size ?? job);
const workOf = (tender, ids) => Rational.sum(ids.map((id) => sizeOf(jobOf(tender, id))));
const endOf = (tender, offer) => R(tender.deadline).min(offer.available ?? tender.deadline);
const limitOf = (tender, offer) => endOf(tender, offer).div(R(tender.margin ?? 0).add(1));

/** The price that counts, or undefined. */
const priceOf = ({ price, listPrice }) =>
  least([price, listPrice].map((one) => one != null && R(one)));

/** The seconds for each second of the job's size. Undefined where the machine cannot run it. */
function paceOn(tender, { speed, speeds, has = {} }, { type, needs = {} }) {
  const meets = ([name, wanted]) =>
    typeof wanted === "number" ? has[name] >= wanted : [wanted].flat().includes(has[name]);
  const own = R(speeds?.[type] ?? speed);
  if (own.isZero() || !Object.entries(needs).every(meets)) return undefined;
  return R(tender.baseSpeeds?.[type] ?? tender.baseSpeed ?? 1).div(own);
}

const timeOn = (tender, offer, job) => paceOn(tender, offer, job)?.mul(sizeOf(job));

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
  const stretches = [];
  for (const [row, offer] of tender.machines.entries()) {
    const { runs, cost, price } = result.machines[row];
    expectSame(price, priceOf(offer) ?? null);
    expect(runs.length).toBeLessThanOrEqual(price === null ? 0 : (offer.count ?? 1));
    for (const { jobs, time } of runs) {
      const times = jobs.map((id) => timeOn(tender, offer, jobOf(tender, id)));
      expect(times.includes(undefined), "a machine cannot run its job").toBe(false);
      expectSame(time, Rational.sum(times));
      expect(time.le(limitOf(tender, offer)), "a machine runs late").toBe(true);
      if (!time.isZero()) stretches.push(endOf(tender, offer).div(time).sub(1));
    }
    const seconds = Rational.sum(runs.map(({ time }) => time));
    expectSame(cost, seconds.mul(price ?? 0).div(3600));
  }
  const elsewhere = workOf(tender, result.unplaced).mul(tender.reserve ?? 0);
  expectSame(result.totalCost, Rational.sum(result.machines.map(({ cost }) => cost)));
  expectSame(result.value, result.totalCost.add(elsewhere.div(3600)));
  expectSame(
    result.finish,
    runs.reduce((last, { time }) => last.max(time), R(0)),
  );
  if (tender.edition !== 1) expectSame(result.headroom, least(stretches) ?? null);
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
    if (absent) expectSame(profit, absent.value.sub(result.value));
    // Without a reserve, a job of size 0 can lack a machine, and yet it costs nothing.
    else expect(tender.jobs.some((job) => sizeOf(job).isZero())).toBe(true);
    const runs = own.flatMap(({ runs, listPrice }) => runs.map((run) => ({ ...run, listPrice })));
    if (runs.every(({ listPrice }) => listPrice)) {
      const atList = Rational.sum(runs.map(({ time, listPrice }) => time.mul(listPrice)));
      expect(payment.le(atList.div(3600)), "paid above list").toBe(true);
    }
    if (tender.reserve === undefined) continue;
    const work = Rational.sum(runs.map(({ jobs }) => workOf(tender, jobs)));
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
      ? runs.map(({ time }) => time.mul(priceOf(truth.machines[row])).div(3600))
      : [],
  );
  return result.owners.find(({ id }) => id === owner).payment.sub(Rational.sum(costs));
}

const machinesOf = (tender) =>
  tender.machines.flatMap((offer) =>
    priceOf(offer) ? Array(offer.count ?? 1).fill({ ...offer, price: priceOf(offer) }) : [],
  );

/** Every schedule, with its value and the deadline that it needs. */
export function* everySchedule(tender) {
  const machines = machinesOf(tender);
  const limits = machines.map((offer) => limitOf(tender, offer));
  const stretch = R(tender.margin ?? 0).add(1);
  function* place(at, times, value) {
    const job = tender.jobs[at];
    if (job === undefined) {
      yield { value: value.div(3600), finish: times.reduce((a, b) => a.max(b), R(0)).mul(stretch) };
      return;
    }
    if (tender.reserve) yield* place(at + 1, times, value.add(sizeOf(job).mul(tender.reserve)));
    for (const [machine, offer] of machines.entries()) {
      const time = timeOn(tender, offer, job);
      const end = time?.add(times[machine]);
      if (!end?.le(limits[machine])) continue;
      yield* place(at + 1, times.with(machine, end), value.add(time.mul(offer.price)));
    }
  }
  yield* place(
    0,
    machines.map(() => R(0)),
    R(0),
  );
}

/** The value of cheapest-first, straight from its definition. Undefined where it cannot finish. */
export function naiveCheapestFirst(tender) {
  const machines = machinesOf(tender).map((offer) => ({ offer, room: limitOf(tender, offer) }));
  const jobs = tender.jobs.map((job) => {
    const choices = machines
      .map((machine) => ({ machine, pace: paceOn(tender, machine.offer, job) }))
      .flatMap((one) => (one.pace ? { ...one, rate: one.pace.mul(one.machine.offer.price) } : []))
      .filter(({ rate }) => !tender.reserve || rate.le(tender.reserve))
      .sort((a, b) => a.rate.compare(b.rate));
    return { size: sizeOf(job), choices, cost: sizeOf(job).mul(choices[0]?.rate ?? 0) };
  });
  jobs.sort((a, b) => b.cost.compare(a.cost) || b.size.compare(a.size));
  const costs = jobs.map(({ size, choices }) => {
    const taken = choices.find(({ machine, pace }) => pace.mul(size).le(machine.room));
    if (taken) taken.machine.room = taken.machine.room.sub(taken.pace.mul(size));
    const rate = taken?.rate ?? tender.reserve;
    return size.isZero() ? size : rate && size.mul(rate);
  });
  return costs.includes(undefined) ? undefined : Rational.sum(costs).div(3600);
}
