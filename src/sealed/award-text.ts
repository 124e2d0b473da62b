/** A verified auction in words, for the command and the page. */

import { explain } from "../audit/explain.js";
import { counted } from "../text/display.js";
import { displayName, listWithin } from "../text/layout.js";
import type { VerifiedAuction } from "./transcript.js";

const LIST_WIDTH = 400;

/** Who offered nothing and why, who trusted the server, and why there is no award if there is none. */
export function remarksOn({ ledger, clearing }: VerifiedAuction): string[] {
  const { participants, open, revealsEndAt } = ledger;
  const groups: [string, readonly string[]][] = [
    ["Did not seal", participants.filter(({ seal }) => !seal).map(({ owner }) => owner)],
    ["Sealed but did not reveal, and so offered nothing", ledger.cutoff().absent],
    ["Revealed invalid prices, and so offered nothing", clearing.invalid],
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
  return (
    `Verified: the chain and signatures of ${ledger.head.index + 1} entries, ` +
    `${counted(ledger.revealed, "opening")}, ${held}and the award.`
  );
}

/** Why one owner got its work and its payment. */
export function explainAward({ ledger, clearing }: VerifiedAuction, owner: string): string[] {
  const offered = ledger.participant(owner).reveal?.event.prices.some((price) => price !== null);
  if (!offered || clearing.invalid.includes(owner)) {
    return [`${displayName(owner)} offered nothing, so it has no work and no payment.`];
  }
  return clearing.result ? explain(clearing.round, owner) : [];
}
