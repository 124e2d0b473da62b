/** From a request to open an auction to the first entry of its log. */

import { errorAt, quote, TruebidError } from "../errors.js";
import type { Terms } from "../kinds/kind.js";
import { type Fields, isFields, rejectUnknownKeys } from "../model/fields.js";
import { newSecret, publicKeyOf, sign } from "../sealed/crypto.js";
import {
  entryHash,
  headBytes,
  type Open,
  TRANSCRIPT_VERSION,
  timeText,
} from "../sealed/entries.js";
import {
  readPeriod,
  rehearse,
  rosterOf,
  type Sealing,
  sealingOf,
  termsOf,
} from "../sealed/terms.js";

export interface FirstEntry {
  readonly id: string;
  /** JSON. */
  readonly entry: string;
  /** The secret key that signed it. */
  readonly key: string;
  readonly owners: readonly string[];
  readonly openedAt: string;
  readonly closesAt: string;
}

export async function begin(request: unknown): Promise<FirstEntry> {
  const { round, bidding, reveal, isPublic } = readOpenRequest(request);
  const sealing = await sealingOf(round);
  const terms = termsOf(round, sealing);
  refuseReports((round as Fields).machines as unknown[], terms, sealing);
  rehearse(terms, sealing);
  const [now, key] = [Date.now(), newSecret()];
  const event: Open = {
    type: "open",
    version: TRANSCRIPT_VERSION,
    terms,
    roster: rosterOf(terms, sealing),
    closesAt: timeText(now + bidding),
    revealsEndAt: timeText(now + bidding + reveal),
    public: isPublic,
    key: publicKeyOf(key),
  };
  const unsigned = { index: 0, previous: null, time: timeText(now), event };
  const id = entryHash(unsigned);
  return {
    id,
    entry: JSON.stringify({ ...unsigned, signature: sign(key, headBytes(id, 0, id)) }),
    key,
    owners: event.roster.map(({ owner }) => owner),
    openedAt: unsigned.time,
    closesAt: event.closesAt,
  };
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

function readOpenRequest(request: unknown): {
  round: unknown;
  bidding: number;
  reveal: number;
  isPublic: boolean;
} {
  if (!isFields(request)) {
    throw new TruebidError(
      "invalid-message",
      'Send an object with "terms", "bidding" and "reveal".',
    );
  }
  rejectUnknownKeys(request, ["terms", "bidding", "reveal", "public"], []);
  const isPublic = request.public ?? false;
  if (typeof isPublic !== "boolean") {
    throw errorAt("invalid-message", ["public"], "must be true or false.");
  }
  const [bidding, reveal] = ["bidding", "reveal"].map((name) => readPeriod(request[name], name));
  return { round: request.terms, bidding, reveal, isPublic };
}
