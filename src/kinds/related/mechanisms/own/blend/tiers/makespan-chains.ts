import { clearSign } from "../../../../../../exact/filter.js";
import type { Workload } from "../../../../../../model/workload.js";
import type { Item } from "../../../../parts/items/small-jobs.js";
import { type Chains, type Link, START } from "./dealer.js";
import { type RankedLimits, type Row, Runs } from "./runs.js";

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
export class MakespanChains implements Chains {
  readonly cover = false;
  readonly runs: Runs;
  private readonly widths: number[] = [];
  /** For each cut, the rows of the first few widths. They are made when they are first needed. */
  private readonly rows: Row[][];

  constructor(items: readonly Item[], { total }: Workload, machineCount: number) {
    this.runs = new Runs(items, () => Number(total) / CUTS_BY_WORK);
    this.rows = this.runs.cuts.map(() => []);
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

  firstWithin(limits: RankedLimits): Link | undefined {
    const ending = this.runs.cuts.map((_, cut): Link[] => (cut === 0 ? [START] : []));
    for (let from = 0; from < ending.length - 1; from++) {
      for (const previous of ending[from]) this.extend(previous, limits, ending);
    }
    return ending[ending.length - 1][0];
  }

  /** Adds the narrowest tier that fits, for each end. A longer run needs at least as many machines. */
  private extend(previous: Link, limits: RankedLimits, ending: readonly Link[][]): void {
    const { runs, widths } = this;
    const { cuts, left, safety } = runs;
    const { rough, later } = limits;
    const from = previous.to;
    for (let to = from + 1, width = 0; to < cuts.length && width < widths.length; ) {
      const machines = Math.min(widths[width], cuts[to] - cuts[from]);
      const used = previous.used + machines;
      if (used > rough.length) return;
      const row = this.rows[from][width] ?? this.addRow(from);
      const heaviest = row.heaviest[to];
      if (heaviest > previous.ceiling || clearSign(heaviest, rough[previous.used]) > 0) {
        width++;
        continue;
      }
      const ceiling = row.lightest[to] * safety;
      const room = Math.min(later[used], ceiling * (rough.length - used));
      // Where this tier would be of no use, neither would a wider one.
      const place = clearSign(left[to], room) > 0 ? -1 : placeAmong(ending[to], used, ceiling);
      if (place >= 0) {
        const link = { from, to, machines, used, ceiling, previous };
        const fits =
          clearSign(heaviest, rough[used - 1]) < 0 ||
          (clearSign(ceiling, rough[used - 1]) <= 0 &&
            runs.keepsTo(link, previous.used, limits, 1));
        if (!fits) {
          width++;
          continue;
        }
        insert(ending[to], place, link);
      }
      to++;
    }
  }

  /** Rounding must not give a wider tier a higher ceiling, or the narrowest might not be the best. */
  private addRow(from: number): Row {
    const rows = this.rows[from];
    const row = this.runs.row(from, this.widths[rows.length]);
    rows.at(-1)?.lightest.forEach((narrower, to) => {
      row.lightest[to] = Math.min(row.lightest[to], narrower);
    });
    rows.push(row);
    return row;
  }
}

/** Where a chain belongs in a list that rises in both respects, or -1 if one there is as good. */
function placeAmong(links: readonly Link[], used: number, ceiling: number): number {
  let place = 0;
  for (; place < links.length && links[place].used <= used; place++) {
    if (links[place].ceiling >= ceiling) return -1;
    if (links[place].used === used) break;
  }
  return place;
}

function insert(links: Link[], place: number, link: Link): void {
  let end = place;
  while (end < links.length && links[end].ceiling <= link.ceiling) end++;
  links.splice(place, end - place, link);
}
