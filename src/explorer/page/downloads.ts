import type { Draft } from "../../game/draft.js";
import type { Format } from "../protocol.js";
import type { Backend } from "./backend.js";
import { byId, download } from "./dom.js";
import { showProblem } from "./problems.js";

export function offerDownloads(backend: Backend, currentDraft: () => Draft): void {
  for (const button of byId("downloads").querySelectorAll("button")) {
    const format = button.value as Format;
    button.addEventListener("click", async () => {
      const ending = await backend.run(
        { kind: "write", draft: currentDraft(), format },
        ({ file }) => {
          if (file !== undefined) download(`truebid-result.${format}`, file);
        },
      );
      if (typeof ending === "object") showProblem(ending);
    });
  }
}
