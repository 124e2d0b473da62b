import { Rational } from "../../exact/rational.js";
import { firstIndex } from "../../exact/search.js";
import { LIMITS } from "../../limits.js";
import type { Auction } from "../engine/auction.js";
import { wouldTakePart } from "../engine/participation.js";
import { withBid } from "../model/ranking.js";
import { unlessRefused } from "./misreport.js";

/** The round at one bid of the machine under audit. */
export interface Probe {
  readonly bid: Rational;
  /** For a lottery, the expected work. */
  readonly work: Rational;
  /** Of every machine; empty where the machine takes no part. */
  readonly works: readonly Rational[];
}

export interface PaidProbe extends Probe {
  readonly payment: Rational;
}

/** A round accepts no bid beyond these, so a witness there would be no use. */
const HIGHEST_BID = Rational.of(10n).pow(LIMITS.exponent);
const LOWEST_BID = HIGHEST_BID.inverse();

/** A refusal can follow a search that ran out of budget, so it is charged as many runs. */
const REFUSAL_COST = 20;

/** The bids tried for one machine, with the other bids as in the round. */
export class Probes {
  readonly auction: Auction;
  readonly machine: number;
  /** By rising bid. */
  readonly tried: Probe[] = [];
  refused = 0;

  constructor(auction: Auction, machine: number) {
    this.auction = auction;
    this.machine = machine;
  }

  get ownBid(): Rational {
    return this.auction.round.bids[this.machine];
  }

  get spent(): number {
    return this.tried.length + this.refused * REFUSAL_COST;
  }

  /** Undefined where the bid is refused. */
  at(bid: Rational): Probe | undefined {
    if (!bid.equals(this.ownBid) && (bid.lt(LOWEST_BID) || bid.gt(HIGHEST_BID))) return undefined;
    const place = firstIndex(0, this.tried.length, (index) => this.tried[index].bid.ge(bid));
    if (this.tried[place]?.bid.equals(bid)) return this.tried[place];
    const probe = unlessRefused(() => this.run(bid));
    if (probe === undefined) this.refused++;
    else this.tried.splice(place, 0, probe);
    return probe;
  }

  /** Adds the payment, or for a lottery the expected payment. */
  paid(probe: Probe): PaidProbe | undefined {
    if (probe.works.length === 0) return { ...probe, payment: Rational.ZERO };
    const bids = withBid(this.auction.round.bids, this.machine, probe.bid);
    const settlement = unlessRefused(() => this.auction.run(bids).settle(this.machine));
    if (settlement === undefined) this.refused++;
    return settlement && { ...probe, payment: settlement.expectedPayment };
  }

  private run(bid: Rational): Probe {
    const { round } = this.auction;
    const { bids } = round;
    // Running the rule without the machine could mean preparing it afresh.
    if (!wouldTakePart(round, this.machine, bid)) return { bid, work: Rational.ZERO, works: [] };
    const outcome = this.auction.run(withBid(bids, this.machine, bid));
    const works = bids.map((_, machine) => outcome.expectedWork(machine));
    return { bid, work: works[this.machine], works };
  }
}
