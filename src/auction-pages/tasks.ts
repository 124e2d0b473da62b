/** What may take long, and so is done in a worker. */

import { strToU8, zipSync } from "fflate";
import type { ReadOptions } from "../formats/read/flags.js";
import type { InputFile } from "../formats/read/input.js";
import { toCsv } from "../formats/write/csv.js";
import type { JobList } from "../formats/write/job-lists.js";
import type { Terms } from "../kinds/kind.js";
import { kindOf } from "../kinds/registry.js";
import type { Fields } from "../model/fields.js";
import { gantt } from "../report/gantt.js";
import { html, type Markup } from "../report/markup.js";
import {
  captionInWords,
  explainAward,
  fingerprintInWords,
  jobListsOf,
  remarksOn,
  whatWasChecked,
} from "../sealed/award-text.js";
import { rehearse, sealingOf } from "../sealed/terms.js";
import { outcomeOf, replay, type VerifiedAuction } from "../sealed/transcript.js";

/** A file to save, by the id of its button. */
type Downloads = Record<string, [name: string, content: string | Uint8Array<ArrayBuffer>]>;

interface AwardView {
  readonly checked: string;
  readonly fingerprint: string;
  readonly markup: string;
  readonly downloads: Downloads;
  readonly absent: readonly string[];
  readonly cancelled: boolean;
  readonly endedAt: number;
}

export const PAGE_TASKS = {
  async read(input: { files: InputFile[]; options: ReadOptions; settings: Fields }): Promise<{
    terms: Fields & { jobs: readonly unknown[]; machines: readonly unknown[] };
    warnings: string[];
  }> {
    const { readTerms } = await import("../files/read-terms.js");
    return readTerms(input.files, input.options, input.settings);
  },

  rehearse: async (terms: Terms): Promise<string[]> => rehearse(terms, await sealingOf(terms)),

  async verify(input: {
    text: string;
    id: string;
    receipts: unknown[];
    owner?: string;
  }): Promise<AwardView> {
    const { text, id, receipts, owner } = input;
    const auction = await replay(text, { id, receipts });
    const own = owner === undefined ? [] : explainAward(auction, owner);
    const { lists = [], warnings = [] } = owner === undefined ? {} : jobListsOf(auction, owner);
    const drawn = await draw(auction);
    const money = drawn ? captionInWords({ currency: auction.ledger.open.currency }) : [];
    const markup = html`${own.map((paragraph) => html`<p class="name">${paragraph}</p>`)}
      ${[...remarksOn(auction), ...warnings, ...money].map((remark) => html`<p class="note name">${remark}</p>`)}
      ${drawn?.charts}`;
    const { absent, cancelled } = outcomeOf(auction);
    return {
      checked: whatWasChecked(auction, receipts.length),
      fingerprint: fingerprintInWords(auction),
      markup: markup.text,
      downloads: { ...drawn?.downloads, ...(lists.length > 0 && { "save-lists": fileOf(lists) }) },
      absent,
      cancelled,
      endedAt: auction.ledger.head.time,
    };
  },
};

export type PageTasks = typeof PAGE_TASKS;

async function draw({
  clearing,
}: VerifiedAuction): Promise<{ charts: Markup; downloads: Downloads } | undefined> {
  if (clearing.result === undefined) return undefined;
  const { round, result } = clearing;
  const kind = kindOf(round);
  const parts = (await kind.loadReport())(round, result);
  const charts = html`${parts.summary()}<h3>Payments</h3>${parts.payments()}
    <h3>Schedule</h3>${gantt(parts.schedule())}`;
  const view = kind.view(result, round);
  const downloads: Downloads = {
    "save-schedule": ["schedule.csv", toCsv(view.byJob())],
    "save-payments": ["payments.csv", toCsv(view.byMachine())],
  };
  return { charts, downloads };
}

function fileOf(lists: readonly JobList[]): Downloads[string] {
  if (lists.length === 1) return [lists[0].fileName, lists[0].text];
  const files = Object.fromEntries(lists.map(({ fileName, text }) => [fileName, strToU8(text)]));
  return ["jobs.zip", zipSync(files) as Uint8Array<ArrayBuffer>];
}
