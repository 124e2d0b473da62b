/** The buyer's page for opening an auction. */

import { byId, create } from "../explorer/page/dom.js";
import { offerTheme } from "../explorer/page/theme.js";
import { KINDS } from "../kinds/registry.js";
import type { Fields } from "../model/fields.js";
import { SEED, type Setting } from "../model/options.js";
import { type Listing, linkText, reachWarning } from "../sealed/api.js";
import { describeListing, listAuctions, openOn } from "../sealed/buyer.js";
import { Connection } from "../sealed/connection.js";
import { timeText } from "../sealed/entries.js";
import { readCaption } from "../sealed/shapes.js";
import { sealingOf, termsOf } from "../sealed/terms.js";
import { labelFor } from "../sealed/terms-text.js";
import { closingTime, readPeriod } from "../sealed/times.js";
import { displayText } from "../text/display.js";
import { inWorker, localTime, messageOf, onSubmit, say, withoutFlags } from "./parts.js";
import { RoundFiles } from "./round-files.js";
import { asOperator } from "./sign-in.js";
import { browserKeep } from "./storage.js";
import { termsCard } from "./terms-card.js";

type AuctionRequest = Parameters<typeof openOn>[1];

const USUAL: Readonly<Record<string, string>> = {
  reserve:
    "For a tender: what an hour at the base speed costs you elsewhere. List prices that can finish the work may stand in for it. For a round of bids: the highest bid that you accept.",
  deadline:
    "For a tender: when every job must be done, as in 4h. Leave it empty for a round of bids.",
  baseSpeed: "For a tender: the speed at which sizes are seconds. Empty means 1.",
  baseMachine: "Or the name of the machine on which the jobs were timed.",
  margin: "For a tender: how much longer than planned jobs may run, as in 20%.",
};

const server = new URL(".", location.href).href;
const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone;

offerTheme();
start().catch((error) => say("banner", messageOf(error)));

async function start(): Promise<void> {
  const { connection, auctions } = await asOperator(server, async (token) => {
    const connection = new Connection(server, token);
    return { connection, auctions: await listAuctions(connection) };
  });
  showAuctions(auctions);
  say("zone", `In ${zone} time. It takes the place of the time for bidding.`);
  const files = new RoundFiles(showSettings());
  for (const id of ["columns", "settings"])
    byId(id).onchange = (): Promise<void> => files.describe();
  let request: AuctionRequest;
  let edits = 0;
  byId("desk").oninput = (): void => {
    edits++;
    byId("preview").hidden = true;
  };
  onSubmit("desk", "desk-problem", async () => {
    const before = edits;
    request = await preview(files);
    // What is shown must be what the fields say.
    byId("preview").hidden = edits !== before;
    byId("preview").focus();
  });
  onSubmit("preview", "open-problem", async () => {
    const { id, url, invitations } = await openOn(connection, request);
    browserKeep(id).add(
      "invitations",
      invitations.map((invitation) => invitation.url),
    );
    location.assign(url);
  });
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

/** Fills in the preview, and returns the request that would open it. */
async function preview(files: RoundFiles): Promise<AuctionRequest> {
  const form = new FormData(byId<HTMLFormElement>("desk"));
  const field = (name: string): string | undefined => String(form.get(name)).trim() || undefined;
  const { terms: round, warnings } = await files.read();
  const sealing = await sealingOf(round);
  const request = {
    ...readCaption({ title: field("title"), currency: field("currency")?.toUpperCase() }),
    terms: termsOf(round, sealing),
    ...(field("closes")
      ? { closes: timeText(Date.parse(field("closes") as string)) }
      : { bidding: field("bidding") }),
    reveal: field("reveal") as string,
    public: form.has("public"),
  };
  const closes = closingTime(request, Date.now());
  const [closesAt, revealsEndAt] = [closes, closes + readPeriod(request.reveal, "reveal")].map(
    timeText,
  );
  warnings.push(...(await inWorker("rehearse", request.terms)));
  if (reachWarning(server)) {
    warnings.push(
      "Invitations will work only on this computer. For owners elsewhere, open this page at an address that they can reach.",
    );
  }
  const line = (warning: string): HTMLElement =>
    create("p", { className: "problem" }, displayText(withoutFlags(warning)));
  byId("warnings").replaceChildren(...warnings.map(line));
  byId("terms-body").innerHTML = termsCard({ ...request, closesAt, revealsEndAt }, sealing).text;
  say("open-problem");
  return request;
}

function showAuctions(auctions: readonly Listing[]): void {
  const rows = auctions.map((auction) => {
    const { title, about } = describeListing(auction, localTime);
    const href = linkText({ server, id: auction.id });
    const link = create("a", { href, className: "name" }, displayText(title));
    return create("li", {}, link, create("small", {}, about));
  });
  byId("auctions").replaceChildren(...rows);
  byId("earlier").hidden = rows.length === 0;
}
