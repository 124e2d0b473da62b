/** The dynamic programmes that find a chain of tiers within given limits, for makespan and cover. */

import { clearSign } from "../../../exact/filter.js";
import { bitLength } from "../../../exact/integers.js";
import { firstIndex } from "../../../exact/search.js";
import { shareBesideGiants, type Workload } from "../../../model/workload.js";
import type { Item } from "../../parts/items.js";

import { type RankedLimits, type Tier, type TierRow, TierTable } from "./tiers.js";

/** The end of a chain: its last tier, with what matters to the tiers that may follow. */
interface Chain extends Tier {
  /** How many machines the chain takes. */
  readonly used: number;
  /** No tier that follows may have a rough `heaviest` above this. */
  readonly cap: number;
  readonly previous: Chain | undefined;
}

const NO_TIERS: Chain = {
  from: 0,
  to: 0,
  machines: 0,
  used: 0,
  cap: Number.POSITIVE_INFINITY,
  previous: undefined,
};

/** The chains that one objective may use, in a fixed order. */
export interface ChainFinder {
  readonly cover: boolean;
  readonly tiers: TierTable;
  firstWithin(limits: RankedLimits): Chain | undefined;
}

const CUTS_BY_WORK = 64;
const WIDTH_GROWTH = 1.12;

/**
 * Chains for makespan, whose tiers take their widths from a fixed list. Machines may be left over.
 *
 * Of two chains that end at one cut, one that takes no more machines and has no lower cap can do
 * all that the other can, so each cut keeps only a short list. Chains are in order of fewest
 * machines, then highest cap, then earliest start of the last tier, and then likewise for the
 * chain before that tier.
 */
export class MakespanChains implements ChainFinder {
  readonly cover = false;
  readonly tiers: TierTable;
  private readonly widths: number[] = [];
  /** For each cut, the rows of the first few widths. They are made when they are first needed. */
  private readonly rows: TierRow[][];

  constructor(items: readonly Item[], { total }: Workload, machineCount: number) {
    this.tiers = new TierTable(items, () => Number(total) / CUTS_BY_WORK);
    this.rows = this.tiers.cuts.map(() => []);
    const widest = Math.min(machineCount, items.length);
    for (
      let width = 1;
      width < widest;
      width = Math.max(width + 1, Math.round(width * WIDTH_GROWTH))
    ) {
      this.widths.push(width);
    }
    this.widths.push(widest);
  }

  firstWithin(limits: RankedLimits): Chain | undefined {
    const ending = this.tiers.cuts.map((_, cut): Chain[] => (cut === 0 ? [NO_TIERS] : []));
    for (let from = 0; from < ending.length - 1; from++) {
      for (const previous of ending[from]) this.extend(previous, limits, ending);
    }
    return ending[ending.length - 1][0];
  }

  /** Adds the narrowest tier that fits, for each end. A longer run needs at least as many machines. */
  private extend(previous: Chain, limits: RankedLimits, ending: readonly Chain[][]): void {
    const { tiers, widths } = this;
    const { cuts, left, safety } = tiers;
    const { rough, later } = limits;
    const from = previous.to;
    for (let to = from + 1, width = 0; to < cuts.length && width < widths.length; ) {
      const machines = Math.min(widths[width], cuts[to] - cuts[from]);
      const used = previous.used + machines;
      if (used > rough.length) return;
      const row = this.rows[from][width] ?? this.addRow(from);
      const heaviest = row.heaviest[to];
      if (heaviest > previous.cap || clearSign(heaviest, rough[previous.used]) > 0) {
        width++;
        continue;
      }
      const cap = row.lightest[to] * safety;
      const room = Math.min(later[used], cap * (rough.length - used));
      // Where this tier would be of no use, neither would a wider one.
      const place = clearSign(left[to], room) > 0 ? -1 : placeAmong(ending[to], used, cap);
      if (place >= 0) {
        const chain = { from, to, machines, used, cap, previous };
        const fits =
          clearSign(heaviest, rough[used - 1]) < 0 ||
          (clearSign(cap, rough[used - 1]) <= 0 && tiers.keepsTo(chain, previous.used, limits, 1));
        if (!fits) {
          width++;
          continue;
        }
        insert(ending[to], place, chain);
      }
      to++;
    }
  }

  /** Rounding must not give a wider tier a higher cap, or the narrowest might not be the best. */
  private addRow(from: number): TierRow {
    const rows = this.rows[from];
    const row = this.tiers.row(from, this.widths[rows.length]);
    rows.at(-1)?.lightest.forEach((narrower, to) => {
      row.lightest[to] = Math.min(row.lightest[to], narrower);
    });
    rows.push(row);
    return row;
  }
}

/** Where a chain belongs in a list that rises in both respects, or -1 if one there is as good. */
function placeAmong(kept: readonly Chain[], used: number, cap: number): number {
  let place = 0;
  for (; place < kept.length && kept[place].used <= used; place++) {
    if (kept[place].cap >= cap) return -1;
    if (kept[place].used === used) break;
  }
  return place;
}

function insert(kept: Chain[], place: number, chain: Chain): void {
  let end = place;
  while (end < kept.length && kept[end].cap <= chain.cap) end++;
  kept.splice(place, end - place, chain);
}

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
const SUM_ERROR = 2 ** -30;

/**
 * Chains for cover. They must take every machine, so their tiers end at a fixed list of ranks.
 *
 * Of the chains that end at one cut and one rank, the one with the highest cap can do all that
 * the others can. Chains are in order of highest cap, then earliest rank and earliest cut at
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
    // may its mean be below that of the bundles that follow, or above the cap.
    const least = Math.max(
      later[first] - later[used],
      (rough[first] - tiers.largestAfter(from)) * machines,
      (left[from] * machines) / (machines + spare),
    );
    const error = left[from] * SUM_ERROR;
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
