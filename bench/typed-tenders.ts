/** Tenders whose jobs have types or needs. */

import { indices } from "../src/exact/search.js";
import type { Offer, Tender } from "../src/index.js";
import { atLoad, generatedPrices } from "./tenders.js";
import { dice, integerSizes, logNormalSizes } from "./workloads.js";

export interface TypedData {
  /** A type of job, and its speeds on three makes of machine. The last is the base. */
  readonly speeds: readonly (readonly string[])[];
  readonly gpus: readonly Offer[];
  readonly servers: readonly Offer[];
  readonly trace: readonly { readonly size: string; readonly needs: { memory: string } }[];
}

type Maker = (data: TypedData, sizes: readonly string[], load: number, seed: number) => Tender;

const GPU_MEMORY = [8, 8, 12, 16, 16, 24, 24, 40, 48, 80, 80, 141];
/** About the hourly prices of a K80, a P100 and a V100. */
const PRICES = [0.135, 0.43, 0.74];

export function generatedTypes(): TypedData {
  const { pick, fraction } = dice(1);
  const having = (count: number, memories: readonly (number | string)[]): Offer[] =>
    generatedPrices(count, 30).offers.map((offer) => ({
      ...offer,
      has: { memory: pick(memories) },
    }));
  return {
    speeds: indices(26).map((type) => [
      `type-${type}`,
      ...[1 + 3 * fraction(), 4 + 6 * fraction(), 10].map((speed) => speed.toFixed(2)),
    ]),
    gpus: having(170, GPU_MEMORY),
    servers: having(1000, integerSizes(40, 256, 1)),
    trace: logNormalSizes(7000, 2, 1).map((size) => ({
      size,
      needs: { memory: pick(["4", "16", "32", "64"]) },
    })),
  };
}

/** Twelve owners, each with one row of each make: 36, 120 or 1,080 machines. */
export const bySpeeds: Maker = ({ speeds }, sizes, load, seed) => {
  const { pick, fraction } = dice(seed);
  const speedsOn = (make: number): Record<string, string> =>
    Object.fromEntries(speeds.map(([type, ...each]) => [type, each[make]]));
  const prices = PRICES.map((price) => price * (0.7 + 0.6 * fraction()));
  const machines = indices(36).map((row) => ({
    owner: `owner-${row % 12}`,
    // Only the load and the reserve see this: it is the mean over the types.
    speed: (
      speeds.reduce((sum, [, ...each]) => sum + +each[Math.floor(row / 12)] / +each[2], 0) /
      speeds.length
    ).toFixed(3),
    speeds: speedsOn(Math.floor(row / 12)),
    count: sizes.length < 100 ? 1 : sizes.length > 2000 ? 30 : row < 12 ? 4 : 3,
    price: (prices[Math.floor(row / 12)] * (0.75 + 0.5 * fraction())).toFixed(4),
  }));
  const jobs = sizes.map((size) => ({ size, type: pick(speeds)[0] }));
  return { ...atLoad(jobs, machines, load), baseSpeeds: speedsOn(2) };
};

export const byGpuMemory: Maker = ({ gpus }, sizes, load, seed) => {
  const { pick, fraction } = dice(seed);
  const machines = gpus
    .filter(() => sizes.length >= 200 || fraction() < 0.2)
    .map((offer) => ({ ...offer, count: sizes.length > 5000 ? 8 : 1 }));
  const jobs = sizes.map((size) => ({ size, needs: { memory: pick(GPU_MEMORY) } }));
  return atLoad(jobs, machines, load);
};

/** Nearly every job needs an amount of its own. */
export const byServerMemory: Maker = ({ servers, trace }, sizes, load, seed) => {
  const { pick, fraction } = dice(seed);
  const jobs = sizes.map((size) => ({
    size,
    needs: { memory: (Number(pick(trace).needs.memory) * (0.5 + fraction())).toFixed(2) },
  }));
  const machines = servers.filter(() => fraction() < sizes.length / 3000 + 0.02);
  return atLoad(jobs, machines, load);
};

/** The sizes too are the trace's. */
export const byTrace: Maker = (data, sizes, load, seed) => {
  const { pick } = dice(seed);
  const jobs = sizes.map(() => pick(data.trace));
  return atLoad(jobs, byServerMemory(data, sizes, load, seed).machines, load);
};
