/** The report of `--html`: one file, with no script and nothing to fetch. */

import type { AnyRound } from "../kinds/registry.js";
import { type KindSchedule, kindOf } from "../kinds/registry.js";
import type { AnySchedule } from "../model/result.js";
import { gantt } from "../report/gantt.js";
import { html, Markup } from "../report/markup.js";
import type { ReportParts } from "../report/parts.js";
import { STYLES } from "../report/styles.js";
import { settingsLine } from "../report/summary.js";

const LAYOUT = `
main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; max-width: 1120px; margin: auto; padding: 28px 16px; }
.scroll { max-height: none; }
.gallery { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(300px, 100%), 1fr)); gap: 20px 28px; }
.gallery figure { min-width: 0; break-inside: avoid; }
.gallery h3 { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.gallery .plot { height: 190px; }
`;

/** Loads what draws this kind of round. The writer takes what the round was cleared to. */
export async function reportWriter(round: AnyRound): Promise<(result: KindSchedule) => string> {
  const report = await kindOf(round).loadReport();
  return (result) => reportPage(result, report(round, result)).text;
}

function reportPage(result: AnySchedule, parts: ReportParts): Markup {
  const { title } = parts;
  return html`<!doctype html>
  <html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>truebid: ${title}</title>
    <style>${new Markup(STYLES + LAYOUT)}</style>
  </head>
  <body><main>
    <header><h1>${title}</h1><p class="note">truebid report · ${settingsLine(result)}</p></header>
    <section class="card">
      ${parts.summary()}${result.notes.map((note) => html`<p class="note">${note}</p>`)}
    </section>
    <section class="card"><h2>Schedule</h2>${gantt(parts.schedule())}</section>
    <section class="card">
      <h2>${"totalPayment" in result ? "Payments" : "Machines (no payments were computed)"}</h2>
      ${parts.payments()}
    </section>
    ${parts.explanation()}
  </main></body>
  </html>
  `;
}
