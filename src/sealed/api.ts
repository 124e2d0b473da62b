/** What the server and its clients say to each other, beside entries. See schema/openapi.json. */

import { TruebidError } from "../errors.js";
import type { AuctionPhase } from "./ledger.js";

export interface OpenRequest {
  readonly terms: unknown;
  /** Durations, as in "2h". */
  readonly bidding: string;
  readonly reveal: string;
  readonly public?: boolean;
}

export interface OpenResponse {
  readonly id: string;
  readonly invitations: readonly { readonly owner: string; readonly secret: string }[];
}

export interface Listing {
  readonly id: string;
  readonly openedAt: string;
  readonly ended: boolean;
}

export interface Standing {
  readonly owner: string;
  readonly state: "invited" | "joined" | "sealed" | "entrusted" | "revealed";
}

/** Nothing here is signed: it only tells a client when to look at what is. */
export interface Status {
  readonly phase: AuctionPhase;
  readonly now: string;
  readonly revealsEndAt: string;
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

/** Invitations take their address from the buyer's, which may be one that owners cannot reach. */
export function reachWarning(link: string): string | undefined {
  const { hostname } = new URL(link);
  if (!/^(localhost|127\.[\d.]+|\[::1?\]|0\.0\.0\.0)$/.test(hostname)) return undefined;
  return `These invitations work only on this computer. For owners elsewhere, replace ${hostname} with an address at which they can reach the server.`;
}

export function webAddress(text: string): URL | undefined {
  try {
    const url = new URL(text);
    return /^https?:$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}
