/** The rules of the protocol: what may come next in a log. Server and verifier follow the same. */

import { quote, TruebidError } from "../errors.js";
import { isSame } from "./crypto.js";
import {
  type Close,
  type Cutoff,
  commitmentOf,
  type Entry,
  type Extend,
  isMessage,
  type Join,
  type LogEvent,
  type Message,
  type Open,
  type Opening,
  type Reveal,
  type Seal,
  timeText,
  type Unseal,
} from "./entries.js";

export const PHASES = ["bidding", "revealing", "clearing", "ended"] as const;
/** How far an auction has come. One that was cancelled has ended. */
export type AuctionPhase = (typeof PHASES)[number];

/** What one owner has in the log. */
export interface Participant {
  readonly owner: string;
  readonly machines: readonly string[];
  join?: Entry<Join>;
  seal?: Entry<Seal>;
  reveal?: Entry<Reveal | Unseal>;
}

const PHASE_OF: Readonly<Record<LogEvent["type"], AuctionPhase | undefined>> = {
  open: undefined,
  join: "bidding",
  seal: "bidding",
  close: "bidding",
  reveal: "revealing",
  unseal: "revealing",
  extend: "revealing",
  cutoff: "revealing",
  award: "clearing",
  cancel: "bidding",
};

/** Signatures are the caller's to check: the server and a browser do that in different ways. */
export class Ledger {
  readonly id: string;
  readonly open: Open;
  /** In the roster's order. */
  readonly participants: readonly Participant[];
  phase: AuctionPhase = "bidding";
  head: { readonly index: number; readonly hash: string; readonly time: number };
  close: { readonly entry: Entry<Close>; readonly hash: string } | undefined;
  /** The last, if there has been one. */
  extended: Entry<Extend> | undefined;
  cancelled = false;
  sealed = 0;
  revealed = 0;
  private readonly byOwner: ReadonlyMap<string, Participant>;

  constructor(id: string, first: Entry<Open>) {
    this.id = id;
    this.open = first.event;
    this.participants = first.event.roster.map(({ owner, machines }) => ({ owner, machines }));
    this.byOwner = new Map(
      this.participants.map((participant) => [participant.owner, participant]),
    );
    this.head = { index: 0, hash: id, time: Date.parse(first.time) };
  }

  get revealsEndAt(): string {
    return (this.extended?.event ?? this.open).revealsEndAt;
  }

  /** Cancelling came with version 2, and may end an auction of version 1. */
  get transcriptVersion(): number {
    return Math.max(this.open.version, this.cancelled ? 2 : 1);
  }

  participant(owner: string): Participant {
    const participant = this.byOwner.get(owner);
    if (participant !== undefined) return participant;
    throw new TruebidError("not-authorised", `${quote(owner)} is not on the roster.`);
  }

  /** The key that must have signed a message. */
  keyFor(message: Message): string {
    if (message.auction !== this.id) {
      throw invalid(`This ${message.type} is for another auction. Make one for this auction.`);
    }
    return message.type === "join" ? message.key : this.joinOf(message.owner).key;
  }

  /** Refuses an event that may not come next, at that time. */
  check(event: LogEvent, time: number): void {
    if (time < this.head.time) throw invalid("Its time is before that of the entry before it.");
    if (this.cancelled) throw wasCancelled();
    if (event.type === "cancel" && time >= Date.parse(this.open.closesAt)) {
      throw outOfTurn(
        `Bidding closed at ${this.open.closesAt}, so the auction cannot be cancelled.`,
      );
    }
    if (event.type === "join" && this.participant(event.owner).join) {
      throw outOfTurn(
        `The invitation of ${quote(event.owner)} has been used. Carry on from the browser or the ` +
          "folder that used it, or from its backup. If that was not you, tell the buyer.",
      );
    }
    this.checkPhase(event);
    if (event.type === "seal") this.checkSeal(event);
    else if (event.type === "reveal" || event.type === "unseal") this.checkReveal(event);
    else if (event.type === "close") this.checkClose(event, time);
    else if (event.type === "cutoff") this.checkCutoff(event, time);
    else if (event.type === "extend" && !isSame(event, this.extension(time))) {
      throw invalid("It does not give the time for reveals that the terms announced.");
    }
  }

  checkOpening(seal: Seal, opening: Opening): void {
    if (commitmentOf(this.joinOf(seal.owner), opening) === seal.commitment) return;
    throw invalid(
      `This opening does not match the seal of ${quote(seal.owner)}. Give the prices and the salt that were sealed.`,
    );
  }

  apply(entry: Entry, hash: string): void {
    const { event } = entry;
    this.head = { index: entry.index, hash, time: Date.parse(entry.time) };
    if (event.type === "join") this.participant(event.owner).join = entry as Entry<Join>;
    else if (event.type === "seal") {
      const participant = this.participant(event.owner);
      if (participant.seal === undefined) this.sealed++;
      participant.seal = entry as Entry<Seal>;
    } else if (event.type === "reveal" || event.type === "unseal") {
      this.participant(event.owner).reveal = entry as Entry<Reveal | Unseal>;
      this.revealed++;
    } else if (event.type === "close") {
      this.close = { entry: entry as Entry<Close>, hash };
      this.phase = "revealing";
    } else if (event.type === "extend") this.extended = entry as Entry<Extend>;
    else if (event.type === "cutoff") this.phase = "clearing";
    else if (event.type === "award" || event.type === "cancel") {
      this.phase = "ended";
      this.cancelled = event.type === "cancel";
    }
  }

  closing(): Close {
    return {
      type: "close",
      seals: this.participants.map(({ seal }) => seal?.event.commitment ?? null),
    };
  }

  extension(time: number): Extend {
    const period = Date.parse(this.open.revealsEndAt) - Date.parse(this.open.closesAt);
    return { type: "extend", revealsEndAt: timeText(time + period) };
  }

  cutoff(): Cutoff {
    const absent = this.participants.filter(({ seal, reveal }) => seal && !reveal);
    return { type: "cutoff", absent: absent.map(({ owner }) => owner) };
  }

  /** For each participant, what it revealed. */
  revealedPrices(): (Opening["prices"] | undefined)[] {
    return this.participants.map(({ reveal }) => reveal?.event.prices);
  }

  private joinOf(owner: string): Join {
    const { join } = this.participant(owner);
    if (join !== undefined) return join.event;
    throw outOfTurn(`${quote(owner)} has no key in this auction. Join first.`);
  }

  private checkPhase(event: LogEvent): void {
    const wanted = PHASE_OF[event.type];
    if (wanted === this.phase) return;
    if (!isMessage(event)) {
      throw outOfTurn(`No ${event.type} may come here, where the phase is "${this.phase}".`);
    }
    if (wanted === "bidding") throw biddingIsOver(this.open);
    throw outOfTurn(
      this.phase === "bidding"
        ? `Bidding is open until ${this.open.closesAt}. Reveal after that.`
        : "The time for reveals is over, so this owner offers nothing.",
    );
  }

  private checkSeal({ owner, counter }: Seal): void {
    const last = this.participant(owner).seal?.event.counter ?? 0;
    if (counter > last) return;
    throw outOfTurn(`${quote(owner)} has already made seal ${last}. Give a higher counter.`);
  }

  private checkReveal(event: Reveal | Unseal): void {
    const { seal, reveal } = this.participant(event.owner);
    const name = quote(event.owner);
    if (seal === undefined) throw outOfTurn(`${name} sealed nothing before the close.`);
    if (reveal !== undefined) throw outOfTurn(`The seal of ${name} has already been opened.`);
    if (event.type === "unseal" && !seal.event.entrusted) {
      throw invalid(`${name} did not entrust its opening to the server.`);
    }
    if (event.type === "reveal" && event.close !== this.close?.hash) {
      throw invalid(`The reveal of ${name} names another close than this log's.`);
    }
    this.checkOpening(seal.event, event);
  }

  private checkClose(event: Close, time: number): void {
    if (time < Date.parse(this.open.closesAt)) {
      throw outOfTurn(`It comes before the announced time, ${this.open.closesAt}.`);
    }
    if (!isSame(event, this.closing())) throw invalid("Its seals are not those of the log.");
  }

  private checkCutoff(event: Cutoff, time: number): void {
    if (this.revealed < this.sealed && time < Date.parse(this.revealsEndAt)) {
      throw outOfTurn(`It ends the reveals before the announced time, ${this.revealsEndAt}.`);
    }
    if (!isSame(event, this.cutoff())) throw invalid("It names the wrong owners as absent.");
    const withheld = event.absent.find((owner) => this.participant(owner).seal?.event.entrusted);
    if (withheld === undefined) return;
    throw invalid(`The server withheld the opening that ${quote(withheld)} entrusted to it.`);
  }
}

export function biddingIsOver({ closesAt }: Open): TruebidError {
  return outOfTurn(`Bidding closed at ${closesAt}, so no bid can be made or changed.`);
}

export function wasCancelled(): TruebidError {
  return outOfTurn("The buyer cancelled this auction before the close, so nothing is awarded.");
}

function invalid(problem: string): TruebidError {
  return new TruebidError("invalid-message", problem);
}

function outOfTurn(problem: string): TruebidError {
  return new TruebidError("out-of-turn", problem);
}
