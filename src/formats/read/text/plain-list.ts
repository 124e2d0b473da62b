/** Commands or file names, one on each line, with no sizes. */

import type { ReadOptions } from "../flags.js";
import type { Row, Table } from "../table.js";
import { HIGH, JOB_OR_COMMAND, LOW, namesAny, SIZE, usualColumns } from "../tables/headings.js";
import { looksNumeric } from "../values/spelling.js";
import { firstLines, type Line, linesOf } from "./lines.js";

const DELIMITER = /[,;\t|]/;
const OPTION = /^--?\p{L}/u;
const FILE = /^[^<]*[/\\]|\.\p{L}\w*$/u;

export function plainList(name: string, text: string, options: ReadOptions): Table | undefined {
  const isEntry = ({ text: line }: Line): boolean => !/^\s*#(?:[ !]|$)/.test(line);
  const lines = firstLines(text).filter(isEntry);
  const texts = lines.map((line) => line.text.trim().slice(0, 2000));
  if (texts.length === 0 || texts.slice(0, 5).some((line, at) => isHeader(line, at, options)))
    return undefined;
  const { sizeColumn, defaultSize } = options;
  if (
    sizeColumn === undefined
      ? !looksUnsized(texts, defaultSize !== undefined)
      : sizeColumn !== "none"
  )
    return undefined;
  const isHeaded =
    /^\p{L}+(?:[ _]?(?:id|name))?$/iu.test(texts[0]) &&
    usualColumns([texts[0]], JOB_OR_COMMAND).length > 0;
  function* rows(): Generator<Row> {
    for (const line of linesOf(text)) {
      if (isEntry(line) && !(isHeaded && line.number === lines[0].number)) {
        yield { number: line.number, cells: [line.text.trim()] };
      }
    }
  }
  return { name, form: "records", headings: ["name"], byTool: true, isPlainList: true, rows };
}

function isHeader(line: string, at: number, options: ReadOptions): boolean {
  const cells = line.replaceAll('"', "").split(/ *[,;\t|] *| {2,}/);
  const roles =
    cells.length > 1 && at === 0 ? [SIZE, LOW, HIGH, JOB_OR_COMMAND] : [SIZE, LOW, HIGH];
  return !/\d/.test(line) && namesAny({ number: 0, cells }, roles, options);
}

/** `isExpected` is set where a flag says that some jobs have no size. */
function looksUnsized(texts: readonly string[], isExpected: boolean): boolean {
  const lines = texts.map((text) => text.split(/ +/));
  const most = (test: (words: string[]) => boolean): boolean =>
    lines.filter(test).length * 2 > lines.length;
  const isNumber = (cell = ""): boolean => looksNumeric(cell.replaceAll('"', "").trim());
  const hasOptions = !most((words) => !words.some((word) => OPTION.test(word)));
  const hasFiles = most((words) => words.some((word) => FILE.test(word)));
  const delimited = texts.filter((text) => text.split(DELIMITER).some(isNumber)).length;
  if (delimited > (hasOptions ? lines.length / 2 : 0) || most(([word]) => isNumber(word)))
    return false;
  const isOneProgram = lines.length > 1 && most(([word]) => word === lines[0][0]);
  if (most((words) => isNumber(words.at(-1)))) {
    // The number is an argument in `-f 12` and `./run.sh 12`, but a size in `pytest -k cart 12.5`.
    const isRagged = lines.some((words) => words.length !== lines[0].length);
    const hasPlaces = most((words) => /\./.test(words.at(-1) ?? ""));
    if (most((words) => OPTION.test(words.at(-2) ?? ""))) return !(isRagged && hasPlaces);
    const isOnlyNumber = !most((words) => words.slice(0, -1).some(isNumber));
    const isSize = isRagged ? hasPlaces || isOnlyNumber : hasPlaces && !isExpected;
    return isOneProgram && (hasOptions || hasFiles || isExpected) && !isSize;
  }
  if (hasOptions) return true;
  if (lines.some((words) => words.some(isNumber)))
    return hasFiles && (isOneProgram || !most((words) => words.some(isNumber)));
  if (most(([word]) => /[,;\t|]|[=:]\d/.test(word))) return false;
  return (
    isExpected ||
    hasFiles ||
    isOneProgram ||
    (lines.length > 1 && most((words) => words.length === 1 && /^\p{L}/u.test(words[0])))
  );
}
