/** An owner's side of the protocol, for the command and the page. Any step can be run again. */

import { TruebidError } from "../errors.js";
import type { Report } from "../kinds/kind.js";
import type { AuctionLink, Status } from "./api.js";
import { pause } from "./connection.js";
import { hashOf, isSame, newSecret, publicKeyOf, sign } from "./crypto.js";
import {
  type Close,
  commitmentOf,
  type Entry,
  entryHash,
  type Join,
  type Message,
  messageBytes,
  type Open,
  type Opening,
  type Unsigned,
} from "./entries.js";
import { biddingIsOver, type Participant } from "./ledger.js";
import { SEALED_LIMITS } from "./limits.js";
import type { RemoteAuction } from "./remote-auction.js";
import { readEntry, readOpening } from "./shapes.js";
import { priceCheck } from "./terms.js";
import { at, Breach, readReceipt } from "./transcript.js";

/** An owner's own storage. Nothing in it is ever replaced, so two tabs or runs cannot lose a secret. */
export interface Keep {
  get<Value>(name: string): Value | undefined;
  /** Stores the value unless the name is taken, and returns whatever the name then holds. */
  add<Value>(name: string, value: Value): Value;
}

/** Tells apart the records of one invitation, and gives away nothing of its secret. */
export function keepPrefix({ id, secret }: AuctionLink): string {
  return `${id.slice(0, 12)}-${hashOf("secret", secret).slice(0, 8)}`;
}

export interface Bid extends Opening {
  readonly counter: number;
  readonly entrusted: boolean;
}

const CLOCK_CHECK_MS = 1000;
/** The least time between two requests for news, in case something answers them at once. */
const NEWS_PAUSE_MS = 100;

/** A bidder goes by its own clock, so one that is far behind would miss the reveal. */
export function clockWarning(
  { now }: Status,
  { closesAt, revealsEndAt }: Open,
): string | undefined {
  const behind = Date.parse(now) - Date.now();
  if (behind < (Date.parse(revealsEndAt) - Date.parse(closesAt)) / 2) return undefined;
  return `This device's clock is ${Math.round(behind / 1000)} s behind the server's, so it may reveal too late. Check the clock.`;
}

export class Bidder {
  readonly self: Participant;

  constructor(
    private readonly auction: RemoteAuction,
    { owners }: Status,
    private readonly keep: Keep,
  ) {
    this.self = auction.ledger.participant(owners[0]?.owner);
  }

  /** Whether a key was ever made here. */
  hasKey(): boolean {
    return this.keep.get("key") !== undefined;
  }

  /** Oldest first. */
  bids(): Bid[] {
    const bids: Bid[] = [];
    for (;;) {
      const bid = this.keep.get<Bid>(`bid-${bids.length + 1}`);
      if (bid === undefined) return bids;
      bids.push(bid);
    }
  }

  receiptFor({ counter }: Bid): Entry | undefined {
    return this.keep.get(`receipt-${counter}`);
  }

  receipts(): Entry[] {
    const seals = this.bids().map((bid) => this.receiptFor(bid));
    const later = ["close", "receipt-reveal"].map((name) => this.keep.get<Entry>(name));
    return [...seals, ...later].filter((receipt) => receipt !== undefined);
  }

  check(prices: readonly Report[]): void {
    const { ledger, sealing } = this.auction;
    priceCheck(ledger.open.terms, sealing)(this.self.machines, prices);
  }

  /** Seals the prices, unless they are the last that were sealed, and returns the receipt. */
  async seal(prices: readonly Report[], entrusted: boolean): Promise<Entry> {
    const { ledger } = this.auction;
    this.check(prices);
    const opening = readOpening({ prices, salt: newSecret() }, []);
    // Whoever has seen the close must not help a server to carry on a second log.
    if (this.keep.get("close") !== undefined) throw biddingIsOver(ledger.open);
    await this.send({ type: "join", ...this.identity() });
    for (;;) {
      const last = this.bids().at(-1);
      if (last?.entrusted === entrusted && isSame(last.prices, prices)) return this.sendSeal(last);
      const counter = (last?.counter ?? 0) + 1;
      if (counter > SEALED_LIMITS.seals) {
        const problem = `An owner may seal at most ${SEALED_LIMITS.seals} times. The last seal stands.`;
        throw new TruebidError("limit-exceeded", problem);
      }
      this.keep.add<Bid>(`bid-${counter}`, { counter, entrusted, ...opening });
    }
  }

  /**
   * Checks the close, and reveals the bid that it holds. Returns that bid, if there is one.
   * It waits for the announced time by this computer's clock, whatever the server says.
   */
  async reveal(): Promise<Bid | undefined> {
    const { connection, ledger } = this.auction;
    if (this.bids().length === 0) return undefined;
    const answer = await connection.json(this.auction.path("close"));
    const close = await at(["the close"], async () =>
      readEntry(await readReceipt(ledger, answer), ["close"]),
    );
    const bid = this.bidIn(close);
    const closesAt = Date.parse(ledger.open.closesAt);
    while (Date.now() < closesAt) await pause(Math.min(closesAt - Date.now(), CLOCK_CHECK_MS));
    if (bid === undefined) return undefined;
    // The answer to the seal may have been lost, but a retry still gets it.
    if (this.receiptFor(bid) === undefined) await this.sendSeal(bid);
    if (bid.entrusted || this.keep.get("receipt-reveal") !== undefined) return bid;
    // Once the reveals are over, the prices would be given away for nothing.
    const { phase, owners } = await this.auction.status();
    if (phase !== "revealing" && owners[0]?.state !== "revealed") return bid;
    const { auction, owner } = this.identity();
    const { prices, salt } = bid;
    const message = { auction, owner, close: entryHash(close), prices, salt };
    try {
      this.keep.add("receipt-reveal", await this.send({ type: "reveal", ...message }));
    } catch (error) {
      // Too late. The award will say so.
      if (!(error instanceof TruebidError) || error.code !== "out-of-turn") throw error;
    }
    return bid;
  }

  /** Waits for the close, reveals, and waits for the award. Returns the bid that was in the close. */
  async follow(onStatus: (status: Status) => void): Promise<Bid | undefined> {
    let status = await this.auction.status();
    const waitUntil = async (reached: () => boolean): Promise<void> => {
      for (onStatus(status); !reached(); onStatus(status)) {
        [status] = await Promise.all([this.auction.status(status.phase), pause(NEWS_PAUSE_MS)]);
      }
    };
    await waitUntil(() => status.phase !== "bidding");
    const bid = await this.reveal();
    status = await this.auction.status();
    await waitUntil(() => status.phase === "ended");
    return bid;
  }

  private bidIn(close: Entry<Close>): Bid | undefined {
    const { ledger } = this.auction;
    const refuse = (problem: string): Breach =>
      new Breach([], `${problem} Nothing is revealed to it. Keep your receipts: they prove this.`);
    if (!isSame(this.keep.add("close", close), close)) {
      throw refuse("The server has signed two different closes.");
    }
    if (Date.parse(close.time) < Date.parse(ledger.open.closesAt)) {
      throw refuse(`The server closed before the announced time, ${ledger.open.closesAt}.`);
    }
    const commitment = close.event.seals[ledger.participants.indexOf(this.self)];
    const identity = this.identity();
    const bids = this.bids();
    const bid = bids.find((opening) => commitmentOf(identity, opening) === commitment);
    if (commitment && bid === undefined) {
      const problem =
        "The close holds a seal whose opening is not kept here. Reveal from the copy that made it. If there is none, the server is at fault.";
      throw new Breach([], problem);
    }
    if (bids.slice(bid?.counter ?? 0).some((later) => this.receiptFor(later))) {
      throw refuse("The server's close leaves out a seal for which it gave a receipt.");
    }
    return bid;
  }

  private async sendSeal(bid: Bid): Promise<Entry> {
    const { counter, entrusted, prices, salt } = bid;
    const identity = this.identity();
    const { auction, owner } = identity;
    const commitment = commitmentOf(identity, bid);
    const message = { type: "seal", auction, owner, counter, commitment, entrusted } as const;
    const receipt = await this.send(message, entrusted ? { prices, salt } : undefined);
    return this.keep.add(`receipt-${counter}`, receipt);
  }

  private async send(unsigned: Unsigned<Message>, opening?: Opening): Promise<Entry> {
    const { connection, ledger } = this.auction;
    const message = { ...unsigned, signature: sign(this.secretKey(), messageBytes(unsigned)) };
    const answer = await connection.json(this.auction.path(message.type), {
      body: { ...message, opening },
      insist: message.type === "reveal",
    });
    const receipt = await at(["the receipt"], () => readReceipt(ledger, answer));
    if (isSame(receipt.event, message)) return receipt;
    throw new Breach([], `The server's receipt is not for the ${message.type} that was sent.`);
  }

  private identity(): Pick<Join, "auction" | "owner" | "key"> {
    const key = publicKeyOf(this.secretKey());
    return { auction: this.auction.ledger.id, owner: this.self.owner, key };
  }

  private secretKey(): string {
    return this.keep.get<string>("key") ?? this.keep.add("key", newSecret());
  }
}
