/** One auction on the server. An event counts only once its entry is on the disk. */

import { errorAt, quote, suggest, TruebidError } from "../errors.js";
import type { Standing, Status } from "../sealed/api.js";
import { type Bytes, canonical, hashOf, newSecret } from "../sealed/crypto.js";
import {
  type Entry,
  entryHash,
  headBytes,
  type LogEvent,
  type Message,
  messageBytes,
  type Opening,
  timeText,
  type Unseal,
} from "../sealed/entries.js";
import {
  type AuctionPhase,
  biddingIsOver,
  Ledger,
  type Participant,
  wasCancelled,
} from "../sealed/ledger.js";
import { hasSigned, signerOf } from "./keys.js";
import type { Store, StoredAuction } from "./store.js";
import type { Decision } from "./tasks.js";

/** A server that has not looked at its clock for this long counts as having been down. */
const STALL_MS = 3000;

export class HostedAuction {
  readonly ledger: Ledger;
  /** Large answers are kept as bytes, which any number of responses can share. */
  readonly terms: Bytes;
  private closeBytes: Bytes | undefined;
  private transcriptBytes: Bytes | undefined;
  private readonly sign: ((bytes: Uint8Array) => string) | undefined;
  private readonly watchers = new Set<() => void>();
  private result: string | null;
  /** When it was last known to be able to take a reveal. */
  private upAt = 0;

  constructor(
    id: string,
    { entries: [first, ...later], signingKey, result }: StoredAuction,
    private readonly store: Store,
  ) {
    this.ledger = new Ledger(id, JSON.parse(first));
    const entries = later.map((text): Entry => JSON.parse(text));
    for (const [at, entry] of entries.entries()) {
      this.ledger.apply(entry, entries[at + 1]?.previous ?? entryHash(entry));
    }
    this.terms = Buffer.from(first);
    this.sign = signingKey === null ? undefined : signerOf(signingKey);
    this.result = result;
  }

  /** Logs an owner's message, and returns its receipt. The same message gets the same receipt. */
  submit(participant: Participant, message: Message, opening?: Opening): Entry {
    const { ledger } = this;
    if (message.owner !== participant.owner) {
      const problem = `This invitation is for ${quote(participant.owner)}, and cannot act for another owner.`;
      throw new TruebidError("not-authorised", problem);
    }
    if (!hasSigned(ledger.keyFor(message), messageBytes(message), message.signature)) {
      const problem = `The key of ${quote(participant.owner)} did not sign this ${message.type}. Carry on from the browser or the folder that joined.`;
      throw new TruebidError("not-authorised", problem);
    }
    const earlier = participant[message.type];
    if (earlier && canonical(earlier.event) === canonical(message)) return earlier;
    const now = this.now();
    this.advance(now);
    ledger.check(message, now);
    if (message.type !== "seal") return this.append([message], now)[0];
    if (message.entrusted !== (opening !== undefined)) {
      const problem = "Send one with a seal that is entrusted, and never with any other.";
      throw errorAt("invalid-message", ["opening"], problem);
    }
    if (opening) ledger.checkOpening(message, opening);
    return this.append([message], now, () => {
      if (!opening && !participant.seal?.event.entrusted) return;
      this.store.entrust(
        ledger.id,
        ledger.participants.indexOf(participant),
        opening && canonical(opening),
      );
    })[0];
  }

  /** Logs whatever the clock calls for. */
  advance(now: number = this.now()): void {
    const { ledger } = this;
    const wasDown = now - this.upAt > STALL_MS;
    if (ledger.phase === "bidding" && now >= Date.parse(ledger.open.closesAt)) {
      this.append([ledger.closing(), ...this.entrustedOpenings()], now);
    }
    if (ledger.phase === "revealing") {
      const awaited = ledger.revealed < ledger.sealed;
      if (awaited && wasDown) this.append([ledger.extension(now)], now);
      else if (!awaited || now >= Date.parse(ledger.revealsEndAt)) {
        this.append([ledger.cutoff()], now);
      }
    }
    this.upAt = now;
  }

  /** Returns the signed entry, to a retry as well. */
  cancel(): Entry {
    const { ledger, store } = this;
    if (ledger.cancelled) return JSON.parse(store.entries(ledger.id)[ledger.head.index]);
    const [event, now] = [{ type: "cancel" } as const, this.now()];
    ledger.check(event, now);
    return this.append([event], now, () => store.end(ledger.id, null))[0];
  }

  /** Replaces an invitation that has not been used, and returns the new secret. */
  invite(owner: string): string {
    const { ledger, store } = this;
    const seat = ledger.participants.findIndex((participant) => participant.owner === owner);
    if (seat < 0) {
      const remedy = suggest(
        owner,
        ledger.open.roster.map((line) => line.owner),
      );
      throw new TruebidError("unknown-id", `${quote(owner)} is not on the roster. ${remedy}`);
    }
    this.advance();
    if (ledger.phase !== "bidding")
      throw ledger.cancelled ? wasCancelled() : biddingIsOver(ledger.open);
    if (ledger.participants[seat].join) {
      const problem = `The invitation of ${quote(owner)} has been used, so it cannot be replaced. If a stranger used it, cancel the auction and open another.`;
      throw new TruebidError("out-of-turn", problem);
    }
    const secret = newSecret();
    store.write(() => store.invite(ledger.id, seat, hashOf("secret", secret)));
    return secret;
  }

  award({ award, result }: Decision): void {
    this.append([award], this.now(), () => this.store.end(this.ledger.id, result));
    this.result = result;
  }

  status(participant?: Participant): Status {
    const { phase, revealsEndAt, extended, cancelled, sealed, revealed, participants } =
      this.ledger;
    return {
      phase,
      now: timeText(this.now()),
      revealsEndAt,
      extension: extended,
      cancelled: cancelled || undefined,
      sealed,
      revealed,
      owners: (participant ? [participant] : participants).map(standingOf),
    };
  }

  /** Resolves when that phase is over, or the time is up. */
  async after(phase: AuctionPhase, mostMs: number): Promise<void> {
    if (phase !== this.ledger.phase || phase === "ended") return;
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.watchers.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, mostMs);
      this.watchers.add(wake);
    });
  }

  close(): Bytes {
    const { close, open, cancelled } = this.ledger;
    if (cancelled) throw wasCancelled();
    if (close === undefined) {
      throw new TruebidError("out-of-turn", `Bidding is open until ${open.closesAt}. Ask then.`);
    }
    this.closeBytes ??= Buffer.from(JSON.stringify(close.entry));
    return this.closeBytes;
  }

  /** Only at the end: an owner who saw the other openings could choose whether to reveal. */
  transcript(): Bytes {
    const { id, phase, revealsEndAt, transcriptVersion } = this.ledger;
    if (phase !== "ended") {
      const problem = `The auction has not ended: the phase is "${phase}". Ask again once all have revealed, or after ${revealsEndAt}.`;
      throw new TruebidError("out-of-turn", problem);
    }
    this.transcriptBytes ??= Buffer.from(
      `{"transcriptVersion":${transcriptVersion},"id":"${id}","entries":[\n` +
        `${this.store.entries(id).join(",\n")}\n],"result":${this.result}}\n`,
    );
    return this.transcriptBytes;
  }

  /** A clock that is set back must not turn the log's times around. */
  private now(): number {
    return Math.max(Date.now(), this.ledger.head.time);
  }

  private entrustedOpenings(): Unseal[] {
    const { id, participants } = this.ledger;
    return this.store.entrusted(id).map(([seat, text]) => ({
      type: "unseal",
      owner: participants[seat].owner,
      ...JSON.parse(text),
    }));
  }

  /** `alongside` makes further changes in the same transaction. */
  private append(events: readonly LogEvent[], now: number, alongside?: () => void): Entry[] {
    const { ledger, store, sign } = this;
    if (sign === undefined) throw new Error("An auction that has ended has no key.");
    const { phase } = ledger;
    let { index, hash } = ledger.head;
    const added = events.map((event) => {
      const unsigned = { index: ++index, previous: hash, time: timeText(now), event };
      hash = entryHash(unsigned);
      return { hash, entry: { ...unsigned, signature: sign(headBytes(ledger.id, index, hash)) } };
    });
    try {
      store.write(() => {
        for (const { entry } of added) store.addEntry(ledger.id, entry);
        alongside?.();
      });
    } catch (error) {
      // A server that cannot write is as good as down.
      this.upAt = 0;
      throw error;
    }
    // Before anyone can hear that the auction has ended.
    store.scrub();
    for (const { entry, hash } of added) ledger.apply(entry, hash);
    if (ledger.phase !== phase) for (const wake of this.watchers) wake();
    return added.map(({ entry }) => entry);
  }
}

function standingOf({ owner, join, seal, reveal }: Participant): Standing {
  if (reveal) return { owner, state: "revealed" };
  if (seal) return { owner, state: seal.event.entrusted ? "entrusted" : "sealed" };
  return { owner, state: join ? "joined" : "invited" };
}
