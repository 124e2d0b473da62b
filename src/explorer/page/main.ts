/** The page: controls change the scene, the worker draws it, and its panels are put in place. */

import type { Update } from "../../game/game.js";
import { type Draft, TRUTH } from "../../game/game.js";
import type { Preset } from "../../game/kind-page.js";
import { displayText } from "../../text/display.js";
import type { Scene } from "../draft.js";
import { FEATURED } from "../kind-pages.js";
import type { Format } from "../protocol.js";
import { sceneIn } from "../share.js";
import { Backend } from "./backend.js";
import { button, byId, download } from "./dom.js";
import { FileDrop } from "./file-drop.js";
import { LieControls } from "./lie-controls.js";
import { AddressBar } from "./link.js";
import { markPreset, offerPresets } from "./preset-picker.js";
import { clearProblem, showBanner, showProblem } from "./problems.js";
import { ReserveSlider } from "./reserve-slider.js";
import { RoundForm, unfoldIfSet } from "./round-form.js";
import { offerTheme } from "./theme.js";

let scene = sceneIn(location.hash) ?? sceneOf(FEATURED[0]);

const owners = byId<HTMLSelectElement>("owner");
const backend = new Backend();
const address = new AddressBar(() => scene);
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
  unfoldIfSet(next.draft);
  change(next);
}

function change(parts: Partial<Scene>): void {
  scene = { ...scene, ...parts };
  address.follow(scene);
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

async function save(format: Format): Promise<void> {
  const ending = await backend.run({ kind: "write", draft: scene.draft, format }, ({ file }) => {
    if (file !== undefined) download(`truebid-result.${format}`, file);
  });
  if (typeof ending === "object") showProblem(ending);
}

function apply({ players, owner, bidRange, flippable, panels = {} }: Update, draft: Draft): void {
  if (players) {
    owners.replaceChildren(...players.machineIds.map((id) => new Option(displayText(id))));
    if (players.bidRange) reserve.show(players.bidRange, draft.reserve.trim());
  }
  if (owner !== undefined) owners.selectedIndex = owner;
  if (owner !== undefined && scene.owner === undefined && scene.draft === draft) {
    scene = { ...scene, owner };
    address.follow(scene);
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
for (const offered of byId("downloads").querySelectorAll("button")) {
  offered.addEventListener("click", () => save(offered.value as Format));
}
offerTheme();
open(scene);
