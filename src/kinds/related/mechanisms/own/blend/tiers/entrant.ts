import type { Workload } from "../../../../../../model/workload.js";
import { rankOrder } from "../../../../model/ranking.js";
import type { Contender, Entrant, Sweep } from "../../../../parts/joined-ranges.js";
import { LevelSearch } from "../../../../parts/level-search.js";
import { type Load, loadOf, type Price } from "../../../../parts/loads.js";
import { Cursor } from "../cursor.js";
import type { Split } from "../split.js";
import { type Chains, TierDealer } from "./dealer.js";

/** Every chain of tiers, as a range that can be joined with others. */
export function tierEntrant(chains: Chains, { sizes, total }: Workload): Entrant {
  return (gauge, prices) => {
    const ranked = rankOrder(prices.map(({ bid }) => bid));
    const ranking = { gauge, prices: ranked.map((machine) => prices[machine]) };
    const dealer = new TierDealer(chains, total, ranked);
    const search = new LevelSearch(dealer, gauge, prices);
    const { value } = search.optimum();
    const split = dealer.lastSplit;

    let asLast: { place: number; split: Split; value: Load } | undefined;
    /** For cover: the best chain once the machine at `place` has raised its bid past its rivals. */
    const bestAsLast = (place: number, price: Price): { split: Split; value: Load } => {
      const lineup = [...ranked.toSpliced(place, 1), ranked[place]];
      const moved = prices.with(ranked[place], price);
      // A slower machine leaves harder limits behind, so a chain that keeps its value stays first.
      const known = asLast && asLast.place <= place ? asLast : undefined;
      const keepsValue = (machine: number, rank: number): boolean =>
        known !== undefined &&
        gauge.compare(loadOf(known.split.weight(rank), moved[machine]), known.value) <= 0;
      if (known && lineup.every(keepsValue)) return known;
      const other = new TierDealer(chains, total, lineup);
      const found = new LevelSearch(other, gauge, moved).optimumWithin(value);
      asLast = { place, split: other.lastSplit, value: found.value };
      return asLast;
    };

    return {
      best: () => ({ value, assignment: () => split.assignment(ranked, sizes.length) }),
      contenders(machine: number, { start, end }: Sweep): Contender[] {
        const place = ranked.indexOf(machine);
        const first = chains.cover ? bestAsLast(place, start) : { split, value };
        let cursor = new Cursor(ranking, first.split, place, first.value);
        const contender = {
          work: cursor.work,
          level: cursor.level,
          passed: undefined as Price | undefined,
          easeFrom(work: bigint): boolean {
            // A chain stays the first for as long as it keeps the level.
            const stays =
              cursor.easeFrom(work) && gauge.compare(cursor.level, contender.level) === 0;
            if (!stays) {
              const found = search.easedFrom(contender.level, { machine, work }, end);
              if (found === undefined) return false;
              cursor = new Cursor(ranking, dealer.lastSplit, place, found.value);
              if (!cursor.easeFrom(work)) return false;
            }
            contender.work = cursor.work;
            contender.level = cursor.level;
            contender.passed = stays ? cursor.passed : undefined;
            return true;
          },
        };
        return [contender];
      },
    };
  };
}
