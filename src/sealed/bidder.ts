/** An owner's side of the protocol, for the command and the page. Any step can be run again. */

import { quote, TruebidError } from "../errors.js";
import type { MachineAdvice, PublicMachine, Report } from "../kinds/kind.js";
import { displayNumber } from "../text/display.js";
import type { Status } from "./api.js";
import type { BidRecords, SealedBid } from "./bid-records.js";
import { pause } from "./connection.js";
import { isSame, newSecret, publicKeyOf, sign } from "./crypto.js";
import {
  type Close,
  commitmentOf,
  type Entry,
  entryHash,
  type Join,
  type Message,
  messageBytes,
  type Opening,
  timeText,
  type Unsigned,
} from "./entries.js";
import { biddingIsOver, type Participant } from "./ledger.js";
import { SEALED_LIMITS } from "./limits.js";
import type { RemoteAuction } from "./remote-auction.js";
import { readEntry, readOpening } from "./shapes.js";
import { priceCheck } from "./terms.js";
import { type AuctionOutcome, at, Breach, readReceipt } from "./transcript.js";

const CLOCK_CHECK_MS = 1000;
/** The least time between two requests for news, in case something answers them at once. */
const NEWS_PAUSE_MS = 100;
/** Clocks may differ by this much before anything is said. */
const CLOCK_SLACK_MS = 30_000;
/** A reveal that is sent this close to the end may well arrive too late. */
const TRAVEL_MS = 5000;
/** A report that is this many times below its yardstick is more likely a slip than a bargain. */
const FAR_BELOW = 20n;

export class Bidder {
  readonly self: Participant;

  constructor(
    readonly auction: RemoteAuction,
    { owners }: Status,
    readonly records: BidRecords,
  ) {
    this.self = auction.ledger.participant(owners[0]?.owner);
  }

  /** The owner's rows of the terms, in the order of its prices, and what the terms mean for each. */
  machines(): (MachineAdvice & { readonly machine: PublicMachine })[] {
    const { ledger, sealing } = this.auction;
    const [own, adviceOn] = [new Set(this.self.machines), sealing.adviser(ledger.open.terms)];
    return ledger.open.terms.machines.flatMap((machine, row) =>
      own.has(machine.id) ? { machine, ...adviceOn(row) } : [],
    );
  }

  /** A bidder goes by its own clock. A slow one may miss the reveal, and a fast one an early close. */
  clockWarning({ now }: Status): string | undefined {
    const behind = Date.parse(now) - Date.now();
    const seconds = Math.round(Math.abs(behind) / 1000);
    if (behind >= Math.min(CLOCK_SLACK_MS, this.revealPeriod() / 2)) {
      return `This device's clock is ${seconds} s behind the server's, so it may reveal too late. Check the clock.`;
    }
    if (-behind < CLOCK_SLACK_MS) return undefined;
    return `This device's clock is ${seconds} s ahead of the server's, so it could not tell if the server closed early. Check the clock.`;
  }

  check(prices: readonly Report[]): void {
    const { ledger, sealing } = this.auction;
    priceCheck(ledger.open.terms, sealing)(this.self.machines, prices);
  }

  /** Questions valid prices that look like slips. It quotes none, so the words may go into a log. */
  doubts(prices: readonly Report[]): string[] {
    const { sealing } = this.auction;
    return this.machines().flatMap(({ machine, yardstick }, at) => {
      const price = prices[at];
      if (price === null || yardstick === undefined) return [];
      const { name, value, above } = yardstick;
      const lead = `The ${sealing.reportName} of ${quote(machine.id)} is`;
      const figure = `${name}, ${displayNumber(value)}`;
      if (value.lt(price)) return `${lead} above ${figure}, and so ${above}. Is it a slip?`;
      if (value.div(FAR_BELOW).le(price)) return [];
      return `${lead} over ${FAR_BELOW} times below ${figure}. Is it a slip?`;
    });
  }

  /** Seals the prices, unless they are the last that were sealed, and returns the receipt. */
  async seal(prices: readonly Report[], entrusted: boolean): Promise<Entry> {
    const { auction, records } = this;
    this.check(prices);
    const opening = readOpening({ prices, salt: newSecret() }, []);
    // Whoever has seen the close must not help a server to carry on a second log.
    if (records.receipt("close") !== undefined) throw biddingIsOver(auction.ledger.open);
    await this.send({ type: "join", ...this.identity() });
    for (;;) {
      const last = records.bids().at(-1);
      if (last?.entrusted === entrusted && isSame(last.prices, prices)) {
        try {
          return await this.sendSeal(last);
        } catch (error) {
          // If bidding is still open, another copy of the key has sealed since. Go past its counter.
          if (!isOutOfTurn(error) || (await auction.status()).phase !== "bidding") throw error;
        }
      }
      const counter = (last?.counter ?? 0) + 1;
      if (counter > SEALED_LIMITS.seals) {
        const problem = `An owner may seal at most ${SEALED_LIMITS.seals} times. The last seal stands.`;
        throw new TruebidError("limit-exceeded", problem);
      }
      records.keep.add<SealedBid>(`bid-${counter}`, { counter, entrusted, ...opening });
    }
  }

  /** Sends a seal that is kept here. One that has arrived before gets the same receipt. */
  sendSeal(bid: SealedBid): Promise<Entry> {
    const { counter, entrusted, prices, salt } = bid;
    const identity = this.identity();
    const { auction, owner } = identity;
    const commitment = commitmentOf(identity, bid);
    const message = { type: "seal", auction, owner, counter, commitment, entrusted } as const;
    return this.send(message, entrusted ? { prices, salt } : undefined);
  }

  /**
   * Checks the close, and reveals the bid that it holds. Returns that bid, if there is one.
   * It waits for the announced time by this computer's clock, whatever the server says.
   */
  async reveal(): Promise<SealedBid | undefined> {
    const { records } = this;
    const { connection, ledger } = this.auction;
    if (records.bids().length === 0) return undefined;
    const answer = await connection.json(this.auction.path("close"));
    const close = await at(["the close"], async () =>
      readEntry(await readReceipt(ledger, answer), ["close"]),
    );
    const bid = this.bidIn(close);
    const closesAt = Date.parse(ledger.open.closesAt);
    while (Date.now() < closesAt) await pause(Math.min(closesAt - Date.now(), CLOCK_CHECK_MS));
    if (bid === undefined) return undefined;
    // The answer to the seal may have been lost, but a retry still gets it.
    if (records.receipt(bid.counter) === undefined) await this.sendSeal(bid);
    if (bid.entrusted || records.receipt("reveal") !== undefined) return bid;
    const { phase, owners } = await this.auction.status();
    this.noteTry();
    const { auction, owner } = this.identity();
    const { prices, salt } = bid;
    try {
      // Once the reveals are over, the prices would be given away for nothing.
      if (phase === "revealing" || owners[0]?.state === "revealed") {
        await this.send({ type: "reveal", auction, owner, close: entryHash(close), prices, salt });
        return bid;
      }
    } catch (error) {
      if (!(error instanceof TruebidError) || error.code === "io-failed") throw error;
      this.requireLate();
      if (!isOutOfTurn(error)) throw error;
    }
    this.requireLate();
    return bid;
  }

  /**
   * Waits for the close, reveals, and waits for the end. Returns the bid that was in the close.
   * `next` waits a while for news; by default the server holds the request until there is some.
   */
  async follow(
    onStatus: (status: Status) => void,
    next: (last: Status) => Promise<Status> = ({ phase }): Promise<Status> =>
      this.auction.status(phase),
  ): Promise<SealedBid | undefined> {
    let status = await this.auction.status();
    const waitUntil = async (reached: () => boolean): Promise<void> => {
      for (onStatus(status); !reached(); onStatus(status)) {
        [status] = await Promise.all([next(status), pause(NEWS_PAUSE_MS)]);
      }
    };
    const overdue = Date.parse(this.auction.ledger.open.closesAt) + CLOCK_SLACK_MS;
    await waitUntil(() => {
      // A server that hides the close keeps a reveal out as surely as one that refuses it.
      if (Date.now() > overdue && status.phase === "bidding") this.noteTry();
      return status.phase !== "bidding";
    });
    if (status.cancelled) return undefined;
    const bid = await this.reveal();
    status = await this.auction.status();
    await waitUntil(() => status.phase === "ended");
    return bid;
  }

  /** What a log that verifies cannot show: whether it squares with what this owner did, and when. */
  reviewLog(
    { absent, cancelled }: Pick<AuctionOutcome, "absent" | "cancelled">,
    endedAt: number,
  ): string[] {
    if (this.auction.ledger.cancelled && !cancelled) {
      throw new Breach([], "The server said that the auction was cancelled, and its log goes on.");
    }
    const isAbsent = absent.includes(this.self.owner);
    if (isAbsent) this.requireLate();
    const ahead = endedAt - Date.now();
    return [
      isAbsent && "The log holds no reveal of yours, so your bid did not count.",
      ahead > CLOCK_SLACK_MS &&
        `The log's last entry is dated ${Math.round(ahead / 1000)} s ahead of this device's clock. Unless that is slow, the server cut the auction short.`,
    ].filter((warning) => warning !== false);
  }

  /** Keeps the first time at which this owner was there to reveal. */
  private noteTry(): void {
    const { records } = this;
    if (records.bids().length > 0) records.keep.add("reveal-tried", timeText(Date.now()));
  }

  /** A reveal has not counted. That is the server's doing if it was tried in good time. */
  private requireLate(): void {
    const { revealsEndAt } = this.auction.ledger;
    const tried = this.records.keep.get<string>("reveal-tried");
    const left = Date.parse(revealsEndAt) - Date.parse(tried ?? revealsEndAt);
    if (left < Math.min(TRAVEL_MS, this.revealPeriod() / 4)) return;
    const problem =
      `The server refused a timely reveal, or left it out. It was tried at ${tried} by this device's clock, ` +
      `and reveals were due by ${revealsEndAt}. Unless that clock is wrong, do not trust the award, and tell the others.`;
    throw new Breach([], problem);
  }

  private revealPeriod(): number {
    const { closesAt, revealsEndAt } = this.auction.ledger.open;
    return Date.parse(revealsEndAt) - Date.parse(closesAt);
  }

  private bidIn(close: Entry<Close>): SealedBid | undefined {
    const { ledger } = this.auction;
    const refuse = (problem: string): Breach =>
      new Breach([], `${problem} Nothing is revealed to it. Keep your receipts: they prove this.`);
    if (!isSame(this.records.addReceipt(close), close)) {
      throw refuse("The server has signed two different closes.");
    }
    if (Date.parse(close.time) < Date.parse(ledger.open.closesAt)) {
      throw refuse(`The server closed before the announced time, ${ledger.open.closesAt}.`);
    }
    const commitment = close.event.seals[ledger.participants.indexOf(this.self)];
    const identity = this.identity();
    const bids = this.records.bids();
    const bid = bids.findLast((opening) => commitmentOf(identity, opening) === commitment);
    if (commitment && bid === undefined) {
      const problem =
        "The close holds a seal whose opening is not kept here. Reveal from the copy that made it, or from a later backup. If there is none, the server is at fault.";
      throw new Breach([], problem);
    }
    if (bids.slice(bid?.counter ?? 0).some(({ counter }) => this.records.receipt(counter))) {
      throw refuse("The server's close leaves out a seal for which it gave a receipt.");
    }
    return bid;
  }

  private async send(unsigned: Unsigned<Message>, opening?: Opening): Promise<Entry> {
    const { connection, ledger } = this.auction;
    const message = { ...unsigned, signature: sign(this.records.key(), messageBytes(unsigned)) };
    await this.records.keep.flush?.();
    const answer = await connection.json(this.auction.path(message.type), {
      body: { ...message, opening },
      insist: message.type === "reveal",
    });
    const receipt = await at(["the receipt"], () => readReceipt(ledger, answer));
    if (isSame(receipt.event, message)) return this.records.addReceipt(receipt);
    throw new Breach([], `The server's receipt is not for the ${message.type} that was sent.`);
  }

  private identity(): Pick<Join, "auction" | "owner" | "key"> {
    const key = publicKeyOf(this.records.key());
    return { auction: this.auction.ledger.id, owner: this.self.owner, key };
  }
}

export function isOutOfTurn(error: unknown): error is TruebidError {
  return error instanceof TruebidError && error.code === "out-of-turn";
}
