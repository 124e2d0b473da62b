/** Columns and paragraphs of fixed-width text. */

import { displayCount, displayText } from "./display.js";

/** Tables stay within this many columns, and paragraphs within the narrower measure. */
export const TABLE_WIDTH = 100;
const PARAGRAPH_WIDTH = 80;
/** The room for a list within a sentence. */
export const SHORT_LIST = 36;
const NARROWEST_LIST = 24;
const LONGEST_NAME = 28;

const GAP = "  ";

export interface Column {
  readonly title: string;
  readonly align: "left" | "right";
  readonly cells: readonly string[];
}

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\p{Script=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu;

/** The columns that a terminal gives the text. */
function widthOf(text: string): number {
  return [...text.replace(ZERO_WIDTH, "").replace(DOUBLE_WIDTH, "..")].length;
}

/** A name made safe to print. A long one loses its middle, as ids tend to differ at the ends. */
export function displayName(name: string, longest: number = LONGEST_NAME): string {
  const characters = [...displayText(name)];
  if (characters.length <= longest) return characters.join("");
  const kept = Math.floor((longest - 3) / 2);
  return `${characters.slice(0, kept).join("")}...${characters.slice(-kept).join("")}`;
}

export function textColumn(title: string, cells: readonly string[]): Column {
  return { title, align: "left", cells };
}

export function numberColumn(title: string, cells: readonly string[]): Column {
  return { title, align: "right", cells };
}

/** As many items as fit, then a count of the rest. */
export function listWithin<Item>(
  items: readonly Item[],
  describe: (item: Item, longest: number) => string,
  room: number,
): string {
  const more = (shown: number): string =>
    shown < items.length ? ` +${displayCount(items.length - shown)} more` : "";
  const longest = Math.max(12, room - more(1).length);
  let best = items.length > 0 ? describe(items[0], longest) + more(1) : "-";
  const shown: string[] = [];
  for (const item of items) {
    shown.push(describe(item, longest));
    const list = shown.join(", ");
    if (widthOf(list) > room) break;
    if (widthOf(list + more(shown.length)) <= room) best = list + more(shown.length);
  }
  return best;
}

function columnWidth({ title, cells }: Column): number {
  return cells.reduce((widest, cell) => Math.max(widest, widthOf(cell)), widthOf(title));
}

/** The width that is left for one more column. */
function roomBeside(columns: readonly Column[], width: number): number {
  return columns.reduce((room, column) => room - columnWidth(column) - GAP.length, width);
}

/** The titles, then one line for each row. */
export function layOut(columns: readonly Column[]): string[] {
  const padded = columns.map((column) => {
    const width = columnWidth(column);
    return [column.title, ...column.cells].map((cell) => {
      const padding = " ".repeat(width - widthOf(cell));
      return column.align === "left" ? cell + padding : padding + cell;
    });
  });
  return padded[0].map((_, row) => {
    const cells = padded.map((column) => column[row]);
    return cells.join(GAP).trimEnd();
  });
}

/** Breaks a paragraph into lines. The first starts with `lead`, and the rest align under its end. */
export function wrap(text: string, lead: string = "", width: number = PARAGRAPH_WIDTH): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(lead + word);
    else if (widthOf(`${last} ${word}`) <= width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(" ".repeat(widthOf(lead)) + word);
  }
  return lines;
}

/** Joins blocks of lines with a blank line between them, and leaves out the empty ones. */
export function joinBlocks(...blocks: (readonly string[])[]): string {
  const filled = blocks.filter((block) => block.length > 0);
  return `${filled.map((block) => block.join("\n")).join("\n\n")}\n`;
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `    ${line}`);
}

/** The list of jobs goes beside the figures if there is room, and otherwise below them. */
export function withList(
  columns: Column[],
  list: (room: number) => Column,
  width: number,
): string[][] {
  const room = roomBeside(columns, width);
  if (room >= NARROWEST_LIST) return [layOut([...columns, list(room)])];
  const names = columns.slice(0, 1);
  return [layOut(columns), layOut([...names, list(roomBeside(names, width))])];
}
