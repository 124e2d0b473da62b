/** An auction's page: an owner's if the link is an invitation, and otherwise the buyer's. */

import { byId, create } from "../explorer/page/dom.js";
import { offerTheme } from "../explorer/page/theme.js";
import { type AuctionLink, readLink } from "../sealed/api.js";
import { Bidder, clockWarning, keepPrefix } from "../sealed/bidder.js";
import { Connection, type Patience, pause } from "../sealed/connection.js";
import { RemoteAuction } from "../sealed/remote-auction.js";
import { displayText } from "../text/display.js";
import { BidCard } from "./bid-card.js";
import { inWorker, messageOf, offerDownload, say } from "./parts.js";
import { showProgress } from "./progress.js";
import { showRoster } from "./roster.js";
import { asOperator } from "./sign-in.js";
import { browserKeep } from "./storage.js";
import { termsCard } from "./terms-card.js";

const WATCH_MS = 1000;

const patience: Patience = {
  forMs: Infinity,
  onOutage: (cause) => say("outage", cause && `${cause} Leave this page open: it keeps trying.`),
};

offerTheme();
// Another invitation to the same auction differs only in its fragment, which loads no new page.
addEventListener("hashchange", () => location.reload());
start().catch((error) => say("banner", messageOf(error)));

async function start(): Promise<void> {
  const link = readLink(location.href);
  const enter = (token?: string): Promise<RemoteAuction> =>
    RemoteAuction.at(new Connection(link.server, token, patience), link.id);
  const auction = await (link.secret ? enter(link.secret) : asOperator(link.server, enter));
  byId("terms").innerHTML = termsCard(auction).text;
  byId("terms").hidden = false;
  offerDownload("save-terms", "terms.json", () => JSON.stringify(auction.ledger.open.terms));
  await (link.secret ? takePart(auction, link) : watch(auction));
}

async function takePart(auction: RemoteAuction, link: AuctionLink): Promise<void> {
  const first = await auction.status();
  const bidder = new Bidder(auction, first, browserKeep("localStorage", keepPrefix(link)));
  const name = create("bdi", { className: "name" }, displayText(bidder.self.owner));
  byId("who").replaceChildren("This invitation is for ", name, ". Keep it to yourself.");
  say("banner", clockWarning(first, auction.ledger.open));
  const update = showProgress(auction.ledger);
  const card = new BidCard(auction, bidder, first, update);
  await bidder.follow((status) => card.show(status));
  await showAward(auction, bidder);
}

async function watch(auction: RemoteAuction): Promise<void> {
  say("who", "Owners keep their prices until the close, unless they entrust them to the server.");
  const updates = [showProgress(auction.ledger), showRoster(auction.ledger)];
  for (; ; await pause(WATCH_MS)) {
    const status = await auction.status();
    for (const update of updates) update(status);
    if (status.phase === "ended") return showAward(auction);
  }
}

async function showAward(auction: RemoteAuction, bidder?: Bidder): Promise<void> {
  const text = await auction.transcript();
  offerDownload("save-transcript", "transcript.json", () => text);
  byId("award").hidden = false;
  const task = { text, id: auction.ledger.id, receipts: bidder?.receipts() ?? [] };
  try {
    const { checked, markup, schedule } = await inWorker("verify", {
      ...task,
      owner: bidder?.self.owner,
    });
    byId("result").innerHTML = markup;
    offerDownload("save-schedule", "schedule.csv", () => schedule ?? "");
    byId("save-schedule").hidden = schedule === undefined;
    say("checked", checked);
    byId("checked").className = "verified";
  } catch (error) {
    say("checked", `Not verified. ${messageOf(error)}`);
    byId("checked").className = "problem";
  }
}
