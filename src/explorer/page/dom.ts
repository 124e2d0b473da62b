export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (found === null) throw new Error(`The page has no #${id}.`);
  return found as Kind;
}

/** Strings among the children become text, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return create("button", { type: "button", onclick }, label);
}

/** Long enough for any browser to have started a download. */
const DOWNLOAD_MS = 60_000;

/** Has the browser save the content as a file. */
export function download(name: string, content: string | Uint8Array<ArrayBuffer>): void {
  // With no type, some browsers add ".txt" to the name.
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  create("a", { href, download: name }).click();
  window.setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
