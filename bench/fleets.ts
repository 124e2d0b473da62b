/** Lopsided fleets. They share no code or seed with those that the mechanisms imagine. */

import { seededRandom } from "../src/exact/random.js";
import { indices } from "../src/exact/search.js";

export interface FleetSetting {
  readonly machines: number;
  readonly sizes: readonly string[];
  /** Measured speeds of cloud machines. */
  readonly pool: readonly string[];
}

interface Setting extends FleetSetting {
  readonly uniform: () => number;
}

const between = (low: number, high: number, uniform: () => number): number =>
  low * (high / low) ** uniform();

const FLEETS: Record<string, (setting: Setting) => number[]> = {
  "one fast": ({ machines, uniform }) =>
    indices(machines).map((rank) => (rank === 0 ? between(3, 100, uniform) : 1)),
  "two classes": ({ machines, uniform }) => {
    const [fast, speed] = [between(2, machines / 2, uniform), between(3, 100, uniform)];
    return indices(machines).map((rank) => (rank < fast ? speed : 1));
  },
  "three classes": ({ machines, uniform }) => {
    const fast = between(1, machines / 5, uniform);
    const middling = fast + between(2, machines / 2, uniform);
    const [high, low] = [between(2, 12, uniform), between(2, 12, uniform)];
    return indices(machines).map((rank) => (rank < fast ? high * low : rank < middling ? low : 1));
  },
  CoreMark: ({ machines, pool, uniform }) =>
    indices(machines).map(() => Number(pool[Math.floor(uniform() * pool.length)])),
  "match the jobs": ({ machines, sizes }) => {
    const falling = Float64Array.from(sizes, Number).filter(Boolean).sort().reverse();
    return indices(machines).map((rank) => falling[Math.min(rank, falling.length - 1)]);
  },
  geometric: ({ machines, uniform }) => {
    const spread = between(10, 1000, uniform);
    return indices(machines).map(() => between(1, spread, uniform));
  },
  equal: ({ machines }) => indices(machines).map(() => 1),
};

export const FLEET_NAMES: readonly string[] = Object.keys(FLEETS);

/** The speeds of one such fleet. Two in three are shuffled; the others are listed fastest first. */
export function fleetSpeeds(name: string, setting: FleetSetting, seed: number): string[] {
  const uniform = seededRandom(seed).fraction;
  const shuffled = uniform() < 2 / 3;
  return FLEETS[name]({ ...setting, uniform })
    .map((speed) => ({ speed, key: shuffled ? uniform() : -speed }))
    .sort((a, b) => a.key - b.key)
    .map(({ speed }) => speed.toPrecision(6));
}
