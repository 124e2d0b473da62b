import type { Workload } from "../../../../../../model/workload.js";
import { rankOrder } from "../../../../model/ranking.js";
import type { Contender, Entrant, Entry, Sweep } from "../../../../parts/joined-ranges.js";
import { LevelSearch } from "../../../../parts/level-search.js";
import { type Gauge, type Load, loadOf, type Price } from "../../../../parts/loads.js";
import { Cursor, type Ranking } from "../cursor.js";
import type { Split } from "../split.js";
import { type Chains, TierDealer } from "./dealer.js";

/** Every chain of tiers, as a range that can be joined with others. */
export function tierEntrant(chains: Chains, workload: Workload): Entrant {
  return (gauge, prices): Entry => {
    const search = new TierSearch(chains, workload.total, gauge, prices);
    const { split, value } = search.optimum;
    return {
      best: () => ({
        value,
        assignment: () => split.assignment(search.ranked, workload.sizes.length),
      }),
      contenders: (machine, sweep) => [contenderOf(search, machine, sweep)],
    };
  };
}

function contenderOf(search: TierSearch, machine: number, { start, end }: Sweep): Contender {
  const { ranking } = search;
  const place = search.ranked.indexOf(machine);
  const first = ranking.gauge.sign > 0 ? search.optimum : search.bestAsLast(place, start);
  let cursor = new Cursor(ranking, first.split, place, first.value);
  const contender = {
    work: cursor.work,
    level: cursor.level,
    passed: undefined as Price | undefined,
    easeFrom(work: bigint): boolean {
      // A chain stays the first for as long as it keeps the level.
      const stays = cursor.easeFrom(work) && cursor.level === contender.level;
      if (!stays) {
        const eased = search.easedFrom(contender.level, place, work, end);
        if (eased === undefined) return false;
        cursor = new Cursor(ranking, eased.split, place, eased.value);
        if (!cursor.skipPast(work)) return false;
      }
      contender.work = cursor.work;
      contender.level = cursor.level;
      contender.passed = cursor.passed;
      return true;
    },
  };
  return contender;
}

interface Answer {
  readonly split: Split;
  readonly value: Load;
  /** The rank of the last machine for which it was found to hold. */
  place: number;
}

/**
 * The chains at one set of bids.
 *
 * For cover, machines of neighbouring rank ask the same questions. When a slower machine moves, the
 * limits that it leaves behind are no easier, so a chain that keeps its value is still the first.
 */
class TierSearch {
  readonly ranked: readonly number[];
  readonly ranking: Ranking;
  readonly optimum: Answer;
  private readonly prices: readonly Price[];
  private readonly chains: Chains;
  private readonly dealer: TierDealer;
  private readonly levels: LevelSearch;
  private asLast: Answer | undefined;
  /** By the level and the work from which a machine eased. */
  private readonly eased = new WeakMap<Load, Map<bigint, Answer>>();

  constructor(chains: Chains, total: bigint, gauge: Gauge, prices: readonly Price[]) {
    this.ranked = rankOrder(prices.map(({ bid }) => bid));
    this.ranking = { gauge, prices: this.ranked.map((machine) => prices[machine]) };
    this.prices = prices;
    this.chains = chains;
    this.dealer = new TierDealer(chains, total, this.ranked);
    this.levels = new LevelSearch(this.dealer, gauge, prices);
    const { value } = this.levels.optimum();
    this.optimum = { split: this.dealer.lastSplit, value, place: 0 };
  }

  /** For cover: the best chain once the machine at `place` has raised its bid to the ceiling. */
  bestAsLast(place: number, ceiling: Price): Answer {
    if (this.asLast && this.carriesTo(this.asLast, place)) return this.asLast;
    const machine = this.ranked[place];
    const lineup = [...this.ranked.toSpliced(place, 1), machine];
    const dealer = new TierDealer(this.chains, this.dealer.total, lineup);
    const moved = new LevelSearch(dealer, this.ranking.gauge, this.prices.with(machine, ceiling));
    const { value } = moved.optimumWithin(this.optimum.value);
    this.asLast = { split: dealer.lastSplit, value, place };
    return this.asLast;
  }

  easedFrom(level: Load, place: number, work: bigint, end: Price | undefined): Answer | undefined {
    const answers = this.eased.get(level) ?? new Map<bigint, Answer>();
    const known = answers.get(work);
    if (known && known.split.weight(place) > work && this.carriesTo(known, place)) return known;
    const found = this.levels.easedFrom(level, { machine: this.ranked[place], work }, end);
    if (found === undefined) return undefined;
    const answer = { split: this.dealer.lastSplit, value: found.value, place };
    if (this.chains.cover) this.eased.set(level, answers.set(work, answer));
    return answer;
  }

  /** Only the ranks between the two places differ: each has its own machine back. */
  private carriesTo(answer: Answer, place: number): boolean {
    const { gauge, prices } = this.ranking;
    for (; answer.place < place; answer.place++) {
      const load = loadOf(answer.split.weight(answer.place), prices[answer.place]);
      if (gauge.compare(load, answer.value) > 0) return false;
    }
    return answer.place === place;
  }
}
