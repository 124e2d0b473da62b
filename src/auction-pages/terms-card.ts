import type { Terms } from "../kinds/kind.js";
import type { Fields } from "../model/fields.js";
import { type Content, html, type Markup, named } from "../report/markup.js";
import type { Open } from "../sealed/entries.js";
import type { Sealing } from "../sealed/terms.js";
import { labelFor, settingsInWords, valueInWords } from "../sealed/terms-text.js";
import { counted } from "../text/display.js";
import { localTime } from "./parts.js";

const MOST_ROWS = 500;

/** Before the auction is opened, it has no id. */
export function termsCard(
  open: Omit<Open, "type" | "version" | "roster" | "key">,
  sealing: Sealing,
  id?: string,
): Markup {
  const { jobs, machines } = open.terms;
  const jobRow = (job: Terms["jobs"][number], at: number): Fields => ({
    id: `j${at + 1}`,
    ...(typeof job === "string" ? { size: job } : job),
  });
  return html`<dl class="facts">
      ${open.title && fact("Title", named(open.title))}
      ${open.currency && fact("Currency", open.currency)}
      ${settingsInWords(open.terms, sealing).map((setting) => fact(...setting))}
      ${fact("Close", localTime(open.closesAt))}
      ${fact("Reveals", `until ${localTime(open.revealsEndAt)}`, "a bid that is not revealed does not count")}
      ${fact("Prices", `shown at the end to ${open.public ? "anyone with the address" : "the buyer and every invited owner"}`)}
      ${id && fact("Id", html`<small>${id}</small>`)}
    </dl>
    ${table("job", jobs.slice(0, MOST_ROWS).map(jobRow), jobs.length)}
    ${table("machine", machines.slice(0, MOST_ROWS), machines.length)}`;
}

function fact(label: string, value: Content, gloss?: string): Markup {
  return html`<dt>${label}</dt><dd>${value}${gloss && html`<small>${gloss}</small>`}</dd>`;
}

function table(noun: string, rows: readonly Fields[], count: number): Markup {
  const columns = [...new Set(rows.flatMap(Object.keys))].filter((key) => key !== "id");
  const body = rows.map(
    (row) =>
      html`<tr><th scope="row">${named(String(row.id))}</th>${columns.map((key) => html`<td>${named(valueInWords(key, row[key]))}</td>`)}</tr>`,
  );
  return html`<details><summary>${counted(count, noun)}</summary>
    <div class="scroll" tabindex="0" role="region" aria-label="The ${noun}s"><table>
      <thead><tr><th>${labelFor(noun)}</th>${columns.map((key) => html`<th>${labelFor(key)}</th>`)}</tr></thead>
      <tbody>${body}</tbody>
    </table></div>
    ${count > rows.length && html`<p class="note">These are the first ${rows.length}.</p>`}
  </details>`;
}
