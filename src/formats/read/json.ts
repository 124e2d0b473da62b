/**
 * A JSON parser, because `JSON.parse` rounds numbers to doubles, keeps only the last of repeated
 * keys, reorders keys that look like integers, and has no limits. Numbers come out as strings.
 */

import { type Path, quote, refusal, type TruebidError } from "../../errors.js";
import { checkJsonLimits } from "./json/limits.js";
import { BACKSLASH, LINE_FEED, QUOTE, RETURN, SPACE, TAB } from "./text/char-codes.js";

export type Json = string | boolean | null | Json[] | { [key: string]: Json };

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const LITERALS = [true, false, null] as const;

export function parseJson(name: string, text: string): Json {
  checkJsonLimits(name, text);
  const parser = new JsonParser(name, text);
  const value = parser.value();
  parser.end();
  return value;
}

/** Its text must have passed `checkJsonLimits`. */
export class JsonParser {
  line = 1;
  private lineStart = 0;
  private position = 0;
  /** Items of all open lists. A slice of it has no spare capacity, as a grown array would. */
  private readonly items: Json[] = [];

  constructor(
    private readonly name: string,
    private readonly text: string,
  ) {}

  /** The next character that is not white space; "" at the end. */
  peek(): string {
    const { text } = this;
    for (; ; this.position++) {
      const code = text.charCodeAt(this.position);
      if (code === SPACE || code === TAB) continue;
      if (code !== LINE_FEED && code !== RETURN) return text.charAt(this.position);
      if (code === LINE_FEED || text.charCodeAt(this.position + 1) !== LINE_FEED) this.line++;
      this.lineStart = this.position + 1;
    }
  }

  value(): Json {
    const first = this.peek();
    if (first === '"') return this.string();
    if (first === "{") return this.object();
    if (first === "[") return this.list();
    return this.scalar();
  }

  /** Steps into the next member of a list or object that has `count` so far; false at its end. */
  next(closer: "]" | "}", count: number): boolean {
    if (count === 0) this.expect(closer === "]" ? "[" : "{", "a list or an object");
    if (this.peek() === closer) {
      this.position++;
      return false;
    }
    if (count === 0) return true;
    this.expect(",", `"," or "${closer}"`);
    if (this.peek() !== closer) return true;
    throw this.error(`JSON allows no comma before "${closer}". Remove the comma.`);
  }

  key(): string {
    if (this.peek() !== '"') throw this.unexpected("a key in double quotes");
    const key = this.string();
    this.expect(":", '":"');
    return key;
  }

  end(): void {
    if (this.peek() !== "") throw this.unexpected("the end of the file");
  }

  /** The place of the value at `path`, or of the nearest value around it that exists. */
  placeOf(path: Path): string {
    const closer = this.peek() === "[" ? "]" : "}";
    const here = this.place();
    if (path.length === 0 || !"[{".includes(this.peek())) return here;
    for (let count = 0; this.next(closer, count); count++) {
      if ((closer === "]" ? count : this.key()) === path[0]) return this.placeOf(path.slice(1));
      this.value();
    }
    return here;
  }

  private list(): Json[] {
    const start = this.items.length;
    for (let count = 0; this.next("]", count); count++) this.items.push(this.value());
    return this.items.splice(start);
  }

  private object(): Json {
    const object: Record<string, Json> = {};
    for (let count = 0; this.next("}", count); count++) {
      const key = this.key();
      if (Object.hasOwn(object, key)) {
        throw this.error(`the key ${quote(key)} is repeated. Keep one of them.`);
      }
      // Assigning to __proto__ would set the prototype and lose the key.
      if (key === "__proto__") {
        Object.defineProperty(object, key, { enumerable: true, writable: true });
      }
      object[key] = this.value();
    }
    return object;
  }

  private string(): string {
    const { text, position: start } = this;
    let escaped = false;
    let end = start + 1;
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(++end)) {
      if (code === BACKSLASH) {
        escaped = true;
        end++;
      } else if (!(code >= SPACE)) {
        const problem = "this text has no closing quote, or holds a raw line break or tab.";
        throw this.error(`${problem} Close it, or write \\n or \\t.`);
      }
    }
    const value = escaped ? this.unescape(text.slice(start, end + 1)) : text.slice(start + 1, end);
    this.position = end + 1;
    return value;
  }

  private unescape(literal: string): string {
    try {
      return JSON.parse(literal);
    } catch {
      throw this.error("this text has a bad escape. Write a backslash as \\\\.");
    }
  }

  private scalar(): Json {
    const { text, position: start } = this;
    NUMBER.lastIndex = start;
    if (NUMBER.test(text)) {
      this.position = NUMBER.lastIndex;
      return text.slice(start, this.position);
    }
    const literal = LITERALS.find((word) => text.startsWith(String(word), start));
    if (literal === undefined) throw this.unexpected("a number, a text in double quotes or a list");
    this.position += String(literal).length;
    return literal;
  }

  private expect(character: string, wanted: string): void {
    if (this.peek() !== character) throw this.unexpected(wanted);
    this.position++;
  }

  private unexpected(wanted: string): TruebidError {
    const found = /^.[^\s,:\]}]*/s.exec(this.text.slice(this.position, this.position + 30))?.[0];
    let problem = `found ${quote(found)} where JSON needs ${wanted}. Correct it.`;
    if (found === undefined) problem = "the JSON stops short. Save or export the file again.";
    else if (/^(\/[/*]|#)/.test(found)) problem = "JSON allows no comments. Remove this one.";
    return this.error(problem);
  }

  private error(problem: string): TruebidError {
    return refusal("invalid-file", this.place(), problem);
  }

  private place(): string {
    return `${this.name}, line ${this.line}, column ${this.position - this.lineStart + 1}`;
  }
}
