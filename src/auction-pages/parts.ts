/** What both pages use. */

import { callWorker } from "../call-worker.js";
import { TruebidError } from "../errors.js";
import { byId, create } from "../explorer/page/dom.js";
import { displayText } from "../text/display.js";
import type { PageTasks } from "./tasks.js";

/** Long enough for any browser to have started the download. */
const DOWNLOAD_MS = 60_000;

/** An empty message hides the element. */
export function say(id: string, message: string = ""): void {
  const element = byId(id);
  const text = displayText(message);
  if (element.textContent !== text) element.textContent = text;
  element.hidden = message === "";
}

export function messageOf(error: unknown): string {
  return error instanceof TruebidError ? error.message : `The page failed: ${error}. Reload it.`;
}

/** The button is not disabled meanwhile, since that would take the keyboard's focus away. */
export function onSubmit(formId: string, problemId: string, task: () => Promise<void>): void {
  const form = byId<HTMLFormElement>(formId);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const button = form.querySelector('[type="submit"]') as HTMLButtonElement;
    if (button.getAttribute("aria-disabled") === "true") return;
    button.setAttribute("aria-disabled", "true");
    say(problemId);
    await task().catch((error) => say(problemId, messageOf(error)));
    button.setAttribute("aria-disabled", "false");
  });
}

export function offerDownload(buttonId: string, name: string, text: () => string): void {
  byId(buttonId).onclick = (): void => {
    const link = create("a", { download: name, href: URL.createObjectURL(new Blob([text()])) });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MS);
  };
}

export function localTime(time: string): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
}

/** As in baseSpeed -> Base speed. */
export function labelFor(name: string): string {
  return (
    name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (mark) => ` ${mark.toLowerCase()}`)
  );
}

export function inWorker<Name extends keyof PageTasks>(
  name: Name,
  input: Parameters<PageTasks[Name]>[0],
): Promise<Awaited<ReturnType<PageTasks[Name]>>> {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  return callWorker(worker, { name, input });
}
