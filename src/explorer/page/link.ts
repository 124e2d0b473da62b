/** Keeps the address bar pointing at what the page shows. */

import type { Scene } from "../draft.js";
import { fragmentOf } from "../share.js";
import { byId } from "./dom.js";

/** Browsers limit how often a page may rewrite its address. */
const PAUSE_MS = 300;

export class AddressBar {
  private timer: number | undefined;

  constructor(currentScene: () => Scene) {
    byId("share").addEventListener("click", async () => {
      byId("share").textContent = rewrite(currentScene()) ? await copy() : "Too large for a link";
    });
  }

  follow(scene: Scene): void {
    byId("share").textContent = "Copy link";
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(() => rewrite(scene), PAUSE_MS);
  }
}

function rewrite(scene: Scene): boolean {
  const fragment = fragmentOf(scene);
  history.replaceState(null, "", fragment ?? location.pathname + location.search);
  return fragment !== undefined;
}

async function copy(): Promise<string> {
  try {
    await navigator.clipboard.writeText(location.href);
    return "Link copied";
  } catch {
    // There is no clipboard on a plain http host.
    return "Copy it from the address bar";
  }
}
