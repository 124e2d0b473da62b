/**
 * Draws an integral schedule in which each job goes to each machine with exactly its share as the
 * probability. The slots are those of Shmoys and Tardos, as in Lemma 4.2 of Lavi and Swamy; one
 * matching of jobs to slots is then sampled, where the paper lists the whole lottery.
 *
 * In every draw a machine's load is at most its expected load plus (1 + n/grid) times its longest
 * time. The small term comes from moving the shares onto a grid, where doubles hold them exactly.
 */

import { compareIntegers } from "../../../exact/integers.js";
import type { Rational } from "../../../exact/rational.js";
import type { Reports } from "../reports.js";
import { commonDenominator, type Shares, wholeShares } from "../shares.js";
import { type Times, timeOn } from "../times.js";
import type { Coin } from "./coin.js";
import { type Edges, roundEdges } from "./dependent-rounding.js";

/** The grid has m times this many steps, so 1/m is on it and twice the grid is below 2^53. */
const STEPS_PER_MACHINE = 2 ** 39;

/** A share, as a whole number of steps of the grid. */
interface GridShare {
  readonly job: number;
  readonly share: Rational;
  steps: number;
}

export function drawSchedule(shares: Shares, times: Times, reports: Reports, coin: Coin): Shares {
  const { jobCount, machineCount } = reports;
  const grid = machineCount * STEPS_PER_MACHINE;
  const rows = shares.map((held) =>
    held.map(({ job, share }): GridShare => ({ job, share, steps: 0 })),
  );
  const columns = Array.from({ length: jobCount }, (): GridShare[] => []);
  for (const row of rows) for (const cell of row) columns[cell.job].push(cell);
  for (const column of columns) moveOntoGrid(column, BigInt(grid), coin);

  for (const [machine, row] of rows.entries()) {
    const time = ({ job }: GridShare): bigint => timeOn(times, reports, machine, job);
    row.sort((a, b) => compareIntegers(time(b), time(a)));
  }
  const { edges, machineOfEdge } = cutIntoSlots(rows, jobCount, grid);
  const machineOf = new Int32Array(jobCount + 1);
  for (const edge of roundEdges(edges, grid, coin))
    machineOf[edges.lefts[edge]] = machineOfEdge[edge];
  return wholeShares(machineOf.subarray(0, jobCount), machineCount);
}

/**
 * Rounds each share of one job up or down to whole steps, keeping its expectation and the job's
 * total. The remainders meet two at a time, and one of the two ends at no step or a whole one.
 */
function moveOntoGrid(column: readonly GridShare[], grid: bigint, coin: Coin): void {
  const step = commonDenominator(column);
  let holder = column[0];
  let held = 0n;
  for (const cell of column) {
    const { numerator, denominator } = cell.share;
    const scaled = numerator * grid;
    cell.steps = Number(scaled / denominator);
    const rest = (scaled % denominator) * (step / denominator);
    if (rest === 0n) continue;
    const sum = held + rest;
    if (sum < step) {
      if (held === 0n || coin(rest, sum)) holder = cell;
    } else if (coin(step - rest, 2n * step - sum)) {
      holder.steps++;
      holder = cell;
    } else cell.steps++;
    held = sum % step;
  }
}

/**
 * Cuts each machine's row into slots of total share 1, and joins each slot to its jobs. Jobs are
 * vertices 0 to n - 1, vertex n is a stand-in that tops up each last slot, and the slots follow.
 */
function cutIntoSlots(
  rows: readonly (readonly GridShare[])[],
  jobCount: number,
  grid: number,
): { edges: Edges; machineOfEdge: number[] } {
  const edges: Edges = { lefts: [], rights: [], weights: [] };
  const machineOfEdge: number[] = [];
  let slot = jobCount;
  let room = 0;
  const pour = (job: number, steps: number, machine: number): void => {
    for (let left = steps; left > 0; ) {
      if (room === 0) [slot, room] = [slot + 1, grid];
      const weight = Math.min(left, room);
      edges.lefts.push(job);
      edges.rights.push(slot);
      edges.weights.push(weight);
      machineOfEdge.push(machine);
      left -= weight;
      room -= weight;
    }
  };
  for (const [machine, row] of rows.entries()) {
    for (const { job, steps } of row) pour(job, steps, machine);
    pour(jobCount, room, machine);
  }
  return { edges, machineOfEdge };
}
