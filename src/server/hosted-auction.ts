/** One auction on the server. An event counts only once its entry is on the disk. */

import { errorAt, quote, TruebidError } from "../errors.js";
import type { Standing, Status } from "../sealed/api.js";
import { type Bytes, canonical, hashOf } from "../sealed/crypto.js";
import {
  type Entry,
  entryHash,
  headBytes,
  type LogEvent,
  type Message,
  messageBytes,
  type Opening,
  TRANSCRIPT_VERSION,
  timeText,
  type Unseal,
} from "../sealed/entries.js";
import { type AuctionPhase, Ledger, type Participant } from "../sealed/ledger.js";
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
  private readonly seatsBySecret: ReadonlyMap<string, Participant>;
  private readonly sign: ((bytes: Uint8Array) => string) | undefined;
  private readonly watchers = new Set<() => void>();
  private result: string | null;
  /** When it was last known to be able to take a reveal. */
  private upAt = 0;

  constructor(
    id: string,
    { entries: [first, ...later], secretHashes, signingKey, result }: StoredAuction,
    private readonly store: Store,
  ) {
    this.ledger = new Ledger(id, JSON.parse(first));
    for (const text of later) {
      const entry: Entry = JSON.parse(text);
      this.ledger.apply(entry, entryHash(entry));
    }
    this.terms = Buffer.from(first);
    this.seatsBySecret = new Map(
      secretHashes.map((hash, at) => [hash, this.ledger.participants[at]]),
    );
    this.sign = signingKey === null ? undefined : signerOf(signingKey);
    this.result = result;
  }

  seatInvitedBy(secret: string): Participant | undefined {
    return this.seatsBySecret.get(hashOf("secret", secret));
  }

  /** Logs an owner's message, and returns its receipt. The same message gets the same receipt. */
  submit(seat: Participant, message: Message, opening?: Opening): Entry {
    const { ledger } = this;
    if (message.owner !== seat.owner) {
      const problem = `This invitation is for ${quote(seat.owner)}, and cannot act for another owner.`;
      throw new TruebidError("not-authorised", problem);
    }
    if (!hasSigned(ledger.keyFor(message), messageBytes(message), message.signature)) {
      const problem = `The key of ${quote(seat.owner)} did not sign this ${message.type}. Carry on from the browser or the folder that joined.`;
      throw new TruebidError("not-authorised", problem);
    }
    const earlier = seat[message.type];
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
      if (!opening && !seat.seal?.event.entrusted) return;
      this.store.entrust(
        ledger.id,
        ledger.participants.indexOf(seat),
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

  award({ award, result }: Decision): void {
    this.append([award], this.now(), () => this.store.end(this.ledger.id, result));
    this.result = result;
  }

  status(seat?: Participant): Status {
    const { phase, revealsEndAt, sealed, revealed, participants } = this.ledger;
    const owners = (seat ? [seat] : participants).map(standingOf);
    return { phase, now: timeText(this.now()), revealsEndAt, sealed, revealed, owners };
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
    const { close, open } = this.ledger;
    if (close === undefined) {
      throw new TruebidError("out-of-turn", `Bidding is open until ${open.closesAt}. Ask then.`);
    }
    this.closeBytes ??= Buffer.from(JSON.stringify(close.entry));
    return this.closeBytes;
  }

  /** Only at the end: an owner who saw the other openings could choose whether to reveal. */
  transcript(): Bytes {
    const { id, phase, revealsEndAt } = this.ledger;
    if (phase !== "ended") {
      const problem = `The auction has not ended: the phase is "${phase}". Ask again once all have revealed, or after ${revealsEndAt}.`;
      throw new TruebidError("out-of-turn", problem);
    }
    this.transcriptBytes ??= Buffer.from(
      `{"transcriptVersion":${TRANSCRIPT_VERSION},"id":"${id}","entries":[\n` +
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
        for (const { entry } of added)
          store.addEntry(ledger.id, entry.index, JSON.stringify(entry));
        alongside?.();
      });
    } catch (error) {
      // A server that cannot write is as good as down.
      this.upAt = 0;
      throw error;
    }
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
