/** An auction as its clients see it. They trust the id, and check what the server says against it. */

import type { Status } from "./api.js";
import type { Connection } from "./connection.js";
import { type Open, TRANSCRIPT_VERSION } from "./entries.js";
import { type AuctionPhase, type Ledger, PHASES } from "./ledger.js";
import { readEntry } from "./shapes.js";
import type { Sealing } from "./terms.js";
import { at, Breach, openLedger, readReceipt, requireKnownVersion } from "./transcript.js";

export class RemoteAuction {
  private constructor(
    readonly connection: Connection,
    /** It has read only the first entry, and what a status has told of an extension or a cancellation. */
    readonly ledger: Ledger,
    readonly sealing: Sealing,
  ) {}

  static async at(connection: Connection, id: string): Promise<RemoteAuction> {
    const first = await connection.json<{ event?: Open }>(
      `auctions/${id}/terms?version=${TRANSCRIPT_VERSION}`,
    );
    requireKnownVersion(first.event?.version, []);
    const { ledger, sealing } = await at(["the terms"], () => openLedger(first));
    if (ledger.id === id) return new RemoteAuction(connection, ledger, sealing);
    throw new Breach([], "The server sent other terms than the link names. Do not bid on them.");
  }

  path(part: string): string {
    return `auctions/${this.ledger.id}/${part}`;
  }

  /** Given a phase, it waits a while for that phase to end. The end of reveals is a signed one. */
  async status(during?: AuctionPhase): Promise<Status> {
    const path = this.path(during ? `status?during=${during}` : "status");
    const status = await this.connection.json<Status>(path);
    if (!PHASES.includes(status.phase) || !Array.isArray(status.owners)) {
      throw new Breach([], "The server sent a status that makes no sense.");
    }
    const { ledger } = this;
    if (status.extension !== undefined) {
      ledger.extended = await at(["the extension"], async () =>
        readEntry(await readReceipt(ledger, status.extension), ["extend"]),
      );
    }
    ledger.cancelled ||= status.cancelled === true;
    return { ...status, revealsEndAt: ledger.revealsEndAt };
  }

  transcript(): Promise<string> {
    return this.connection.text(this.path("transcript"));
  }
}
