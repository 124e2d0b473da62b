/** What the reserve saves, against the same round without one. */

import { TruebidError } from "../../errors.js";
import type { Printable } from "../../formats/write/loads.js";
import { figure, percent } from "../../report/figures.js";
import { html, type Markup } from "../../report/markup.js";
import { horizontalAxis } from "../../report/plot.js";
import { objectiveLabel } from "../../report/summary.js";
import { counted } from "../../text/display.js";

export function reserveSaving(result: Printable, withoutReserve: () => Printable): Markup {
  const { totalPayment: paid, objective = "makespan" } = result;
  if (paid === undefined) return html`This rule has no payments for a reserve to lower.`;
  if (result.options?.reserve === undefined) {
    return html`With no reserve you pay <b>${figure(paid)}</b> for work that costs
      ${figure(result.totalCost)}. Slide left to pay less.`;
  }
  const open = attempt(withoutReserve);
  if (open instanceof TruebidError) {
    return open.code === "reserve-required"
      ? html`You pay <b>${figure(paid)}</b>. With no reserve, the payments would be infinite.`
      : html`The round cannot be cleared without a reserve, so there is no saving to show.`;
  }
  const { totalPayment: before = paid } = open;
  const saved = before.sub(paid);
  const share = saved.isZero() ? "0%" : percent(saved.div(before).abs().toNumber());
  const axis = horizontalAxis(0, before.max(paid).toNumber());
  const excluded = result.machines.filter(
    ({ excluded }, at) => excluded && !open.machines[at].excluded,
  ).length;
  const change = open.value.equals(result.value)
    ? "is unchanged"
    : `goes from ${figure(open.value)} to ${figure(result.value)}`;
  return html`<svg class="meter" aria-hidden="true">
      <rect class="profit" width="${axis.at(before.toNumber())}%" height="100%"/>
      <rect class="loads" width="${axis.at(paid.toNumber())}%" height="100%"/>
    </svg>
    ${
      saved.lt(0n)
        ? html`<b class="bad">Costs ${figure(saved.neg())} more (${share}).</b>`
        : html`<b class="good">Saves ${figure(saved)} (${share}).</b>`
    }
    You pay ${figure(paid)} in place of ${figure(before)}.
    ${excluded > 0 && `It shuts out ${counted(excluded, "machine")}.`}
    ${objectiveLabel(objective)} ${change}.`;
}

function attempt(clear: () => Printable): Printable | TruebidError {
  try {
    return clear();
  } catch (error) {
    if (error instanceof TruebidError) return error;
    throw error;
  }
}
