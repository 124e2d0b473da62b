/** The form's text, to a round and back. */

import type { Draft } from "../../game/draft.js";
import { type Box, tableOf } from "../../game/typed-table.js";
import { type AnyRound, KINDS, kindOf } from "../../kinds/registry.js";
import { draftOf, SETTINGS } from "../draft.js";
import { PAGES, pageOf } from "../kind-pages.js";

export function roundOf(draft: Draft): AnyRound {
  const settings = SETTINGS.map((name) => [name, draft[name].trim()]).filter(([, text]) => text);
  const [jobs, machines] = [tableOf(draft.jobs, "jobs"), tableOf(draft.machines, "machines")];
  return { ...pageOf(draft).fromBoxes(jobs, machines), ...Object.fromEntries(settings) };
}

/** The line on which an entry of the round was typed. */
export function lineOf(draft: Draft, box: Box, entry: number): number | undefined {
  return tableOf(draft[box], box).rows[entry]?.line;
}

export function draftFrom(round: AnyRound): Draft {
  const boxes = PAGES[KINDS.indexOf(kindOf(round))].toBoxes(round);
  const given: Record<string, unknown> = { ...round, ...boxes };
  return draftOf((field) => String(given[field] ?? ""));
}
