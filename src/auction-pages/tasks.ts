/** What may take long, and so is done in a worker. */

import type { ReadOptions } from "../formats/read/flags.js";
import type { InputFile } from "../formats/read/input.js";
import { toCsv } from "../formats/write/csv.js";
import { kindOf } from "../kinds/registry.js";
import type { Fields } from "../model/fields.js";
import { gantt } from "../report/gantt.js";
import { html, type Markup } from "../report/markup.js";
import { explainAward, remarksOn, whatWasChecked } from "../sealed/award-text.js";
import { parsed } from "../sealed/connection.js";
import { type VerifiedAuction, verifyTranscript } from "../sealed/transcript.js";

export const PAGE_TASKS = {
  async read(input: { files: InputFile[]; options: ReadOptions; settings: Fields }): Promise<{
    terms: Fields & { jobs: readonly unknown[]; machines: readonly unknown[] };
    warnings: string[];
  }> {
    const { readTerms } = await import("../files/read-terms.js");
    return readTerms(input.files, input.options, input.settings);
  },

  async verify(input: {
    text: string;
    id: string;
    receipts: unknown[];
    owner?: string;
  }): Promise<{ checked: string; markup: string; schedule?: string }> {
    const { text, id, receipts, owner } = input;
    const auction = await verifyTranscript(parsed(text), { id, receipts });
    const own = owner === undefined ? [] : explainAward(auction, owner);
    const drawn = await draw(auction);
    const markup = html`${own.map((paragraph) => html`<p class="name">${paragraph}</p>`)}
      ${remarksOn(auction).map((remark) => html`<p class="note name">${remark}</p>`)}
      ${drawn?.charts}`;
    const checked = whatWasChecked(auction, receipts.length);
    return { checked, markup: markup.text, schedule: drawn?.schedule };
  },
};

export type PageTasks = typeof PAGE_TASKS;

async function draw({
  clearing,
}: VerifiedAuction): Promise<{ charts: Markup; schedule: string } | undefined> {
  if (clearing.result === undefined) return undefined;
  const { round, result } = clearing;
  const kind = kindOf(round);
  const parts = (await kind.loadReport())(round, result);
  const charts = html`${parts.summary()}<h3>Payments</h3>${parts.payments()}
    <h3>Schedule</h3>${gantt(parts.schedule())}`;
  return { charts, schedule: toCsv(kind.view(result, round).byJob()) };
}
