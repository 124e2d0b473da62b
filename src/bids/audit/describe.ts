import type { AuditView } from "../../kinds/kind.js";
import {
  counted,
  countedOf,
  displayApart,
  displayCount,
  displayExact,
} from "../../text/display.js";
import { displayName, indent, layOut, numberColumn, textColumn, wrap } from "../../text/layout.js";
import type { Round } from "../engine/round.js";
import type { Audit, Violation } from "./findings.js";

export function describeBidAudit({ violations, searched }: Audit, round: Round): AuditView {
  const machines = countedOf(searched.machines, round.machines.length, "machine");
  const sentences = [
    `Searched ${counted(searched.bids, "bid")} for ${machines}, comparing`,
    searched.payments > 0
      ? `work at each and profit at ${displayCount(searched.payments)}.`
      : "work alone.",
    searched.refused > 0 && `The mechanism refused ${displayCount(searched.refused)} more.`,
    searched.machines < round.machines.length &&
      "Choose machines with --machine, or search more with --budget.",
  ];
  return {
    culprits: violations.map(({ machine }) => machine),
    witness: violations.slice(0, 1).flatMap(describeBids),
    search: sentences.filter(Boolean).join(" "),
    exhaustive: false,
  };
}

function describeBids(violation: Violation): string[][] {
  const name = displayName(violation.machine);
  const bids = violation.bids.map(displayExact);
  if (violation.kind === "rise") {
    const works = displayApart(...violation.works);
    return [
      wrap(`With the other bids unchanged, ${name} gets more work by bidding higher:`),
      indent(layOut([numberColumn("bid", bids), numberColumn("work", works)])),
      wrap(
        "Whatever is paid at these two bids, an owner whose true cost is one of them gains by bidding the other.",
      ),
    ];
  }
  const profits = displayApart(...violation.profits);
  return [
    wrap(`With the other bids unchanged, ${name} gains by lying if its true cost is ${bids[0]}:`),
    indent(
      layOut([
        textColumn("", ["truth", "lie"]),
        numberColumn("bid", bids),
        numberColumn("profit", profits),
      ]),
    ),
  ];
}
