/** Runs an algorithm of the user's, and checks what it returns. */

import { errorAt, quote, TruebidError } from "../errors.js";
import { highest } from "../exact/extremes.js";
import { type Numeric, Rational } from "../exact/rational.js";
import { indices } from "../exact/search.js";
import { roundToPlaces } from "../exact/significant.js";
import { checkAssignment } from "../model/assignment-check.js";
import type { PublicData, TwoValueAlgorithm } from "./mechanism.js";
import type { Reports } from "./reports.js";
import { noShares, type Shares, wholeShares } from "./shares.js";

/** A floating-point solver's noise. Left on a high machine, it could cost a draw any amount. */
const NOISE = 1e-6;
const FLOAT_PLACES = 9;

type ErrorMaker = (problem: string) => TruebidError;

/** `key` is the field of the round that holds the algorithm. */
export function runAlgorithm(
  algorithm: TwoValueAlgorithm,
  key: string,
  { times, jobIds, machineCount }: PublicData,
  reports: Reports,
): Shares {
  const [low, high] = [times.low, times.high].map((list) =>
    list.map((time) => times.unit.mul(time)),
  );
  const grid = indices(machineCount).map((machine) =>
    low.map((time, job) => (reports.isLow(machine, job) ? time : high[job])),
  );
  const refuse: ErrorMaker = (problem) => errorAt("invalid-rule", [key], problem);
  const schedule: unknown = algorithm(grid);
  const isRow = (row: unknown): boolean => Array.isArray(row) && row.length === jobIds.length;
  const lists: unknown[] = Array.isArray(schedule) ? Array.from(schedule) : [];
  if (lists.length === machineCount && lists.every(isRow)) {
    return readShares(lists as unknown[][], jobIds, refuse);
  }
  const misshapen = (): TruebidError =>
    refuse(
      `it returned ${quote(schedule)} of the wrong shape. Return ${jobIds.length} machine positions, ` +
        `one for each job, or ${machineCount} lists of ${jobIds.length} shares.`,
    );
  if (Array.isArray(lists[0])) throw misshapen();
  const machineOf = checkAssignment(schedule, jobIds.length, machineCount, {
    promise: misshapen,
    notAList: misshapen,
    length: misshapen,
    entry: (machine, job) =>
      refuse(
        `it put job ${quote(jobIds[job])} on machine ${quote(machine)}. ` +
          `Give a position from 0 to ${machineCount - 1}.`,
      ),
  });
  return wholeShares(Array.from(machineOf), machineCount);
}

function readShares(
  grid: readonly unknown[][],
  jobIds: readonly string[],
  refuse: ErrorMaker,
): Shares {
  const shares = noShares(grid.length);
  for (const [job, id] of jobIds.entries()) {
    const column = readColumn(
      grid.map((row) => row[job]),
      (problem) =>
        refuse(`for job ${quote(id)}, ${problem} Give shares of 0 or more that sum to 1.`),
    );
    for (const [machine, share] of column.entries()) {
      if (!share.isZero()) shares[machine].push({ job, share });
    }
  }
  return shares;
}

/** Truthfulness needs a sum of exactly 1, so the largest share absorbs the error of any floats. */
function readColumn(values: readonly unknown[], refuse: ErrorMaker): Rational[] {
  const column = values.map((value) => readShare(value, refuse));
  const sum = Rational.sum(column);
  const error = sum.sub(1n);
  const floats = values.filter((value) => typeof value === "number").length;
  if (error.abs().gt(Rational.from(NOISE).mul(floats))) {
    throw refuse(`the shares sum to ${quote(sum)}.`);
  }
  const largest = column.indexOf(highest(column));
  return column.with(largest, column[largest].sub(error));
}

function readShare(value: unknown, refuse: ErrorMaker): Rational {
  if (typeof value === "number" && Math.abs(value) < NOISE) return Rational.ZERO;
  let share: Rational;
  try {
    share = Rational.from(value as Numeric);
  } catch (error) {
    throw error instanceof TruebidError ? refuse(`the share ${quote(value)} is no number.`) : error;
  }
  if (share.lt(0n)) throw refuse(`the share ${quote(value)} is negative.`);
  return typeof value === "number" ? roundToPlaces(share, FLOAT_PLACES, "nearest") : share;
}
