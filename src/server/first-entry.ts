/** From a request to open an auction to the first entry of its log. */

import { errorAt, quote, TruebidError } from "../errors.js";
import type { Terms } from "../kinds/kind.js";
import { type Fields, isFields, rejectUnknownKeys } from "../model/fields.js";
import { isSame, newSecret, publicKeyOf, sign } from "../sealed/crypto.js";
import { type Entry, entryHash, headBytes, type Open, timeText } from "../sealed/entries.js";
import { readCaption } from "../sealed/shapes.js";
import {
  rehearse,
  rosterOf,
  type Sealing,
  sealingOf,
  termsOf,
  versionFor,
} from "../sealed/terms.js";
import { closingTime, readPeriod } from "../sealed/times.js";

export interface FirstEntry {
  readonly id: string;
  readonly entry: Entry<Open>;
  /** The secret key that signed it. */
  readonly key: string;
}

const REQUEST_KEYS = ["terms", "title", "currency", "bidding", "closes", "reveal", "public"];

export async function begin(request: unknown): Promise<FirstEntry> {
  if (!isFields(request)) {
    const problem = 'Send an object with "terms", "bidding" and "reveal".';
    throw new TruebidError("invalid-message", problem);
  }
  rejectUnknownKeys(request, REQUEST_KEYS, []);
  const isPublic = request.public ?? false;
  if (typeof isPublic !== "boolean") {
    throw errorAt("invalid-message", ["public"], "must be true or false.");
  }
  const caption = readCaption(request);
  const reveal = readPeriod(request.reveal, "reveal");
  const sealing = await sealingOf(request.terms);
  const terms = termsToSign(request.terms as Fields, sealing);
  rehearse(terms, sealing);
  const [now, key] = [Date.now(), newSecret()];
  const closes = closingTime(request, now);
  const event: Open = {
    type: "open",
    version: versionFor(terms, caption, sealing),
    ...caption,
    terms,
    roster: rosterOf(terms, sealing),
    closesAt: timeText(closes),
    revealsEndAt: timeText(closes + reveal),
    public: isPublic,
    key: publicKeyOf(key),
  };
  const unsigned = { index: 0, previous: null, time: timeText(now), event };
  const id = entryHash(unsigned);
  return { id, entry: { ...unsigned, signature: sign(key, headBytes(id, 0, id)) }, key };
}

/** Terms that come in their written form are signed as they are, since their sender will compare. */
function termsToSign(round: Fields, sealing: Sealing): Terms {
  const terms = termsOf(round, sealing);
  refuseReports(round.machines as unknown[], terms, sealing);
  const unpinned = Object.entries(terms).filter(
    ([name]) => name in round || !(name in sealing.implied),
  );
  const given = Object.fromEntries(unpinned) as Terms;
  return isSame(round, given) && sealing.fitsVersion1(given) ? given : terms;
}

/** A client that sends prices has given them away, and should hear of it. */
function refuseReports(machines: readonly unknown[], terms: Terms, sealing: Sealing): void {
  for (const [row, machine] of machines.entries()) {
    const key = isFields(machine)
      ? Object.keys(machine).find((name) => machine[name] != null && !(name in terms.machines[row]))
      : sealing.reportName;
    if (key === undefined) continue;
    const problem = `Terms are public, and a machine's ${quote(key)} is for its owner to seal. Leave it out.`;
    throw errorAt("invalid-round", ["machines", row], problem);
  }
}
