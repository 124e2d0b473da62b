/**
 * Imagined markets that span the shapes a fleet can have, for choosing floors. Floats steer here,
 * since any floor is sound as long as it ignores the bids. They are only added, multiplied and
 * divided, which every engine rounds alike.
 */

import { seededRandom } from "../../../../../exact/random.js";
import { indices } from "../../../../../exact/search.js";

/** The speed of each band of ranks. It never rises from one band to the next. */
export type BandSpeeds = readonly number[];

/** A band is at most this share of the ranks before it, and of all the ranks. */
const BAND_GROWTH = 1 / 7;
const WIDEST_BAND = 1 / 24;

/** How many times faster one class of machines is than the next. The last leaves the rest idle. */
const GAPS = [1.3, 1.7, 2.2, 3, 4, 5.5, 7.5, 10, 14, 20, 30, 45, 70, 150, 1e6];
/** The fastest machine's speed over the slowest's, where speeds fall smoothly. */
const SPREADS = [1.2, 1.5, 2, 3, 4, 6, 10, 20, 50, 200];
/** By how much the fastest machine of a class outruns the slowest. */
const SLOPES = [0, 0, 0, 0.5, 1.5];
const FASTER_CLASSES = [1, 2, 2, 2, 3];
const MIXED_PER_PAIR_OF_CUTS = 2;
const MOST_MIXED = 2000;
const SEED = 3;

/** Band k is the machines from rank `edges[k]` up to `edges[k + 1]`, fastest first. */
export function bandEdges(machineCount: number): number[] {
  const edges = [0];
  for (let rank = 0; rank < machineCount; edges.push(rank)) {
    const width = Math.floor(Math.min(rank * BAND_GROWTH, machineCount * WIDEST_BAND));
    rank = Math.min(machineCount, rank + Math.max(1, width));
  }
  return edges;
}

/** `sizes` are those of the giants, falling. */
export function bandedMarkets(
  edges: readonly number[],
  sizes: readonly number[],
): Record<"plain" | "mixed", BandSpeeds[]> {
  const ranks = edges.slice(0, -1);
  const machineCount = edges[ranks.length];
  const equal = ranks.map(() => 1);
  const smooth = SPREADS.flatMap((spread) =>
    [1, 2, 4, 12].map((lean) =>
      ranks.map((rank) => 1 + (spread - 1) * power(1 - rank / machineCount, lean)),
    ),
  );
  const harmonic = [1, 2, 4, 8, 16, 64].flatMap((head) =>
    [1, 2].map((lean) => ranks.map((rank) => power(head / (head + rank), lean))),
  );
  const matching = [0, 1 / 8, 1 / 2].map((lift) =>
    ranks.map((rank) => sizes[Math.min(rank, sizes.length - 1)] / sizes[0] + lift),
  );
  // A class that starts beyond the last giant's rank could change no floor.
  const cuts = indices(ranks.length).filter((band) => band > 0 && ranks[band] <= sizes.length);
  const twoClasses = cuts.flatMap((cut) =>
    GAPS.map((gap) => ranks.map((_, band) => (band < cut ? gap : 1))),
  );

  const { fraction } = seededRandom(SEED);
  const anyOf = <Choice>(items: readonly Choice[]): Choice =>
    items[Math.floor(fraction() * items.length)];
  const mixedCount = Math.min(MOST_MIXED, MIXED_PER_PAIR_OF_CUTS * cuts.length * cuts.length);
  const mixed = indices(mixedCount).map((index) => {
    const market = [...(index % 4 === 0 ? anyOf(smooth.slice(0, smooth.length / 2)) : equal)];
    const classes = anyOf(FASTER_CLASSES);
    for (let drawn = 0; drawn < classes; drawn++) {
      // The few fastest machines matter most.
      const cut = Math.min(anyOf(cuts), anyOf(cuts));
      const [gap, slope] = [anyOf(drawn === 0 ? GAPS : GAPS.slice(0, 9)), anyOf(SLOPES)];
      for (let band = 0; band < cut; band++) {
        market[band] *= gap * (1 + slope * (1 - ranks[band] / ranks[cut]));
      }
    }
    return market;
  });
  return { plain: [equal, ...smooth, ...harmonic, ...matching, ...twoClasses], mixed };
}

function power(base: number, exponent: number): number {
  return exponent === 0 ? 1 : base * power(base, exponent - 1);
}
