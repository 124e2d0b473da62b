/** A refusal appears beside its field, and again above the charts, which it leaves stale. */

import type { FormProblem } from "../protocol.js";
import { button, byId, create } from "./dom.js";
import { control } from "./round-form.js";

const NOTE_ID = "field-problem";

export function clearProblem(): void {
  document.getElementById(NOTE_ID)?.remove();
  const faulty = document.querySelector("[aria-invalid]");
  faulty?.removeAttribute("aria-invalid");
  faulty?.removeAttribute("aria-describedby");
  byId("banner").hidden = true;
  byId("stage").classList.remove("stale");
}

export function showProblem({ field, message }: FormProblem): void {
  clearProblem();
  for (const id of ["chosen", "reserveEffect"]) byId(id).replaceChildren();
  if (field === undefined) {
    showBanner(message);
    return;
  }
  const faulty = control(field);
  faulty.closest("details")?.setAttribute("open", "");
  faulty.setAttribute("aria-invalid", "true");
  faulty.setAttribute("aria-describedby", NOTE_ID);
  faulty.closest("label")?.after(create("p", { id: NOTE_ID, className: "problem" }, message));
  showBanner(
    message,
    button("Go to the field", () => faulty.focus()),
  );
}

export function showBanner(...content: readonly (Node | string)[]): void {
  byId("banner").replaceChildren(...content);
  byId("banner").hidden = false;
  byId("stage").classList.add("stale");
}
