/**
 * Splits CSV into rows as they are asked for. Papa Parse would not do: it allows one kind of line end
 * in a file, splits `a, "x, y"` in three, and lets a stray quote swallow the rows below it.
 */

import { quote, refusal } from "../../../errors.js";
import { READ_LIMITS } from "../limits.js";
import { type Row, tidy } from "../table.js";
import { LINE_FEED, QUOTE, RETURN, SPACE } from "./char-codes.js";

/** With no delimiter, each line is one cell. */
export function* delimitedRows(name: string, text: string, delimiter = "\n"): Generator<Row> {
  const scanner = new Scanner(name, text, delimiter.charCodeAt(0));
  while (scanner.skipBlankLines()) {
    const number = scanner.line;
    const cells = scanner.cells();
    if (cells.some((cell) => cell !== "")) yield { number, cells };
  }
}

class Scanner {
  line = 1;
  private position = 0;

  constructor(
    private readonly name: string,
    private readonly text: string,
    private readonly delimiter: number,
  ) {}

  /** Moves to the start of a row; false at the end of the text. */
  skipBlankLines(): boolean {
    while (this.position < this.text.length && this.isLineEnd(this.position)) {
      this.countLine(this.position++);
      if (this.line <= READ_LIMITS.rows + 1) continue;
      const problem = `the file passes the limit of ${READ_LIMITS.rows} rows. Delete empty rows, or split the round.`;
      throw refusal("limit-exceeded", this.name, problem);
    }
    return this.position < this.text.length;
  }

  cells(): string[] {
    const cells = [this.cell()];
    while (!this.isLineEnd(this.position)) {
      this.position++;
      if (cells.push(this.cell()) <= READ_LIMITS.columns) continue;
      const problem = `the row passes the limit of ${READ_LIMITS.columns} columns. Give each job or machine a row of its own.`;
      throw refusal("limit-exceeded", `${this.name}, row ${this.line}`, problem);
    }
    return cells;
  }

  private cell(): string {
    while (this.text.charCodeAt(this.position) === SPACE) this.position++;
    return tidy(this.text.charCodeAt(this.position) === QUOTE ? this.quoted() : this.bare());
  }

  private bare(): string {
    const { text, delimiter, position: start } = this;
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === delimiter || code === LINE_FEED || code === RETURN) break;
    }
    this.position = end;
    return text.slice(start, end);
  }

  private quoted(): string {
    const { text, line, position: start } = this;
    let end = text.indexOf('"', start + 1);
    while (end >= 0 && text.charCodeAt(end + 1) === QUOTE) end = text.indexOf('"', end + 2);
    for (let index = start; index < end; index++) this.countLine(index);
    this.position = end + 1;
    const rest = end < 0 ? "" : this.bare();
    if (end >= 0 && tidy(rest) === "") return text.slice(start + 1, end).replaceAll('""', '"');
    // Text such as `"Best" shots` was never meant as a quoted cell.
    if (end >= 0 && this.line === line) return text.slice(start, this.position);
    const opening = text.slice(start, start + 40).split(/[\r\n]/)[0];
    const problem = `the quote that opens ${quote(opening)} is not closed. Close it, or remove it.`;
    throw refusal("invalid-file", `${this.name}, row ${line}`, problem);
  }

  private isLineEnd(index: number): boolean {
    const code = this.text.charCodeAt(index);
    return code === LINE_FEED || code === RETURN || index >= this.text.length;
  }

  private countLine(index: number): void {
    const code = this.text.charCodeAt(index);
    if (code === LINE_FEED || (code === RETURN && this.text.charCodeAt(index + 1) !== LINE_FEED)) {
      this.line++;
    }
  }
}
