import { clearSign } from "../../../../../../exact/filter.js";
import { bitLength } from "../../../../../../exact/integers.js";
import { firstIndex } from "../../../../../../exact/search.js";
import { shareBesideGiants, type Workload } from "../../../../../../model/workload.js";
import type { Item } from "../../../../parts/items/small-jobs.js";
import { type Chain, type ChainFinder, NO_TIERS } from "./dealer.js";
import { type RankedLimits, type TierRow, TierTable } from "./runs.js";

/**
 * Tiers end at ranks that grow by `growth`, but in at least `steps` steps. A search takes time in
 * the square of the ranks and of the cuts, and more machines need more searches.
 */
const COVER_GRIDS = [
  { mostMachines: 100, growth: 1.15, steps: 12, cuts: 36 },
  { mostMachines: 400, growth: 1.3, steps: 12, cuts: 36 },
  { mostMachines: 1200, growth: 1.4, steps: 10, cuts: 24 },
  { mostMachines: Number.POSITIVE_INFINITY, growth: 1.6, steps: 8, cuts: 16 },
];

/** More than the sums of work and of limits can be off, relative to the work that is left. */
const FLOAT_ERROR = 2 ** -30;

/**
 * Chains for cover. They must take every machine, so their tiers end at a fixed list of ranks.
 *
 * Of the chains that end at one cut and one rank, the one with the highest ceiling can do all that
 * the others can. Chains are in order of highest ceiling, then earliest rank and earliest cut at
 * which the last tier starts, and then likewise for the chain before that tier.
 */
export class CoverChains implements ChainFinder {
  readonly cover = true;
  readonly tiers: TierTable;
  private readonly ranks = [0];
  /** By machines x cuts + cut. They are made when they are first needed. */
  private readonly rows = new Map<number, TierRow>();

  constructor(items: readonly Item[], workload: Workload, machineCount: number) {
    const { growth, steps, cuts } = COVER_GRIDS.find(
      ({ mostMachines }) => machineCount <= mostMachines,
    ) as (typeof COVER_GRIDS)[number];
    // Giants may be wasted on slow machines, so the cuts among the other items must be closer.
    // Where giants dwarf the rest, `stretch` keeps the cuts few.
    const useful = shareBesideGiants(workload, machineCount).toNumber() * machineCount;
    const stretch = Math.max(
      1,
      (bitLength(workload.total) - bitLength(BigInt(Math.ceil(useful)))) / 4,
    );
    this.tiers = new TierTable(items, (left) => (Math.max(left, useful) * stretch) / cuts);
    for (let rank = 0; rank < machineCount; this.ranks.push(rank)) {
      const step = Math.min(rank * (growth - 1), machineCount / steps);
      rank = Math.min(machineCount, rank + Math.max(1, Math.round(step)));
    }
  }

  firstWithin(limits: RankedLimits): Chain | undefined {
    const { ranks, tiers } = this;
    const ending = ranks.map(() => new Array<Chain | undefined>(tiers.cuts.length).fill(undefined));
    ending[0][0] = NO_TIERS;
    for (let step = 0; step < ranks.length - 1; step++) {
      for (const previous of ending[step]) {
        for (let next = step + 1; previous && next < ranks.length; next++) {
          this.extend(previous, ranks[next], limits, ending[next]);
        }
      }
    }
    return ending[ranks.length - 1][tiers.cuts.length - 1];
  }

  /** Adds each tier that ends at this rank. */
  private extend(
    previous: Chain,
    used: number,
    limits: RankedLimits,
    ending: (Chain | undefined)[],
  ): void {
    const { tiers } = this;
    const { cuts, left, safety } = tiers;
    const { to: from, used: first } = previous;
    const machines = used - first;
    const { rough, later } = limits;
    const spare = rough.length - used;
    // The run must hold what its machines need, and LPT puts no bundle an item above the mean. Nor
    // may its mean be below that of the bundles that follow, or above the ceiling.
    const least = Math.max(
      later[first] - later[used],
      (rough[first] - tiers.largestAfter(from)) * machines,
      (left[from] * machines) / (machines + spare),
    );
    const error = left[from] * FLOAT_ERROR;
    const mostLeft = left[from] - least + error;
    const leastLeft = Math.max(later[used], left[from] - previous.cap * machines) - error;
    const last = cuts.length - 1;
    const soonest = spare === 0 ? last : firstIndex(from + 1, last, (cut) => left[cut] <= mostLeft);
    let row: TierRow | undefined;
    for (let to = soonest; to <= last && left[to] <= mostLeft && left[to] >= leastLeft; to++) {
      if (cuts[last] - cuts[to] < spare) return;
      if (cuts[to] - cuts[from] < machines) continue;
      if (left[from] - left[to] + error < (ending[to]?.cap ?? 0) * machines) continue;
      row ??= this.rowOf(from, machines);
      const [heaviest, lightest] = [row.heaviest[to], row.lightest[to]];
      if (heaviest > previous.cap) return;
      const cap = lightest * safety;
      const isOfNoUse =
        cap <= (ending[to]?.cap ?? 0) ||
        clearSign(left[to], cap * spare) > 0 ||
        clearSign(heaviest, rough[first]) < 0 ||
        clearSign(lightest, rough[used - 1]) < 0;
      if (isOfNoUse) continue;
      const chain = { from, to, machines, used, cap, previous };
      if (clearSign(lightest, rough[first]) > 0 || tiers.keepsTo(chain, first, limits, -1)) {
        ending[to] = chain;
      }
    }
  }

  private rowOf(from: number, machines: number): TierRow {
    const key = machines * this.tiers.cuts.length + from;
    const row = this.rows.get(key) ?? this.tiers.row(from, machines);
    this.rows.set(key, row);
    return row;
  }
}
