/** The report's work curves: why each owner is paid what they are. */

import type { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import { curveChart, STEPS_DRAWN } from "../../report/curve-chart.js";
import { html, type Markup, named } from "../../report/markup.js";
import { legend } from "../../report/plot.js";
import { counted, displayMoney, displayPayment } from "../../text/display.js";
import type { Result } from "../engine/result.js";
import { MOST_CURVES, type Workings } from "../engine/workings.js";
import { sampledCurve, stepCurve } from "./trace-curve.js";

/** Beyond `MOST_CURVES` nobody reads them all, and a selection keeps the file light. */
const SELECTED_CURVES = 48;
/** Curves look much alike, so of more than this a report opens with three. */
const UNFOLDED_CURVES = 9;
/** A chart ends at this multiple of the bid, or else the tail would flatten the rest. */
const WIDEST = 6n;
const SAMPLES = 60;
/** Each sample runs the rule again, so the jobs and machines in all those runs are rationed. */
const SAMPLING_BUDGET = 5_000_000;

export function curveGallery(workings: Workings, result: Result): Markup {
  const { machines } = result;
  const { auction, outcome } = workings;
  const sampled = outcome.rule.lottery !== undefined;
  const perCurve = SAMPLES * (auction.round.jobs.ids.length + 100 * machines.length);
  const working = indices(machines.length).filter((at) => !outcome.expectedWork(at).isZero());
  const wanted = working.length <= MOST_CURVES ? working.length : SELECTED_CURVES;
  const most = sampled ? Math.min(wanted, Math.ceil(SAMPLING_BUDGET / perCurve)) : wanted;
  const ranked = working
    .toSorted((a, b) => machines[b].payment.compare(machines[a].payment) || a - b)
    .slice(0, most);
  const shown = ranked.toSorted((a, b) => a - b);
  const leading =
    shown.length <= UNFOLDED_CURVES
      ? shown
      : [0, shown.length >> 1, shown.length - 1].map((rank) => ranked[rank]);
  const folded = shown.filter((machine) => !leading.includes(machine));
  const gallery = (chosen: readonly number[]): Markup =>
    html`<div class="gallery">${chosen.map((machine) => card(workings, result, machine))}</div>`;
  const idle = machines.length - working.length;
  const remarks = [
    sampled
      ? `The rule is randomised: these are expected work and payments, sampled at ${SAMPLES} bids.`
      : `Steps finer than 1/${STEPS_DRAWN} of a chart are averaged, which keeps the area.`,
    shown.length < working.length &&
      ` Shown: the ${shown.length} best paid of ${counted(working.length, "working machine")}.`,
    idle > 0 && ` Left out: ${counted(idle, "machine")} with no work, and so no payment.`,
  ];
  return html`<section class="card"><h2>Work curves</h2>
    <p>Each curve is the work that a machine would get at higher bids, the other bids staying as
    they are. Its payment is the whole area, with any tail that runs off the chart.</p>
    ${legend([
      ["cost", "cost: bid × work"],
      ["profit", "profit: the area under the curve"],
    ])}
    ${gallery(leading)}
    ${folded.length > 0 && html`<details><summary>Those are the best paid, the middle and the least paid. Show the other ${folded.length}</summary>${gallery(folded)}</details>`}
    <p class="note">${remarks}</p>
  </section>`;
}

function card(workings: Workings, result: Result, machine: number): Markup {
  const { auction, outcome } = workings;
  const { id, bid, expected } = result.machines[machine];
  const { work, payment } = expected ?? result.machines[machine];
  const edge = bid.mul(WIDEST);
  const curve = expected
    ? sampledCurve(auction, machine, spaced(bid, edge.min(outcome.ceiling ?? edge)))
    : stepCurve(auction, outcome, machine, workings.steps(machine));
  const truth = bid.toNumber();
  const to = Math.min(edge.toNumber(), 1.1 * (curve.pieces.at(-1)?.to ?? truth));
  const cost = work.mul(bid);
  return html`<figure>
    <figcaption><h3>${named(id)}</h3><p class="note">${expected ? "expects" : "paid"} ${displayPayment(payment)} =
    cost ${displayMoney(cost)} + profit ${displayPayment(payment.sub(cost))}</p></figcaption>
    ${curveChart({ curve, truth, bid: truth, work: work.toNumber(), from: truth, to })}
  </figure>`;
}

function spaced(from: Rational, to: Rational): Rational[] {
  const gap = to.sub(from).div(SAMPLES - 1);
  return indices(SAMPLES).map((step) => from.add(gap.mul(step)));
}
