/** How large a round each mechanism takes, judged from public data before any work is done. */

import { errorAt } from "../errors.js";
import type { PublicData } from "./mechanism.js";
import { longest } from "./times.js";

const MEASURES = {
  jobs: ({ jobIds }: PublicData): number => jobIds.length,
  machines: ({ machineCount }: PublicData): number => machineCount,
  "jobs x machines": ({ jobIds, machineCount }: PublicData): number => jobIds.length * machineCount,
  "machines x digits of a time": ({ times, machineCount }: PublicData): number =>
    machineCount * String(longest(times.high)).length,
};

type Measure = keyof typeof MEASURES;

/** The most that a mechanism takes of each measure. */
export type Reach = Readonly<Partial<Record<Measure, number>>>;

export const RATIO_REACH: Reach = { jobs: 200_000, machines: 1_000, "jobs x machines": 5_000_000 };

/** A lottery lists up to one share for each pair, and each machine can add a time's digits to one. */
export const SPREAD_REACH: Reach = {
  jobs: 30_000,
  machines: 500,
  "jobs x machines": 2_000_000,
  "machines x digits of a time": 6_000,
};

/** It runs at start-up, where toLocaleString would load the locale data for every command. */
export function describeReach(reach: Reach): string {
  return limitsOf(reach)
    .map(([measure, most]) => `${most} ${measure}`.replace(/\B(?=(\d{3})+ )/g, ","))
    .join("; ");
}

export function isWithin(reach: Reach, data: PublicData): boolean {
  return firstExceeded(reach, data) === undefined;
}

export function requireReach(name: string, reach: Reach, data: PublicData): void {
  const exceeded = firstExceeded(reach, data);
  if (exceeded === undefined) return;
  const [measure, most] = exceeded;
  const remedy = measure.includes("digits") ? "Round the times to fewer digits" : "Split the round";
  const problem =
    `${name} takes at most ${most} ${measure}, and the round has ${MEASURES[measure](data)}. ` +
    `${remedy}, or choose "min-work".`;
  throw errorAt("out-of-reach", ["mechanism"], problem);
}

function firstExceeded(reach: Reach, data: PublicData): [Measure, number] | undefined {
  return limitsOf(reach).find(([measure, most]) => MEASURES[measure](data) > most);
}

function limitsOf(reach: Reach): [Measure, number][] {
  return Object.entries(reach) as [Measure, number][];
}
