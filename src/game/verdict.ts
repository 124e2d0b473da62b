/** What a report earns its owner, in words and figures. */

import { figure } from "../report/figures.js";
import { type Content, html, type Markup } from "../report/markup.js";
import { stat } from "../report/summary.js";

interface Earnings {
  /** The true cost of the work that the report gets. */
  readonly cost: number;
  readonly profit: number;
  readonly randomised: boolean;
}

export function verdict(
  lie: string | undefined,
  gain: number,
  invitation: string,
  amount: string = figure(Math.abs(gain)),
): Markup {
  if (lie === undefined) return html`<b class="good">You are telling the truth.</b> ${invitation}`;
  if (gain > 0) return html`<b class="gamed">This lie wins ${amount}.</b> ${lie}`;
  if (gain < 0) return html`<b class="bad">This lie loses ${amount}.</b> ${lie}`;
  return html`<b>This lie gains nothing.</b> ${lie}`;
}

export function standing(report: Content, { cost, profit, randomised }: Earnings): Markup {
  return earningsStats(report, [cost + profit, cost, profit].map(figure), randomised);
}

export function earningsStats(
  report: Content,
  [payment, cost, profit]: readonly string[],
  randomised: boolean = false,
): Markup {
  const label = (name: string): string => (randomised ? `${name}, expected` : name);
  return html`<dl class="stats">
    ${report}
    ${stat(label("Payment"), payment)}
    ${stat(label("True cost"), cost)}
    ${stat(label("True profit"), profit)}
  </dl>`;
}
