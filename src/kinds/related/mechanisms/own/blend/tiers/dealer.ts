import { clearSign } from "../../../../../../exact/filter.js";
import { firstIndex } from "../../../../../../exact/search.js";
import type { FeasibilityOracle, WorkLimits } from "../../../../parts/level-search.js";
import { Split } from "../split.js";
import type { RankedLimits, Tier, TierTable } from "./runs.js";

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
