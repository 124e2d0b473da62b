import type { Draft } from "../game/draft.js";
import type { KindPage } from "../game/kind-page.js";
import type { KindSchedule } from "../kinds/registry.js";
import { type AnyKind, type AnyRound, KINDS } from "../kinds/registry.js";
import type { KindReport } from "../report/parts.js";

export interface Page extends KindPage<AnyRound> {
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
