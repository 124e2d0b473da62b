/** An auction's page: an owner's if the link is an invitation, and otherwise the buyer's. */

import { TruebidError } from "../errors.js";
import { byId, create } from "../explorer/page/dom.js";
import { offerTheme } from "../explorer/page/theme.js";
import { type AuctionLink, readLink, type Status } from "../sealed/api.js";
import { BidRecords, keepPrefix } from "../sealed/bid-records.js";
import { Bidder } from "../sealed/bidder.js";
import { Connection, type Patience } from "../sealed/connection.js";
import { RemoteAuction } from "../sealed/remote-auction.js";
import { displayText } from "../text/display.js";
import { BidCard } from "./bid-card.js";
import { inWorker, messageOf, offerDownload, say } from "./parts.js";
import { showProgress } from "./progress.js";
import { showRoster } from "./roster.js";
import { asOperator } from "./sign-in.js";
import { browserKeep } from "./storage.js";
import { termsCard } from "./terms-card.js";

/** Between two requests for news. */
const PAUSE_MS = { least: 500, roster: 1000, most: 10_000 };
/** A timer may stand still while a device sleeps, so each of these ends a pause. */
const WAKINGS = ["visibilitychange", "resume", "pageshow", "online"];

const patience: Patience = {
  forMs: Infinity,
  onOutage: (cause) => say("outage", cause && `${cause} Leave this page open: it keeps trying.`),
};

offerTheme();
// Another invitation to the same auction differs only in its fragment, which loads no new page.
addEventListener("hashchange", () => location.reload());
start().catch((error) => say("banner", messageOf(error)));

async function start(): Promise<void> {
  const link = linkOfPage();
  const enter = (token?: string): Promise<RemoteAuction> =>
    RemoteAuction.at(new Connection(link.server, token, patience), link.id);
  const auction = await (link.secret ? enter(link.secret) : asOperator(link.server, enter));
  const { id, open } = auction.ledger;
  if (open.title) {
    say("title", open.title);
    document.title = displayText(open.title);
  }
  byId("terms-body").innerHTML = termsCard(open, auction.sealing, id).text;
  byId("terms").hidden = false;
  offerDownload("save-terms", "terms.json", () => JSON.stringify(open.terms));
  await (link.secret ? takePart(auction, link) : watch(auction));
}

/** A calendar entry's link holds no secret, only the name under which this browser keeps one. */
function linkOfPage(): AuctionLink {
  const [link, kept] = [readLink(location.href), new URLSearchParams(location.search).get("bid")];
  if (link.secret || kept === null) return link;
  const secret = browserKeep(kept).get<string>("invitation");
  if (secret !== undefined) return { ...link, secret };
  const problem =
    "This browser does not hold that bid. Open your invitation, and restore your backup.";
  throw new TruebidError("not-authorised", problem);
}

async function takePart(auction: RemoteAuction, link: AuctionLink): Promise<void> {
  const first = await auction.status();
  const bidder = new Bidder(auction, first, new BidRecords(link, browserKeep(keepPrefix(link))));
  const name = create("bdi", { className: "name" }, displayText(bidder.self.owner));
  byId("who").replaceChildren("This invitation is for ", name, ". Keep it to yourself.");
  say("banner", bidder.clockWarning(first));
  const card = new BidCard(bidder, first, showProgress(auction.ledger));
  // A browser has six connections to a server, so pages that each held one would block a seal.
  const next = async ({ now }: Status): Promise<Status> => {
    const fromClose = Math.abs(Date.parse(now) - Date.parse(auction.ledger.open.closesAt));
    await nap(Math.min(Math.max(fromClose / 4, PAUSE_MS.least), PAUSE_MS.most));
    return auction.status();
  };
  await bidder
    .follow((status) => card.show(status), next)
    .catch((error) => {
      card.stop();
      throw error;
    });
  await showAward(auction, bidder);
}

async function watch(auction: RemoteAuction): Promise<void> {
  say("who", "Owners keep their prices until the close, unless they entrust them to the server.");
  const updates = [showProgress(auction.ledger), showRoster(auction)];
  for (; ; await nap(PAUSE_MS.roster)) {
    const status = await auction.status();
    for (const update of updates) update(status);
    if (status.phase === "ended") return showAward(auction);
  }
}

function nap(milliseconds: number): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      for (const event of WAKINGS) removeEventListener(event, wake, true);
      resolve();
    };
    const timer = setTimeout(wake, milliseconds);
    for (const event of WAKINGS) addEventListener(event, wake, true);
  });
}

async function showAward(auction: RemoteAuction, bidder?: Bidder): Promise<void> {
  const text = await auction.transcript();
  offerDownload("save-transcript", "transcript.json", () => text);
  byId("award").hidden = false;
  const task = { text, id: auction.ledger.id, receipts: bidder?.records.receipts() ?? [] };
  try {
    const view = await inWorker("verify", { ...task, owner: bidder?.self.owner });
    say("doubts", bidder?.reviewLog(view, view.endedAt).join(" "));
    say("award-heading", view.cancelled ? "Cancelled" : "The award");
    byId("result").innerHTML = view.markup;
    for (const [button, [name, content]] of Object.entries(view.downloads)) {
      offerDownload(button, name, () => content);
    }
    say("checked", view.checked);
    say("fingerprint", view.fingerprint);
    byId("checked").className = "verified";
  } catch (error) {
    say("checked", `Not verified. ${messageOf(error)}`);
    byId("checked").className = "problem";
  }
}
