/** A verified auction in words, for the command and the page. */

import { explain } from "../audit/explain.js";
import { type JobList, jobLists } from "../formats/write/job-lists.js";
import { kindOf } from "../kinds/registry.js";
import { counted } from "../text/display.js";
import { displayName, listWithin } from "../text/layout.js";
import { attempt } from "./clearing.js";
import type { Caption } from "./entries.js";
import { wasCancelled } from "./ledger.js";
import { hasListPrices } from "./terms.js";
import { fingerprintOf, type VerifiedAuction } from "./transcript.js";

const LIST_WIDTH = 400;

/** Who offered nothing and why, who trusted the server, and why there is no award if there is none. */
export function remarksOn({ ledger, clearing }: VerifiedAuction): string[] {
  const { participants, open, revealsEndAt } = ledger;
  if (ledger.cancelled) return [wasCancelled().message];
  const lot = hasListPrices(open.terms.machines) ? "offered nothing below list" : "offered nothing";
  const groups: [string, readonly string[]][] = [
    ["Did not seal", participants.filter(({ seal }) => !seal).map(({ owner }) => owner)],
    [`Sealed but did not reveal, and so ${lot}`, ledger.cutoff().absent],
    [`Revealed invalid prices, and so ${lot}`, clearing.invalid],
    [
      "Entrusted their prices to the server",
      participants.filter(({ seal }) => seal?.event.entrusted).map(({ owner }) => owner),
    ],
  ];
  return [
    ...groups
      .filter(([, owners]) => owners.length > 0)
      .map(
        ([label, owners]) =>
          `${label}: ${listWithin(owners, (owner) => displayName(owner), LIST_WIDTH)}.`,
      ),
    ...(revealsEndAt === open.revealsEndAt
      ? []
      : [`The server was down, and extended the time for reveals to ${revealsEndAt}.`]),
    ...(clearing.refusal ? [`Nothing was awarded. ${clearing.refusal.message}`] : []),
  ];
}

export function whatWasChecked({ ledger }: VerifiedAuction, receipts: number): string {
  const held = receipts > 0 ? `${counted(receipts, "receipt")}, ` : "";
  const award = ledger.cancelled ? "cancellation" : "award";
  return (
    `Verified: the chain and signatures of ${ledger.head.index + 1} entries, ` +
    `${counted(ledger.revealed, "opening")}, ${held}and the ${award}.`
  );
}

export function fingerprintInWords({ ledger }: VerifiedAuction): string {
  return `Fingerprint ${fingerprintOf(ledger)}. Check that the buyer and the owners all have this one.`;
}

/** The title and the currency, if the auction has either. */
export function captionInWords({ title, currency }: Caption): string[] {
  return [title, currency && `Prices and payments are in ${currency}.`].flatMap(
    (line) => line ?? [],
  );
}

/** The lists that `clear --split` writes for one owner's machines, or why its jobs fit none. */
export function jobListsOf(
  { ledger, clearing }: VerifiedAuction,
  owner: string,
): { lists: JobList[]; warnings: string[] } {
  if (clearing.result === undefined) return { lists: [], warnings: [] };
  const { header, rows } = kindOf(clearing.round).view(clearing.result, clearing.round).byJob();
  const own = new Set<unknown>(ledger.participant(owner).machines);
  const ownRows = [...rows].filter(([, machine]) => own.has(machine));
  const lists = attempt(() => jobLists({ header, rows: ownRows }));
  if (Array.isArray(lists)) return { lists, warnings: [] };
  const warning =
    "Your jobs fit no list of one id a line. `truebid clear TRANSCRIPT --by-job` shows them.";
  return { lists: [], warnings: [warning] };
}

/** Why one owner got its work and its payment. */
export function explainAward({ ledger, clearing }: VerifiedAuction, owner: string): string[] {
  if (clearing.result === undefined) return [];
  const { reveal, machines } = ledger.participant(owner);
  const own = new Set(machines);
  const isListed = hasListPrices(ledger.open.terms.machines.filter(({ id }) => own.has(id)));
  const name = displayName(owner);
  if (reveal?.event.prices.some((price) => price !== null) && !clearing.invalid.includes(owner)) {
    return explain(clearing.round, owner);
  }
  return isListed
    ? [`${name} has no bid that counts, and so stayed at list.`, ...explain(clearing.round, owner)]
    : [`${name} offered nothing, so it has no work and no payment.`];
}
