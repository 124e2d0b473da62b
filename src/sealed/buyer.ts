/** The buyer's side of the protocol, for programs, the command and the page. */

import { TruebidError } from "../errors.js";
import type { Terms } from "../kinds/kind.js";
import { counted } from "../text/display.js";
import { type Listing, linkText, type OpenRequest, type OpenResponse, readServer } from "./api.js";
import { Connection } from "./connection.js";
import { isSame } from "./crypto.js";
import { type Entry, timeText } from "./entries.js";
import type { Ledger } from "./ledger.js";
import { SEALED_LIMITS } from "./limits.js";
import { RemoteAuction } from "./remote-auction.js";
import { readCaption, readEntry } from "./shapes.js";
import { rehearse, sealingOf, termsOf } from "./terms.js";
import { kindInWords } from "./terms-text.js";
import { closingTime } from "./times.js";
import { at, Breach, readReceipt } from "./transcript.js";

/** The server tries the terms out first, which takes about as long as clearing them. */
const OPEN_MS = 600_000;

/** An auction to open, and where. */
export interface OpenOptions extends OpenRequest {
  /** The address of `truebid serve`, as owners will use it. */
  readonly server: string;
  /** The operator's token. */
  readonly token: string;
  /** Gets what `clear` would warn of, before the terms are sent. Throw to stop. */
  readonly onWarning?: (warning: string) => void;
}

/** An auction's address, and a link for each owner. The server cannot show those again. */
export interface Invitations {
  readonly id: string;
  readonly url: string;
  readonly invitations: readonly { readonly owner: string; readonly url: string }[];
}

/**
 * Opens an auction, and checks that the server signed what was asked.
 *
 * @param options - The server, the terms and the times. Prices and bids in the terms are not sent.
 * @throws {TruebidError} "not-authorised" for a wrong token, "reserve-required" where absent owners
 * could leave the work undone, and what clearing the terms would throw.
 * @example
 * const { invitations } = await openAuction({
 *   server: "http://127.0.0.1:7825",
 *   token: process.argv[2],
 *   terms: { jobs: [3600], machines: [{ id: "acme", speed: 1 }], deadline: "2h", reserve: 3 },
 *   bidding: "2h",
 *   reveal: "30m",
 * });
 */
export async function openAuction(options: OpenOptions): Promise<Invitations> {
  const { server, token, onWarning, ...request } = options;
  const connection = new Connection(readServer(server, "server"), token.trim());
  const sealing = await sealingOf(request.terms);
  const terms = termsOf(request.terms, sealing);
  for (const warning of onWarning ? rehearse(terms, sealing) : []) onWarning?.(warning);
  return openOn(connection, { ...request, terms });
}

export async function openOn(
  connection: Connection,
  request: OpenRequest & { readonly terms: Terms },
): Promise<Invitations> {
  const { server } = connection;
  const { termsBytes } = SEALED_LIMITS;
  const closes = request.closes && timeText(closingTime(request, Date.now()));
  const body = { ...request, closes };
  if (new Blob([JSON.stringify(body)]).size > termsBytes) {
    const problem = `The terms are larger than the limit of ${termsBytes / 1e6} MB. Shorten the ids, or split the round.`;
    throw new TruebidError("limit-exceeded", problem);
  }
  const { id, invitations } = await connection.json<OpenResponse>("auctions", {
    body,
    timeoutMs: OPEN_MS,
  });
  const { open } = (await RemoteAuction.at(connection, id)).ledger;
  const asked = [request.terms, readCaption(request), Boolean(request.public), closes];
  if (!isSame(asked, [open.terms, readCaption(open), open.public, closes && open.closesAt])) {
    throw new Breach([], "The server opened an auction on other terms. Send no invitations.");
  }
  return {
    id,
    url: linkText({ server, id }),
    invitations: invitations.map(({ owner, secret }) => ({
      owner,
      url: linkText({ server, id, secret }),
    })),
  };
}

/** Returns the signed entry. */
export async function cancelAuction(connection: Connection, ledger: Ledger): Promise<Entry> {
  const answer = await connection.json(`auctions/${ledger.id}/cancel`, { body: {} });
  return at(["the receipt"], async () => readEntry(await readReceipt(ledger, answer), ["cancel"]));
}

/** Returns the new invitation. The old one stops working. */
export async function replaceInvitation(
  connection: Connection,
  id: string,
  owner: string,
): Promise<string> {
  const body = { owner };
  const { secret } = await connection.json<{ secret: string }>(`auctions/${id}/invite`, { body });
  return linkText({ server: connection.server, id, secret });
}

export async function listAuctions(connection: Connection): Promise<Listing[]> {
  return (await connection.json<{ auctions: Listing[] }>("auctions")).auctions;
}

/** What an auction is, and how it stands. `time` writes a time for the reader. */
export function describeListing(
  { title, kind, jobs, owners, currency, closesAt, ended, cancelled }: Listing,
  time: (time: string) => string = String,
): { title: string; about: string } {
  const what = kindInWords(kind);
  const state = cancelled
    ? "Cancelled"
    : `${ended ? "Ended; closed" : Date.parse(closesAt) > Date.now() ? "Open until" : "Awaiting the award; closed"} ${time(closesAt)}`;
  return {
    title: title ?? "Untitled",
    about: `${what} for ${counted(jobs, "job")} among ${counted(owners, "owner")}${currency ? `, in ${currency}` : ""}. ${state}.`,
  };
}
