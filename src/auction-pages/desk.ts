/** The buyer's page for opening an auction. */

import { byId, create } from "../explorer/page/dom.js";
import { offerTheme } from "../explorer/page/theme.js";
import { KINDS } from "../kinds/registry.js";
import type { Fields } from "../model/fields.js";
import { SEED, type Setting } from "../model/options.js";
import { type Listing, linkText } from "../sealed/api.js";
import { Connection } from "../sealed/connection.js";
import { openAuction } from "../sealed/remote-auction.js";
import { sealingOf, termsOf } from "../sealed/terms.js";
import { labelFor, localTime, messageOf, onSubmit, say } from "./parts.js";
import { RoundFiles } from "./round-files.js";
import { asOperator } from "./sign-in.js";
import { browserKeep } from "./storage.js";

const USUAL: Readonly<Record<string, string>> = {
  reserve:
    "Needed. In a tender, what an hour costs you elsewhere; otherwise the highest bid that you accept.",
  deadline:
    "For a tender: when every job must be done, as in 4h. Leave it empty for a round of bids.",
  baseSpeed: "For a tender: the speed at which sizes are seconds. Empty means 1.",
};

const server = new URL(".", location.href).href;

offerTheme();
start().catch((error) => say("banner", messageOf(error)));

async function start(): Promise<void> {
  const { connection, auctions } = await asOperator(server, async (token) => {
    const connection = new Connection(server, token);
    return { connection, ...(await connection.json<{ auctions: Listing[] }>("auctions")) };
  });
  listAuctions(auctions);
  const files = new RoundFiles(showSettings());
  byId("settings").onchange = (): Promise<void> => files.preview();
  onSubmit("desk", "open-problem", () => open(connection, files));
  byId("desk").hidden = false;
  byId("files").focus();
}

/** Returns a function that gives the settings that are filled in. */
function showSettings(): () => Fields {
  const all = KINDS.filter(({ loadSealing }) => loadSealing).flatMap(({ settings, options }) => [
    ...settings,
    ...options,
  ]);
  const byName = new Map<string, Setting>(all.map((setting) => [setting.name, setting]));
  byName.delete(SEED.name);
  const inputs = [...byName.values()].map(({ name, help }) => {
    const input = create("input", { name, autocomplete: "off", spellcheck: false });
    const label = create(
      "label",
      {},
      labelFor(name),
      input,
      create("small", {}, USUAL[name] ?? help),
    );
    byId(name in USUAL ? "usual" : "unusual").append(label);
    return input;
  });
  return () =>
    Object.fromEntries(
      inputs.map(({ name, value }) => [name, value.trim()]).filter(([, value]) => value),
    );
}

async function open(connection: Connection, files: RoundFiles): Promise<void> {
  const { terms: round } = await files.read();
  const form = new FormData(byId<HTMLFormElement>("desk"));
  const { id, url, invitations } = await openAuction(connection, {
    terms: termsOf(round, await sealingOf(round)),
    bidding: String(form.get("bidding")),
    reveal: String(form.get("reveal")),
    public: form.has("public"),
  });
  browserKeep("sessionStorage", id).add("invitations", invitations);
  location.assign(url);
}

function listAuctions(auctions: readonly Listing[]): void {
  const rows = auctions.map(({ id, openedAt, ended }) =>
    create(
      "li",
      {},
      create("a", { href: linkText({ server, id }) }, `Opened ${localTime(openedAt)}`),
      ended ? "ended" : "running",
    ),
  );
  byId("auctions").replaceChildren(...rows);
  byId("earlier").hidden = rows.length === 0;
}
