/** A scene as the fragment of a URL, which a browser never sends to the server. */

import { type Draft, TRUTH } from "../game/game.js";
import { draftOf, FIELDS, type Scene } from "./draft.js";
import { pageOf } from "./kind-pages.js";

/** Longer links are cut short by many mail and chat programs. */
const LONGEST_FRAGMENT = 6000;

/** It names the edition, so that a later release shows the same. Undefined if too large to share. */
export function fragmentOf({ draft, owner = 0, lie }: Scene): string | undefined {
  if (draft.jobs.length + draft.machines.length > LONGEST_FRAGMENT) return undefined;
  const edition = draft.edition.trim() || String(pageOf(draft).editions?.latest ?? "");
  const pinned: Draft = { ...draft, edition };
  const fields = FIELDS.filter((field) => pinned[field] !== "");
  const parameters = new URLSearchParams(fields.map((field) => [field, pinned[field]]));
  if (owner > 0) parameters.set("owner", String(owner));
  if (lie.percent !== TRUTH.percent) parameters.set("bid", String(lie.percent));
  if (lie.flips.length > 0) parameters.set("flips", lie.flips.join("-"));
  const fragment = `#${parameters}`;
  return fragment.length <= LONGEST_FRAGMENT ? fragment : undefined;
}

export function sceneIn(fragment: string): Scene | undefined {
  const parameters = new URLSearchParams(fragment.slice(1));
  if (!parameters.has("jobs")) return undefined;
  const wholeNumbers = (name: string): number[] =>
    (parameters.get(name)?.match(/\d{1,6}/g) ?? []).map(Number);
  const draft = draftOf((field) => parameters.get(field));
  const { editions } = pageOf(draft);
  const edition = draft.edition || String(editions?.unnamed ?? "");
  return {
    draft: { ...draft, edition: edition === String(editions?.latest) ? "" : edition },
    owner: wholeNumbers("owner")[0] ?? 0,
    lie: { percent: wholeNumbers("bid")[0] ?? TRUTH.percent, flips: wholeNumbers("flips") },
  };
}
