/** Checks a whole auction offline: the chain, the signatures, the openings, receipts and the award. */

import { firstDifference } from "../audit/difference.js";
import { type ErrorCode, errorAt, type Path, placeOf, quote, TruebidError } from "../errors.js";
import type { KindSchedule } from "../kinds/registry.js";
import { type Fields, isFields } from "../model/fields.js";
import type { RunOptions } from "../model/result.js";
import { type Clearing, clearOpenings } from "./clearing.js";
import { parsed } from "./connection.js";
import { hashOf, isSame, isSignedBy } from "./crypto.js";
import {
  type Award,
  type Caption,
  type Entry,
  entryHash,
  headBytes,
  isMessage,
  messageBytes,
  TRANSCRIPT_VERSION,
} from "./entries.js";
import { Ledger, wasCancelled } from "./ledger.js";
import { readCaption, readEntry } from "./shapes.js";
import { checkOpen, type Sealing } from "./terms.js";

const KEYS = ["transcriptVersion", "id", "entries", "result"];

/** Something that the server did, or that was done to its log, which the protocol forbids. */
export class Breach extends TruebidError {
  readonly place: string;

  constructor(
    path: Path,
    readonly problem: string,
  ) {
    super("invalid-result", path.length > 0 ? `${placeOf(path)}: ${problem}` : problem, path);
    this.place = placeOf(path);
  }
}

/** An auction whose transcript holds. */
export interface VerifiedAuction {
  readonly ledger: Ledger;
  readonly clearing: Clearing;
}

/** How an auction ended, once its transcript has been verified. */
export interface AuctionOutcome extends Caption {
  readonly verified: true;
  readonly id: string;
  /** Two parties were shown the same auction if, and only if, they have the same fingerprint. */
  readonly fingerprint: string;
  readonly cancelled: boolean;
  /** The owners who sealed and did not reveal. */
  readonly absent: readonly string[];
  /** The owners who revealed prices that the terms do not admit. */
  readonly invalid: readonly string[];
  /** Why there is no result, if there is none. */
  readonly refusal: { readonly code: ErrorCode; readonly message: string } | null;
  /** What clearing gives on the revealed prices. */
  readonly result: KindSchedule | null;
}

/** What a transcript must agree with. */
export interface Expectations extends RunOptions {
  /** The auction that it must be. Without this or a receipt, it may be anyone's. */
  readonly id?: string;
  readonly receipts?: readonly unknown[];
}

export function isTranscript(value: unknown): value is Fields {
  return isFields(value) && ("transcriptVersion" in value || "entries" in value);
}

/**
 * Checks a transcript offline, and recomputes the award.
 *
 * @param transcript - Its text, or that parsed as JSON.
 * @param expectations - The auction's id, and receipts that the log must hold.
 * @throws {TruebidError} "invalid-result" at the first place where it does not hold.
 * @example
 * const { transcript, id, receipts } = await bid(process.argv[2], { acme: 2 });
 * const { fingerprint } = await verifyTranscript(transcript, { id, receipts });
 */
export async function verifyTranscript(
  transcript: unknown,
  expectations?: Expectations,
): Promise<AuctionOutcome> {
  return outcomeOf(await replay(transcript, expectations));
}

export function outcomeOf({ ledger, clearing }: VerifiedAuction): AuctionOutcome {
  const { id, open, cancelled } = ledger;
  const { invalid, refusal = null, result = null } = clearing;
  return {
    verified: true,
    id,
    ...readCaption(open),
    fingerprint: fingerprintOf(ledger),
    cancelled,
    absent: cancelled ? [] : ledger.cutoff().absent,
    invalid,
    refusal,
    result,
  };
}

/**
 * The start of the last entry's hash, which covers the whole log. It has 128 bits because a server
 * that makes two logs can vary both, and so needs only the square root of the tries to match them.
 */
export function fingerprintOf({ head }: Ledger): string {
  return head.hash.slice(0, 32).replace(/.{4}\B/g, "$&-");
}

/** @throws {Breach} at the first place where the transcript does not hold. */
export async function replay(
  transcript: unknown,
  { id, receipts = [], ...options }: Expectations = {},
): Promise<VerifiedAuction> {
  const fields = readTranscript(typeof transcript === "string" ? parsed(transcript) : transcript);
  const entries = fields.entries as unknown[];
  const { ledger, sealing } = await at(["entries", 0], () => openLedger(entries[0]));
  if (fields.id !== ledger.id) throw new Breach(["id"], "It is not the hash of the first entry.");
  if (id !== undefined && id !== ledger.id) throw new Breach(["id"], "This is another auction.");
  for (let index = 1; index < entries.length; index++) {
    await at(["entries", index], () => follow(ledger, entries[index]));
  }
  if (ledger.phase !== "ended") {
    throw new Breach(["entries", entries.length], "It is missing: the log stops before the award.");
  }
  if (fields.transcriptVersion !== ledger.transcriptVersion) {
    throw new Breach(["transcriptVersion"], `It must be ${ledger.transcriptVersion}.`);
  }
  for (const [number, receipt] of receipts.entries()) {
    const entry = await at(["receipts", number], () => readReceipt(ledger, receipt));
    if (isSame(entry, entries[entry.index])) continue;
    const problem = `The server signed a receipt for a ${entry.event.type} here, and this log lacks it.`;
    throw new Breach(["entries", entry.index], problem);
  }
  if (ledger.cancelled) {
    if (fields.result !== null) throw new Breach(["result"], "A cancelled auction has none.");
    const { code, message } = wasCancelled();
    return { ledger, clearing: { invalid: [], refusal: { code, message } } };
  }
  const clearing = clearOpenings(ledger.open, ledger.revealedPrices(), sealing, options);
  await checkAward(entries.at(-1) as Entry<Award>, fields.result, clearing);
  return { ledger, clearing };
}

function readTranscript(transcript: unknown): Fields {
  if (!isTranscript(transcript)) throw new Breach([], "This is not a transcript.");
  const { transcriptVersion, entries } = transcript;
  requireKnownVersion(transcriptVersion, ["transcriptVersion"]);
  const stray = Object.keys(transcript).find((key) => !KEYS.includes(key));
  if (stray !== undefined) throw new Breach([stray], "No signature covers it.");
  if (!Array.isArray(entries)) throw new Breach(["entries"], "It is not a list.");
  return transcript;
}

/** A later version is no breach: it is this release that is too old. */
export function requireKnownVersion(version: unknown, path: Path): void {
  if (typeof version !== "number" || version <= TRANSCRIPT_VERSION) return;
  const problem = `This truebid is too old for this auction: it reads up to version ${TRANSCRIPT_VERSION} of the log, and not ${version}. Upgrade truebid.`;
  throw errorAt("invalid-file", path, problem);
}

/** Runs a check, and turns its refusal into a breach at that place. */
export async function at<Value>(path: Path, check: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await check();
  } catch (error) {
    throw error instanceof TruebidError ? new Breach(path, error.message) : error;
  }
}

export async function openLedger(value: unknown): Promise<{ ledger: Ledger; sealing: Sealing }> {
  checkPlace(readEntry(value), 0, null);
  const first = readEntry(value, ["open"]);
  const id = entryHash(first);
  await checkHead(id, first.event.key, first, id);
  const sealing = await checkOpen(first.event);
  return { ledger: new Ledger(id, first), sealing };
}

/** Any entry that this auction's server has signed. */
export async function readReceipt(ledger: Ledger, value: unknown): Promise<Entry> {
  const entry = readEntry(value);
  await checkHead(ledger.id, ledger.open.key, entry, entryHash(entry));
  return entry;
}

async function follow(ledger: Ledger, value: unknown): Promise<void> {
  const entry = readEntry(value);
  const { event } = entry;
  checkPlace(entry, ledger.head.index + 1, ledger.head.hash);
  const hash = entryHash(entry);
  await checkHead(ledger.id, ledger.open.key, entry, hash);
  if (isMessage(event)) {
    const signed = await isSignedBy(ledger.keyFor(event), messageBytes(event), event.signature);
    if (!signed) throw new Breach([], `${quote(event.owner)} did not sign this ${event.type}.`);
  }
  ledger.check(event, Date.parse(entry.time));
  ledger.apply(entry, hash);
}

function checkPlace(entry: Entry, index: number, previous: string | null): void {
  if (entry.index !== index) {
    throw new Breach([], `Entry ${entry.index} stands here, so one was dropped, added or moved.`);
  }
  if (entry.previous !== previous) throw new Breach([], "It does not follow the entry before it.");
}

async function checkHead(id: string, key: string, entry: Entry, hash: string): Promise<void> {
  if (await isSignedBy(key, headBytes(id, entry.index, hash), entry.signature)) return;
  throw new Breach([], "This auction's server did not sign it as it stands.");
}

/** Unlike `verify`, this takes no setting from the result: the terms are all there is. */
async function checkAward(
  { index, event }: Entry<Award>,
  stored: unknown,
  { invalid, result, refusal }: Clearing,
): Promise<void> {
  const place = ["entries", index];
  if (event.refusal !== (refusal?.code ?? null)) {
    const outcome = (code?: string | null): string => (code ? `no award (${code})` : "an award");
    const problem = `It records ${outcome(event.refusal)}, but the openings give ${outcome(refusal?.code)}.`;
    throw new Breach(place, problem);
  }
  if (!isSame(event.invalid, invalid)) {
    throw new Breach(place, "It names the wrong owners as having invalid prices.");
  }
  // The wording of notes may change between releases. The award's hash still covers them.
  const bare = (value: unknown): unknown => (isFields(value) ? { ...value, notes: null } : value);
  const difference = firstDifference(bare(stored), bare(result ?? null), ["result"]);
  if (difference !== undefined) {
    const problem = `It has ${difference.stored}, but the openings give ${difference.expected}.`;
    throw new Breach(difference.path, problem);
  }
  const hash = stored === null ? null : await at(["result"], () => hashOf("result", stored));
  if (hash !== event.result) throw new Breach(["result"], "It is not what the server signed.");
}
