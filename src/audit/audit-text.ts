/** An audit for people: its simplest witness, and how much was searched. */

import type { AnyAudit } from "../kinds/kind.js";
import { type AnyRound, kindOf } from "../kinds/registry.js";
import { displayName, joinBlocks, listWithin, SHORT_LIST, wrap } from "../text/layout.js";

export function toAuditText(audit: AnyAudit, round: AnyRound): string {
  const kind = kindOf(round);
  const { culprits, witness, search, aside = [], exhaustive } = kind.describeAudit(audit, round);
  const mechanism = audit.mechanism === "custom" ? "your rule" : audit.mechanism;
  if (culprits.length === 0) {
    const gamed = kind.mechanisms.some(({ name, truthful }) => name === mechanism && !truthful);
    const caveat = caveatOf(exhaustive, gamed ? mechanism : undefined);
    return joinBlocks(
      [`No violation found for ${mechanism}.`],
      wrap(search),
      wrap(caveat),
      ...aside,
    );
  }
  const more = listWithin(culprits.slice(1), (culprit) => displayName(culprit), SHORT_LIST);
  return joinBlocks(
    [`Violation found for ${mechanism}.`],
    ...witness,
    culprits.length > 1 ? wrap(`Also found for: ${more}. Use --json for every witness.`) : [],
    wrap(search),
    ...aside,
  );
}

function caveatOf(exhaustive: boolean, baseline: string | undefined): string {
  if (exhaustive) return "That settles this round, but for other rounds it is evidence, not proof.";
  return baseline
    ? `A clean audit is evidence, not proof: ${baseline} is known not to be truthful on other rounds.`
    : "A clean audit is evidence, not proof: other bids or rounds may hold a lie that pays.";
}
