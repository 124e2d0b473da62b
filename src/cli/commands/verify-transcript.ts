import { TruebidError } from "../../errors.js";
import { readJsonFile } from "../../files/read-round.js";
import { toJson } from "../../formats/write/json.js";
import { type AnyRound, SETTINGS } from "../../kinds/registry.js";
import { isFields } from "../../model/fields.js";
import {
  captionInWords,
  fingerprintInWords,
  remarksOn,
  whatWasChecked,
} from "../../sealed/award-text.js";
import { parsed } from "../../sealed/connection.js";
import {
  Breach,
  isTranscript,
  outcomeOf,
  replay,
  type VerifiedAuction,
} from "../../sealed/transcript.js";
import { displayText } from "../../text/display.js";
import { joinBlocks, wrap } from "../../text/layout.js";
import { EXIT } from "../exit-codes.js";
import { flagFor, type RoundFlags } from "../flags.js";
import { deliver, tell } from "../output.js";
import { checkInputs, readFile } from "../read-file.js";
import { checkOutputs } from "../write-whole.js";

/** Returns false, having done nothing, for a file that is not a transcript. */
export async function runVerifyTranscript(
  path: string,
  flags: RoundFlags & { readonly receipt?: readonly string[] },
): Promise<boolean> {
  const { receipt: receiptPaths = [], json, output } = flags;
  checkInputs([path, ...receiptPaths]);
  checkOutputs([output], [path, ...receiptPaths]);
  const transcript = await readPlainJson(path, /^\s*\{\s*"transcriptVersion"/);
  if (!isTranscript(transcript)) return false;
  const setting = SETTINGS.find(({ name }) => name in flags);
  if (setting !== undefined) {
    const problem = `${flagFor(setting.name)}: a transcript holds its own terms. Leave the flag out.`;
    throw new TruebidError("invalid-option", problem);
  }
  const receipts = [];
  for (const receipt of receiptPaths)
    receipts.push(...receiptsIn(await readPlainJson(receipt, /^/)));
  try {
    const auction = await replay(transcript, { receipts });
    const { id, fingerprint, cancelled } = outcomeOf(auction);
    await deliver(
      json
        ? toJson({ verified: true, id, fingerprint, cancelled })
        : inWords(auction, receipts.length),
      output,
    );
  } catch (error) {
    if (!(error instanceof Breach)) throw error;
    process.exitCode = EXIT.found;
    const { path, place, problem } = error;
    const text = joinBlocks([
      `The transcript fails at ${displayText(place)}.`,
      ...wrap(displayText(problem), "  "),
    ]);
    await deliver(
      json ? toJson({ verified: false, difference: { path, place, problem } }) : text,
      output,
    );
  }
  return true;
}

/** One receipt, a list of them, or what holds such a list: a backup, or the JSON that `bid` prints. */
function receiptsIn(value: unknown): unknown[] {
  return [isFields(value) ? (value.receipts ?? value) : value].flat();
}

/** Hashes need numbers to stay numbers. Text that is not JSON is refused only if it was `meant` to be. */
async function readPlainJson(path: string, meant: RegExp): Promise<unknown> {
  const file = await readFile(path);
  const text = new TextDecoder().decode(file.bytes);
  const value = parsed(text);
  // Our own parser says where the syntax fails, and refuses a key that is given twice.
  if (value !== undefined || meant.test(text)) readJsonFile(file);
  return value;
}

function inWords(auction: VerifiedAuction, receipts: number): string {
  const unpinned =
    "Check that this id is the one in your invitation: anyone can make a transcript of an auction of their own.";
  return joinBlocks(
    [...wrap(whatWasChecked(auction, receipts)), `Auction ${auction.ledger.id}`],
    [...captionInWords(auction.ledger.open), ...remarksOn(auction)].flatMap((line) =>
      wrap(displayText(line)),
    ),
    wrap(fingerprintInWords(auction)),
    receipts === 0 ? wrap(unpinned) : [],
  );
}

/** Verifies a transcript, and gives the round that was cleared. It refuses one that awarded nothing. */
export async function roundOfTranscript(transcript: unknown): Promise<AnyRound> {
  const auction = await replay(transcript);
  const { clearing } = auction;
  if (clearing.result === undefined)
    throw new TruebidError("not-applicable", remarksOn(auction).at(-1) as string);
  tell("note", `The transcript verifies. ${fingerprintInWords(auction)}`);
  return clearing.round;
}
