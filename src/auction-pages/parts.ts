/** What both pages use. */

import { callWorker } from "../call-worker.js";
import { TruebidError } from "../errors.js";
import { byId, download } from "../explorer/page/dom.js";
import { labelFor } from "../sealed/terms-text.js";
import { displayText } from "../text/display.js";
import type { PageTasks } from "./tasks.js";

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
    await task().catch((error) => say(problemId, withoutFlags(messageOf(error))));
    button.setAttribute("aria-disabled", "false");
  });
}

/** Shows the button, which then saves what `content` gives. */
export function offerDownload(
  buttonId: string,
  name: string,
  content: () => string | Uint8Array<ArrayBuffer>,
): void {
  byId(buttonId).onclick = (): void => download(name, content());
  byId(buttonId).hidden = false;
}

export function localTime(time: string): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "long" });
}

/** Messages name the command's flags, for which the buyer's page has fields. */
export function withoutFlags(message: string): string {
  const field = (flag: string): string => `"${labelFor(flag.replaceAll("-", " "))}"`;
  return message
    .replace(/, as in --[a-z-]+ /g, ", as in ")
    .replace(
      /\b([Pp])ass --([a-z-]+)/g,
      (_, p, flag) => `${p === "P" ? "Set" : "set"} ${field(flag)}`,
    )
    .replace(/(?<=^|\s)--([a-z-]+)/g, (_, flag) => field(flag));
}

export function inWorker<Name extends keyof PageTasks>(
  name: Name,
  input: Parameters<PageTasks[Name]>[0],
): Promise<Awaited<ReturnType<PageTasks[Name]>>> {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  return callWorker(worker, { name, input });
}
