import { quote, TruebidError } from "../../errors.js";
import { readReports } from "../../files/read-reports.js";
import { type InputFile, placed } from "../../formats/read/input.js";
import { toJson } from "../../formats/write/json.js";
import { toTable } from "../../formats/write/table.js";
import type { Report } from "../../kinds/kind.js";
import { kindOf } from "../../kinds/registry.js";
import { readLink, type Status } from "../../sealed/api.js";
import { explainAward, remarksOn, whatWasChecked } from "../../sealed/award-text.js";
import { Bidder, clockWarning, keepPrefix } from "../../sealed/bidder.js";
import { Connection, type Patience, parsed } from "../../sealed/connection.js";
import { isSame } from "../../sealed/crypto.js";
import { type AuctionPhase, biddingIsOver } from "../../sealed/ledger.js";
import { RemoteAuction } from "../../sealed/remote-auction.js";
import { Breach, type VerifiedAuction, verifyTranscript } from "../../sealed/transcript.js";
import { displayText } from "../../text/display.js";
import { joinBlocks, wrap } from "../../text/layout.js";
import { EXIT } from "../exit-codes.js";
import type { RoundFlags } from "../flags.js";
import { KeepFolder } from "../keep-folder.js";
import { deliver, tableWidth, tell } from "../output.js";
import { readFile } from "../read-file.js";

interface BidFlags extends RoundFlags {
  readonly keep: string;
  readonly wait: boolean;
  readonly entrust?: boolean;
}

/** With --no-wait: enough for a server that is restarting. */
const SHORT_PATIENCE_MS = 10_000;
const SHOWN_PRICES = 5;

export async function runBid(
  invitation: string,
  path: string | undefined,
  flags: BidFlags,
): Promise<void> {
  const link = readLink(invitation);
  if (link.secret === undefined) {
    const problem =
      "This is the auction's address, not an invitation. Give the link with its # and what follows.";
    throw new TruebidError("invalid-option", problem);
  }
  const table = path === undefined ? undefined : await readFile(path);
  const connection = new Connection(link.server, link.secret, patienceOf(flags));
  const keep = new KeepFolder(flags.keep, keepPrefix(link));
  try {
    const auction = await RemoteAuction.at(connection, link.id);
    const status = await auction.status();
    await new BidRun(auction, new Bidder(auction, status, keep), keep, flags).run(status, table);
  } catch (error) {
    if (!(error instanceof Breach)) throw error;
    tell("error", error.message);
    process.exitCode = EXIT.found;
  }
}

function patienceOf({ wait }: BidFlags): Patience {
  return {
    forMs: wait ? Infinity : SHORT_PATIENCE_MS,
    onOutage: (cause) => cause && tell("note", `${cause} Still trying.`),
  };
}

/** What to tell an owner who has sealed, and comes back after the close with another folder. */
function sealedElsewhere({ phase, owners, revealsEndAt }: Status): string | undefined {
  const state = owners[0]?.state;
  if (phase === "bidding" || state === "invited" || state === "joined") return undefined;
  return phase === "revealing" && state === "sealed"
    ? `Bidding has closed, but your seal is waiting. Run this by ${revealsEndAt} with the --keep folder that made it, or your bid will not count.`
    : "Bidding has closed, and you sealed from another folder. Give that as --keep to see the award.";
}

class BidRun {
  private announced: string | undefined;

  constructor(
    private readonly auction: RemoteAuction,
    private readonly bidder: Bidder,
    private readonly keep: KeepFolder,
    private readonly flags: BidFlags,
  ) {}

  async run(status: Status, table: InputFile | undefined): Promise<void> {
    const { auction, bidder, flags } = this;
    const warning = clockWarning(status, auction.ledger.open);
    if (warning) tell("warning", warning);
    await this.seal(status, table);
    const { phase } = flags.wait ? status : await auction.status();
    if (!flags.wait && phase === "bidding") return this.deliverStanding(phase);
    const bid = await (flags.wait ? bidder.follow((news) => this.announce(news)) : bidder.reveal());
    if (bid === undefined) throw biddingIsOver(auction.ledger.open);
    if (!isSame(bid, bidder.bids().at(-1))) {
      tell(
        "warning",
        `Your last change did not reach the server in time, so seal ${bid.counter} stands.`,
      );
    }
    const last = await auction.status();
    return last.phase === "ended" ? this.deliverAward() : this.deliverStanding(last.phase);
  }

  private async seal(status: Status, table: InputFile | undefined): Promise<void> {
    const { bidder, flags } = this;
    const { open } = this.auction.ledger;
    const { phase } = status;
    const last = bidder.bids().at(-1);
    const elsewhere = last === undefined ? sealedElsewhere(status) : undefined;
    const prices = table && !elsewhere ? await this.pricesIn(table) : last?.prices;
    if (prices === undefined) {
      const remedy = elsewhere ?? "Give a table of prices, or the folder that you used before.";
      const problem = `${flags.keep} holds no bid for this invitation. ${remedy}`;
      throw new TruebidError("invalid-option", problem);
    }
    const changed = !isSame(prices, last?.prices) || (flags.entrust && !last?.entrusted);
    try {
      if (phase !== "bidding") throw biddingIsOver(open);
      const entrusted = changed ? flags.entrust : last?.entrusted;
      const { index } = await bidder.seal(prices, entrusted ?? false);
      const receipt = this.keep.pathOf(`receipt-${bidder.bids().length}`);
      tell("note", `Sealed, as entry ${index} of the log. The receipt is in ${receipt}`);
      this.show(prices);
    } catch (error) {
      // A change that came too late must not cost the reveal of what was sealed in time.
      const late = error instanceof TruebidError && error.code === "out-of-turn";
      if (!late || last === undefined) throw error;
      if (changed) tell("warning", `${error.message} What you sealed before stands.`);
    }
  }

  private async pricesIn(table: InputFile): Promise<Report[]> {
    const { auction, bidder, flags } = this;
    const { terms } = auction.ledger.open;
    const { reports, warnings } = await readReports(table, terms, bidder.self, flags);
    for (const warning of warnings) tell("warning", warning);
    try {
      bidder.check(reports);
    } catch (error) {
      throw placed(error, table.name);
    }
    return reports;
  }

  /** Only on a terminal: standard error that goes elsewhere may be a log. */
  private show(prices: readonly Report[]): void {
    if (!process.stderr.isTTY) return;
    const { reportName, reportMeaning } = this.auction.sealing;
    const { machines } = this.bidder.self;
    const shown = prices
      .slice(0, SHOWN_PRICES)
      .map((price, at) => `${quote(machines[at])} ${price ?? "not offered"}`);
    const more = prices.length > shown.length ? `, and ${prices.length - shown.length} more` : "";
    tell("note", `The seal holds ${shown.join(", ")}${more}. A ${reportName} is ${reportMeaning}.`);
  }

  private announce({ phase, revealsEndAt }: Status): void {
    const news = {
      bidding: `Waiting for the close at ${this.auction.ledger.open.closesAt}. If you stop this, run it again by ${revealsEndAt}.`,
      revealing: `Bidding has closed. Owners may reveal until ${revealsEndAt}.`,
      clearing: undefined,
      ended: undefined,
    }[phase];
    if (news && news !== this.announced) tell("note", news);
    this.announced = news;
  }

  private standing(phase: AuctionPhase): object {
    const { bidder } = this;
    const receipt = bidder.receipts().findLast(({ event }) => event.type === "seal");
    return { id: this.auction.ledger.id, owner: bidder.self.owner, phase, receipt };
  }

  private async deliverStanding(phase: AuctionPhase): Promise<void> {
    if (this.flags.json) return deliver(toJson(this.standing(phase)));
    const { closesAt, revealsEndAt } = this.auction.ledger.open;
    const next =
      phase !== "bidding"
        ? "The award is not made yet. Run this again later to see it."
        : this.bidder.bids().at(-1)?.entrusted
          ? `The server will reveal your prices at ${closesAt}. Run this again after that to see the award.`
          : `Run this again between ${closesAt} and ${revealsEndAt} to reveal, or your bid will not count.`;
    await deliver(joinBlocks(wrap(next)));
  }

  private async deliverAward(): Promise<void> {
    const { auction, bidder, keep } = this;
    const text = await auction.transcript();
    // Kept before it is checked: one that fails is the evidence.
    keep.addText("transcript", text);
    const receipts = bidder.receipts();
    const verified = await verifyTranscript(parsed(text), { id: auction.ledger.id, receipts });
    const { ledger, clearing } = verified;
    const { absent } = ledger.cutoff();
    if (absent.includes(bidder.self.owner)) {
      tell("warning", "Your bid was not revealed in time, so it did not count.");
    }
    tell("note", `The transcript is in ${keep.pathOf("transcript")}`);
    const { invalid, result = null, refusal = null } = clearing;
    await deliver(
      this.flags.json
        ? toJson({ ...this.standing("ended"), verified: true, absent, invalid, refusal, result })
        : awardText(verified, bidder.self.owner, receipts.length),
    );
  }
}

function awardText(auction: VerifiedAuction, owner: string, receipts: number): string {
  const { clearing } = auction;
  const paragraphs = [
    ...remarksOn(auction),
    ...explainAward(auction, owner),
    whatWasChecked(auction, receipts),
  ];
  const prose = joinBlocks(...paragraphs.map((paragraph) => wrap(displayText(paragraph))));
  if (clearing.result === undefined) return prose;
  const view = kindOf(clearing.round).view(clearing.result, clearing.round);
  return `${toTable(view, tableWidth())}\n${prose}`;
}
