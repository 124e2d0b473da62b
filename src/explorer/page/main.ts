/** The page: controls change the scene, the worker draws it, and its panels are put in place. */

import { type Draft, TRUTH } from "../../game/draft.js";
import type { Preset } from "../../game/kind-page.js";
import type { Update } from "../../game/update.js";
import { displayText } from "../../text/display.js";
import type { Scene } from "../draft.js";
import { FEATURED } from "../presets.js";
import { sceneIn } from "../share.js";
import { Backend } from "./backend.js";
import { button, byId } from "./dom.js";
import { offerDownloads } from "./downloads.js";
import { FileDrop } from "./file-drop.js";
import { LieControls } from "./lie-controls.js";
import { Link } from "./link.js";
import { markPreset, offerPresets } from "./preset-picker.js";
import { clearProblem, showBanner, showProblem } from "./problems.js";
import { ReserveSlider } from "./reserve-slider.js";
import { RoundForm } from "./round-form.js";
import { offerTheme } from "./theme.js";

let scene = sceneIn(location.hash) ?? sceneOf(FEATURED[0]);

const owners = byId<HTMLSelectElement>("owner");
const backend = new Backend();
const link = new Link(() => scene);
const form = new RoundForm(
  (draft) => change({ draft }),
  (): string => reserve.ample,
);
const lies = new LieControls((lie) => change({ lie }));
const reserve: ReserveSlider = new ReserveSlider((text) =>
  change({ draft: form.fill({ ...scene.draft, reserve: text }) }),
);
const files = new FileDrop(
  backend,
  () => scene.draft,
  (draft) => open({ draft, owner: undefined, lie: TRUTH }),
);

function sceneOf({ draft, owner }: Preset): Scene {
  return { draft, owner, lie: TRUTH };
}

function open(next: Scene): void {
  form.fill(next.draft);
  change(next);
}

function change(parts: Partial<Scene>): void {
  scene = { ...scene, ...parts };
  link.follow(scene);
  if (parts.draft) markPreset(parts.draft);
  lies.show(scene.lie);
  draw();
}

async function draw(): Promise<void> {
  const { draft } = scene;
  const ending = await backend.run({ kind: "show", scene }, (update) => apply(update, draft));
  if (ending === "done") clearProblem();
  else if (ending === "cancelled") showBanner("Cancelled.", button("Run again", draw));
  else if (ending !== "replaced") showProblem(ending);
}

function apply({ roster, owner, bidRange, flippable, panels = {} }: Update, draft: Draft): void {
  if (roster) {
    owners.replaceChildren(...roster.machineIds.map((id) => new Option(displayText(id))));
    if (roster.bidRange) reserve.show(roster.bidRange, draft.reserve.trim());
  }
  if (owner !== undefined) owners.selectedIndex = owner;
  if (owner !== undefined && scene.owner === undefined && scene.draft === draft) {
    scene = { ...scene, owner };
    link.follow(scene);
  }
  if (bidRange) lies.offerBids(bidRange);
  if (flippable) lies.offerFlips(flippable);
  for (const [name, markup] of Object.entries(panels)) byId(name).innerHTML = markup;
}

owners.addEventListener("change", () => change({ owner: owners.selectedIndex, lie: TRUTH }));
window.addEventListener("hashchange", () => open(sceneIn(location.hash) ?? scene));
offerPresets((preset) => {
  files.forget();
  open(sceneOf(preset));
});
offerDownloads(backend, () => scene.draft);
offerTheme();
open(scene);
