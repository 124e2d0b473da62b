/** Seeded workloads and bids, as decimal strings. */

import { seededRandom } from "../src/exact/random.js";

export interface Dice {
  fraction(): number;
  pick<Item>(items: readonly Item[]): Item;
}

export function dice(seed: number): Dice {
  const { fraction } = seededRandom(seed);
  return { fraction, pick: (items) => items[Math.floor(fraction() * items.length)] };
}

function generate(count: number, seed: number, draw: (uniform: () => number) => string): string[] {
  const { fraction } = seededRandom(seed);
  return Array.from({ length: count }, () => draw(fraction));
}

/** Log-normal seconds. A spread of 0.6 resembles simulation tasks, and 2.5 a test suite. */
export function logNormalSizes(count: number, spread: number, seed: number): string[] {
  return generate(count, seed, (uniform) => {
    const normal = Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
    return (10 * Math.exp(spread * normal) + 0.001).toFixed(3);
  });
}

export function integerSizes(count: number, largest: number, seed: number): string[] {
  return generate(count, seed, (uniform) => String(1 + Math.floor(uniform() * largest)));
}

/** Speeds from 5 to 30, about the range of a cluster bought over several years. */
export function machineSpeeds(count: number, seed: number): { speed: string }[] {
  return generate(count, seed, (uniform) => (5 + 25 * uniform()).toFixed(3)).map((speed) => ({
    speed,
  }));
}
