/** Picks splits of the giants until every imagined market has one that nearly suits it. */

import { indices } from "../../../../../exact/search.js";
import type { PublicData } from "../../../model/mechanism.js";
import { type Bundles, sortedBundles } from "../../../parts/bundles.js";
import { type BandSpeeds, bandEdges, bandedMarkets } from "./floor-markets.js";
import { sink } from "./heap.js";

/** A market is served once a split overfills none of its machines by more than this factor. */
const SERVED = 1.003;

/** Real fleets are more often plain than mixed, so a misfit there counts this many times. */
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

/** Up to `most` further splits. Each is made for the market that those before it serve worst. */
export function extraSplits(
  { workload, machineCount, objective }: PublicData,
  giants: readonly bigint[],
  taken: readonly Bundles[],
  most: number,
): Bundles[] {
  const sizes = giants.map(Number);
  const edges = bandEdges(machineCount);
  const ranks = edges.filter((rank) => rank < Math.min(machineCount, giants.length));
  const lpt = new BandLpt(sizes, edges);
  const total = Number(workload.total);
  const { plain, mixed } = bandedMarkets(edges, sizes);
  const fits = [...plain, ...mixed].map((market, index): MarketFit => {
    const parts = lpt.run(market);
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
    unserved = serve(
      unserved,
      ranks.map((rank) => Number(weights[rank])),
    );
  }
  const splits: Bundles[] = [];
  while (unserved.length > 0 && splits.length < most) {
    const worst = unserved.reduce((first, fit) => (urgency(fit) > urgency(first) ? fit : first));
    lpt.run(worst.market);
    splits.push(sortedBundles(giants, lpt.machineOf, machineCount));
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

/** LPT on banded markets. Of the machines with one speed, only the lightest can win a job. */
class BandLpt {
  /** The machine of each job, after a run. */
  readonly machineOf: Int32Array;
  private readonly sizes: readonly number[];
  private readonly edges: readonly number[];
  private readonly machines: Int32Array;
  /** Less than 0 by each machine's work, so that the lightest has the most. */
  private readonly unfilled: Float64Array;

  constructor(sizes: readonly number[], edges: readonly number[]) {
    this.sizes = sizes;
    this.edges = edges;
    this.machineOf = new Int32Array(sizes.length);
    this.machines = Int32Array.from(indices(edges[edges.length - 1]));
    this.unfilled = new Float64Array(this.machines.length);
  }

  /** Returns the machines' works, falling. They hold until the next run. */
  run(market: BandSpeeds): Float64Array {
    const { sizes, edges, machineOf, unfilled } = this;
    const machines = this.machines.slice();
    const starts = indices(market.length).filter((band) => market[band] !== market[band - 1]);
    const speeds = starts.map((band) => market[band]);
    const pools = starts.map((band, at) => machines.subarray(edges[band], edges[starts[at + 1]]));
    unfilled.fill(0);
    for (let job = 0; job < sizes.length; job++) {
      let best = 0;
      let soonest = Number.POSITIVE_INFINITY;
      for (let pool = 0; pool < pools.length; pool++) {
        const room = unfilled[pools[pool][0]];
        const finish = (sizes[job] - room) / speeds[pool];
        if (finish < soonest) {
          best = pool;
          soonest = finish;
        }
        // No slower machine can beat an idle one.
        if (room === 0) break;
      }
      machineOf[job] = pools[best][0];
      unfilled[machineOf[job]] -= sizes[job];
      sink(pools[best], unfilled, 0);
    }
    // The machines that work are among the first, one for each job.
    unfilled.subarray(0, sizes.length).sort();
    for (let rank = 0; rank < unfilled.length; rank++) unfilled[rank] = -unfilled[rank];
    return unfilled;
  }
}
