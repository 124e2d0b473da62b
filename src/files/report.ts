/** The report of `--html`. */

import type { AnyRound } from "../kinds/registry.js";
import { type KindSchedule, kindOf } from "../kinds/registry.js";
import type { AnySchedule } from "../model/result.js";
import { gantt } from "../report/gantt.js";
import { html, type Markup } from "../report/markup.js";
import type { ReportParts } from "../report/parts.js";
import { standalone } from "../report/standalone.js";
import { settingsLine } from "../report/summary.js";

/** Loads what draws this kind of round. The writer takes what the round was cleared to. */
export async function reportWriter(round: AnyRound): Promise<(result: KindSchedule) => string> {
  const report = await kindOf(round).loadReport();
  return (result) => reportPage(result, report(round, result)).text;
}

function reportPage(result: AnySchedule, parts: ReportParts): Markup {
  const body = html`<section class="card">
      ${parts.summary()}${result.notes.map((note) => html`<p class="note">${note}</p>`)}
    </section>
    <section class="card"><h2>Schedule</h2>${gantt(parts.schedule())}</section>
    <section class="card">
      <h2>${"totalPayment" in result ? "Payments" : "Machines (no payments were computed)"}</h2>
      ${parts.payments()}
    </section>
    ${parts.explanation()}`;
  return standalone(parts.title, `truebid report · ${settingsLine(result)}`, body);
}
