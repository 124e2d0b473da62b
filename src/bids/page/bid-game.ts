/** A round of bids in the explorer. */

import { highest, lowest } from "../../exact/extremes.js";
import type { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import type { ChosenLie } from "../../game/game.js";
import {
  AXIS_SLACK,
  type BidRange,
  type Game,
  type Panels,
  type Play,
  type Players,
  type Send,
} from "../../game/game.js";
import { areaFrom, type Curve, gainFromLie } from "../../report/curve.js";
import { figure } from "../../report/figures.js";
import { gantt } from "../../report/gantt.js";
import { html, type Markup } from "../../report/markup.js";
import { counted } from "../../text/display.js";
import { Auction } from "../engine/auction.js";
import { allocateAuction, clearAuction, scheduleOf } from "../engine/clear.js";
import { cutOffFor, wouldTakePart } from "../engine/participation.js";
import type { MachineResult, MachineSchedule, Result, Schedule } from "../engine/result.js";
import { parseRound, type Round } from "../engine/round.js";
import { withBid } from "../model/ranking.js";
import { relatedGantt, sizesHeld } from "../report/index.js";
import { sampledCurve, stepCurve } from "../report/trace-curve.js";
import { bidPanels, paymentAssumption } from "./bid-panels.js";
import { reserveSaving } from "./reserve-saving.js";

export class BidGame implements Game {
  readonly players: Players;
  private readonly auction: Auction;
  private cleared: Schedule | Result | undefined;

  constructor(round: Round) {
    this.auction = new Auction(parseRound(round));
    const { machineIds, bids } = this.auction.round;
    this.players = { machineIds, bidRange: [lowest(bids).toNumber(), highest(bids).toNumber()] };
  }

  result(send: Send): Schedule | Result {
    const { auction } = this;
    const onProgress = (done: number, total: number): void =>
      send({ progress: `Settled ${done} of ${counted(total, "payment")}` });
    this.cleared ??=
      auction.mechanism.truthfulness === "none"
        ? allocateAuction(auction)
        : clearAuction(auction, { onProgress, forReport: true });
    return this.cleared;
  }

  reserveEffect(send: Send, unreserved: () => Game): Markup {
    return reserveSaving(this.result(send), () => unreserved().result(send) as Schedule);
  }

  play(owner: number, send: Send): Play {
    const { auction } = this;
    const { bids, jobs, reserve } = auction.round;
    const { machines } = this.result(send);
    send({ progress: "Tracing the work curve" });
    const choices = bidChoices(auction, owner, machines[owner].work.isZero());
    const curve = ownCurve(auction, owner, choices);
    const truth = bids[owner].toNumber();
    const cutOff = cutOffFor(auction.round, owner);
    const own = {
      curve,
      truth,
      from: choices.bidAt(choices.least).toNumber(),
      to: (truth * choices.most) / 100,
      reserve: cutOff?.toNumber(),
      byWinners: cutOff !== undefined && !reserve?.equals(cutOff),
      honestWork: (machines[owner].expected ?? machines[owner]).work.toNumber(),
      honestProfit: honestProfit(machines[owner]) ?? areaFrom(curve, truth),
      randomised: machines[owner].expected !== undefined,
    };
    const reach = AXIS_SLACK * Math.max(...machines.map(({ load }) => load.toNumber()));
    const tell = ({ percent }: ChosenLie): Panels => {
      const bid = choices.bidAt(percent);
      const told = withBid(bids, owner, bid);
      if (reserve && lowest(told).gt(reserve)) {
        const schedule = html`<p>Every bid is above the reserve, so nothing runs.</p>`.text;
        return { ...bidPanels(own, bid.toNumber(), undefined), schedule };
      }
      const outcome = auction.run(told);
      const work = outcome.takesPart(owner) ? outcome.expectedWork(owner).toNumber() : undefined;
      return {
        ...bidPanels(own, bid.toNumber(), work),
        schedule: gantt(relatedGantt(scheduleOf(auction, outcome), sizesHeld(jobs, outcome)), {
          own: [owner],
          reach,
        }).text,
      };
    };
    const { least, most, step } = choices;
    const truthful = auction.mechanism.truthfulness !== "none";
    const bestLie = truthful ? undefined : mostProfitableLie(curve, truth, choices);
    const panels = {
      truth: html`A unit of work truly costs you <b>${figure(bids[owner])}</b>.`.text,
      assumption: paymentAssumption(auction.mechanism).text,
    };
    return { opening: { bidRange: { least, most, step, bestLie }, panels }, tell };
  }
}

/** The curve over the whole slider. It holds for as long as only this owner's bid moves. */
function ownCurve(auction: Auction, owner: number, choices: BidChoices): Curve {
  const { round } = auction;
  if (auction.mechanism.truthfulness === "deterministic") {
    const outcome = auction.run(withBid(round.bids, owner, choices.bidAt(choices.least)));
    return stepCurve(auction, outcome, owner);
  }
  const cutOff = cutOffFor(round, owner);
  const offered = choices.percents.map(choices.bidAt);
  const admitted = offered.filter((bid) => wouldTakePart(round, owner, bid));
  const cutShort = cutOff && admitted.length > 0 && admitted.length < offered.length;
  return sampledCurve(auction, owner, cutShort ? [...admitted, cutOff] : admitted);
}

/** Undefined where the rule has no payments. */
function honestProfit(machine: MachineSchedule | MachineResult): number | undefined {
  if (!("payment" in machine)) return undefined;
  const { work, payment } = machine.expected ?? machine;
  return payment.sub(work.mul(machine.bid)).toNumber();
}

function mostProfitableLie(curve: Curve, truth: number, choices: BidChoices): number | undefined {
  const gains = choices.percents.map((percent) => {
    const bid = choices.bidAt(percent).toNumber();
    const work = curve.pieces.find(({ to }) => bid <= to)?.work ?? 0;
    return gainFromLie(curve, truth, bid, work);
  });
  const best = Math.max(...gains);
  return best > 0 ? choices.percents[gains.indexOf(best)] : undefined;
}

const MOST = 250;
const LEAST = 50;
/** An owner who gets no work must be able to go low enough to win some. */
const LEAST_IF_IDLE = 10;
/** Jobs times machines beyond which a sampled curve has fewer samples. */
const FINELY_SAMPLED = 50_000;

interface BidChoices extends BidRange {
  /** Every position of the slider. */
  readonly percents: readonly number[];
  bidAt(percent: number): Rational;
}

/** The bids that the slider offers an owner. */
function bidChoices(auction: Auction, owner: number, idle: boolean): BidChoices {
  const { bids, jobs } = auction.round;
  const sampled = auction.mechanism.truthfulness !== "deterministic";
  const step = sampled && jobs.ids.length * bids.length > FINELY_SAMPLED ? 10 : 1;
  const least = idle ? LEAST_IF_IDLE : LEAST;
  const bidAt = (percent: number): Rational => {
    const stop = Math.min(MOST, Math.max(least, Math.round(percent / step) * step));
    const bid = bids[owner].mul(stop).div(100n);
    // Where only some bids are admitted, take the nearest on the side of the truth.
    return auction.domain?.round(bid, stop > 100 ? "down" : "up") ?? bid;
  };
  const percents = indices((MOST - least) / step + 1).map((stop) => least + stop * step);
  return { least, most: MOST, step, percents, bidAt };
}
