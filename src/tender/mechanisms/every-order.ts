/**
 * For jobs of one class on a few rows: the schedule that cheapest-first gives for every order of every
 * set of the rows. So no prices make this part dearer than cheapest-first. With a reserve, any row's
 * jobs may then be left unplaced. Without that, a row that is null or above the reserve would take its
 * orders out of the part, and so prices would shape it.
 *
 * It is searched by branch and bound. Of equal values the most work placed wins, and then the order
 * that puts cheaper rows first.
 */

import { lcm } from "../../exact/integers.js";
import type { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import type { Market } from "../market.js";
import { type PublicData, placementOf, UNPLACED } from "../public-data.js";
import { fillInTurn } from "./cheapest-first.js";
import { type Cheapest, known, type Part } from "./range.js";

/** The most jobs for 8 rows, 7 rows, and so on. */
const MOST_JOBS = [100, 500, 3000, 20_000];

export function hasFewRows({ workload, fleets }: PublicData): boolean {
  const rows = fleets.filter(({ capacity }) => capacity > 0n).length;
  return workload.sizes.length <= (MOST_JOBS[Math.min(8 - rows, MOST_JOBS.length - 1)] ?? 0);
}

export function everyOrder(data: PublicData): Part {
  const { workload, fleets, capacities, rowOf } = data;
  const machinesOf = (row: number): number[] =>
    indices(Math.min(fleets[row].count, workload.sizes.length)).map(
      (copy) => fleets[row].first + copy,
    );
  return (market: Market): Cheapest | undefined => {
    const rows = market.rows.filter((row) => fleets[row].capacity > 0n);
    const { outside } = market;
    const common = rows.reduce(
      (all, row) => lcm(all, market.rateOf(row).denominator),
      outside?.denominator ?? 1n,
    );
    // Scaled so that the work left unplaced can settle ties.
    const whole = (rate: Rational): bigint =>
      rate.numerator * (common / rate.denominator) * (workload.total + 1n);
    const elsewhere = outside && whole(outside) + 1n;
    const absent = indices(fleets.length).filter(
      (row) => elsewhere && fleets[row].capacity > 0n && !market.takesPart(row),
    );
    const offers = [...rows, ...absent].map((row) => ({
      ...fleets[row],
      machines: machinesOf(row),
      rate: market.takesPart(row) ? whole(market.rateOf(row)) : (elsewhere as bigint),
    }));
    const seen = new Map<string, bigint>();
    let best: { cost: bigint; order: number[] } | undefined;

    /** What the rest would cost if it could be poured into these rows. */
    const poured = (work: bigint, least: bigint, unused: typeof offers): bigint | undefined => {
      let [cost, rest] = [0n, work];
      for (const { capacity, machines, rate } of unused) {
        const room = capacity < least ? 0n : capacity * BigInt(machines.length);
        cost += rate * (room < rest ? room : rest);
        rest = room < rest ? rest - room : 0n;
      }
      return rest === 0n ? cost : elsewhere && cost + elsewhere * rest;
    };

    const visit = (
      sizes: readonly bigint[],
      work: bigint,
      cost: bigint,
      order: number[],
      unused: typeof offers,
    ): void => {
      const bound = poured(work, sizes[sizes.length - 1], unused);
      if (bound === undefined || (best && cost + bound >= best.cost)) return;
      const state = `${unused.map(({ first }) => first)};${sizes.length <= MOST_JOBS[1] ? sizes : order}`;
      if ((seen.get(state) ?? cost + 1n) <= cost) return;
      seen.set(state, cost);
      for (const offer of unused) {
        const { assignment, unplaced } = fillInTurn(sizes, capacities, offer.machines);
        if (unplaced === work) continue;
        const holders = assignment();
        visit(
          sizes.filter((_, job) => holders[job] === UNPLACED),
          unplaced,
          cost + offer.rate * (work - unplaced),
          [...order, ...offer.machines],
          unused.filter((other) => other !== offer),
        );
      }
      const stopped = poured(work, 0n, []);
      if (stopped !== undefined && (!best || cost + stopped < best.cost))
        best = { cost: cost + stopped, order };
    };

    visit(workload.sizes, workload.total, 0n, [], offers);
    if (best === undefined) return undefined;
    const holders = fillInTurn(workload.sizes, capacities, best.order).assignment();
    const kept = holders.map((machine) => (absent.includes(rowOf[machine]) ? UNPLACED : machine));
    return known(market, placementOf(data, kept));
  };
}
