/** Streams XML, so that a large file never stands in memory as a tree. */

import { SaxesParser } from "saxes";
import { refusal } from "../../errors.js";
import { READ_LIMITS } from "./limits.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Element names come without their namespace prefix. */
export interface XmlHandlers<Item> {
  open?(element: string, attributes: Attributes, line: number): Item | undefined;
  /** `text` is what the element holds after its last child. */
  close?(element: string, text: string): Item | undefined;
}

const CHUNK = 1 << 16;

/** Yields whatever the handlers return. Entities of a DOCTYPE are never expanded. */
export function* scanXml<Item>(
  name: string,
  source: string | Uint8Array,
  handlers: XmlHandlers<Item>,
): Generator<Item> {
  const parser = new SaxesParser();
  const items: Item[] = [];
  const keep = (item: Item | undefined): unknown => item !== undefined && items.push(item);
  let depth = 0;
  let text = "";
  let parent = "";
  /** The depth of the element whose content is being passed over. */
  let skipped = 0;
  parser.on("error", (error) => {
    const cause = error.message
      .replace(/^[\d:]+ /, "")
      .slice(0, 80)
      .replace(/\.$/, "");
    const problem = `the XML is broken (${cause}). Save or export the file again.`;
    throw refusal("invalid-file", `${name}, line ${parser.line}`, problem);
  });
  parser.on("opentag", (tag) => {
    if (++depth > READ_LIMITS.nesting) {
      const problem = `the file passes the limit of ${READ_LIMITS.nesting} levels of nesting. Simplify it.`;
      throw refusal("limit-exceeded", `${name}, line ${parser.line}`, problem);
    }
    text = "";
    const element = localName(tag.name);
    // Office offers an extension's markup and then a fallback, and we know no extension.
    if (element === "Choice" && parent === "AlternateContent") skipped ||= depth;
    if (skipped > 0) return;
    parent = element;
    keep(handlers.open?.(element, tag.attributes, parser.line));
  });
  parser.on("closetag", (tag) => {
    if (skipped === 0) keep(handlers.close?.(localName(tag.name), text));
    if (skipped === depth--) skipped = 0;
    text = "";
  });
  if (handlers.close) {
    for (const event of ["text", "cdata"] as const) parser.on(event, (part) => (text += part));
  }
  for (const chunk of chunksOf(source)) {
    // Test runners copy terminal output into their reports, though XML forbids its control codes.
    parser.write(chunk.replace(/[^\P{Cc}\t\n\r]/gu, " "));
    yield* items.splice(0);
  }
  parser.close();
}

/** Runners also write those codes as `&#x1B;`, and Java writes an emoji as its two halves. */
export function withoutBadReferences(text: string): string {
  return text.replace(
    /&#(x[\da-fA-F]{1,8}|\d{1,8});|[\ufffe\uffff]/g,
    (reference, digits = "0") => {
      const code = Number(digits.replace("x", "0x"));
      if (code >= 0xd800 && code < 0xe000) return String.fromCharCode(code);
      return (code < 32 && ![9, 10, 13].includes(code)) || code === 0xfffe || code === 0xffff
        ? " "
        : reference;
    },
  );
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

function* chunksOf(source: string | Uint8Array): Generator<string> {
  const wide = source[0] === 0xff ? "utf-16le" : source[0] === 0xfe ? "utf-16be" : undefined;
  const decoder = new TextDecoder(wide);
  for (let start = 0; start < source.length; start += CHUNK) {
    yield typeof source === "string"
      ? source.slice(start, start + CHUNK)
      : decoder.decode(source.subarray(start, start + CHUNK), { stream: true });
  }
}
