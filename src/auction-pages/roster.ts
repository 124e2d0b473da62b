/** The buyer's view of the owners: their invitations, who has sealed, and cancelling. */

import { renderSVG } from "uqr";
import { button, byId, create } from "../explorer/page/dom.js";
import { toCsv } from "../formats/write/csv.js";
import { html, Markup, named } from "../report/markup.js";
import { reachWarning, type Standing, type Status } from "../sealed/api.js";
import { cancelAuction, replaceInvitation } from "../sealed/buyer.js";
import { Connection } from "../sealed/connection.js";
import type { RemoteAuction } from "../sealed/remote-auction.js";
import { displayText } from "../text/display.js";
import { messageOf, offerDownload, say } from "./parts.js";
import { operatorToken } from "./sign-in.js";
import { browserKeep } from "./storage.js";

const WORDS: Readonly<Record<Standing["state"], string>> = {
  invited: "not sealed",
  joined: "joined, not sealed",
  sealed: "sealed",
  entrusted: "sealed, entrusted",
  revealed: "revealed",
};

/** By place in the roster. This browser keeps those that it was given, until the auction ends. */
type Links = (string | null)[];

/** Returns a function that takes news. */
export function showRoster({
  connection: { server },
  ledger,
}: RemoteAuction): (status: Status) => void {
  const { id, open } = ledger;
  const keep = browserKeep(id);
  const token = operatorToken(server);
  // No patience, so that a failure is shown at once.
  const operator = new Connection(server, token);
  const links = (): Links => (token && keep.get<Links>("invitations")) || [];
  const held = (): [owner: string, url: string][] =>
    links().flatMap((url, at) => (url ? [[open.roster[at].owner, url]] : []));
  const confirmed = (question: string, task: () => Promise<unknown>) => (): void => {
    say("roster-problem");
    if (confirm(question)) task().catch((error) => say("roster-problem", messageOf(error)));
  };

  const first = links();
  const rows = open.roster.map(({ owner }, at) => {
    const name = displayText(owner);
    const [state, link] = [create("span"), create("span", { className: "invitation" })];
    const showLink = (url?: string | null): void =>
      link.replaceChildren(...(url ? copyable(url, `the invitation of ${name}`) : []), replace);
    const question = `Replace the invitation of ${name}? The old one will stop working.`;
    const replace = button(
      "Replace",
      confirmed(question, async () => {
        const url = await replaceInvitation(operator, id, owner);
        showLink(url);
        const all = Object.assign(links(), { [at]: url });
        keep.remove("invitations");
        keep.add("invitations", all);
      }),
    );
    replace.ariaLabel = `Replace the invitation of ${name}`;
    showLink(first[at]);
    byId("owners").append(
      create("li", {}, create("bdi", { className: "name" }, name), state, link),
    );
    return { state, link, replace };
  });

  offerDownload("save-invitations", "invitations.csv", () =>
    toCsv({ header: ["owner", "invitation"], rows: held() }),
  );
  offerDownload("save-codes", "invitations.html", () => codeSheet(open.title, held()));
  // A private window forgets its storage when it closes.
  byId("save-links").onclick = (): unknown => keep.add("saved", true);
  window.onbeforeunload = (event): void => {
    if (!byId("sending").hidden && !keep.get("saved")) event.preventDefault();
  };
  byId("cancel").onclick = confirmed("Cancel this auction for good? No bid is opened.", () =>
    cancelAuction(operator, ledger),
  );
  say("reach", reachWarning(location.href));
  byId("roster").hidden = false;

  return ({ phase, cancelled, owners }) => {
    const mayChange = phase === "bidding" && token !== undefined;
    if (phase === "ended") for (const name of ["invitations", "saved"]) keep.remove(name);
    byId("sending").hidden = !mayChange || held().length === 0;
    byId("cancel").hidden = !mayChange;
    for (const [at, { state }] of owners.entries()) {
      const absent =
        state === "sealed" && !cancelled && (phase === "clearing" || phase === "ended");
      rows[at].state.dataset.state = absent ? "absent" : state;
      rows[at].state.textContent = absent ? "did not reveal" : WORDS[state];
      rows[at].replace.hidden = !mayChange || state !== "invited";
      rows[at].link.hidden = phase === "ended";
    }
  };
}

function copyable(url: string, what: string): HTMLElement[] {
  const field = create("input", { value: url, readOnly: true, tabIndex: -1, ariaLabel: what });
  const copy = button("Copy", () => {
    field.select();
    // The newer clipboard API is withheld on plain http.
    const copied = document.execCommand("copy");
    if (copied) copy.focus();
    copy.textContent = copied ? "Copied" : "Selected";
  });
  copy.ariaLabel = `Copy ${what}`;
  return [field, copy];
}

/** A page to print and cut up. */
function codeSheet(title: string = "Sealed bids", invitations: readonly string[][]): string {
  const cards = invitations.map(
    ([owner, url]) =>
      html`<figure>${new Markup(renderSVG(url, { border: 4 }))}<b>${named(owner)}</b><br>${named(title)}</figure>`,
  );
  return html`<!doctype html><html lang="en"><meta charset="utf-8"><title>${title}</title>
    <style>
      body { font: 11pt sans-serif; text-align: center; }
      figure { display: inline-block; vertical-align: top; width: 52mm; margin: 0; padding: 3mm; border: 1px dashed; break-inside: avoid; overflow-wrap: anywhere; }
    </style>
    <p>Cut these apart. Whoever scans a code can bid in its owner's name.</p>${cards}`.text;
}
