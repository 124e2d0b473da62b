import type { Workload } from "../../../../../../model/workload.js";
import { rankOrder } from "../../../../model/ranking.js";
import type {
  Candidate,
  Subrange,
  SubrangeSearch,
  Sweep,
} from "../../../../parts/joined-ranges.js";
import { LevelSearch } from "../../../../parts/level-search.js";
import { type EstimatedBid, type Load, type LoadOrder, loadOf } from "../../../../parts/loads.js";
import { type RankedBids, SplitCandidate } from "../cursor.js";
import type { Split } from "../split.js";
import { type ChainFinder, TierOracle } from "./dealer.js";

/** Every chain of tiers, as a range that can be joined with others. */
export function tierSubrange(chains: ChainFinder, workload: Workload): Subrange {
  return (loadOrder, bids): SubrangeSearch => {
    const search = new TierSearch(chains, workload.total, loadOrder, bids);
    const { split, value } = search.optimum;
    return {
      best: () => ({
        value,
        assignment: () => split.assignment(search.ranked, workload.sizes.length),
      }),
      candidates: (machine, sweep) => [candidateOf(search, machine, sweep)],
    };
  };
}

function candidateOf(search: TierSearch, machine: number, { start, end }: Sweep): Candidate {
  const { rankedBids } = search;
  const place = search.ranked.indexOf(machine);
  const first = rankedBids.loadOrder.sign > 0 ? search.optimum : search.bestAsLast(place, start);
  let onSplit = new SplitCandidate(rankedBids, first.split, place, first.value);
  const candidate = {
    work: onSplit.work,
    level: onSplit.level,
    passed: undefined as EstimatedBid | undefined,
    advancePast(work: bigint): boolean {
      // A chain stays the first for as long as it keeps the level.
      const stays = onSplit.advancePast(work) && onSplit.level === candidate.level;
      if (!stays) {
        const successors = search.nextOptimum(candidate.level, place, work, end);
        if (successors === undefined) return false;
        onSplit = new SplitCandidate(rankedBids, successors.split, place, successors.value);
        if (!onSplit.skipPast(work)) return false;
      }
      candidate.work = onSplit.work;
      candidate.level = onSplit.level;
      candidate.passed = onSplit.passed;
      return true;
    },
  };
  return candidate;
}

interface BestChain {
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
  readonly rankedBids: RankedBids;
  readonly optimum: BestChain;
  private readonly bids: readonly EstimatedBid[];
  private readonly chains: ChainFinder;
  private readonly oracle: TierOracle;
  private readonly levels: LevelSearch;
  private asLast: BestChain | undefined;
  /** By the level and the work from which a machine eased. */
  private readonly successors = new WeakMap<Load, Map<bigint, BestChain>>();

  constructor(
    chains: ChainFinder,
    total: bigint,
    loadOrder: LoadOrder,
    bids: readonly EstimatedBid[],
  ) {
    this.ranked = rankOrder(bids.map(({ exact }) => exact));
    this.rankedBids = { loadOrder, bids: this.ranked.map((machine) => bids[machine]) };
    this.bids = bids;
    this.chains = chains;
    this.oracle = new TierOracle(chains, total, this.ranked);
    this.levels = new LevelSearch(this.oracle, loadOrder, bids);
    const { value } = this.levels.optimum();
    this.optimum = { split: this.oracle.lastSplit, value, place: 0 };
  }

  /** For cover: the best chain once the machine at `place` has raised its bid to the ceiling. */
  bestAsLast(place: number, ceiling: EstimatedBid): BestChain {
    if (this.asLast && this.carriesTo(this.asLast, place)) return this.asLast;
    const machine = this.ranked[place];
    const lineup = [...this.ranked.toSpliced(place, 1), machine];
    const oracle = new TierOracle(this.chains, this.oracle.total, lineup);
    const moved = new LevelSearch(
      oracle,
      this.rankedBids.loadOrder,
      this.bids.with(machine, ceiling),
    );
    const { value } = moved.optimumWithin(this.optimum.value);
    this.asLast = { split: oracle.lastSplit, value, place };
    return this.asLast;
  }

  nextOptimum(
    level: Load,
    place: number,
    work: bigint,
    end: EstimatedBid | undefined,
  ): BestChain | undefined {
    const byWork = this.successors.get(level) ?? new Map<bigint, BestChain>();
    const known = byWork.get(work);
    if (known && known.split.weight(place) > work && this.carriesTo(known, place)) return known;
    const found = this.levels.nextOptimum(level, { machine: this.ranked[place], work }, end);
    if (found === undefined) return undefined;
    const best = { split: this.oracle.lastSplit, value: found.value, place };
    if (this.chains.cover) this.successors.set(level, byWork.set(work, best));
    return best;
  }

  /** Only the ranks between the two places differ: each has its own machine back. */
  private carriesTo(best: BestChain, place: number): boolean {
    const { loadOrder, bids } = this.rankedBids;
    for (; best.place < place; best.place++) {
      const load = loadOf(best.split.weight(best.place), bids[best.place]);
      if (loadOrder.compare(load, best.value) > 0) return false;
    }
    return best.place === place;
  }
}
