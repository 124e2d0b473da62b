/** An owner's prices, its receipts and backup, and what it must do next. */

import { quote, TruebidError } from "../errors.js";
import { byId, create } from "../explorer/page/dom.js";
import { CURRENCY_SIGN, mayBeOneCurrency } from "../formats/read/values/currency.js";
import type { MachineAdvice, PublicMachine, Report } from "../kinds/kind.js";
import { linkText, type Status } from "../sealed/api.js";
import { keepPrefix, type SealedBid } from "../sealed/bid-records.js";
import { type Bidder, isOutOfTurn } from "../sealed/bidder.js";
import { parsed } from "../sealed/connection.js";
import { isSame } from "../sealed/crypto.js";
import { hasListPrices } from "../sealed/terms.js";
import { machineInWords } from "../sealed/terms-text.js";
import { displayNumber, displayText } from "../text/display.js";
import { localTime, messageOf, offerDownload, onSubmit, say } from "./parts.js";
import { reminder } from "./reminder.js";

/** Safari clears a site's storage after 7 days without a visit, and others when short of room. */
const LONG_WAIT_MS = 2 * 86_400_000;
const SIGN = new RegExp(String.raw`^${CURRENCY_SIGN}\s*|\s*${CURRENCY_SIGN}$`, "u");

export class BidCard {
  private readonly inputs: readonly HTMLInputElement[];
  private readonly entrust = byId<HTMLInputElement>("entrust");
  /** The form as it was when the last seal was made, or when a price was last questioned. */
  private sealedForm: unknown;
  private questionedForm: unknown;

  constructor(
    private readonly bidder: Bidder,
    private status: Status,
    private readonly showProgress: (status: Status) => void,
  ) {
    const { ledger, sealing } = bidder.auction;
    const { reportName, reportMeaning, whyTruthful } = sealing;
    const { currency } = ledger.open;
    const last = bidder.records.bids().at(-1);
    this.inputs = bidder.machines().map((advised, at) => addField(advised, last?.prices[at] ?? ""));
    this.entrust.checked = last?.entrusted ?? false;
    this.sealedForm = this.form();
    say(
      "meaning",
      `Your ${reportName} is ${reportMeaning}${currency ? `, in ${currency}` : ""}. Leave it empty for a machine that you do not offer${hasListPrices(ledger.open.terms.machines) ? ", or that stays at its list price" : ""}.`,
    );
    say("why", whyTruthful);
    onSubmit("prices", "bid-problem", () => this.seal());
    byId("prices").oninput = (): void => this.show(this.status);
    byId("backup").onchange = (): Promise<void> =>
      this.restore().catch((error) => say("backup-problem", messageOf(error)));
    this.show(status);
    byId("bid").hidden = false;
  }

  show(status: Status): void {
    this.status = status;
    const { records } = this.bidder;
    const bid = records.bids().findLast(({ counter }) => records.receipt(counter));
    const isLost = status.owners[0].state !== "invited" && !records.hasKey();
    const isQuestioned = isSame(this.form(), this.questionedForm);
    this.showProgress(status);
    byId("prices").hidden = status.phase !== "bidding" || isLost;
    byId("restore").hidden = status.phase === "ended" || !isLost;
    if (!isQuestioned) say("question");
    say("seal", isQuestioned ? "Seal it all the same" : bid ? "Seal again" : "Seal my bid");
    say(
      "standing",
      isLost && status.phase !== "ended"
        ? "This invitation has been used, but this browser holds no bid for it: its storage was cleared, or you bid elsewhere. Restore your backup, or go back to where you bid. If it was not you, tell the buyer."
        : this.nextStep(bid),
    );
    if (bid) this.showReceipts(bid);
  }

  /** The reveal has failed. A backup from a later seal may mend that. */
  stop(): void {
    say("standing");
    byId("restore").hidden = false;
  }

  private form(): unknown {
    return [this.entrust.checked, ...this.inputs.map(({ value }) => value)];
  }

  private async seal(): Promise<void> {
    const { bidder } = this;
    const { auction, records } = bidder;
    const form = this.form();
    const prices = this.inputs.map(({ value }) => reportOf(value, auction.ledger.open.currency));
    // After a first seal, offering nothing is how an owner withdraws.
    if (prices.every((price) => price === null) && records.bids().length === 0) {
      const problem = `Give a ${auction.sealing.reportName} for at least one machine.`;
      throw new TruebidError("invalid-number", problem);
    }
    bidder.check(prices);
    const doubts = bidder.doubts(prices);
    if (doubts.length > 0 && !isSame(form, this.questionedForm)) {
      this.questionedForm = form;
      say("question", doubts.join(" "));
      return this.show(this.status);
    }
    records.keep.add("invitation", records.link.secret);
    // Absent on plain http. A refusal changes nothing, since the backup is offered anyway.
    navigator.storage?.persist?.().catch(() => {});
    await bidder.seal(prices, this.entrust.checked).catch((error) => {
      // The form is about to be hidden, and its message with it.
      if (isOutOfTurn(error)) say("banner", error.message);
      throw error;
    });
    [this.sealedForm, this.questionedForm] = [form, undefined];
    this.show(await auction.status());
    byId("receipt").scrollIntoView({ block: "nearest" });
  }

  private async restore(): Promise<void> {
    const { auction, records } = this.bidder;
    const picker = byId<HTMLInputElement>("backup");
    const text = await picker.files?.[0]?.text();
    picker.value = "";
    await records.restore(parsed(text ?? ""), auction.ledger);
    records.keep.add("invitation", records.link.secret);
    location.reload();
  }

  private nextStep(bid?: SealedBid): string {
    const { phase, cancelled, revealsEndAt, owners } = this.status;
    const { state } = owners[0];
    if (cancelled) return "The auction was cancelled, and no bid was opened.";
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
    if (bid?.counter !== this.bidder.records.bids().at(-1)?.counter) {
      return "Your last seal has no receipt, so it may not have arrived. Seal again.";
    }
    if (bid === undefined) return "";
    if (!isSame(this.form(), this.sealedForm)) {
      return "Your changes are not sealed. Until you seal again, the bid below stands.";
    }
    if (bid.entrusted)
      return "Sealed and entrusted. The server will reveal it, so you may close this page.";
    const [from, to] = [this.bidder.auction.ledger.open.closesAt, revealsEndAt].map(localTime);
    return `Sealed. Leave this page open, or open it again between ${from} and ${to}. Otherwise your bid will not count.`;
  }

  private showReceipts({ prices, counter, entrusted }: SealedBid): void {
    const { auction, records, self } = this.bidder;
    const { open } = auction.ledger;
    const sealed = self.machines.map((id, at) => `${id}: ${prices[at] ?? "no price"}`);
    say(
      "receipt-text",
      `You sealed ${sealed.join("; ")}. The server signed for it as entry ${records.receipt(counter)?.index} of the log.`,
    );
    const prefix = keepPrefix(records.link);
    const url = `${linkText({ ...records.link, secret: undefined })}?bid=${prefix}`;
    offerDownload("save-backup", `backup-${prefix}-${counter}.json`, () =>
      JSON.stringify(records.backup()),
    );
    offerDownload("save-reminder", "reveal.ics", () => reminder(open, prefix, url));
    offerDownload("save-receipt", "receipts.json", () => JSON.stringify(records.receipts()));
    const isWaiting = this.status.phase === "bidding";
    byId("safeguards").hidden = !isWaiting;
    byId("long-wait").hidden = entrusted || Date.parse(open.closesAt) - Date.now() < LONG_WAIT_MS;
    byId("receipt").hidden = false;
  }
}

/** It has no name, so no form could ever send it. */
function addField(
  { machine, yardstick, qualifies }: MachineAdvice & { machine: PublicMachine },
  value: string,
): HTMLInputElement {
  const input = create("input", {
    value,
    inputMode: "decimal",
    autocomplete: "off",
    placeholder: machine.listPrice ? "at list" : "not offered",
  });
  const small = (text?: string): HTMLElement => create("small", {}, displayText(text ?? ""));
  const name = create("bdi", { className: "name" }, displayText(machine.id));
  const caption = create(
    "span",
    {},
    name,
    small(machineInWords(machine)),
    small(qualifies && `It ${qualifies}.`),
  );
  const beside = small(
    yardstick && `Compare with ${yardstick.name}: ${displayNumber(yardstick.value)}`,
  );
  byId("machines").append(create("label", {}, caption, input, beside));
  return input;
}

function reportOf(typed: string, currency: string | undefined): Report {
  const [sign = ""] = SIGN.exec(typed.trim()) ?? [];
  if (sign && currency && !mayBeOneCurrency(sign.trim(), currency)) {
    const problem = `${quote(typed)} is not in ${currency}, the currency of this auction. Convert it.`;
    throw new TruebidError("invalid-number", problem);
  }
  const text = typed.trim().replace(SIGN, "") || sign;
  // Some phones offer only a comma. One that could mark thousands is left for the check to refuse.
  const isDecimalComma = /^\d+,\d+$/.test(text) && !/^[1-9]\d{0,2},\d{3}$/.test(text);
  return isDecimalComma ? text.replace(",", ".") : text || null;
}
