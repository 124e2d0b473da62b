/** An auction as its clients see it. They trust the id, and check what the server says against it. */

import { TruebidError } from "../errors.js";
import type { Terms } from "../kinds/kind.js";
import { linkText, type OpenRequest, type OpenResponse, type Status } from "./api.js";
import type { Connection } from "./connection.js";
import { isSame } from "./crypto.js";
import { type AuctionPhase, type Ledger, PHASES } from "./ledger.js";
import { SEALED_LIMITS } from "./limits.js";
import type { Sealing } from "./terms.js";
import { at, Breach, openLedger } from "./transcript.js";

/** The server tries the terms out first, which takes about as long as clearing them. */
const OPEN_MS = 600_000;

export class RemoteAuction {
  private constructor(
    readonly connection: Connection,
    /** It has read the first entry alone. */
    readonly ledger: Ledger,
    readonly sealing: Sealing,
  ) {}

  static async at(connection: Connection, id: string): Promise<RemoteAuction> {
    const first = await connection.json(`auctions/${id}/terms`);
    const { ledger, sealing } = await at(["the terms"], () => openLedger(first));
    if (ledger.id === id) return new RemoteAuction(connection, ledger, sealing);
    throw new Breach([], "The server sent other terms than the link names. Do not bid on them.");
  }

  path(part: string): string {
    return `auctions/${this.ledger.id}/${part}`;
  }

  /** Given a phase, it waits a while for that phase to end. */
  async status(during?: AuctionPhase): Promise<Status> {
    const path = this.path(during ? `status?during=${during}` : "status");
    const status = await this.connection.json<Status>(path);
    if (PHASES.includes(status.phase) && Array.isArray(status.owners)) return status;
    throw new Breach([], "The server sent a status that makes no sense.");
  }

  transcript(): Promise<string> {
    return this.connection.text(this.path("transcript"));
  }
}

export interface Invitations {
  readonly id: string;
  readonly url: string;
  readonly invitations: readonly { readonly owner: string; readonly url: string }[];
}

export async function openAuction(
  connection: Connection,
  request: OpenRequest & { readonly terms: Terms },
): Promise<Invitations> {
  const { server } = connection;
  const { termsBytes } = SEALED_LIMITS;
  if (new Blob([JSON.stringify(request)]).size > termsBytes) {
    const problem = `The terms are larger than the limit of ${termsBytes / 1e6} MB. Shorten the ids, or split the round.`;
    throw new TruebidError("limit-exceeded", problem);
  }
  const call = { body: request, timeoutMs: OPEN_MS };
  const { id, invitations } = await connection.json<OpenResponse>("auctions", call);
  const { ledger } = await RemoteAuction.at(connection, id);
  if (!isSame(ledger.open.terms, request.terms) || ledger.open.public !== Boolean(request.public)) {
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
