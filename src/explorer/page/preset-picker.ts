import type { Draft } from "../../game/game.js";
import type { Preset } from "../../game/kind-page.js";
import { FEATURED, FROM_PAPERS } from "../kind-pages.js";
import { button, byId } from "./dom.js";

export function offerPresets(onPick: (preset: Preset) => void): void {
  const papers = byId<HTMLSelectElement>("papers");
  byId("presets").append(...FEATURED.map((preset) => button(preset.title, () => onPick(preset))));
  papers.append(
    Object.assign(new Option("From the papers…"), { disabled: true }),
    ...FROM_PAPERS.map(({ title }) => new Option(title)),
  );
  papers.addEventListener("change", () => onPick(FROM_PAPERS[papers.selectedIndex - 1]));
}

/** A preset stays marked, and its story told, for as long as its jobs and machines are unchanged. */
export function markPreset(draft: Draft): void {
  const isShown = (preset: Preset): boolean =>
    preset.draft.jobs === draft.jobs && preset.draft.machines === draft.machines;
  for (const [index, preset] of FEATURED.entries()) {
    byId("presets").children[index].ariaPressed = String(isShown(preset));
  }
  const papers = byId<HTMLSelectElement>("papers");
  papers.selectedIndex = FROM_PAPERS.findIndex(isShown) + 1;
  papers.classList.toggle("chosen", papers.selectedIndex > 0);
  byId("story").textContent =
    [...FEATURED, ...FROM_PAPERS].find(isShown)?.story ?? "A round of your own.";
}
