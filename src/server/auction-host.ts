/** All the auctions of one server, and the clock that moves them on. */

import { TruebidError } from "../errors.js";
import type { OpenResponse } from "../sealed/api.js";
import { hashOf, newSecret } from "../sealed/crypto.js";
import { HostedAuction } from "./hosted-auction.js";
import type { Store } from "./store.js";
import type { Decision, ServerTasks } from "./tasks.js";

const TICK_MS = 100;
/** Ended auctions that stay in memory, for owners who are fetching their transcripts. */
const KEPT_ENDED = 8;
const CLEARING_TRIES = 3;

/** No verifier accepts it. It ends the auction so that owners get the openings, and can see that. */
const GIVEN_UP: Decision = {
  award: { type: "award", invalid: [], result: null, refusal: "server-failed" },
  result: "null",
};

/** A line for the operator. It must hold no secret and no price. */
export type Log = (kind: "note" | "warning" | "error", message: string) => void;

interface Running {
  readonly auction: HostedAuction;
  clearing?: true;
  decision?: Decision;
  /** So that a fault that lasts is logged once. */
  fault?: string;
}

export class AuctionHost {
  private readonly running = new Map<string, Running>();
  private readonly ended = new Map<string, HostedAuction>();

  constructor(
    readonly store: Store,
    private readonly tasks: ServerTasks,
    private readonly log: Log,
  ) {
    for (const { id, ended } of store.list()) if (!ended) this.find(id);
  }

  /** Returns a function that stops the clock. */
  start(): () => void {
    const timer = setInterval(() => this.tick(), TICK_MS);
    return (): void => clearInterval(timer);
  }

  find(id: string): HostedAuction | undefined {
    const known = this.running.get(id)?.auction ?? this.ended.get(id);
    if (known !== undefined) return known;
    const stored = this.store.auction(id);
    const auction = stored && new HostedAuction(id, stored, this.store);
    if (auction?.ledger.phase === "ended") this.retire(auction);
    else if (auction) this.running.set(id, { auction });
    return auction;
  }

  async open(request: unknown): Promise<OpenResponse> {
    const { id, entry, key } = await this.tasks.begin(request);
    const { roster, closesAt } = entry.event;
    const invitations = roster.map(({ owner }) => ({ owner, secret: newSecret() }));
    const hashes = invitations.map(({ secret }) => hashOf("secret", secret));
    this.store.write(() => this.store.addAuction(id, entry, key, hashes));
    this.find(id)?.advance();
    this.log("note", `${nameOf(id)} is open until ${closesAt}.`);
    return { id, invitations };
  }

  private tick(): void {
    this.store.scrub();
    for (const [id, state] of this.running) {
      try {
        this.moveOn(state);
        state.fault = undefined;
      } catch (error) {
        const fault = error instanceof TruebidError ? error.message : String(error);
        if (fault !== state.fault) this.log("error", `${nameOf(id)} is held up. ${fault}`);
        state.fault = fault;
      }
    }
  }

  private moveOn(state: Running): void {
    const { auction, decision } = state;
    auction.advance();
    if (decision !== undefined) auction.award(decision);
    const { id, phase, cancelled } = auction.ledger;
    if (phase === "ended") {
      this.retire(auction);
      this.log("note", `${nameOf(id)} ${cancelled ? "was cancelled" : "has ended"}.`);
    } else if (phase === "clearing" && !state.clearing) {
      state.clearing = true;
      this.decide(auction).then((made) => {
        state.decision = made;
      });
    }
  }

  private async decide({ ledger }: HostedAuction): Promise<Decision> {
    for (let tries = 0; tries < CLEARING_TRIES; tries++) {
      try {
        return await this.tasks.decide([ledger.open, ledger.revealedPrices()]);
      } catch (error) {
        this.log("error", `${nameOf(ledger.id)} could not be cleared: ${error}`);
      }
    }
    return GIVEN_UP;
  }

  private retire(auction: HostedAuction): void {
    this.running.delete(auction.ledger.id);
    this.ended.set(auction.ledger.id, auction);
    const [oldest] = this.ended.keys();
    if (this.ended.size > KEPT_ENDED) this.ended.delete(oldest);
  }
}

/** Not the whole id, which is all that a public auction asks of a visitor. */
function nameOf(id: string): string {
  return `Auction ${id.slice(0, 12)}`;
}
