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

export function verdict(lie: string | undefined, gain: number, invitation: string): Markup {
  if (lie === undefined) return html`<b class="good">You are telling the truth.</b> ${invitation}`;
  if (gain > 0) return html`<b class="gamed">This lie wins ${figure(gain)}.</b> ${lie}`;
  if (gain < 0) return html`<b class="bad">This lie loses ${figure(-gain)}.</b> ${lie}`;
  return html`<b>This lie gains nothing.</b> ${lie}`;
}

export function standing(report: Content, { cost, profit, randomised }: Earnings): Markup {
  const label = (name: string): string => (randomised ? `${name}, expected` : name);
  return html`<dl class="stats">
    ${report}
    ${stat(label("Payment"), figure(cost + profit))}
    ${stat(label("True cost"), figure(cost))}
    ${stat(label("True profit"), figure(profit))}
  </dl>`;
}
