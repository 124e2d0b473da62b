/** The report of `--html`. */

import { TruebidError } from "../errors.js";
import { isFraction } from "../exact/parse-fraction.js";
import type { AnyRound } from "../kinds/registry.js";
import { type KindSchedule, kindOf } from "../kinds/registry.js";
import type { AnySchedule } from "../model/result.js";
import { foldedGantt } from "../report/gantt.js";
import { html, type Markup } from "../report/markup.js";
import type { ReportParts } from "../report/parts.js";
import { standalone } from "../report/standalone.js";
import { settingsLine } from "../report/summary.js";

/**
 * The page that `truebid clear --html` writes: one file, with no script and nothing to fetch.
 *
 * @param round - A round of any kind.
 * @param result - What it was cleared or allocated to, with its numbers as `Rational`.
 * @returns The HTML.
 * @throws {TruebidError} "invalid-result" for a result from JSON, or one with another number of machines.
 * @example
 * const round = { jobs: [3, 2, 2], machines: [4, 5] };
 * const page = await renderReport(round, clear(round));
 */
export async function renderReport(round: AnyRound, result: KindSchedule): Promise<string> {
  kindOf(round).check(round);
  if (!isFraction(result?.value) || result.machines?.length !== round.machines.length) {
    const problem =
      "Give what clear returned for this round. For a stored result, use `recomputed` from verify.";
    throw new TruebidError("invalid-result", `This result cannot be drawn. ${problem}`);
  }
  return (await reportWriter(round))(result);
}

/** Loads what draws this kind of round. The writer takes what the round was cleared to. */
export async function reportWriter(round: AnyRound): Promise<(result: KindSchedule) => string> {
  const report = await kindOf(round).loadReport();
  return (result) => reportPage(result, report(round, result)).text;
}

function reportPage(result: AnySchedule, parts: ReportParts): Markup {
  const body = html`<section class="card">
      ${parts.summary()}${result.notes.map((note) => html`<p class="note">${note}</p>`)}
    </section>
    <section class="card"><h2>Schedule</h2>${foldedGantt(parts.schedule())}</section>
    <section class="card">
      <h2>${"totalPayment" in result ? "Payments" : "Machines (no payments were computed)"}</h2>
      ${parts.payments(true)}
    </section>
    ${parts.explanation()}`;
  return standalone(parts.title, `truebid report · ${settingsLine(result)}`, body);
}
