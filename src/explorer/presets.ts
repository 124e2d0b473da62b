import type { Preset } from "../game/kind-page.js";
import { draftOf } from "./draft.js";
import { PAGES } from "./kind-pages.js";

export const FEATURED: readonly Preset[] = PAGES.flatMap(({ featured }) => featured).map(filled);
export const FROM_PAPERS: readonly Preset[] = PAGES.flatMap(({ fromPapers }) => fromPapers).map(
  filled,
);

function filled(preset: Preset): Preset {
  return { ...preset, draft: draftOf((field) => preset.draft[field]) };
}
