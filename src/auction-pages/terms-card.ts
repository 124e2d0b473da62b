import type { PublicMachine } from "../kinds/kind.js";
import { kindOf } from "../kinds/registry.js";
import { type Content, html, type Markup, named } from "../report/markup.js";
import type { RemoteAuction } from "../sealed/remote-auction.js";
import { counted } from "../text/display.js";
import { labelFor, localTime } from "./parts.js";

const MOST_ROWS = 500;

export function termsCard({ ledger: { id, open }, sealing }: RemoteAuction): Markup {
  const { jobs, machines, ...settings } = open.terms;
  const kind = kindOf(open.terms);
  const stated: Record<string, unknown> = { mechanism: "auto", ...settings };
  const names = [...kind.settings, ...kind.options].map(({ name }) => name);
  const jobRows = jobs
    .slice(0, MOST_ROWS)
    .map((job, at) => ({ id: `j${at + 1}`, ...(typeof job === "string" ? { size: job } : job) }));
  return html`<h2>The terms <small>fixed when the auction opened</small></h2>
    <dl class="facts">
      ${names
        .filter((name) => name in stated)
        .map((name) => fact(labelFor(name), String(stated[name]), sealing.glosses[name]))}
      ${fact("Close", localTime(open.closesAt))}
      ${fact("Reveals", `until ${localTime(open.revealsEndAt)}`, "whoever does not reveal offers nothing")}
      ${fact("Prices", `shown at the end to ${open.public ? "anyone with the address" : "the buyer and every invited owner"}`)}
      ${fact("Id", html`<small>${id}</small>`)}
    </dl>
    ${table("job", jobRows, jobs.length)}
    ${table("machine", machines.slice(0, MOST_ROWS), machines.length)}
    <p><button type="button" id="save-terms">↓ Terms</button></p>`;
}

function fact(label: string, value: Content, gloss?: string): Markup {
  return html`<dt>${label}</dt><dd>${value}${gloss && html`<small>${gloss}</small>`}</dd>`;
}

function table(noun: string, rows: readonly PublicMachine[], count: number): Markup {
  const columns = [...new Set(rows.flatMap(Object.keys))].filter((key) => key !== "id");
  const body = rows.map(
    (row) =>
      html`<tr><th scope="row">${named(row.id)}</th>${columns.map((key) => html`<td>${named(row[key] ?? "")}</td>`)}</tr>`,
  );
  return html`<details><summary>${counted(count, noun)}</summary>
    <div class="scroll" tabindex="0" role="region" aria-label="The ${noun}s"><table>
      <thead><tr><th>${noun}</th>${columns.map((key) => html`<th>${key}</th>`)}</tr></thead>
      <tbody>${body}</tbody>
    </table></div>
    ${count > rows.length && html`<p class="note">These are the first ${rows.length}. The download has all.</p>`}
  </details>`;
}
