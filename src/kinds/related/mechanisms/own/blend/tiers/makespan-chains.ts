import { clearSign } from "../../../../../../exact/filter.js";
import type { Workload } from "../../../../../../model/workload.js";
import type { Item } from "../../../../parts/items/small-jobs.js";
import { type Chain, type ChainFinder, NO_TIERS } from "./dealer.js";
import { type RankedLimits, type TierRow, TierTable } from "./runs.js";

const CUTS_BY_WORK = 64;
const WIDTH_GROWTH = 1.12;

/**
 * Chains for makespan, whose tiers take their widths from a fixed list. Machines may be left over.
 *
 * Of two chains that end at one cut, one that takes no more machines and has no lower ceiling can do
 * all that the other can, so each cut keeps only a short list. Chains are in order of fewest
 * machines, then highest ceiling, then earliest start of the last tier, and then likewise for the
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

  /** Rounding must not give a wider tier a higher ceiling, or the narrowest might not be the best. */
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
