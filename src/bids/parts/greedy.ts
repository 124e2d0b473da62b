/** Exact greedy rules: each job goes where it finishes first, or to the least loaded machine. */

import TinyQueue from "tinyqueue";
import { compareProducts } from "../../exact/filter.js";
import { compareIntegers } from "../../exact/integers.js";
import { Rational } from "../../exact/rational.js";
import { type Bids, rankOrder } from "../model/ranking.js";

/** Estimates that differ by more than this factor are in the true order. */
const FILTER_MARGIN = 1 + 1e-13;

interface MachineWork {
  readonly machine: number;
  work: bigint;
  roughWork: number;
}

/** Machines with one bid. Only the lightest of them can win a job. */
interface Pool {
  readonly bid: Rational;
  /** Over the lowest bid, so an estimate can overflow only on a machine that is far from winning. */
  readonly roughBid: number;
  readonly waiting: TinyQueue<MachineWork>;
  lightest: MachineWork;
}

/**
 * Gives each job in turn to the machine where it finishes first; the lower index wins a tie. It is
 * LPT if the sizes fall, and takes O(n (k + log m)) time for k distinct bids.
 */
export function earliestFinish(
  sizes: readonly bigint[],
  bids: Bids,
  startingWorks: readonly bigint[] = [],
): Int32Array {
  const pools = poolsOf(bids, startingWorks);
  const assignment = new Int32Array(sizes.length);
  for (let job = 0; job < sizes.length; job++) {
    const pool = firstToFinish(pools, sizes[job]);
    const taker = pool.lightest;
    assignment[job] = taker.machine;
    taker.work += sizes[job];
    taker.roughWork = Number(taker.work);
    const next = pool.waiting.peek();
    if (next === undefined || lighterFirst(taker, next) < 0) continue;
    pool.waiting.pop();
    pool.waiting.push(taker);
    pool.lightest = next;
  }
  return assignment;
}

/** Adds each job in turn to the lightest of `count` bundles. */
export function listSchedule(sizes: readonly bigint[], count: number): Int32Array {
  return earliestFinish(sizes, new Array<Rational>(count).fill(Rational.ONE));
}

function lighterFirst(a: MachineWork, b: MachineWork): number {
  return a.roughWork - b.roughWork || compareIntegers(a.work, b.work) || a.machine - b.machine;
}

function poolsOf(bids: Bids, startingWorks: readonly bigint[]): Pool[] {
  const order = rankOrder(bids);
  const groups: MachineWork[][] = [];
  for (const [rank, machine] of order.entries()) {
    if (rank === 0 || !bids[machine].equals(bids[order[rank - 1]])) groups.push([]);
    const work = startingWorks[machine] ?? 0n;
    groups[groups.length - 1].push({ machine, work, roughWork: Number(work) });
  }
  return groups.map((machines) => {
    const bid = bids[machines[0].machine];
    const waiting = new TinyQueue(machines, lighterFirst);
    const roughBid = bid.div(bids[order[0]]).toNumber();
    return { bid, roughBid, waiting, lightest: waiting.pop() as MachineWork };
  });
}

/** The pools come from the lowest bid up. */
function firstToFinish(pools: readonly Pool[], size: bigint): Pool {
  const roughSize = Number(size);
  let best = pools[0];
  let bestFinish = best.lightest.roughWork + roughSize;
  for (let index = 1; index < pools.length; index++) {
    const pool = pools[index];
    const finish = (pool.lightest.roughWork + roughSize) * pool.roughBid;
    if (finish > bestFinish * FILTER_MARGIN) {
      if (pool.lightest.roughWork === 0) break;
    } else if (finish * FILTER_MARGIN < bestFinish || finishesBefore(pool, best, size)) {
      best = pool;
      bestFinish = finish;
    }
  }
  return best;
}

function finishesBefore(slower: Pool, faster: Pool, size: bigint): boolean {
  if (slower.lightest.work >= faster.lightest.work) return false;
  const order = compareProducts(
    slower.lightest.work + size,
    slower.bid,
    faster.lightest.work + size,
    faster.bid,
  );
  return (order || slower.lightest.machine - faster.lightest.machine) < 0;
}

interface MachineLoad {
  readonly machine: number;
  rank: number;
  readonly bid: Rational;
  /** The load times the denominator of the bid. */
  scaledLoad: bigint;
}

/**
 * Gives each job in turn to the least loaded machine. A tie goes to the earliest in `order`, or in
 * `laterOrder` once the machines hold work.
 */
export function leastLoaded(
  sizes: readonly bigint[],
  bids: Bids,
  order: readonly number[] = rankOrder(bids),
  laterOrder: readonly number[] = order,
): Int32Array {
  const laterRanks = new Int32Array(bids.length);
  for (const [rank, machine] of laterOrder.entries()) laterRanks[machine] = rank;
  const loads = order.map((machine, rank) => ({
    machine,
    rank,
    bid: bids[machine],
    scaledLoad: 0n,
  }));
  const queue = new TinyQueue<MachineLoad>(loads, lessLoadedFirst);
  const assignment = new Int32Array(sizes.length);
  for (let job = 0; job < sizes.length; job++) {
    const machineLoad = queue.pop() as MachineLoad;
    assignment[job] = machineLoad.machine;
    machineLoad.rank = laterRanks[machineLoad.machine];
    machineLoad.scaledLoad += sizes[job] * machineLoad.bid.numerator;
    queue.push(machineLoad);
  }
  return assignment;
}

function lessLoadedFirst(a: MachineLoad, b: MachineLoad): number {
  const order = compareIntegers(a.scaledLoad * b.bid.denominator, b.scaledLoad * a.bid.denominator);
  return order || a.rank - b.rank;
}
