import { clearSign } from "../../../../../../exact/filter.js";
import { firstIndex } from "../../../../../../exact/search.js";
import type { Dealer, Limits } from "../../../../parts/level-search.js";
import { Split } from "../split.js";
import type { RankedLimits, Runs, Tier } from "./runs.js";

/** The end of a chain: its last tier, with what matters to the tiers that may follow. */
export interface Link extends Tier {
  /** How many machines the chain takes. */
  readonly used: number;
  /** No tier that follows may have a rough `heaviest` above this. */
  readonly ceiling: number;
  readonly previous: Link | undefined;
}

export const START: Link = {
  from: 0,
  to: 0,
  machines: 0,
  used: 0,
  ceiling: Number.POSITIVE_INFINITY,
  previous: undefined,
};

/** The chains that one objective may use, in a fixed order. */
export interface Chains {
  readonly cover: boolean;
  readonly runs: Runs;
  firstWithin(limits: RankedLimits): Link | undefined;
}

/** Hands out chains of tiers by rank. */
export class TierDealer implements Dealer {
  readonly cover: boolean;
  readonly total: bigint;
  private readonly chains: Chains;
  private readonly ranked: readonly number[];
  private dealt: Split | undefined;

  /** `ranked` has the machines from the lowest bid up. */
  constructor(chains: Chains, total: bigint, ranked: readonly number[]) {
    this.cover = chains.cover;
    this.total = total;
    this.chains = chains;
    this.ranked = ranked;
  }

  get lastSplit(): Split {
    return this.dealt as Split;
  }

  meets(limits: Limits): boolean {
    return this.chains.firstWithin(inOrder(limits, this.lineUp(limits))) !== undefined;
  }

  deal(limits: Limits): bigint[] | undefined {
    const lineup = this.lineUp(limits);
    const last = this.chains.firstWithin(inOrder(limits, lineup));
    if (last === undefined) return undefined;
    const chain: Tier[] = [];
    for (let link = last; link.previous; link = link.previous) chain.unshift(link);
    const partition = this.chains.runs.partitionOf(chain);
    this.dealt = Split.of(() => partition, lineup.length);
    const works = new Array<bigint>(lineup.length);
    for (let rank = 0; rank < lineup.length; rank++) works[lineup[rank]] = this.dealt.weight(rank);
    return works;
  }

  /** The machines from the highest limit down. */
  private lineUp({ pin, rough, exact }: Limits): readonly number[] {
    if (pin === undefined) return this.ranked;
    const rivals = this.ranked.filter((machine) => machine !== pin.machine);
    const place = firstIndex(0, rivals.length, (rank) => {
      const sign = clearSign(rough[rivals[rank]], rough[pin.machine]);
      return sign === 0 ? exact(rivals[rank]) <= pin.work : sign < 0;
    });
    rivals.splice(place, 0, pin.machine);
    return rivals;
  }
}

function inOrder(limits: Limits, lineup: readonly number[]): RankedLimits {
  const rough = new Float64Array(lineup.length);
  const later = new Float64Array(lineup.length + 1);
  for (let rank = lineup.length - 1; rank >= 0; rank--) {
    rough[rank] = limits.rough[lineup[rank]];
    later[rank] = later[rank + 1] + rough[rank];
  }
  return { rough, later, exact: (rank) => limits.exact(lineup[rank]) };
}
