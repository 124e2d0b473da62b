import { clearSign } from "../../../../exact/filter.js";
import { firstIndex } from "../../../../exact/search.js";
import type { Workload } from "../../../../model/workload.js";
import { rankOrder } from "../../model/ranking.js";
import type { Candidate, Subrange, SubrangeSearch, Sweep } from "../../parts/joined-ranges.js";
import {
  type EstimatedBid,
  type FeasibilityOracle,
  LevelSearch,
  type Load,
  type LoadOrder,
  loadOf,
  type WorkLimits,
} from "../../parts/level-search.js";
import { type RankedBids, Split, SplitCandidate } from "./splits.js";
import type { RankedLimits, Tier, TierTable } from "./tiers.js";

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

/** The end of a chain: its last tier, with what matters to the tiers that may follow. */
export interface Chain extends Tier {
  /** How many machines the chain takes. */
  readonly used: number;
  /** No tier that follows may have a rough `heaviest` above this. */
  readonly cap: number;
  readonly previous: Chain | undefined;
}

export const NO_TIERS: Chain = {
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

/** Hands out chains of tiers by rank. */
export class TierOracle implements FeasibilityOracle {
  readonly cover: boolean;
  readonly total: bigint;
  private readonly chains: ChainFinder;
  private readonly ranked: readonly number[];
  private found: Split | undefined;

  /** `ranked` has the machines from the lowest bid up. */
  constructor(chains: ChainFinder, total: bigint, ranked: readonly number[]) {
    this.cover = chains.cover;
    this.total = total;
    this.chains = chains;
    this.ranked = ranked;
  }

  get lastSplit(): Split {
    return this.found as Split;
  }

  isFeasible(limits: WorkLimits): boolean {
    return this.chains.firstWithin(inOrder(limits, this.byFallingLimit(limits))) !== undefined;
  }

  firstFeasible(limits: WorkLimits): bigint[] | undefined {
    const lineup = this.byFallingLimit(limits);
    const last = this.chains.firstWithin(inOrder(limits, lineup));
    if (last === undefined) return undefined;
    const tiers: Tier[] = [];
    for (let chain = last; chain.previous; chain = chain.previous) tiers.unshift(chain);
    const partition = this.chains.tiers.partitionOf(tiers);
    this.found = Split.of(() => partition, lineup.length);
    const works = new Array<bigint>(lineup.length);
    for (let rank = 0; rank < lineup.length; rank++) works[lineup[rank]] = this.found.weight(rank);
    return works;
  }

  /** The machines from the highest limit down. */
  private byFallingLimit({ fixed, rough, exact }: WorkLimits): readonly number[] {
    if (fixed === undefined) return this.ranked;
    const rivals = this.ranked.filter((machine) => machine !== fixed.machine);
    const place = firstIndex(0, rivals.length, (rank) => {
      const sign = clearSign(rough[rivals[rank]], rough[fixed.machine]);
      return sign === 0 ? exact(rivals[rank]) <= fixed.work : sign < 0;
    });
    rivals.splice(place, 0, fixed.machine);
    return rivals;
  }
}

function inOrder(limits: WorkLimits, lineup: readonly number[]): RankedLimits {
  const rough = new Float64Array(lineup.length);
  const later = new Float64Array(lineup.length + 1);
  for (let rank = lineup.length - 1; rank >= 0; rank--) {
    rough[rank] = limits.rough[lineup[rank]];
    later[rank] = later[rank + 1] + rough[rank];
  }
  return { rough, later, exact: (rank) => limits.exact(lineup[rank]) };
}
