/** HTML and SVG as strings. Whatever is not already `Markup` is escaped, so names stay text. */

import { displayText } from "../text/display.js";

export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** `false` and `undefined` leave nothing, so that `${shown && html`...`}` works. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

export function html(template: TemplateStringsArray, ...values: readonly Content[]): Markup {
  // The source's indentation would otherwise be a third of a large report.
  const parts = template.map((part) => part.replace(/\n\s*/g, "\n"));
  return new Markup(parts.reduce((text, part, index) => text + textOf(values[index - 1]) + part));
}

function textOf(content: Content): string {
  if (content === false || content === undefined) return "";
  if (content instanceof Markup) return content.text;
  if (typeof content === "object") return content.map(textOf).join("");
  return displayText(String(content)).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** A user's name within a sentence, where a right-to-left script must not reorder its neighbours. */
export function named(id: string): Markup {
  return html`<bdi class="name">${id}</bdi>`;
}
