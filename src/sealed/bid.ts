/** One run of an owner's client, for programs and for the command. */

import { errorAt, quote, suggest, TruebidError } from "../errors.js";
import type { Numeric } from "../exact/rational.js";
import type { PublicMachine, Report, Terms } from "../kinds/kind.js";
import { isFields } from "../model/fields.js";
import { readInvitation, type Status } from "./api.js";
import { BidRecords, type Keep } from "./bid-records.js";
import { Bidder, isOutOfTurn } from "./bidder.js";
import { Connection } from "./connection.js";
import { isSame } from "./crypto.js";
import type { Backup, Entry, Receipt } from "./entries.js";
import { type AuctionPhase, biddingIsOver, wasCancelled } from "./ledger.js";
import { RemoteAuction } from "./remote-auction.js";
import { type AuctionOutcome, outcomeOf, replay, type VerifiedAuction } from "./transcript.js";

/** Without waiting: enough for a server that is restarting. */
const SHORT_PATIENCE_MS = 10_000;

/** A price or a bid for each of the owner's machines, by id. null means not offered. */
export type OwnPrices = Readonly<Record<string, Numeric | null>>;

/** How to take part in an auction. */
export interface BidOptions {
  /** Gives the server the prices now, to reveal at the close. This trusts its operator. */
  readonly entrust?: boolean;
  /** With false, it does what can be done now, and returns. Carry on later from its `backup`. */
  readonly wait?: boolean;
  /** What an earlier run, or the page, left to carry on from. */
  readonly backup?: Backup;
  /** Should store the backup. It is awaited before anything is sent, so that a crash loses no bid. */
  readonly onBackup?: (backup: Backup) => unknown;
  /** Gets news of progress, and warnings, as of a wrong clock or a price that looks like a slip. */
  readonly onMessage?: (kind: "note" | "warning", message: string) => void;
}

/** Where a bid stands. Once the phase is "ended", it has all the fields of the outcome. */
export interface BidStanding extends Partial<AuctionOutcome> {
  readonly id: string;
  readonly owner: string;
  readonly phase: AuctionPhase;
  /** That of the last seal. */
  readonly receipt: Receipt | undefined;
  readonly receipts: readonly Receipt[];
}

/**
 * Seals prices, waits for the close, reveals them, and verifies the award.
 *
 * @param invitation - The link that the buyer sent.
 * @param prices - Or a function that makes them from the owner's machines and the signed terms.
 * Without them, it carries on from `backup`.
 * @param options - Give `onBackup`, so that a crash before the reveal does not lose the bid.
 * @throws {TruebidError} "invalid-result" if the server breaks the protocol, and "out-of-turn" if
 * bidding has closed or the invitation has been used.
 * @example
 * const { fingerprint, result } = await bid(process.argv[2], { "north-xl": "2.60", "north-s": null });
 */
export async function bid(
  invitation: string,
  prices?:
    | OwnPrices
    | ((machines: PublicMachine[], terms: Terms) => OwnPrices | Promise<OwnPrices>),
  options: BidOptions = {},
): Promise<BidStanding & { readonly backup: Backup; readonly transcript?: string }> {
  const held = new Map<string, unknown>();
  let saved = 0;
  const keep: Required<Keep> = {
    get: (name) => held.get(name) as never,
    add: (name, value) => (held.has(name) ? held : held.set(name, value)).get(name) as never,
    async flush(): Promise<void> {
      if (saved === held.size) return;
      saved = held.size;
      await options.onBackup?.(run.bidder.records.backup());
    },
  };
  const run = await BidRun.start(invitation, keep, options);
  const { auction, records } = run.bidder;
  if (options.backup) await records.restore(options.backup, auction.ledger);
  const given =
    typeof prices === "function"
      ? await prices(
          run.bidder.machines().map(({ machine }) => machine),
          auction.ledger.open.terms,
        )
      : prices;
  try {
    await run.seal(given && inOrder(given, run.bidder.self.machines));
    const phase = await run.carryOn();
    const transcript = phase === "ended" ? await auction.transcript() : undefined;
    const verified = transcript === undefined ? undefined : await run.verify(transcript);
    return { ...run.standing(phase, verified), backup: records.backup(), transcript };
  } finally {
    await keep.flush();
  }
}

function inOrder(prices: OwnPrices, machines: readonly string[]): Report[] {
  const refuse = (problem: string): TruebidError => errorAt("unknown-id", ["prices"], problem);
  if (!isFields(prices)) throw refuse("give an object, with a price for each machine's id.");
  const stray = Object.keys(prices).find((id) => !machines.includes(id));
  if (stray !== undefined) {
    throw refuse(`this owner has no machine ${quote(stray)}. ${suggest(stray, machines)}`);
  }
  return machines.map((id) => {
    const price = Object.hasOwn(prices, id) ? prices[id] : undefined;
    if (price !== undefined) return price === null ? null : String(price);
    throw refuse(`${quote(id)} is missing. Give its price, or null if it is not offered.`);
  });
}

export class BidRun {
  private announced: string | undefined;

  private constructor(
    readonly bidder: Bidder,
    /** As it was at the start. */
    readonly status: Status,
    private readonly options: BidOptions,
  ) {}

  static async start(invitation: string, keep: Keep, options: BidOptions): Promise<BidRun> {
    const link = readInvitation(invitation);
    const connection = new Connection(link.server, link.secret, {
      forMs: options.wait === false ? SHORT_PATIENCE_MS : Infinity,
      onOutage(cause): void {
        if (cause) options.onMessage?.("note", `${cause} Still trying.`);
      },
    });
    const auction = await RemoteAuction.at(connection, link.id);
    const status = await auction.status();
    const bidder = new Bidder(auction, status, new BidRecords(link, keep));
    const run = new BidRun(bidder, status, options);
    run.warn(bidder.clockWarning(status));
    return run;
  }

  /** Without prices, it makes sure of the last seal. Returns the receipt, if bidding is still open. */
  async seal(given: readonly Report[] | undefined): Promise<Entry | undefined> {
    const { bidder, status, options } = this;
    const last = bidder.records.bids().at(-1);
    const prices = given ?? last?.prices;
    if (prices === undefined) {
      const problem = "There is no bid to carry on from. Give prices, or a backup.";
      throw new TruebidError("invalid-option", problem);
    }
    const changed = !isSame(prices, last?.prices) || (options.entrust && !last?.entrusted);
    try {
      if (status.cancelled) throw wasCancelled();
      if (status.phase !== "bidding") throw biddingIsOver(bidder.auction.ledger.open);
      bidder.check(prices);
      for (const { machine, qualifies } of last ? [] : bidder.machines()) {
        if (qualifies) options.onMessage?.("note", `${quote(machine.id)} ${qualifies}.`);
      }
      if (changed) for (const doubt of bidder.doubts(prices)) this.warn(doubt);
      if (last && !changed && !given) return await bidder.sendSeal(last);
      return await bidder.seal(prices, (changed ? options.entrust : last?.entrusted) ?? false);
    } catch (error) {
      // A change that came too late must not cost the reveal of what was sealed in time.
      if (!isOutOfTurn(error) || last === undefined) throw error;
      if ((await bidder.auction.status()).phase === "bidding") {
        const problem =
          "A later seal was made elsewhere, and these records cannot reveal it. Carry on from its backup, or give prices to seal again.";
        throw given ? error : new TruebidError("out-of-turn", problem);
      }
      if (changed && !status.cancelled)
        this.warn(`${error.message} What you sealed before stands.`);
      return undefined;
    }
  }

  /** Reveals when it is time, and gives the phase that has been reached. */
  async carryOn(): Promise<AuctionPhase> {
    const { bidder } = this;
    const { auction } = bidder;
    const waits = this.options.wait !== false;
    if (!waits) {
      const { phase, cancelled } = await auction.status();
      if (phase === "bidding" || cancelled) return phase;
    }
    const bid = await (waits ? bidder.follow((news) => this.announce(news)) : bidder.reveal());
    const { phase, cancelled } = await auction.status();
    if (cancelled) return "ended";
    if (bid === undefined) throw biddingIsOver(auction.ledger.open);
    if (!isSame(bid, bidder.records.bids().at(-1))) {
      this.warn(
        `Your last change did not reach the server in time, so seal ${bid.counter} stands.`,
      );
    }
    return phase;
  }

  async verify(transcript: string): Promise<VerifiedAuction> {
    const { auction, records } = this.bidder;
    const verified = await replay(transcript, {
      id: auction.ledger.id,
      receipts: records.receipts(),
    });
    const doubts = this.bidder.reviewLog(outcomeOf(verified), verified.ledger.head.time);
    for (const doubt of doubts) this.warn(doubt);
    return verified;
  }

  standing(phase: AuctionPhase, verified?: VerifiedAuction): BidStanding {
    const { auction, records, self } = this.bidder;
    const receipts = records.receipts();
    const receipt = receipts.findLast(({ event }) => event.type === "seal");
    const outcome = verified && outcomeOf(verified);
    return { id: auction.ledger.id, owner: self.owner, phase, receipt, receipts, ...outcome };
  }

  private announce({ phase, revealsEndAt }: Status): void {
    const news = {
      bidding: `Waiting for the close at ${this.bidder.auction.ledger.open.closesAt}. If you stop this, run it again by ${revealsEndAt}.`,
      revealing: `Bidding has closed. Owners may reveal until ${revealsEndAt}.`,
      clearing: undefined,
      ended: undefined,
    }[phase];
    if (news && news !== this.announced) this.options.onMessage?.("note", news);
    this.announced = news;
  }

  private warn(warning: string | undefined): void {
    if (warning !== undefined) this.options.onMessage?.("warning", warning);
  }
}
