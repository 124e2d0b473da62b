/**
 * `vcg`, the mechanism for tenders.
 *
 * The idea: fix a range, a set of schedules that meet the deadline, from public data alone. On the
 * prices, take exactly its cheapest member. Pay each owner its cost, plus what the buyer saves against
 * the cheapest member with that owner at its list prices, or absent.
 *
 * Why it is truthful: an owner's profit is a figure that its prices cannot move, less the true value of
 * the chosen schedule. True prices make the search minimise just that. This holds for any range, so
 * the parts below are chosen for their cost alone.
 *
 * The cost: one search of the range, and one more for each owner who gets work.
 *
 * Source: Vickrey, Clarke and Groves; over a range, Nisan and Ronen. The parts are our own, and
 * docs/tender-range.md defines them.
 */

import { sumIntegers } from "../../exact/integers.js";
import { firstIndex, indices } from "../../exact/search.js";
import type { Market } from "../market.js";
import type { Fleet, PublicData } from "../public-data.js";
import type { Rule, Shopping } from "../rule.js";
import { dealtLayouts } from "./dealt/range.js";
import { everyOrder, hasFewRows } from "./every-order.js";
import { everySchedule, isSmall } from "./every-schedule.js";
import { matchings } from "./matchings/range.js";
import { packingOf, tightPackings } from "./packings.js";
import { type Cheapest, known, type Part, unionOf } from "./range.js";
import { sampledLayouts } from "./sampled-layouts.js";

const MANY_JOBS = 10_000;

export function vcgRange(data: PublicData, edition: number, shopping: Shopping | undefined): Rule {
  if (isSmall(data, edition === 1 ? data.rowOf.length : usefulMachines(data))) {
    return unionOf([everySchedule(data)], { range: "every schedule" }, true);
  }
  if (edition > 1) {
    return unionOf(parts(data, shopping), { range: data.classCount > 1 ? "matchings" : "slots" });
  }
  const { items, layouts } = dealtLayouts(data, indices(data.rowOf.length), 1);
  return unionOf(layouts, { range: "slots", items });
}

/**
 * An owner who lists enough rows or machines could rule a part out, or spoil its layouts, and so raise
 * what the work costs without it. So each part is also made without the owner who weighs most in it.
 */
function* parts(data: PublicData, shopping: Shopping | undefined): Iterable<Part> {
  const { workload, classCount, rowOf } = data;
  const jobs = workload.sizes.length;
  const fewer = withoutLargest(data, ({ count }) => Math.min(count, jobs));
  if (isSmall(fewer, usefulMachines(fewer))) yield everySchedule(fewer);
  if (classCount > 1) {
    // The rows that shopping uses take part at any prices.
    if (shopping) yield (market: Market): Cheapest | undefined => known(market, shopping.placement);
    return yield* matchings(data, shopping?.market);
  }
  const few = [data, withoutLargest(data, () => 1)].find(hasFewRows);
  if (few) yield everyOrder(few);
  if (shopping) yield packingOf(data, shopping.placement);
  const room = ({ count, capacity }: Fleet): number =>
    count * Math.min(Number(capacity), Number(workload.total));
  const supply = data.fleets.reduce((sum, fleet) => sum + room(fleet), 0);
  const rest = withoutLargest(data, (fleet) => room(fleet) / supply + fleet.count / rowOf.length);
  const sampled = sampledLayouts(data);
  for (const [some, effort] of [
    [data, 0.7],
    [rest, 0.15],
  ] as const) {
    const machines = indices(rowOf.length).filter((machine) => some.capacities[machine] > 0n);
    yield* tightPackings(some, machines);
    const fine = isFine(some, machines);
    yield* sampled(some, some === rest ? 1 : fine ? 3 : 2);
    if (!fine) yield* dealtLayouts(some, machines, effort).layouts;
  }
}

/**
 * Whether there are many jobs, the load is below 0.4, and all but the largest jobs are small beside
 * nearly all the machines' time. Samples then do as well as deals.
 */
function isFine({ workload, capacities }: PublicData, machines: readonly number[]): boolean {
  const { sizes, prefix, total } = workload;
  if (sizes.length < MANY_JOBS) return false;
  const large = sizes[firstIndex(0, sizes.length - 1, (job) => prefix[job + 1] * 100n > total)];
  const rooms = machines.map((machine) => capacities[machine]);
  const supply = sumIntegers(rooms);
  const cramped = sumIntegers(rooms.filter((room) => room < 4n * large));
  return total * 5n < supply * 2n && cramped * 10n < supply;
}

/** No schedule uses more copies of a row than there are jobs. */
function usefulMachines({ fleets, workload }: PublicData): number {
  const useful = fleets.filter(({ capacity }) => capacity > 0n);
  return useful.reduce((sum, { count }) => sum + Math.min(count, workload.sizes.length), 0);
}

/** The same data with no time on that owner's machines. Of equal owners, it takes the first. */
function withoutLargest(data: PublicData, sizeOf: (fleet: Fleet) => number): PublicData {
  const sizes = new Array<number>(data.ownerCount).fill(0);
  for (const fleet of data.fleets) sizes[fleet.owner] += sizeOf(fleet);
  const largest = sizes.indexOf(Math.max(...sizes));
  const fleets = data.fleets.map((fleet) =>
    fleet.owner === largest ? { ...fleet, capacity: 0n } : fleet,
  );
  return { ...data, fleets, capacities: Array.from(data.rowOf, (row) => fleets[row].capacity) };
}
