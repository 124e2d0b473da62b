/** Picks splits of the giants until every imagined market has one that nearly suits it. */

import { indices } from "../../../../../exact/search.js";
import type { PublicData } from "../../../model/mechanism.js";
import { type Bundles, sortedBundles } from "../../../parts/bundles.js";
import { bandEdges, imaginedMarkets, type Market } from "./floor-markets.js";
import { sink } from "./heap.js";

/** A market is served once a split overfills none of its machines by more than this factor. */
const SERVED = 1.003;

/** Real fleets are more often plain than mixed, so a misfit there counts this many times. */
const PLAIN_WEIGHT = 4;

/** The work of each band's fastest machine. A split's heaviest part goes to the first band. */
type Profile = readonly number[];

interface Need {
  readonly market: Market;
  /** Of the market's own split, by LPT. */
  readonly profile: Profile;
  /** What the machines could hold, if the market had that split. */
  readonly room: Profile;
  readonly weight: number;
  /** The least factor by which a split taken so far overfills that room. */
  misfit: number;
}

/** Up to `most` further splits. Each is made for the market that those before it serve worst. */
export function coveringSplits(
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
  const { plain, mixed } = imaginedMarkets(edges, sizes);
  const needs = [...plain, ...mixed].map((market, index): Need => {
    const parts = lpt.run(market);
    const profile = ranks.map((rank) => parts[rank]);
    const level =
      objective.kind === "makespan"
        ? profile.reduce(
            (longest, part, band) => Math.max(longest, part / market[band]),
            waterLevel(market, edges, [], total),
          )
        : waterLevel(market, edges, parts, total);
    const room = profile.map((part, band) => Math.max(part, level * market[band]));
    const weight = index < plain.length ? PLAIN_WEIGHT : 1;
    return { market, profile, room, weight, misfit: Number.POSITIVE_INFINITY };
  });

  let unserved = needs;
  for (const { weights } of taken) {
    unserved = serve(
      unserved,
      ranks.map((rank) => Number(weights[rank])),
    );
  }
  const splits: Bundles[] = [];
  while (unserved.length > 0 && splits.length < most) {
    const worst = unserved.reduce((first, need) => (urgency(need) > urgency(first) ? need : first));
    lpt.run(worst.market);
    splits.push(sortedBundles(giants, lpt.owners, machineCount));
    unserved = serve(unserved, worst.profile);
  }
  return splits;
}

function urgency({ misfit, weight }: Need): number {
  return (misfit - 1) * weight;
}

/** Offers a split to each market, and returns those that are still not served. */
function serve(needs: readonly Need[], profile: Profile): Need[] {
  return needs.filter((need) => {
    let misfit = 0;
    for (let band = 0; band < profile.length && misfit < need.misfit; band++) {
      misfit = Math.max(misfit, profile[band] / need.room[band]);
    }
    need.misfit = Math.min(need.misfit, misfit);
    return need.misfit > SERVED;
  });
}

/** The load up to which divisible work fills the machines, around the parts that stand above it. */
function waterLevel(
  market: Market,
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
  readonly owners: Int32Array;
  private readonly sizes: readonly number[];
  private readonly edges: readonly number[];
  private readonly machines: Int32Array;
  /** Less than 0 by each machine's work, so that the lightest has the most. */
  private readonly rooms: Float64Array;

  constructor(sizes: readonly number[], edges: readonly number[]) {
    this.sizes = sizes;
    this.edges = edges;
    this.owners = new Int32Array(sizes.length);
    this.machines = Int32Array.from(indices(edges[edges.length - 1]));
    this.rooms = new Float64Array(this.machines.length);
  }

  /** Returns the machines' works, falling. They hold until the next run. */
  run(market: Market): Float64Array {
    const { sizes, edges, owners, rooms } = this;
    const machines = this.machines.slice();
    const starts = indices(market.length).filter((band) => market[band] !== market[band - 1]);
    const speeds = starts.map((band) => market[band]);
    const pools = starts.map((band, at) => machines.subarray(edges[band], edges[starts[at + 1]]));
    rooms.fill(0);
    for (let job = 0; job < sizes.length; job++) {
      let best = 0;
      let soonest = Number.POSITIVE_INFINITY;
      for (let pool = 0; pool < pools.length; pool++) {
        const room = rooms[pools[pool][0]];
        const finish = (sizes[job] - room) / speeds[pool];
        if (finish < soonest) {
          best = pool;
          soonest = finish;
        }
        // No slower machine can beat an idle one.
        if (room === 0) break;
      }
      owners[job] = pools[best][0];
      rooms[owners[job]] -= sizes[job];
      sink(pools[best], rooms, 0);
    }
    // The machines that work are among the first, one for each job.
    rooms.subarray(0, sizes.length).sort();
    for (let rank = 0; rank < rooms.length; rank++) rooms[rank] = -rooms[rank];
    return rooms;
  }
}
