/** The panels that move with the bid, other than the schedule. */

import type { Panels } from "../../game/game.js";
import { type OwnerCurve, profitByBid } from "../../game/profit-chart.js";
import { standing, verdict } from "../../game/verdict.js";
import { gainFromLie } from "../../report/curve.js";
import { curveChart } from "../../report/curve-chart.js";
import { figure } from "../../report/figures.js";
import { type Content, html, type Markup } from "../../report/markup.js";
import { type Axes, legend, verticalRule } from "../../report/plot.js";
import { stat } from "../../report/summary.js";
import type { Mechanism } from "../model/mechanism.js";

interface BidderCurve extends OwnerCurve {
  /** Whether a rival's bid stands in for the reserve. */
  readonly byWinners: boolean;
}

/** `awarded` is the owner's work at this bid, or undefined if the bid takes no part. */
export function bidPanels(own: BidderCurve, bid: number, awarded: number | undefined): Panels {
  const work = awarded ?? 0;
  const { curve, truth, honestProfit, randomised } = own;
  const gain = gainFromLie(curve, truth, bid, work);
  const profit = honestProfit + gain;
  const marks = (axes: Axes): Content => landmarks(own, axes);
  const report = [
    stat("Your bid", figure(bid)),
    stat(randomised ? "Work, expected" : "Work", figure(work)),
  ];
  const key = legend([
    ["cost", "true cost"],
    ["profit", "profit"],
    gain > 0 ? ["won", "won by the lie"] : ["lost", "lost by the lie"],
  ]);
  return {
    verdict: verdict(lieInWords(own, bid, awarded, gain), gain, "Drag your bid. Can you earn more?")
      .text,
    standing: standing(report, { cost: truth * work, profit, randomised }).text,
    profit: profitByBid(own, [bid, profit], marks).text,
    curve: html`${curveChart({ ...own, bid, work }, marks)}${key}`.text,
  };
}

function lieInWords(
  own: BidderCurve,
  bid: number,
  work: number | undefined,
  gain: number,
): string | undefined {
  const { truth, byWinners, honestWork } = own;
  if (bid === truth) return undefined;
  if (work === undefined) {
    return `${byWinners ? "Outside the winners" : "Above the reserve"}, you take no part.`;
  }
  if (gain > 0) return "A higher bid can get more work, which no payment fixes.";
  if (gain === 0) {
    return work === honestWork
      ? "You get the same work for the same payment."
      : "Your work changes, and your payment changes by just its cost.";
  }
  return bid > truth
    ? "Bidding high gave up work that was worth doing."
    : "Bidding low won work that pays less than it costs you.";
}

function landmarks({ truth, reserve, byWinners, from, to }: BidderCurve, { x }: Axes): Content {
  const mark = (bid: number, style: string, label: Markup): Content => [
    verticalRule(x.at(bid), style),
    html`<svg x="${x.at(bid)}%" overflow="visible">${label}</svg>`,
  ];
  return [
    mark(truth, "truth", html`<text class="good" y="-8" text-anchor="middle">truth</text>`),
    reserve !== undefined &&
      reserve >= from &&
      reserve <= to &&
      mark(
        reserve,
        "bound",
        html`<text class="aside" x="-5" y="55%" text-anchor="end">${byWinners ? "cut-off" : "reserve"}</text>`,
      ),
  ];
}

export function paymentAssumption({ name, truthfulness }: Mechanism): Markup {
  const formula = "bid × work, plus the area under your work curve to the right of your bid";
  if (truthfulness === "deterministic") {
    return html`You are paid ${formula}. The curve never rises, so no lie can add to your profit.`;
  }
  if (truthfulness === "in expectation") {
    return html`On average over the draw you are paid ${formula}. The curve is sampled at each
      position of the slider, so the profit of a lie is an estimate.`;
  }
  return html`<b>${name} has no truthful payments.</b> Assumed here is the formula that works for the
    truthful rules: ${formula}, as far as the chart's edge. The curve is sampled at each position of
    the slider, so profits are estimates.`;
}
