import type { Draft } from "../game/game.js";
import type { KindPage, Preset } from "../game/kind-page.js";
import { type AnyKind, type AnyRound, KINDS, type KindSchedule } from "../kinds/registry.js";
import type { KindReport } from "../report/parts.js";
import { draftOf } from "./draft.js";

interface Page extends KindPage<AnyRound> {
  readonly kind: AnyKind;
  readonly report: KindReport<AnyRound, KindSchedule>;
}

export const PAGES: readonly Page[] = await Promise.all(
  KINDS.map(async (kind) => {
    const [page, report] = await Promise.all([kind.loadPage(), kind.loadReport()]);
    return { ...page, kind, report };
  }),
);

export function pageOf(draft: Draft): Page {
  return PAGES.findLast((page) => page.recognises(draft)) ?? PAGES[0];
}

/** The explorer opens on the first, which is a tender: that is what a buyer comes for. */
export const FEATURED: readonly Preset[] = PAGES.toSorted(
  (a, b) => Number(b.kind.name === "tender") - Number(a.kind.name === "tender"),
)
  .flatMap(({ featured }) => featured)
  .map(filled);
export const FROM_PAPERS: readonly Preset[] = PAGES.flatMap(({ fromPapers }) => fromPapers).map(
  filled,
);

function filled(preset: Preset): Preset {
  return { ...preset, draft: draftOf((field) => preset.draft[field]) };
}
