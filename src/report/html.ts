/** The report of `--html`: one file, with no script and nothing to fetch. */

import type { AnyRound, AnySchedule } from "../audit/any-round.js";
import { Auction } from "../kinds/related/engine/auction.js";
import type { Result, Schedule } from "../kinds/related/engine/result.js";
import { parseRound, type Round } from "../kinds/related/engine/round.js";
import type { TwoValueSchedule } from "../kinds/two-value/result.js";
import {
  isTwoValueRound,
  parseTwoValueRound,
  type TwoValueRound,
} from "../kinds/two-value/round.js";
import { counted } from "../text/display.js";
import { curveGallery } from "./curve-gallery.js";
import { type GanttData, gantt } from "./gantt.js";
import { relatedLanes, sizesById, twoValueLanes } from "./lanes.js";
import { machineTable } from "./machine-table.js";
import { type Content, html, Markup } from "./markup.js";
import { STYLES } from "./styles.js";
import { settingsLine, summary } from "./summary.js";

const LAYOUT = `
main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; max-width: 1120px; margin: auto; padding: 28px 16px; }
.scroll { max-height: none; }
.gallery { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(300px, 100%), 1fr)); gap: 20px 28px; }
.gallery figure { min-width: 0; break-inside: avoid; }
.gallery h3 { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.gallery .plot { height: 190px; }
`;

interface Contents {
  readonly jobCount: number;
  readonly schedule: GanttData;
  /** Why the payments are what they are. */
  readonly explanation: Content;
}

/** `result` is what `clear`, `allocate` or `clearTwoValue` returned for this round. */
export function renderReport(round: AnyRound, result: AnySchedule): string {
  const contents = isTwoValueRound(round)
    ? twoValueContents(round, result as TwoValueSchedule)
    : relatedContents(round, result as Schedule);
  return page(result, contents).text;
}

function twoValueContents(round: TwoValueRound, result: TwoValueSchedule): Contents {
  const parsed = parseTwoValueRound(round);
  return {
    jobCount: parsed.data.jobIds.length,
    schedule: twoValueLanes(result, parsed),
    explanation: html`<p class="note">Owners in a two-value round report which jobs are low, not
      one bid, so there are no work curves.</p>`,
  };
}

function relatedContents(round: Round, result: Schedule | Result): Contents {
  const parsed = parseRound(round);
  return {
    jobCount: parsed.jobs.ids.length,
    schedule: relatedLanes(result, sizesById(parsed.jobs)),
    explanation: "totalPayment" in result && curveGallery(new Auction(parsed), result),
  };
}

function page(result: AnySchedule, contents: Contents): Markup {
  const machines = counted(result.machines.length, "machine");
  const title = `${counted(contents.jobCount, "job")} on ${machines}`;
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
      ${summary(result)}${result.notes.map((note) => html`<p class="note">${note}</p>`)}
    </section>
    <section class="card"><h2>Schedule</h2>${gantt(contents.schedule)}</section>
    <section class="card">
      <h2>${"totalPayment" in result ? "Payments" : "Machines (no payments were computed)"}</h2>
      ${machineTable(result)}
    </section>
    ${contents.explanation}
  </main></body>
  </html>
  `;
}
