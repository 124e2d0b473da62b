/** What an owner must not lose: its key, the openings of its seals, and its receipts. */

import { TruebidError } from "../errors.js";
import { isFields } from "../model/fields.js";
import { type AuctionLink, linkText, readInvitation } from "./api.js";
import { hashOf, isSame, newSecret } from "./crypto.js";
import type { Backup, Entry, Opening } from "./entries.js";
import type { Ledger } from "./ledger.js";
import { readBackup } from "./shapes.js";
import { readReceipt } from "./transcript.js";

/** An owner's own storage. Nothing in it is ever replaced, so two tabs or runs cannot lose a secret. */
export interface Keep {
  get<Value>(name: string): Value | undefined;
  /** Stores the value unless the name is taken, and returns whatever the name then holds. */
  add<Value>(name: string, value: Value): Value;
  /** For storage that writes later. It is awaited before anything is sent. */
  flush?(): Promise<void>;
}

/** Tells apart the records of one invitation, and gives away nothing of its secret. */
export function keepPrefix({ id, secret }: AuctionLink): string {
  return `${id.slice(0, 12)}-${hashOf("secret", secret).slice(0, 8)}`;
}

/** The opening of one seal. */
export interface SealedBid extends Opening {
  readonly counter: number;
  readonly entrusted: boolean;
}

export function isBackup(value: unknown): value is Backup {
  return isFields(value) && "backupVersion" in value;
}

export class BidRecords {
  constructor(
    readonly link: AuctionLink,
    readonly keep: Keep,
  ) {}

  /** Whether a key was ever made or restored here. */
  hasKey(): boolean {
    return this.keep.get("key") !== undefined;
  }

  key(): string {
    return this.keep.get<string>("key") ?? this.keep.add("key", newSecret());
  }

  /** Oldest first. */
  bids(): SealedBid[] {
    const bids: SealedBid[] = [];
    for (;;) {
      const bid = this.keep.get<SealedBid>(`bid-${bids.length + 1}`);
      if (bid === undefined) return bids;
      bids.push(bid);
    }
  }

  /** Of the seal with that counter, or of the one entry of that type. */
  receipt(of: number | "join" | "close" | "reveal"): Entry | undefined {
    return this.keep.get(nameOfReceipt(of));
  }

  /** Returns the receipt that was kept first. */
  addReceipt(receipt: Entry): Entry {
    return this.keep.add(nameFor(receipt), receipt);
  }

  receipts(): Entry[] {
    const counters = this.bids().map(({ counter }) => counter);
    return (["join", ...counters, "close", "reveal"] as const).flatMap(
      (of) => this.receipt(of) ?? [],
    );
  }

  backup(): Backup {
    return {
      backupVersion: 1,
      invitation: linkText(this.link),
      key: this.key(),
      bids: this.bids(),
      receipts: this.receipts(),
      revealTriedAt: this.keep.get("reveal-tried"),
    };
  }

  /** Takes in all of a backup, or none of it. */
  async restore(value: unknown, ledger: Ledger): Promise<void> {
    const refuse = (problem: string): TruebidError => new TruebidError("invalid-file", problem);
    if (!isBackup(value))
      throw refuse("This is no backup of a bid. Choose the one that you saved.");
    const { invitation, key, bids, receipts, revealTriedAt } = readBackup(value);
    if (keepPrefix(readInvitation(invitation)) !== keepPrefix(this.link)) {
      throw refuse("This is the backup of another invitation. Choose the one for this bid.");
    }
    const records = new Map<string, unknown>([["key", key]]);
    for (const bid of bids) records.set(`bid-${bid.counter}`, bid);
    for (const receipt of receipts)
      records.set(nameFor(await readReceipt(ledger, receipt)), receipt);
    if ([...records].some(([name, record]) => !isSame(this.keep.get(name) ?? record, record))) {
      throw refuse(
        "Another bid is kept here. Restore this one in a new folder, or another browser.",
      );
    }
    if (revealTriedAt) records.set("reveal-tried", revealTriedAt);
    for (const [name, record] of records) this.keep.add(name, record);
  }
}

function nameFor({ event }: Entry): string {
  return nameOfReceipt(event.type === "seal" ? event.counter : event.type);
}

function nameOfReceipt(of: number | string): string {
  return of === "close" ? of : `receipt-${of}`;
}
