/** Checks a whole auction offline: the chain, the signatures, the openings, receipts and the award. */

import { firstDifference } from "../audit/difference.js";
import { errorAt, type Path, placeOf, quote, TruebidError } from "../errors.js";
import { type Fields, isFields } from "../model/fields.js";
import type { RunOptions } from "../model/result.js";
import { type Clearing, clearOpenings } from "./clearing.js";
import { hashOf, isSame, isSignedBy } from "./crypto.js";
import {
  type Award,
  type Entry,
  entryHash,
  headBytes,
  isMessage,
  messageBytes,
  TRANSCRIPT_VERSION,
} from "./entries.js";
import { Ledger } from "./ledger.js";
import { readEntry } from "./shapes.js";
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

interface Expectations extends RunOptions {
  /** The auction that it must be. Without this or a receipt, it may be anyone's. */
  readonly id?: string;
  readonly receipts?: readonly unknown[];
}

export function isTranscript(value: unknown): value is Fields {
  return isFields(value) && ("transcriptVersion" in value || "entries" in value);
}

/** @throws {Breach} at the first place where the transcript does not hold. */
export async function verifyTranscript(
  transcript: unknown,
  { id, receipts = [], ...options }: Expectations = {},
): Promise<VerifiedAuction> {
  const fields = readTranscript(transcript);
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
  for (const [number, receipt] of receipts.entries()) {
    const entry = await at(["receipts", number], () => readReceipt(ledger, receipt));
    if (isSame(entry, entries[entry.index])) continue;
    const problem = `The server signed a receipt for a ${entry.event.type} here, and this log lacks it.`;
    throw new Breach(["entries", entry.index], problem);
  }
  const clearing = clearOpenings(ledger.open, ledger.revealedPrices(), sealing, options);
  await checkAward(entries.at(-1) as Entry<Award>, fields.result, clearing);
  return { ledger, clearing };
}

function readTranscript(transcript: unknown): Fields {
  if (!isTranscript(transcript)) throw new Breach([], "This is not a transcript.");
  const { transcriptVersion, entries } = transcript;
  if (typeof transcriptVersion === "number" && transcriptVersion > TRANSCRIPT_VERSION) {
    const problem =
      `${transcriptVersion} is not known; this truebid reads version ${TRANSCRIPT_VERSION}. ` +
      "Verify the transcript with the release that wrote it, or a later one.";
    throw errorAt("invalid-file", ["transcriptVersion"], problem);
  }
  if (transcriptVersion !== TRANSCRIPT_VERSION) {
    throw new Breach(["transcriptVersion"], `It must be ${TRANSCRIPT_VERSION}.`);
  }
  const stray = Object.keys(transcript).find((key) => !KEYS.includes(key));
  if (stray !== undefined) throw new Breach([stray], "No signature covers it.");
  if (!Array.isArray(entries)) throw new Breach(["entries"], "It is not a list.");
  return transcript;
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
