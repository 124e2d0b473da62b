/** Columns that are lined up with spaces, as commands print them. */

import { quote, refusal } from "../../../errors.js";
import { READ_LIMITS } from "../limits.js";
import { type Row, type Table, tidy } from "../table.js";
import { namesAny, ROLES } from "../tables/headings.js";
import { looksNumeric } from "../values/spelling.js";
import { firstLines, type Line, linesOf, SAMPLE_LENGTH } from "./lines.js";

type Split = (line: string) => string[];

const isRule = (line: string): boolean => /^[-=─ ]+$/.test(line) && /\S\S/.test(line);
/** LSF writes a time as "90 second(s)". */
const atSpaces: Split = (line) => line.trim().split(/ +(?! |second\(s\))/, READ_LIMITS.columns);
const atGaps: Split = (line) => line.trim().split(/ {2,}/, READ_LIMITS.columns);
/** For a name with spaces, and then one number. */
const atLastSpace: Split = (line) => {
  const last = line.lastIndexOf(" ");
  return last < 0 ? [line] : [line.slice(0, last), line.slice(last + 1)];
};

/** Text from a terminal has colour codes, and text from a web page has hard spaces. */
function asShown(text: string): string {
  return text.replace(/\p{Cc}\[[\d;]*m/gu, "").replaceAll("\u00a0", " ");
}

/** A table whose header is underlined column by column. Its cells may be empty, or hold spaces. */
export function ruledTable(name: string, copied: string): Table | undefined {
  const lines = firstLines(asShown(copied.slice(0, SAMPLE_LENGTH)));
  const at = lines.findIndex((line) => isRule(line.text) && atSpaces(line.text).length > 1);
  if (at < 1 || /[,;\t|]/.test(lines[at - 1].text)) return undefined;
  const starts = Array.from(lines[at].text.matchAll(/\S+/g), ({ index }) => index).with(0, 0);
  const split: Split = (line) => {
    const fits = starts.every((start) => (line[start - 1] ?? " ") === " ");
    return fits ? starts.map((start, next) => line.slice(start, starts[next + 1])) : atSpaces(line);
  };
  return splitTable(name, asShown(copied), split, lines[at - 1]);
}

/** A table in which spaces part every line into as many cells. `isSure` asks for a header with wide gaps. */
export function spacedTable(name: string, text: string, isSure: boolean): Table | undefined {
  const lines = firstLines(text).filter((line) => !isRule(line.text) && !isComment(line));
  if (lines.length === 0 || lines.some((line) => looksNumeric(line.text.trim()))) return undefined;
  const headings = atGaps(lines[0].text);
  const isHeader = headings.length > 1 && namesAny({ number: 0, cells: headings }, ROLES, {});
  if (isSure && (/[,;|]/.test(lines[0].text) || !isHeader)) return undefined;
  if (lines.some((line) => line.text.includes("\t"))) return undefined;
  const fits = (split: Split, body: readonly Line[]): boolean => {
    const rows = body.map((line) => split(line.text));
    const isEven = rows.every((cells) => cells.length > 1 && cells.length === rows[0].length);
    const numbered = rows.filter((cells) => cells.some(looksNumeric));
    return isEven && numbered.length >= Math.max(1, rows.length - 1);
  };
  // The first line may be a title, or the command that printed the table.
  const mayBeTitle = !isSure && !looksNumeric(atLastSpace(lines[0].text).at(-1) ?? "");
  for (const body of mayBeTitle ? [lines, lines.slice(1)] : [lines]) {
    const split = [atGaps, atSpaces].find((each) => fits(each, body));
    if (split) return splitTable(name, text, split, body[0]);
  }
  // In `Job 7` the number may be part of the name, so only a file with no numbers elsewhere will do.
  const isNameFirst = lines.every((line) => !atSpaces(line.text).slice(0, -1).some(looksNumeric));
  return !isSure && isNameFirst && fits(atLastSpace, lines)
    ? splitTable(name, text, atLastSpace, lines[0])
    : undefined;
}

function isComment({ text }: Line): boolean {
  return text.startsWith("# ") && !/ {2}/.test(text);
}

function splitTable(name: string, text: string, split: Split, first: Line): Table {
  const width = split(first.text).length;
  function* rows(): Generator<Row> {
    for (const line of linesOf(text)) {
      if (isRule(line.text)) continue;
      const isAside = line.number < first.number || isComment(line);
      const cells = (isAside ? [line.text] : split(line.text)).map(tidy);
      if (!isAside && cells.length !== width) {
        const problem =
          `spaces part ${quote(line.text.trim())} into ${cells.length} cells, but row ${first.number} ` +
          `into ${width}. Separate the columns with commas or tabs.`;
        throw refusal("invalid-file", `${name}, row ${line.number}`, problem);
      }
      yield { number: line.number, cells };
    }
  }
  return { name, form: " ", rows };
}
