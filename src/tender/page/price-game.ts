/** A tender in the explorer: the owner lies by scaling all its prices. */

import { highest, lowest } from "../../exact/extremes.js";
import { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import type { ChosenLie, Game, Panels, Play, Players, Send } from "../../game/game.js";
import { type Content, html, type Markup } from "../../report/markup.js";
import { counted, displayPrices } from "../../text/display.js";
import { trueProfit } from "../audit/search.js";
import { resultOf, run } from "../clear.js";
import { besideList, savingOf } from "../facts.js";
import { TenderOutcome } from "../outcome.js";
import type { TenderResult } from "../result.js";
import type { Tender } from "../round.js";
import { LEAST, MOST, panelsOf, type SliderStop } from "./panels.js";

/** Each position of the slider is a search of its own, so a large tender has fewer. */
const FINELY_SAMPLED = 1000;

export class PriceGame implements Game {
  readonly players: Players;
  private readonly honest: TenderOutcome;
  private cleared: TenderResult | undefined;

  constructor(tender: Tender) {
    this.honest = run(tender);
    const { owners, rows, prices, baseSpeed } = this.honest.auction.tender;
    const atBase = prices.flatMap((price, row) =>
      price?.gt(0n) ? price.mul(baseSpeed).div(rows[row].speed) : [],
    );
    const ends = [lowest, highest].map((end) => (atBase.length > 0 ? end(atBase).toNumber() : 1));
    this.players = { machineIds: owners, bidRange: [ends[0], ends[1]] };
  }

  result(send: Send): TenderResult {
    const onProgress = (done: number, total: number): void =>
      send({ progress: `Settled ${done} of ${counted(total, "payment")}` });
    this.cleared ??= resultOf(this.honest, { onProgress });
    return this.cleared;
  }

  headline(send: Send): Content {
    const result = this.result(send);
    const saving = savingOf(result);
    if (!saving) return undefined;
    const { outlay, shopping, sign, difference } = saving;
    const effect =
      sign < 0
        ? html`<b class="bad">costs ${difference} more</b>`
        : html`<b class="good">saves ${sign > 0 ? difference : "nothing"}</b>`;
    return html`<p>When everyone tells the truth, the buyer pays <b>${outlay}</b>. Shopping at list
      prices would cost <b>${shopping}</b>${besideList(result)}, so the tender ${effect}.</p>`;
  }

  reserveEffect(send: Send): Markup {
    const { unplaced, options } = this.result(send);
    if (!options.reserve)
      return html`What the buyer would pay elsewhere. Without it, every job must be placed.`;
    const left =
      unplaced.length > 0
        ? `It leaves ${counted(unplaced.length, "job")} unplaced.`
        : "Every job is placed.";
    return html`No work is bought above this rate, so a machine of twice the base speed may ask twice as much. ${left}`;
  }

  play(owner: number, send: Send): Play {
    const { auction } = this.honest;
    const { rows, jobs, prices } = auction.tender;
    const own = indices(rows.length).filter((row) => rows[row].owner === owner);
    const step =
      !auction.rule.exhaustive && jobs.ids.length + auction.rowOf.length <= FINELY_SAMPLED ? 5 : 10;
    const percents = indices((MOST - LEAST) / step + 1).map((stop) => LEAST + stop * step);
    const samples = percents.map((percent, done) => {
      send({ progress: `Tried ${done} of ${counted(percents.length, "price")}` });
      return this.sample(owner, own, percent);
    });
    const at = (percent: number): SliderStop =>
      samples[Math.round((Math.min(MOST, Math.max(LEAST, percent)) - LEAST) / step)];
    const best = samples.reduce((most, one) => (one.profit.gt(most.profit) ? one : most), at(100));
    const asked = own.slice(0, 3).map((row) => {
      const price = prices[row];
      const { id, listPrice } = rows[row];
      if (!price) return `nothing on ${id}, which is not offered`;
      const [cost, list] = displayPrices([price, listPrice ?? price]);
      return `${cost} on ${id}${listPrice ? ` (list ${list})` : ""}`;
    });
    const panels = {
      truth:
        html`<span class="name">An hour truly costs you ${asked.join(", ")}${own.length > 3 && ", and so on"}.</span>`
          .text,
      assumption: `${
        auction.mechanism.truthful
          ? "You are paid what you ask, plus what your offer saves the buyer. Asking more only takes the same from that saving."
          : "<b>cheapest-first pays what you ask,</b> so asking more pays for as long as you keep the work."
      } The slider scales all your prices, in steps of ${step}%.${
        own.some((row) => rows[row].listPrice)
          ? " A price above list counts as the list price."
          : ""
      }`,
    };
    return {
      opening: {
        bidRange: {
          least: LEAST,
          most: MOST,
          step,
          bestLie: best.percent === 100 ? undefined : best.percent,
        },
        panels,
      },
      tell: ({ percent }: ChosenLie): Panels => panelsOf(samples, at(100), at(percent), own),
    };
  }

  /** Scaling prices withdraws no machine, so a tender that cleared still clears. */
  private sample(owner: number, own: readonly number[], percent: number): SliderStop {
    const { auction, prices } = this.honest;
    const told = [...prices];
    for (const row of own) told[row] = prices[row]?.mul(percent).div(100n) ?? null;
    const outcome = TenderOutcome.of(auction, told) ?? this.honest;
    const total = (amount: (row: number) => Rational): Rational => Rational.sum(own.map(amount));
    return {
      percent,
      outcome,
      hours: total((row) => auction.hoursOf(row, outcome.works[row])),
      cost: total((row) => outcome.costOf(row, prices[row])),
      profit: trueProfit(outcome, owner, own) ?? Rational.ZERO,
    };
  }
}
