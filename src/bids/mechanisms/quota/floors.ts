/**
 * Quota's floors: the ways in which it may split the giants. They are LPT's schedules on imagined
 * markets. Floats will do, since any floor that ignores the bids is truthful. They are only added,
 * multiplied and divided, which every engine rounds alike.
 */

import { ceilDivide } from "../../../exact/integers.js";
import { seededRandom } from "../../../exact/random.js";
import { indices } from "../../../exact/search.js";
import type { PublicData } from "../../model/mechanism.js";
import { type Bundles, sortedBundles } from "../../parts/bundles.js";
import { floatLpt } from "../../parts/float-lpt.js";
import { sampleSplits } from "../../parts/sample-markets.js";
import { type QuotaPlan, TUNING } from "./plan.js";

/** One way to split the giants among machines. */
export interface Floor {
  /** The part of each giant. Parts are numbered from the heaviest. */
  readonly partOf: Int32Array;
  /** The weight of each part that holds a giant. */
  readonly weights: readonly bigint[];
  /** The seats that each such part needs. */
  readonly seats: readonly number[];
}

const FEWEST_TRIED = 6;
const MOST_TRIED = 160;
const EFFORT_BUDGET = 8e7;

/** Each machine's work curve starts by trying every floor on every machine. */
const FLOORS_TIMES_MACHINES_SQUARED = 2e8;
const FEWEST_EXTRA = 48;

/** A fixed list of splits. With no giants, the only one is empty. */
export function listFloors(data: PublicData, plan: QuotaPlan): Floor[] {
  if (plan.giants === 0) return [{ partOf: new Int32Array(), weights: [], seats: [] }];
  const { workload } = data;
  const floors = new Map<string, Floor>();
  for (const { bundleOf, weights } of splitsOfGiants(data, plan)) {
    const used = weights.filter((weight) => weight > 0n);
    const seats = used.map((weight) =>
      Number(ceilDivide(weight * BigInt(plan.seats), workload.total)),
    );
    const fits = seats.reduce((sum, needed) => sum + needed, 0) <= plan.seats;
    const key = seats.join();
    if (fits && !floors.has(key)) floors.set(key, { partOf: bundleOf, weights: used, seats });
  }
  return [...floors.values()];
}

function splitsOfGiants(data: PublicData, plan: QuotaPlan): Bundles[] {
  const { workload, machineCount, edition } = data;
  const giants = workload.sizes.slice(0, plan.giants);
  const affordable = Math.floor(EFFORT_BUDGET / (plan.seats * machineCount));
  const count = Math.max(FEWEST_TRIED, Math.min(MOST_TRIED, affordable));
  const sampled = sampleSplits(giants, machineCount, count);
  const most = Math.min(
    TUNING[edition].extraFloors,
    Math.max(FEWEST_EXTRA, FLOORS_TIMES_MACHINES_SQUARED / (machineCount * machineCount)),
  );
  return most === 0 ? sampled : [...sampled, ...extraSplits(data, giants, sampled, most)];
}

/** A market is served once a split overfills none of its machines by more than this factor. */
const SERVED = 1.003;

/** Real markets are more often plain than mixed, so a misfit there counts this many times. */
const PLAIN_WEIGHT = 4;

/** The work of each band's fastest machine. A split's heaviest part goes to the first band. */
type BandWorks = readonly number[];

interface MarketFit {
  readonly market: BandSpeeds;
  /** Of the market's own split, by LPT. */
  readonly works: BandWorks;
  /** What the machines could hold, if the market had that split. */
  readonly room: BandWorks;
  readonly weight: number;
  /** The least factor by which a split taken so far overfills that room. */
  misfit: number;
}

/** Adds up to `most` splits, each for the imagined market that those before it serve worst. */
function extraSplits(
  { workload, machineCount, objective }: PublicData,
  giants: readonly bigint[],
  taken: readonly Bundles[],
  most: number,
): Bundles[] {
  const sizes = Float64Array.from(giants, Number);
  const edges = bandEdges(machineCount);
  const inUse = Math.min(machineCount, giants.length);
  const ranks = edges.filter((rank) => rank < inUse);
  const lpt = (market: BandSpeeds): ReturnType<typeof floatLpt> => {
    const starts = indices(ranks.length).filter((band) => market[band] !== market[band - 1]);
    const bands = starts.map((band, at) => ({
      count: (ranks[starts[at + 1]] ?? inUse) - ranks[band],
      speed: market[band],
    }));
    return floatLpt(sizes, bands, inUse, { arithmetic: "divide", tiesById: true });
  };
  const total = Number(workload.total);
  const { plain, mixed } = bandedMarkets(edges, sizes);
  const fits = [...plain, ...mixed].map((market, index): MarketFit => {
    const parts = lpt(market).works.sort().reverse();
    const works = ranks.map((rank) => parts[rank]);
    const level =
      objective.kind === "makespan"
        ? works.reduce(
            (longest, part, band) => Math.max(longest, part / market[band]),
            waterLevel(market, edges, [], total),
          )
        : waterLevel(market, edges, parts, total);
    const room = works.map((part, band) => Math.max(part, level * market[band]));
    const weight = index < plain.length ? PLAIN_WEIGHT : 1;
    return { market, works, room, weight, misfit: Number.POSITIVE_INFINITY };
  });

  let unserved = fits;
  for (const { weights } of taken) {
    const works = ranks.map((rank) => Number(weights[rank]));
    unserved = serve(unserved, works);
  }
  const splits: Bundles[] = [];
  while (unserved.length > 0 && splits.length < most) {
    const worst = unserved.reduce((first, fit) => (urgency(fit) > urgency(first) ? fit : first));
    splits.push(sortedBundles(giants, lpt(worst.market).partOf, machineCount));
    unserved = serve(unserved, worst.works);
  }
  return splits;
}

function urgency({ misfit, weight }: MarketFit): number {
  return (misfit - 1) * weight;
}

/** Offers a split to each market, and returns those that are still not served. */
function serve(fits: readonly MarketFit[], works: BandWorks): MarketFit[] {
  return fits.filter((fit) => {
    let misfit = 0;
    for (let band = 0; band < works.length && misfit < fit.misfit; band++) {
      misfit = Math.max(misfit, works[band] / fit.room[band]);
    }
    fit.misfit = Math.min(fit.misfit, misfit);
    return fit.misfit > SERVED;
  });
}

/** The load up to which divisible work fills the machines, around the parts that stand above it. */
function waterLevel(
  market: BandSpeeds,
  edges: readonly number[],
  parts: ArrayLike<number>,
  total: number,
): number {
  for (let level = Number.POSITIVE_INFINITY; ; ) {
    let work = total;
    let speed = 0;
    for (let band = 0; band < market.length; band++) {
      let rank = edges[band];
      while (rank < edges[band + 1] && parts[rank] > level * market[band]) work -= parts[rank++];
      speed += (edges[band + 1] - rank) * market[band];
    }
    if (!(work > 0 && work / speed < level)) return level;
    level = work / speed;
  }
}

/** The speed of each band of ranks. It never rises from one band to the next. */
type BandSpeeds = readonly number[];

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
function bandEdges(machineCount: number): number[] {
  const edges = [0];
  for (let rank = 0; rank < machineCount; edges.push(rank)) {
    const width = Math.floor(Math.min(rank * BAND_GROWTH, machineCount * WIDEST_BAND));
    rank = Math.min(machineCount, rank + Math.max(1, width));
  }
  return edges;
}

/** Markets of every shape that could call for its own floor. `sizes` are the giants', falling. */
function bandedMarkets(
  edges: readonly number[],
  sizes: Float64Array,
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
