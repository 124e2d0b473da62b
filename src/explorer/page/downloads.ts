import type { Draft } from "../../game/draft.js";
import type { Format } from "../protocol.js";
import type { Backend } from "./backend.js";
import { byId, create } from "./dom.js";
import { showProblem } from "./problems.js";

const TYPES = { json: "application/json", csv: "text/csv", html: "text/html" };
/** Long enough for any browser to have started the download. */
const KEEP_MS = 60_000;

export function offerDownloads(backend: Backend, currentDraft: () => Draft): void {
  for (const button of byId("downloads").querySelectorAll("button")) {
    const format = button.value as Format;
    button.addEventListener("click", async () => {
      const ending = await backend.run(
        { kind: "write", draft: currentDraft(), format },
        ({ file }) => {
          if (file !== undefined) save(file, format);
        },
      );
      if (typeof ending === "object") showProblem(ending);
    });
  }
}

function save(text: string, format: Format): void {
  const href = URL.createObjectURL(new Blob([text], { type: TYPES[format] }));
  create("a", { href, download: `truebid-result.${format}` }).click();
  window.setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
