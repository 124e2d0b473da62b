import type { Rational } from "../../exact/rational.js";
import type { AuditView } from "../../kinds/kind.js";
import {
  counted,
  countedOf,
  displayApart,
  displayExact,
  displayMoney,
} from "../../text/display.js";
import { displayName, indent, layOut, numberColumn, textColumn, wrap } from "../../text/layout.js";
import { parseTender, type Tender } from "../round.js";
import type { TenderAudit, TenderViolation } from "./search.js";
import type { TenderSteering } from "./steering.js";

const SHOWN_CHANGES = 8;

export function describeTenderAudit(
  { violations, steering = [], searched }: TenderAudit,
  tender: Tender,
): AuditView {
  const all = parseTender(tender).owners.length;
  const sentences = [
    `Searched ${counted(searched.reports, "false price list")} for ${countedOf(searched.owners, all, "owner")}, comparing profit at each.`,
    searched.refused > 0 && `The tender was refused on ${searched.refused} more.`,
    searched.owners < all && "Choose owners with --machine, or search more with --budget.",
  ];
  return {
    culprits: violations.map(({ owner }) => owner),
    witness: violations.slice(0, 1).flatMap(describeLie),
    search: sentences.filter(Boolean).join(" "),
    aside: describeSteering(steering, searched.listings),
    exhaustive: false,
  };
}

function describeSteering(steering: readonly TenderSteering[], tried = 0): string[][] {
  if (tried === 0) return [];
  const gain = ({ profits }: TenderSteering): Rational => profits[1].sub(profits[0]);
  const largest = steering.toSorted((a, b) => gain(b).compare(gain(a))).slice(0, SHOWN_CHANGES);
  const lead = `Apart from prices, tried ${counted(tried, "change")} to owners' counts, availability and rows.`;
  if (largest.length === 0) return [wrap(`${lead} None gained.`)];
  return [
    wrap(`${lead} truebid takes those to be public, so check them yourself. The largest gains:`),
    indent(
      largest.flatMap((one) =>
        wrap(`${displayName(one.owner)} gains ${displayMoney(gain(one))} by ${one.change}.`),
      ),
    ),
  ];
}

function describeLie({ owner, changes, profits }: TenderViolation): string[][] {
  const shown = changes.slice(0, SHOWN_CHANGES);
  const price = (value: Rational | null): string => (value ? displayExact(value) : "not offered");
  const [honest, lying] = displayApart(...profits);
  const more =
    changes.length > shown.length ? ` Use --json for all ${changes.length} changes.` : "";
  return [
    wrap(`With the other prices unchanged, ${displayName(owner)} gains by lying:`),
    indent(
      layOut([
        textColumn(
          "machine",
          shown.map(({ machine }) => displayName(machine)),
        ),
        numberColumn(
          "true price",
          shown.map(({ truth }) => price(truth)),
        ),
        numberColumn(
          "asked",
          shown.map(({ report }) => price(report)),
        ),
      ]),
    ),
    wrap(`Its true profit rises from ${honest} to ${lying}.${more}`),
  ];
}
