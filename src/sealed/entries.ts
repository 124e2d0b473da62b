/** What a log holds, and what is hashed and signed. This is a stored format. */

import type { Report, Terms } from "../kinds/kind.js";
import { type Bytes, bytesOf, hashOf } from "./crypto.js";

/**
 * The latest. Version 2 added titles, currencies, cancelling, and the terms of tenders that came with
 * their edition 2. A log has the lowest version that can hold it, so that older clients can take part.
 */
export const TRANSCRIPT_VERSION = 2;

export interface RosterLine {
  readonly owner: string;
  readonly machines: readonly string[];
}

/** What the buyer says of an auction, for people. */
export interface Caption {
  readonly title?: string;
  /** A code such as EUR, for every price and payment. */
  readonly currency?: string;
}

/** The first event. The hash of its entry is the auction's id. Times are ISO 8601, in UTC. */
export interface Open extends Caption {
  readonly type: "open";
  readonly version: number;
  readonly terms: Terms;
  readonly roster: readonly RosterLine[];
  readonly closesAt: string;
  readonly revealsEndAt: string;
  readonly public: boolean;
  /** The server's key for this auction. */
  readonly key: string;
}

interface FromOwner {
  readonly auction: string;
  readonly owner: string;
  /** By the owner's key, over the rest of the message. */
  readonly signature: string;
}

export interface Join extends FromOwner {
  readonly type: "join";
  readonly key: string;
}

export interface Seal extends FromOwner {
  readonly type: "seal";
  readonly counter: number;
  readonly commitment: string;
  /** Whether the server holds the opening, and must reveal it. */
  readonly entrusted: boolean;
}

export interface Opening {
  /** One for each of the owner's machines, in the roster's order. */
  readonly prices: readonly Report[];
  readonly salt: string;
}

export interface Reveal extends FromOwner, Opening {
  readonly type: "reveal";
  /** The hash of the close's entry. */
  readonly close: string;
}

export interface Close {
  readonly type: "close";
  /** Each owner's last commitment, in the roster's order. */
  readonly seals: readonly (string | null)[];
}

/** The server reveals an opening that was entrusted to it. */
export interface Unseal extends Opening {
  readonly type: "unseal";
  readonly owner: string;
}

/** The server was down during the time for reveals, and gives all of that time again. */
export interface Extend {
  readonly type: "extend";
  readonly revealsEndAt: string;
}

/** No reveal counts after this. */
export interface Cutoff {
  readonly type: "cutoff";
  /** Those who sealed and did not reveal. */
  readonly absent: readonly string[];
}

export interface Award {
  readonly type: "award";
  /** Those who revealed prices that the terms do not admit. They offer nothing. */
  readonly invalid: readonly string[];
  /** The hash of the result, or else the code with which clearing refused. */
  readonly result: string | null;
  readonly refusal: string | null;
}

/** The buyer ends the auction before the close. No seal is opened. */
export interface Cancel {
  readonly type: "cancel";
}

export type Message = Join | Seal | Reveal;
export type LogEvent = Open | Message | Close | Unseal | Extend | Cutoff | Award | Cancel;

/** An entry of an auction's log, signed by its server. schema/openapi.json describes the events. */
export interface Receipt {
  readonly index: number;
  /** The hash of the entry before. */
  readonly previous: string | null;
  readonly time: string;
  readonly event: { readonly type: string };
  /** By the server's key, over the head that this entry makes. */
  readonly signature: string;
}

export interface Entry<Kind extends LogEvent = LogEvent> extends Receipt {
  readonly event: Kind;
}

/** All that it takes to carry on a bid elsewhere. It is JSON, and secret: it holds the prices. */
export interface Backup {
  readonly backupVersion: 1;
  readonly invitation: string;
  readonly key: string;
  readonly bids: readonly { readonly counter: number }[];
  readonly receipts: readonly Receipt[];
  readonly revealTriedAt?: string;
}

export type Unsigned<Signed> = Signed extends unknown ? Omit<Signed, "signature"> : never;

export function entryHash({ index, previous, time, event }: Unsigned<Entry>): string {
  return hashOf("entry", { index, previous, time, event });
}

export function headBytes(auction: string, index: number, hash: string): Bytes {
  return bytesOf("head", { auction, index, hash });
}

export function messageBytes(message: Unsigned<Message>): Bytes {
  return bytesOf("message", { ...message, signature: undefined });
}

export function commitmentOf(
  { auction, owner, key }: Pick<Join, "auction" | "owner" | "key">,
  { prices, salt }: Opening,
): string {
  return hashOf("commitment", { auction, owner, key, prices, salt });
}

export function isMessage(event: LogEvent): event is Message {
  return "signature" in event;
}

export function timeText(milliseconds: number): string {
  return new Date(milliseconds).toISOString();
}
