import type { Item } from "../../../parts/items/small-jobs.js";

export interface LanePattern {
  /** The lengths of the lanes for the heaviest items, which wait for machines that can take them. */
  readonly free: readonly number[];
  /** How many lanes share the other items, by size. */
  readonly paced: number;
}

export interface Lane {
  readonly items: readonly Item[];
  /** Shared lanes must advance at about the same pace; the others are free. */
  readonly paced: boolean;
}

/** The golden ratio's fraction in 32 bits: its multiples spread evenly at every length. */
const GOLDEN_STEP = 0x9e3779b9;

/**
 * Shared lanes get equal totals of the square root of size: between equal counts, which leaves the
 * large items no choice, and equal work, which lumps the small ones together.
 */
export function makeLanes(items: readonly Item[], { free, paced }: LanePattern): Lane[] {
  const rest = [...items];
  const heaviest = free.map((length) => rest.splice(0, length));
  const weights = rest.map(({ size }) => Math.sqrt(Number(size)));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const classes = Array.from({ length: paced }, (): Item[] => []);
  let before = 0;
  for (const [index, item] of rest.entries()) {
    const lane = Math.floor(((before + weights[index] / 2) / total) * paced);
    classes[Math.min(lane, paced - 1)].push(item);
    before += weights[index];
  }
  const lanes = [
    ...heaviest.map((lane) => ({ items: mix(lane), paced: false })),
    ...classes.map((lane) => ({ items: mix(lane), paced: true })),
  ];
  return lanes.filter((lane) => lane.items.length > 0);
}

/** Every stretch of a mixed lane has heavy and light items, so no machine meets only heavy ones. */
function mix(items: readonly Item[]): Item[] {
  const keyed = items.map((item, index) => ({ item, key: Math.imul(index + 1, GOLDEN_STEP) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}
