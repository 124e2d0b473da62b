import { button, byId, create } from "../explorer/page/dom.js";
import { toCsv } from "../formats/write/csv.js";
import { reachWarning, type Standing, type Status } from "../sealed/api.js";
import type { Ledger } from "../sealed/ledger.js";
import type { Invitations } from "../sealed/remote-auction.js";
import { displayText } from "../text/display.js";
import { offerDownload, say } from "./parts.js";
import { browserKeep } from "./storage.js";

const WORDS: Readonly<Record<Standing["state"], string>> = {
  invited: "not sealed",
  joined: "joined, not sealed",
  sealed: "sealed",
  entrusted: "sealed, entrusted",
  revealed: "revealed",
};

/** Lists the owners, with their invitations if this tab opened the auction. Returns what takes news. */
export function showRoster({ id, participants }: Ledger): (status: Status) => void {
  const invitations = browserKeep("sessionStorage", id).get<Invitations["invitations"]>(
    "invitations",
  );
  const states = participants.map(({ owner }, seat) => {
    const name = displayText(owner);
    const state = create("span");
    const row = create("li", {}, create("bdi", { className: "name" }, name), state);
    if (invitations) row.append(...copyable(invitations[seat].url, `the invitation of ${name}`));
    byId("owners").append(row);
    return state;
  });
  const rows = invitations?.map(({ owner, url }) => [owner, url]) ?? [];
  offerDownload("save-invitations", "invitations.csv", () =>
    toCsv({ header: ["owner", "invitation"], rows }),
  );
  say("reach", reachWarning(location.href));
  byId("sending").hidden = invitations === undefined;
  byId("roster").hidden = false;
  return ({ phase, owners }) => {
    for (const [seat, { state }] of owners.entries()) {
      const absent = state === "sealed" && (phase === "clearing" || phase === "ended");
      states[seat].dataset.state = absent ? "absent" : state;
      states[seat].textContent = absent ? "did not reveal" : WORDS[state];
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
