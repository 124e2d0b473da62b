/** Finds the best chain of tiers at one set of bids, and follows it as one bid moves. */

import { clearSign } from "../../../exact/filter.js";
import { firstIndex } from "../../../exact/search.js";
import type { Workload } from "../../../model/workload.js";

import type { Candidate, RankedBids, Subrange, Sweep } from "../../parts/joined-ranges.js";
import {
  type EstimatedBid,
  type FeasibilityOracle,
  LevelSearch,
  type Load,
  loadOf,
  type WorkLimits,
} from "../../parts/level-search.js";
import type { ChainFinder } from "./chains.js";
import { Split, SplitCandidate } from "./splits.js";
import type { RankedLimits, Tier } from "./tiers.js";

/** Every chain of tiers, as a range that can be joined with others. */
export function tierSubrange(chains: ChainFinder, workload: Workload): Subrange {
  return (rankedBids) => {
    const search = new TierSearch(chains, workload.total, rankedBids);
    const { split, value } = search.optimum;
    return {
      best: () => ({
        value,
        assignment: () => split.assignment(rankedBids.ranked, workload.sizes.length),
      }),
      candidates: (machine, sweep) => [candidateOf(search, machine, sweep)],
    };
  };
}

function candidateOf(search: TierSearch, machine: number, { start, end }: Sweep): Candidate {
  const { rankedBids } = search;
  const place = rankedBids.ranked.indexOf(machine);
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
        const next = search.nextOptimum(candidate.level, place, work, end);
        if (next === undefined) return false;
        onSplit = new SplitCandidate(rankedBids, next.split, place, next.value);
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
 * For cover, machines of neighbouring rank need the same searches. When a slower machine moves, the
 * limits that it leaves behind are no easier, so a chain that keeps its value is still the first.
 */
class TierSearch {
  readonly rankedBids: RankedBids;
  readonly optimum: BestChain;
  private readonly chains: ChainFinder;
  private readonly oracle: TierOracle;
  private readonly levels: LevelSearch;
  private asLast: BestChain | undefined;
  /** By the level and the work that a machine advanced past. */
  private readonly successors = new WeakMap<Load, Map<bigint, BestChain>>();

  constructor(chains: ChainFinder, total: bigint, rankedBids: RankedBids) {
    this.rankedBids = rankedBids;
    this.chains = chains;
    this.oracle = new TierOracle(chains, total, rankedBids.ranked);
    this.levels = new LevelSearch(this.oracle, rankedBids.loadOrder, rankedBids.bids);
    const { value } = this.levels.optimum();
    this.optimum = { split: this.oracle.lastSplit, value, place: 0 };
  }

  /** For cover: the best chain once the machine at `place` has raised its bid to the ceiling. */
  bestAsLast(place: number, ceiling: EstimatedBid): BestChain {
    if (this.asLast && this.carriesTo(this.asLast, place)) return this.asLast;
    const { loadOrder, bids, ranked } = this.rankedBids;
    const lineup = [...ranked.toSpliced(place, 1), ranked[place]];
    const oracle = new TierOracle(this.chains, this.oracle.total, lineup);
    const moved = new LevelSearch(oracle, loadOrder, bids.with(ranked[place], ceiling));
    const { value } = moved.optimumWithin(this.optimum.value);
    this.asLast = { split: oracle.lastSplit, value, place };
    return this.asLast;
  }

  nextOptimum(level: Load, place: number, work: bigint, end?: EstimatedBid): BestChain | undefined {
    const byWork = this.successors.get(level) ?? new Map<bigint, BestChain>();
    const known = byWork.get(work);
    if (known && known.split.weight(place) > work && this.carriesTo(known, place)) return known;
    const machine = this.rankedBids.ranked[place];
    const found = this.levels.nextOptimum(level, { machine, work }, end);
    if (found === undefined) return undefined;
    const best = { split: this.oracle.lastSplit, value: found.value, place };
    if (this.chains.cover) this.successors.set(level, byWork.set(work, best));
    return best;
  }

  /** Only the ranks between the two places differ: each has its own machine back. */
  private carriesTo(best: BestChain, place: number): boolean {
    const { loadOrder, rising } = this.rankedBids;
    for (; best.place < place; best.place++) {
      const load = loadOf(best.split.weight(best.place), rising[best.place]);
      if (loadOrder.compare(load, best.value) > 0) return false;
    }
    return best.place === place;
  }
}

/** Tests limits against the chains of tiers, handed out by rank. */
class TierOracle implements FeasibilityOracle {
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
