/** What the server and its clients say to each other, beside entries. See schema/openapi.json. */

import { errorAt, quote, TruebidError } from "../errors.js";
import type { Caption, Entry, Extend } from "./entries.js";
import type { AuctionPhase } from "./ledger.js";

/** The terms and the times of a new auction. */
export interface OpenRequest extends Caption {
  /** A tender or a round of bids. */
  readonly terms: unknown;
  /** How long owners have to seal, as in "2h". Give this or `closes`. */
  readonly bidding?: string;
  /** A date with its time zone, as in "2030-01-31 17:00 +01:00". */
  readonly closes?: string;
  /** How long they then have to reveal. */
  readonly reveal: string;
  /** Whether anyone with the address may watch, and see every price at the end. */
  readonly public?: boolean;
}

export interface OpenResponse {
  readonly id: string;
  readonly invitations: readonly { readonly owner: string; readonly secret: string }[];
}

/** What the first entry says of an auction, in short. */
export interface AuctionSummary extends Caption {
  readonly kind: string;
  readonly jobs: number;
  readonly owners: number;
  readonly closesAt: string;
  readonly public: boolean;
}

export interface Listing extends AuctionSummary {
  readonly id: string;
  readonly openedAt: string;
  readonly ended: boolean;
  readonly cancelled: boolean;
}

export interface Standing {
  readonly owner: string;
  readonly state: "invited" | "joined" | "sealed" | "entrusted" | "revealed";
}

/** Only `extension` is signed. The rest tells a client when to look at what is. */
export interface Status {
  readonly phase: AuctionPhase;
  readonly now: string;
  readonly revealsEndAt: string;
  /** The entry that gave that time, if it is not the one in the terms. */
  readonly extension?: Entry<Extend>;
  readonly cancelled?: true;
  readonly sealed: number;
  readonly revealed: number;
  /** For an owner, itself. For anyone else who may look, the whole roster. */
  readonly owners: readonly Standing[];
}

/** An auction's address. With a secret it is an invitation. */
export interface AuctionLink {
  /** Ends in a slash. */
  readonly server: string;
  readonly id: string;
  readonly secret?: string;
}

/** The secret is in the fragment, which is sent to no server and is in no Referer header. */
export function linkText({ server, id, secret }: AuctionLink): string {
  return `${server}auctions/${id}${secret === undefined ? "" : `#${secret}`}`;
}

export function readLink(text: string): AuctionLink {
  const url = webAddress(text);
  const [, prefix, id] = /^(.*\/)auctions\/([0-9a-f]{64})$/.exec(url?.pathname ?? "") ?? [];
  if (url === undefined || id === undefined || !/^(#[0-9a-f]{64})?$/.test(url.hash)) {
    // Not quoted, since it may hold most of a secret.
    const problem =
      "This is not the address of an auction, or it was cut short. Copy all of it: it is like http://HOST/auctions/ID#SECRET.";
    throw new TruebidError("invalid-option", problem);
  }
  return { server: url.origin + prefix, id, secret: url.hash.slice(1) || undefined };
}

export function readInvitation(text: string): Required<AuctionLink> {
  const { server, id, secret } = readLink(text);
  if (secret !== undefined) return { server, id, secret };
  const problem =
    "This is the auction's address, not an invitation. Give the link with its # and what follows.";
  throw new TruebidError("invalid-option", problem);
}

export function readServer(text: string, name: string): string {
  const url = webAddress(text);
  if (url !== undefined) return url.origin + url.pathname.replace(/\/?$/, "/");
  const problem = `${quote(text)} is not a web address. Give one such as http://127.0.0.1:7825.`;
  throw errorAt("invalid-option", [name], problem);
}

/** Invitations take their address from the buyer's, which may be one that owners cannot reach. */
export function reachWarning(link: string): string | undefined {
  const { hostname } = new URL(link);
  if (!/^(localhost|127\.[\d.]+|\[::1?\]|0\.0\.0\.0)$/.test(hostname)) return undefined;
  return `These invitations work only on this computer. For owners elsewhere, replace ${hostname} with an address at which they can reach the server.`;
}

function webAddress(text: string): URL | undefined {
  try {
    const url = new URL(text);
    return /^https?:$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}
