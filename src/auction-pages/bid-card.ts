/** An owner's prices, its receipt, and what it must do next. */

import { TruebidError } from "../errors.js";
import { byId, create } from "../explorer/page/dom.js";
import type { PublicMachine, Report } from "../kinds/kind.js";
import type { Status } from "../sealed/api.js";
import type { Bid, Bidder } from "../sealed/bidder.js";
import { type Entry, entryHash } from "../sealed/entries.js";
import type { RemoteAuction } from "../sealed/remote-auction.js";
import { displayText } from "../text/display.js";
import { localTime, offerDownload, onSubmit, say } from "./parts.js";

export class BidCard {
  private readonly inputs: readonly HTMLInputElement[];
  private readonly entrust = byId<HTMLInputElement>("entrust");

  constructor(
    private readonly auction: RemoteAuction,
    private readonly bidder: Bidder,
    first: Status,
    private readonly showProgress: (status: Status) => void,
  ) {
    const { reportName, reportMeaning, whyTruthful } = auction.sealing;
    const own = new Set(bidder.self.machines);
    const last = bidder.bids().at(-1);
    this.inputs = auction.ledger.open.terms.machines
      .filter(({ id }) => own.has(id))
      .map((machine, at) => addField(machine, last?.prices[at] ?? ""));
    this.entrust.checked = last?.entrusted ?? false;
    say(
      "meaning",
      `Your ${reportName} is ${reportMeaning}. Leave it empty for a machine that you do not offer.`,
    );
    say("why", whyTruthful);
    onSubmit("prices", "bid-problem", () => this.seal());
    this.show(first);
    byId("bid").hidden = false;
  }

  show(status: Status): void {
    const { bidder } = this;
    const bid = bidder.bids().findLast((made) => bidder.receiptFor(made));
    const usedElsewhere = status.owners[0].state !== "invited" && !bidder.hasKey();
    this.showProgress(status);
    byId("prices").hidden = status.phase !== "bidding" || usedElsewhere;
    byId("standing").textContent = usedElsewhere
      ? "This invitation has been used, in another browser or with the command. Only there can the bid be changed or revealed. If that was not you, tell the buyer."
      : this.nextStep(status, bid);
    if (bid) this.showReceipt(bid, bidder.receiptFor(bid) as Entry);
  }

  private async seal(): Promise<void> {
    const prices = this.inputs.map(({ value }) => reportOf(value));
    // After a first seal, offering nothing is how an owner withdraws.
    if (prices.every((price) => price === null) && this.bidder.bids().length === 0) {
      const problem = `Give a ${this.auction.sealing.reportName} for at least one machine.`;
      throw new TruebidError("invalid-number", problem);
    }
    await this.bidder.seal(prices, this.entrust.checked).catch((error) => {
      // The form is about to be hidden, and its message with it.
      if (error.code === "out-of-turn") say("banner", error.message);
      throw error;
    });
    this.show(await this.auction.status());
    byId("receipt").scrollIntoView({ block: "nearest" });
  }

  private nextStep({ phase, revealsEndAt, owners: [{ state }] }: Status, bid?: Bid): string {
    if (state === "revealed") {
      return phase === "ended"
        ? "Your bid was revealed."
        : "Your bid is revealed. Waiting for the award.";
    }
    if (phase !== "bidding") {
      if (state !== "sealed") return "Bidding closed before you sealed a bid.";
      return phase === "revealing"
        ? "Revealing your bid…"
        : "Your bid was not revealed in time, so it did not count.";
    }
    if (bid?.counter !== this.bidder.bids().at(-1)?.counter) {
      return "Your last seal has no receipt, so it may not have arrived. Seal again.";
    }
    if (bid === undefined) return "";
    if (bid.entrusted)
      return "Sealed and entrusted. The server will reveal it, so you may close this page.";
    const [from, to] = [this.auction.ledger.open.closesAt, revealsEndAt].map(localTime);
    return `Sealed. Leave this page open, or open it again in this browser between ${from} and ${to}. Otherwise your bid will not count.`;
  }

  private showReceipt({ prices }: Bid, receipt: Entry): void {
    const sealed = this.bidder.self.machines.map(
      (id, at) => `${id}: ${prices[at] ?? "not offered"}`,
    );
    say(
      "receipt-text",
      `You sealed ${sealed.join("; ")}. The server signed for it as entry ${receipt.index} of the log, ${entryHash(receipt).slice(0, 16)}.`,
    );
    say("seal", "Seal again");
    offerDownload("save-receipt", "receipt.json", () => JSON.stringify(receipt));
    byId("receipt").hidden = false;
  }
}

/** It has no name, so no form could ever send it. */
function addField({ id, owner: _, ...facts }: PublicMachine, value: string): HTMLInputElement {
  const input = create("input", {
    value,
    inputMode: "decimal",
    autocomplete: "off",
    placeholder: "not offered",
  });
  const about = Object.entries(facts).map((fact) => fact.join(" "));
  const name = create("bdi", { className: "name" }, displayText(id));
  const caption = create("span", {}, name, create("small", {}, about.join(", ")));
  byId("machines").append(create("label", {}, caption, input));
  return input;
}

/** Some phones offer only a comma. One that could mark thousands is left for the check to refuse. */
function reportOf(typed: string): Report {
  const text = typed.trim();
  const isDecimalComma = /^\d+,\d+$/.test(text) && !/^[1-9]\d{0,2},\d{3}$/.test(text);
  return isDecimalComma ? text.replace(",", ".") : text || null;
}
